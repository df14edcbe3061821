//! Finds the Prolog sources of the library. The build script uses this too.

use std::path::Path;

pub const FOLDERS: [&str; 2] = ["prelude", "clp"];

/// The paths below `root`, with `/` between their parts, in order.
pub fn prolog_files(root: &Path) -> Vec<String> {
    let (mut files, mut folders) = (vec![], FOLDERS.map(String::from).to_vec());
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(root.join(&folder)).into_iter().flatten().flatten() {
            let path = format!("{folder}/{}", entry.file_name().to_string_lossy());
            if entry.path().is_dir() {
                folders.push(path);
            } else if [".pl", ".html", ".css", ".js"]
                .iter()
                .any(|extension| path.ends_with(extension))
            {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}
