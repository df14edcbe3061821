//! Lists the Prolog sources of `prelude/` and `clp/`, so that they are embedded in the program.

#[path = "builtins/sources.rs"]
mod sources;

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    sources::FOLDERS.iter().for_each(|folder| println!("cargo::rerun-if-changed={folder}"));
    let entry = |path: &String| {
        format!(
            "({path:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?}))),\n"
        )
    };
    let entries: String = sources::prolog_files(Path::new(".")).iter().map(entry).collect();
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("library.rs"), format!("&[\n{entries}]\n"))
}
