//! Running the `limpet` command.

use std::ffi::OsStr;
use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(300);

pub fn limpet<S: AsRef<OsStr>>(arguments: &[S]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_limpet"));
    command.current_dir(ROOT).args(arguments);
    command
}

/// The exit status, and what went to the standard output and error, in the order of writing.
pub fn run_merged(mut command: Command, input: &str) -> (i32, String) {
    let (mut reader, writer) = std::io::pipe().unwrap();
    command.stdin(Stdio::piped()).stdout(writer.try_clone().unwrap()).stderr(writer);
    let mut child = command.spawn().unwrap();
    drop(command);
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut output = vec![];
        reader.read_to_end(&mut output).unwrap();
        sender.send(String::from_utf8_lossy(&output).into_owned())
    });
    let output = receiver.recv_timeout(PATIENCE).unwrap_or_else(|_| {
        child.kill().unwrap();
        receiver.recv().unwrap() + "\n[killed after a long wait]"
    });
    (child.wait().unwrap().code().unwrap_or(-1), output)
}
