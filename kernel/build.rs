//! Lists the sources of `prelude/` and `clp/`, so that they are embedded in the program, and cuts
//! the Prolog ones into tokens.

#[path = "syntax/lexer.rs"]
#[allow(dead_code, reason = "only its tokens are needed")]
mod lexer;
#[path = "syntax/pretokenized.rs"]
#[allow(dead_code, reason = "tables are only written here")]
mod pretokenized;
#[path = "builtins/sources.rs"]
mod sources;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    sources::FOLDERS.iter().for_each(|folder| println!("cargo::rerun-if-changed={folder}"));
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let mut entries = String::new();
    for (number, path) in sources::prolog_files(Path::new(".")).iter().enumerate() {
        let prolog = if path.ends_with(".pl") { fs::read_to_string(path)? } else { String::new() };
        fs::write(folder.join(format!("{number}.tokens")), pretokenized::table_of(&prolog))?;
        entries += &format!(
            r#"Embedded {{
                path: {path:?},
                text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", {path:?})),
                tokens: include_bytes!("{number}.tokens"),
            }},"#
        );
    }
    fs::write(folder.join("library.rs"), format!("&[{entries}]\n"))
}
