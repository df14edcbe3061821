//! The standard order of terms: variables by age, floats, rationals, atoms, compound terms.

use super::walk::{PairStack, Pairs, SMALL_TERM};
use super::{Atom, AtomTable, Cell, Number, Tag};
use std::cmp::Ordering;

fn rank(term: Cell) -> u8 {
    match term.tag() {
        Tag::Ref | Tag::Attributed => 0,
        Tag::Boxed if term.as_float().is_some() => 1,
        Tag::Boxed | Tag::Int => 2,
        Tag::Atom | Tag::Header => 3,
        Tag::Struct | Tag::List => 4,
    }
}

#[inline]
fn compare_names(left: Atom, right: Atom, atoms: &AtomTable) -> Ordering {
    // UTF-8 orders its bytes as Unicode orders its code points.
    if left == right { Ordering::Equal } else { atoms.text(left).cmp(atoms.text(right)) }
}

/// Compares two resolved terms without looking at their arguments.
#[inline(never)]
fn compare_roots(left: Cell, right: Cell, atoms: &AtomTable) -> Ordering {
    if left.both_small(right) {
        return left.int_value().cmp(&right.int_value());
    }
    if let (Some(left), Some(right)) = (left.as_atom(), right.as_atom()) {
        return compare_names(left, right, atoms);
    }
    rank(left).cmp(&rank(right)).then_with(|| match (left.functor(), right.functor()) {
        (Some(f), Some(g)) => {
            f.arity().cmp(&g.arity()).then_with(|| compare_names(f.name(), g.name(), atoms))
        }
        _ if left.is_var() => (left.home(), left.place()).cmp(&(right.home(), right.place())),
        _ => match (Number::of(left), Number::of(right)) {
            (Some(Number::Float(x)), Some(Number::Float(y))) => x.total_cmp(&y),
            (x, y) => x.zip(y).and_then(|(x, y)| x.compare(&y)).unwrap_or(Ordering::Equal),
        },
    })
}

/// Compares two resolved terms.
#[inline]
pub fn compare(left: Cell, right: Cell, atoms: &AtomTable, stack: &mut PairStack) -> Ordering {
    compare_within(left, right, &mut Comparison { atoms, stack, budget: SMALL_TERM })
}

struct Comparison<'a> {
    atoms: &'a AtomTable,
    stack: &'a mut PairStack,
    /// How many more compound terms may be compared by recursion.
    budget: usize,
}

#[inline(always)]
fn compare_within(left: Cell, right: Cell, comparison: &mut Comparison) -> Ordering {
    if left.both_small(right) || left == right {
        left.int_value().cmp(&right.int_value())
    } else {
        compare_small(left, right, comparison)
    }
}

fn compare_small(left: Cell, right: Cell, comparison: &mut Comparison) -> Ordering {
    let (lefts, arity) = left.arguments();
    let rights = match right.tag() {
        _ if arity == 0 || left.tag() != right.tag() => None,
        Tag::List => Some(right.place()),
        _ => (left.place().get() == right.place().get()).then(|| right.place().plus(1)),
    };
    let Some(rights) = rights else { return compare_roots(left, right, comparison.atoms) };
    let Some(budget) = comparison.budget.checked_sub(1) else {
        return compare_terms(left, right, comparison.atoms, comparison.stack);
    };
    comparison.budget = budget;
    for index in 0..arity {
        let (left, right) = (lefts.plus(index).get().resolve(), rights.plus(index).get().resolve());
        let order = compare_within(left, right, comparison);
        if order.is_ne() {
            return order;
        }
    }
    Ordering::Equal
}

#[inline(never)]
fn compare_terms(left: Cell, right: Cell, atoms: &AtomTable, stack: &mut PairStack) -> Ordering {
    let mut pairs = Pairs::new(stack);
    let mut next = Some((left, right));
    while let Some((left, right)) = next {
        if left != right {
            match compare_roots(left, right, atoms) {
                Ordering::Equal if left.is_compound() => pairs.descend(left, right),
                Ordering::Equal => {}
                decided => return decided,
            }
        }
        next = pairs.next();
    }
    Ordering::Equal
}
