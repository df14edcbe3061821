//! What the debugger, the tracer and `save/1` are built on.

use super::arguments as take;
use super::{action, relation};
use crate::compile::instruction::PredicateId;
use crate::machine::{Arguments, Builtin, Machine};
use crate::term::{Cell, Fault, Functor, Outcome, atom};

pub const BUILTINS: &[Builtin] = &[
    // Calls of the predicate go to the handler instead, except those from the handler's module.
    action("$intercept", 2, |machine, &[indicator, handler, ..]| {
        let (id, (module, name)) = (visible(machine, indicator)?, handler.strip_module(atom::USER));
        let functor = Functor::new(take::atom(name)?, machine.database.name_of(id).1.arity());
        let handler = machine.database.predicate_id(module, functor);
        machine.intercept(id, module, Some(handler));
        Ok(true)
    }),
    action("$release", 2, |machine, &[indicator, module, ..]| {
        let id = visible(machine, indicator)?;
        machine.intercept(id, take::atom(module)?, None);
        Ok(true)
    }),
    Builtin { needs_call: true, ..relation("$continuation", 1, continuation) },
];

fn continuation(machine: &mut Machine, &[frames, ..]: &Arguments) -> Outcome {
    let found = machine.frames()?;
    machine.unify_list(frames, &found)
}

fn visible(machine: &mut Machine, indicator: Cell) -> Outcome<PredicateId> {
    let (module, functor) = take::indicator(indicator, atom::USER)?;
    machine.database.resolve(module, functor).ok_or_else(|| Fault::existence("procedure", functor))
}
