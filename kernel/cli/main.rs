//! The `limpet` command: it parses the arguments, and leaves the rest to `prelude/main.pl`.

mod arguments;
mod terminal;

use arguments::Arguments;
use clap::{CommandFactory, Parser};
use limpet::{Error, Machine, Term};
use std::io::{self, IsTerminal, Write};
use std::process;

const ERROR_STATUS: i32 = 2;
/// What a shell reports for a process that Ctrl-C ended.
const INTERRUPTED_STATUS: i32 = 130;

fn main() {
    let status = match run(&Arguments::parse()) {
        Ok(()) => 0,
        Err(Error::Halted(status)) => status,
        Err(error) => {
            // There is nowhere left to report that this write failed.
            let _ = writeln!(io::stderr(), "error: {error}");
            ERROR_STATUS
        }
    };
    process::exit(status);
}

fn run(arguments: &Arguments) -> Result<(), Error> {
    if let Some(shell) = arguments.completions {
        let mut script = vec![];
        clap_complete::generate(shell, &mut Arguments::command(), "limpet", &mut script);
        return match io::stdout().write_all(&script) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::Start(error.to_string()))
            }
            _ => Ok(()),
        };
    }
    let mut builder = Machine::builder();
    if let Some(bytes) = arguments.memory_limit {
        builder = builder.memory_limit(bytes);
    }
    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        builder = builder.console(terminal::Terminal::default());
    }
    // The process ends next, and freeing a large database first would only take time.
    let machine = Box::leak(Box::new(builder.build()?));
    let handle = machine.interrupt_handle();
    // A second Ctrl-C that the machine is too busy to notice ends the process. If the handler
    // cannot be set, the first one does.
    let _ = ctrlc::set_handler(move || {
        if !handle.signal() {
            process::exit(INTERRUPTED_STATUS);
        }
    });
    let library = Term::compound("library", [Term::atom("main")]);
    machine.call(&Term::compound("use_module", [library]))?;
    let main = Term::compound("main", [arguments.options()]);
    machine.call(&Term::compound(":", [Term::atom("prolog_main"), main])).map(drop)
}
