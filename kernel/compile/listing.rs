//! Compiled code as text, one instruction a line.

use super::code::Code;
use super::instruction::{Instruction, PredicateId};
use crate::term::{Cell, Functor, Key, Record, Tag};

/// Gives names to what instructions know only by number.
pub trait Names {
    fn term(&self, term: Cell) -> String;
    fn predicate(&self, predicate: PredicateId) -> String;
    fn builtin(&self, id: u16) -> String;
}

pub fn list(code: &Code, names: &dyn Names) -> String {
    let line = |(position, instruction): (usize, &Instruction)| {
        format!("{position:6}  {}\n", describe(*instruction, position, names).trim_end())
    };
    code.instructions.iter().enumerate().map(line).collect()
}

fn describe(mut instruction: Instruction, position: usize, names: &dyn Names) -> String {
    use Instruction::*;
    // Jumps are shown as the line that they go to.
    if let Some(jump) = instruction.jump_mut() {
        *jump += position as i32;
    }
    let functor = |f: Functor| format!("{}/{}", names.term(Cell::atom(f.name())), f.arity());
    let constant = |cell: Cell| cell.as_functor().map_or_else(|| names.term(cell), functor);
    let record = |record: &Record| constant(record.root(0));
    let debug = format!("{instruction:?}");
    let (name, fields) = debug.split_once(" { ").unwrap_or((&debug, ""));
    let operands = match instruction {
        PutConstant { to: term, value } | GetConstant { term, value } => {
            format!("{term:?}, {}", constant(value))
        }
        SetConstant { value } | ArgConstant { value } => constant(value),
        PutStruct { to: term, functor: f }
        | GetStruct { term, functor: f }
        | GetFields { term, functor: f } => {
            format!("{term:?}, {}", functor(f))
        }
        PutPair { to: term, first, second, functor: f }
        | GetPair { term, first, second, functor: f } => {
            format!("{term:?}, {}, {first:?}, {second:?}", functor(f))
        }
        PutRecord { to, record: stored } => format!("{to:?}, {}", record(&stored)),
        SetPointer { ahead } => {
            format!(
                "{} at +{}",
                if ahead.tag() == Tag::List { "list" } else { "structure" },
                ahead.0 / 8
            )
        }
        HasKey { term, otherwise, key: Key(key), or_var } => {
            let or_var = if or_var { " or a variable" } else { "" };
            format!("{term:?}, {}{or_var}, otherwise: {otherwise}", constant(Cell(key)))
        }
        HasType { term, types, otherwise } => format!("{term:?}, {types}, otherwise: {otherwise}"),
        Allocate { count, size, from } => {
            format!("size: {size}, saving {:?}", &from[..count.into()])
        }
        Fields { count, to } => format!("to: {:?}", &to[..count.into()]),
        IsConstant { wanted, term, otherwise, value } => {
            format!(
                "{term:?} {} {}, otherwise: {otherwise}",
                if wanted { "==" } else { "\\==" },
                constant(value)
            )
        }
        Builtin { count, id, arguments } => {
            format!("{}, {:?}", names.builtin(id), &arguments[..count.into()])
        }
        GetFunctor { arguments, .. } => format!("{:?}", &arguments[..3]),
        Context { module } => names.term(Cell::atom(module)),
        Call { procedure } | Execute { procedure } | DeallocateExecute { procedure } => {
            names.predicate(procedure.id)
        }
        Live { liveness } | Else { liveness } => {
            let slots: Vec<usize> = liveness.live_slots().collect();
            format!("registers: {:?}, slots: {slots:?}", liveness.registers)
        }
        _ => fields.trim_end_matches(" }").to_owned(),
    };
    format!("{name:18} {operands}")
}
