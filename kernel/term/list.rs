//! Lists as built-ins take them: possibly partial, improper or cyclic.

use super::{Cell, Fault, Outcome, Tag};

/// The number of list cells at the front of a term, and what follows them. For a cyclic list that
/// is one of its own cells.
pub fn skip(term: Cell) -> (usize, Cell) {
    let (mut rest, mut length) = (term.resolve(), 0usize);
    // Brent's method: the landmark moves up each time that the length doubles.
    let mut landmark = rest;
    while rest.tag() == Tag::List {
        rest = rest.arg(1);
        length += 1;
        if rest == landmark {
            break;
        }
        if length.is_power_of_two() {
            landmark = rest;
        }
    }
    (length, rest)
}

/// The resolved elements at the front of a term. Those of a cyclic list never end.
pub fn elements(term: Cell) -> impl Iterator<Item = Cell> {
    let mut rest = term;
    std::iter::from_fn(move || {
        let cell = Some(rest.resolve()).filter(|cell| cell.tag() == Tag::List)?.place();
        rest = cell.plus(1).get();
        Some(cell.get().resolve())
    })
}

/// The resolved elements at the front of a term, and what follows them.
pub fn prefix(term: Cell) -> (Vec<Cell>, Cell) {
    let (length, tail) = skip(term);
    let mut items = Vec::with_capacity(length);
    items.extend(elements(term).take(length));
    (items, tail)
}

/// The elements of a proper list, or the ISO error for anything else.
pub fn items(term: Cell) -> Outcome<Vec<Cell>> {
    match prefix(term) {
        (items, Cell::NIL) => Ok(items),
        (_, tail) if tail.is_var() => Err(Fault::instantiation()),
        _ => Err(Fault::wrong_type("list", term)),
    }
}

/// Checks that an output argument could become a list.
pub fn expect_partial(term: Cell) -> Outcome<()> {
    let (_, tail) = skip(term);
    if tail == Cell::NIL || tail.is_var() { Ok(()) } else { Err(Fault::wrong_type("list", term)) }
}
