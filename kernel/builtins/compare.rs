//! Type tests, and the unification and comparison of terms.
//!
//! The compiler has instructions for most of these; the definitions here serve `call/N`.

use super::{action, relation};
use crate::machine::{Arguments, Builtin, Machine};
use crate::term::walk::{self, Pairs};
use crate::term::{Cell, Fault, Outcome, Tag, Types, atom, list};
use rustc_hash::{FxHashMap, FxHashSet};

macro_rules! type_test {
    ($name:literal, $types:expr) => {
        action($name, 1, |_, &[term, ..]| Ok($types.contain(term)))
    };
}

macro_rules! order_test {
    ($name:literal, $holds:ident) => {
        action($name, 2, |machine, &[left, right, ..]| Ok(machine.order(left, right).$holds()))
    };
}

pub const BUILTINS: &[Builtin] = &[
    type_test!("var", Types::VAR),
    type_test!("nonvar", Types::NONVAR),
    type_test!("atom", Types::ATOM),
    type_test!("number", Types::NUMBER),
    type_test!("atomic", Types::ATOMIC),
    type_test!("compound", Types::COMPOUND),
    type_test!("callable", Types::CALLABLE),
    type_test!("integer", Types::INTEGER),
    type_test!("float", Types::FLOAT),
    type_test!("rational", Types::RATIONAL),
    action("is_list", 1, |_, &[term, ..]| Ok(list::skip(term).1 == Cell::NIL)),
    action("ground", 1, |_, &[term, ..]| Ok(walk::first_variable(term).is_none())),
    action("acyclic_term", 1, |_, &[term, ..]| Ok(walk::is_acyclic(term))),
    action("cyclic_term", 1, |_, &[term, ..]| Ok(!walk::is_acyclic(term))),
    relation("type", 2, type_of),
    order_test!("==", is_eq),
    order_test!("\\==", is_ne),
    order_test!("@<", is_lt),
    order_test!("@>", is_gt),
    order_test!("@=<", is_le),
    order_test!("@>=", is_ge),
    relation("compare", 3, compare),
    action("same_term", 2, |machine, &[left, right, ..]| {
        Ok(left == right || left.is_number() && machine.identical(left, right))
    }),
    action("=@=", 2, |machine, &[left, right, ..]| Ok(are_variants(machine, left, right))),
    action("\\=@=", 2, |machine, &[left, right, ..]| Ok(!are_variants(machine, left, right))),
    relation("=", 2, |machine, &[left, right, ..]| Ok(machine.unify(left, right))),
    relation("unify_with_occurs_check", 2, unify_with_occurs_check),
    relation("unifiable", 3, unifiable),
    action("?=", 2, |machine, &[left, right, ..]| {
        Ok(machine.unifier(left, right).is_none_or(|bindings| bindings.is_empty()))
    }),
    action("subsumes_term", 2, subsumes_term),
];

fn type_of(machine: &mut Machine, &[term, kind, ..]: &Arguments) -> Outcome {
    let name = match term.tag() {
        Tag::Ref => "var",
        Tag::Attributed => "cva",
        Tag::List => "list",
        Tag::Struct => "structure",
        _ if Types::INTEGER.contain(term) => "integer",
        _ if Types::FLOAT.contain(term) => "float",
        _ if term.is_number() => "rational",
        _ => "atom",
    };
    machine.unify_with(kind, name)
}

fn compare(machine: &mut Machine, &[order, left, right, ..]: &Arguments) -> Outcome {
    let names = [atom::LESS, atom::EQUALS, atom::GREATER];
    if !order.is_var() && !names.contains(&super::arguments::atom(order)?) {
        return Err(Fault::domain("order", order));
    }
    let found = names[(machine.order(left, right) as i8 + 1) as usize];
    Ok(machine.unify(order, Cell::atom(found)))
}

fn are_variants(machine: &mut Machine, left: Cell, right: Cell) -> bool {
    let (mut forward, mut backward) = (FxHashMap::default(), FxHashMap::default());
    let mut pairs = Pairs::new(&mut machine.pairs);
    let mut next = Some((left, right));
    while let Some((left, right)) = next {
        let agree = if left.is_var() && right.is_var() {
            *forward.entry(left).or_insert(right) == right
                && *backward.entry(right).or_insert(left) == left
        } else if left.boxed().is_some() && right.boxed().is_some() {
            left.box_words().eq(right.box_words())
        } else {
            left.key() == right.key()
        };
        if !agree {
            return false;
        }
        if left.is_compound() {
            pairs.descend(left, right);
        }
        next = pairs.next();
    }
    true
}

fn unify_with_occurs_check(machine: &mut Machine, &[left, right, ..]: &Arguments) -> Outcome {
    let is_finite =
        |_: &mut Machine, bindings: Vec<_>| bindings.is_empty() || walk::is_acyclic(left);
    Ok(machine.while_unified(left, right, is_finite) == Some(true) && machine.unify(left, right))
}

/// The equations come latest first.
fn unifiable(machine: &mut Machine, &[left, right, unifier, ..]: &Arguments) -> Outcome {
    let Some(bindings) = machine.unifier(left, right) else { return Ok(false) };
    machine.heap.reserve(5 * bindings.len())?;
    let equations = bindings.into_iter().fold(Cell::NIL, |later, (variable, value)| {
        let equation = machine.heap.compound(atom::EQUALS, &[variable, value]);
        machine.heap.cons(equation, later)
    });
    Ok(machine.unify(unifier, equations))
}

/// True if the variables of the specific term are still distinct variables after unifying.
fn subsumes_term(machine: &mut Machine, &[general, specific, ..]: &Arguments) -> Outcome {
    let variables = walk::variables(specific, false);
    let stay_apart = |_: &mut Machine, _| {
        let mut seen = FxHashSet::default();
        variables.iter().map(|v| v.resolve()).all(|now| now.is_var() && seen.insert(now))
    };
    Ok(machine.while_unified(general, specific, stay_apart) == Some(true))
}
