//! The predicates on attributed variables.

use super::{action, relation};
use crate::machine::{Arguments, Builtin, Machine};
use crate::term::{Cell, Fault, Outcome, Tag, walk};

pub const BUILTINS: &[Builtin] = &[
    relation("get_attribute", 2, |machine, &[variable, value, ..]| {
        Ok(variable.attribute().is_some_and(|attribute| machine.unify(value, attribute)))
    }),
    relation("attach_attribute", 2, attach_attribute),
    action("update_attribute", 2, |machine, &[variable, attribute, ..]| {
        machine.update(attributed(variable)?, bound(attribute)?);
        Ok(true)
    }),
    action("detach_attribute", 1, |machine, &[variable, ..]| {
        machine.detach(attributed(variable)?);
        Ok(true)
    }),
    relation("term_attvars", 2, |machine, &[term, variables, ..]| {
        let mut found = walk::variables(term, true);
        found.retain(|variable| variable.tag() == Tag::Attributed);
        machine.unify_list(variables, &found)
    }),
    action("$balance_aliases", 1, |machine, &[pair, ..]| {
        if let (first, 2) = pair.arguments() {
            machine.balance_aliases([first.get(), first.plus(1).get()]);
        }
        Ok(true)
    }),
    relation("$keep_attributed", 2, keep_attributed),
    relation("$attributed_since", 2, |machine, &[mark, variables, ..]| {
        Ok(mark.is_compound()
            && machine.unify_list(variables, &machine.attributed_since(mark.place()))?)
    }),
];

#[inline]
fn bound(attribute: Cell) -> Outcome<Cell> {
    if attribute.is_var() { Err(Fault::instantiation()) } else { Ok(attribute) }
}

#[inline]
fn attributed(variable: Cell) -> Outcome<Cell> {
    match variable.tag() {
        Tag::Attributed => Ok(variable),
        Tag::Ref => Err(Fault::wrong_type("attributed_variable", variable)),
        _ => Err(Fault::uninstantiation(variable)),
    }
}

fn attach_attribute(machine: &mut Machine, &[variable, attribute, ..]: &Arguments) -> Outcome {
    if !variable.is_var() {
        return Err(Fault::uninstantiation(variable));
    }
    machine.attach(variable, bound(attribute)?);
    Ok(true)
}

/// Exchanges the term above which the collector keeps every attributed variable. `[]` is none.
fn keep_attributed(machine: &mut Machine, &[old, new, ..]: &Arguments) -> Outcome {
    let root = &machine.globals.residue_mark;
    let (place, current) = (root.place(), root.get().unwrap_or(Cell::NIL));
    let agrees = machine.unify(old, current);
    machine.assign(place, new.resolve());
    Ok(agrees)
}
