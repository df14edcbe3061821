//! The file system.

use super::arguments as take;
use super::{action, relation};
use crate::machine::streams::{EofAction, Input, Sink, Source, Stream, stream_term};
use crate::machine::{Arguments, Builtin, Machine};
use crate::syntax::encoding;
use crate::term::{Atom, Cell, Datum, Fault, Number, Outcome};
use encoding_rs::{Encoding, UTF_8};
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufReader, BufWriter, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};
use std::time::UNIX_EPOCH;

pub const BUILTINS: &[Builtin] = &[
    relation("open", 3, |machine, &[file, mode, stream, ..]| {
        open(machine, [file, mode, stream, Cell::NIL])
    }),
    relation("open", 4, |machine, &[file, mode, stream, options, ..]| {
        open(machine, [file, mode, stream, options])
    }),
    action("exists_file", 1, |machine, &[file, ..]| {
        Ok(fs::metadata(path(machine, file)?).is_ok_and(|found| !found.is_dir()))
    }),
    action("exists_directory", 1, |machine, &[file, ..]| Ok(path(machine, file)?.is_dir())),
    action("delete_file", 1, |machine, &[file, ..]| {
        done(fs::remove_file(path(machine, file)?), "delete", file)
    }),
    action("rename_file", 2, |machine, &[old, new, ..]| {
        done(fs::rename(path(machine, old)?, path(machine, new)?), "rename", old)
    }),
    action("make_directory", 1, |machine, &[file, ..]| {
        done(fs::create_dir(path(machine, file)?), "create", file)
    }),
    action("delete_directory", 1, |machine, &[file, ..]| {
        done(fs::remove_dir(path(machine, file)?), "delete", file)
    }),
    relation("absolute_file_name", 2, |machine, &[file, absolute, ..]| {
        let found =
            resolve(&path(machine, file)?).map_err(|error| file_fault(error, "access", file))?;
        machine.unify_atom(absolute, &found.to_string_lossy())
    }),
    relation("$resolve_file", 3, |machine, &[base, file, absolute, ..]| {
        let joined =
            path(machine, base)?.parent().unwrap_or(Path::new("")).join(path(machine, file)?);
        machine.unify_atom(absolute, &resolve(&joined).unwrap_or(joined).to_string_lossy())
    }),
    relation("time_file", 2, |machine, &[file, time, ..]| {
        let modified = fs::metadata(path(machine, file)?).and_then(|found| found.modified());
        let since =
            modified.map_err(|error| file_fault(error, "access", file))?.duration_since(UNIX_EPOCH);
        machine.unify_with(time, Number::Float(since.unwrap_or_default().as_secs_f64()))
    }),
    relation("working_directory", 2, working_directory),
    relation("tmp_file", 2, |machine, &[base, file, ..]| {
        let name = format!("limpet_{}_{:016x}", take::name(machine, base)?, fastrand::u64(..));
        machine.unify_atom(file, &std::env::temp_dir().join(name).to_string_lossy())
    }),
];

fn path(machine: &Machine, term: Cell) -> Outcome<PathBuf> {
    Ok(machine
        .atoms
        .text(term.as_atom().ok_or_else(|| Fault::outside("source_sink", term))?)
        .into())
}

pub fn file_fault(error: io::Error, action: &'static str, file: Cell) -> Fault {
    match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => Fault::existence("source_sink", file),
        _ => Fault::permission(action, "source_sink", file).because(error),
    }
}

fn done(result: io::Result<()>, action: &'static str, file: Cell) -> Outcome {
    result.map(|()| true).map_err(|error| file_fault(error, action, file))
}

/// The absolute path without `.` and `..`, so that one file has one name.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut resolved = PathBuf::new();
    for component in std::path::absolute(path)?.components() {
        match component {
            // Going up from a symbolic link leads beside its target.
            Component::ParentDir if resolved.is_symlink() => {
                resolved = resolved.join(component).canonicalize()?
            }
            Component::ParentDir => _ = resolved.pop(),
            _ => resolved.push(component),
        }
    }
    Ok(resolved)
}

fn working_directory(machine: &mut Machine, &[old, new, ..]: &Arguments) -> Outcome {
    let current = std::env::current_dir().map_err(|error| file_fault(error, "access", old))?;
    Ok(machine.unify_atom(old, &current.to_string_lossy())?
        && done(std::env::set_current_dir(path(machine, new.resolve())?), "enter", new)?)
}

