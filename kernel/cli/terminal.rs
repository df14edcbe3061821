//! The terminal: line editing, history and the completion of predicate names.
//!
//! The history is kept in `~/.limpet_history`, or in the file that `LIMPET_HISTORY` names. A query
//! of several lines is one entry.

use console::Key;
use limpet::{Console, Typed};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor, Helper, highlight, hint, validate};
use std::io;
use std::path::PathBuf;

const HISTORY_LENGTH: usize = 2000;

#[derive(Default)]
struct Names(Vec<String>);

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let start =
            line[..cursor].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let word = &line[start..cursor];
        Ok((
            start,
            self.0
                .iter()
                .filter(|name| !word.is_empty() && name.starts_with(word))
                .cloned()
                .collect(),
        ))
    }
}

impl hint::Hinter for Names {
    type Hint = String;
}
impl highlight::Highlighter for Names {}
impl validate::Validator for Names {}
impl Helper for Names {}

#[derive(Default)]
pub struct Terminal {
    /// Made at the first read, so that a run which reads nothing does not pay for it.
    editor: Option<Editor<Names, FileHistory>>,
    names: Option<Names>,
    /// The lines of the query so far.
    entry: String,
}

fn history_file() -> Option<PathBuf> {
    let in_home = || Some(std::env::home_dir()?.join(".limpet_history"));
    std::env::var_os("LIMPET_HISTORY").map(PathBuf::from).or_else(in_home)
}

fn new_editor() -> rustyline::Result<Editor<Names, FileHistory>> {
    let config =
        Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_LENGTH)?;
    let mut editor = Editor::with_config(config.build())?;
    // There is none at first, and a read-only home must not stop the top level.
    let _ = history_file().map(|file| editor.load_history(&file));
    Ok(editor)
}

impl Console for Terminal {
    fn read_line(&mut self, prompt: &str, continues: bool) -> io::Result<Typed<String>> {
        let editor = match &mut self.editor {
            Some(editor) => editor,
            empty => empty.insert(new_editor().map_err(io::Error::other)?),
        };
        if let Some(names) = self.names.take() {
            editor.set_helper(Some(names));
        }
        let line = match editor.readline(prompt) {
            Ok(line) => line,
            Err(ReadlineError::Eof) => return Ok(Typed::End),
            Err(ReadlineError::Interrupted) => return Ok(Typed::Interrupt),
            Err(error) => return Err(io::Error::other(error)),
        };
        if !continues {
            self.entry.clear();
        }
        self.entry.extend([if self.entry.is_empty() { "" } else { "\n" }, &line]);
        if line.trim_end().ends_with('.') {
            editor.add_history_entry(std::mem::take(&mut self.entry)).map_err(io::Error::other)?;
            let _ = history_file().map(|file| editor.append_history(&file));
        }
        Ok(Typed::Input(line))
    }

    fn read_key(&mut self) -> io::Result<Typed<char>> {
        Ok(match console::Term::stdout().read_key_raw()? {
            Key::CtrlC => Typed::Interrupt,
            Key::Char('\x04') => Typed::End,
            Key::Char(key) => Typed::Input(key),
            Key::Tab => Typed::Input('\t'),
            Key::Enter => Typed::Input('\n'),
            _ => Typed::Input('\x1B'),
        })
    }

    fn set_completions(&mut self, names: Vec<String>) {
        self.names = Some(Names(names));
    }
}