#[derive(Default)]
struct Request {
    aliases: Vec<Atom>,
    is_binary: bool,
    reposition: Option<bool>,
    eof_action: Option<EofAction>,
    /// Whether to decode the whole file, and from what if that is not to be detected.
    decoding: Option<Option<&'static Encoding>>,
}

fn request(machine: &Machine, options: Cell) -> Outcome<Request> {
    let mut request = Request::default();
    for setting in take::settings(machine, options, "stream_option")? {
        match &*setting.name {
            "alias" => request.aliases.push(setting.get(Cell::as_atom)?),
            "type" => {
                request.is_binary = setting.choice(machine, &[("text", false), ("binary", true)])?
            }
            "reposition" => request.reposition = Some(setting.get(take::boolean)?),
            "eof_action" => request.eof_action = Some(setting.choice(machine, &EofAction::NAMES)?),
            "encoding" => {
                request.decoding =
                    Some(setting.get(|value| match machine.atoms.text(value.as_atom()?) {
                        "detect" => Some(None),
                        name => encoding::named(name).map(Some),
                    })?);
            }
            _ => return Err(setting.unknown()),
        }
    }
    Ok(request)
}

fn open(machine: &mut Machine, [file, mode, term, options]: [Cell; 4]) -> Outcome {
    if file.is_var() {
        return Err(Fault::instantiation());
    }
    let (mode_name, request) = (take::name(machine, mode)?, request(machine, options)?);
    if !term.is_var() {
        return Err(Fault::uninstantiation(term));
    }
    let name = path(machine, file)?;
    let known = ["read", "write", "append"].into_iter().find(|known| **known == *mode_name);
    let mode = known.ok_or_else(|| Fault::domain("io_mode", mode))?;
    let refuse = |option: Datum| Err(Fault::permission("open", "source_sink", option));
    if let Some(taken) =
        request.aliases.iter().find(|alias| machine.streams.aliases.contains_key(*alias))
    {
        return refuse(Datum::apply("alias", *taken));
    }
    if let Some(Some(encoding)) = request.decoding.filter(|e| mode != "read" && *e != Some(UTF_8)) {
        return refuse(Datum::apply("encoding", encoding.name()));
    }
    let can_reposition = request.reposition != Some(false)
        && mode != "append"
        && fs::metadata(&name).map_or(true, |found| found.is_file());
    if request.reposition == Some(true) && !can_reposition {
        return refuse(Datum::apply("reposition", true));
    }
    let stream = match mode {
        "read" => Stream::reading(open_input(&name, file, &request, machine.memory_limit())?),
        _ => {
            let opened = OpenOptions::new()
                .create(true)
                .write(true)
                .append(mode == "append")
                .truncate(mode == "write")
                .open(&name);
            Stream::writing(Sink::File(BufWriter::new(
                opened.map_err(|error| file_fault(error, "open", file))?,
            )))
        }
    };
    let file = Some(name.to_string_lossy().into());
    let id = machine.streams.open.insert(Stream {
        file,
        mode,
        is_binary: request.is_binary,
        can_reposition,
        ..stream
    });
    machine.streams.aliases.extend(request.aliases.iter().map(|alias| (*alias, id)));
    machine.unify_with(term, stream_term(id))
}

fn open_input(name: &Path, term: Cell, request: &Request, limit: usize) -> Outcome<Input> {
    let fault = |error| file_fault(error, "open", term);
    let file = File::open(name).map_err(fault)?;
    let kind = file.metadata().map_err(fault)?;
    let mut input = match request.decoding.filter(|_| !request.is_binary) {
        _ if kind.is_dir() => return Err(fault(ErrorKind::IsADirectory.into())),
        Some(declared) => {
            let mut bytes = vec![];
            if file.take(limit as u64).read_to_end(&mut bytes).map_err(fault)? == limit {
                return Err(Fault::memory());
            }
            let undecodable =
                |error| Fault::error(Datum::infix("decode", "io_error", term)).because(error);
            Input::from_text(encoding::decode(&bytes, declared).map_err(undecodable)?)
        }
        None if kind.is_file() => Input::from_source(Source::File(BufReader::new(file))),
        None => Input::from_source(Source::Pipe(Box::new(BufReader::new(file)))),
    };
    input.eof_action = request.eof_action.unwrap_or(EofAction::Error);
    Ok(input)
}
