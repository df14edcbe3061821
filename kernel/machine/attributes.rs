//! Attributed variables.
//!
//! One is four cells: itself, its attribute, its home and its depth. The *home* is the plain
//! variable that it was made from. That is bound to it meanwhile, and gives it its name and its place
//! in the standard order. Detaching turns the binding round. So a variable keeps its identity
//! throughout. The *depth* counts the aliases in the longest chain that leads to it.

use super::Machine;
use super::stacks::Trail;
use crate::term::heap::scan;
use crate::term::{Cell, Place, Tag};

pub const ATTRIBUTE: usize = 1;
pub const HOME: usize = 2;
pub const DEPTH: usize = 3;
const CELLS: usize = 4;
/// A chain of aliases may grow this long before it is turned round.
const MAX_DEPTH: i64 = 4;

/// The unbound attributed variable that starts at a place, if one does.
pub(super) fn attributed_at(place: Place) -> Option<Cell> {
    let variable = Cell::pointing(Tag::Attributed, place);
    (place.get() == variable).then_some(variable)
}

impl Machine {
    /// On a variable that has an attribute already, this leaves the two to be combined.
    #[inline]
    pub fn attach(&mut self, variable: Cell, attribute: Cell) {
        let place = self.heap.allocate(CELLS);
        let attributed = Cell::pointing(Tag::Attributed, place);
        place.set(attributed);
        place.plus(ATTRIBUTE).set(attribute);
        place.plus(DEPTH).set(Cell::int(0));
        self.has_attributes = true;
        if variable.tag() == Tag::Ref {
            place.plus(HOME).set(variable);
            self.assign(variable.place(), attributed);
        } else {
            place.plus(HOME).set(Cell::NIL);
            self.unify(attributed, variable);
        }
    }

    #[inline]
    pub fn update(&mut self, attributed: Cell, attribute: Cell) {
        self.assign(attributed.place_of(Tag::Attributed).plus(ATTRIBUTE), attribute);
    }

    #[inline]
    pub fn detach(&mut self, attributed: Cell) {
        let (place, home) = (attributed.place(), attributed.home());
        // A copy has no home, and `setarg/3` may have put something else there.
        let home = if home.get() == attributed { home } else { place };
        let plain = Cell::pointing(Tag::Ref, home);
        self.assign(home, plain);
        if home != place {
            self.assign(place, plain);
        }
    }

    /// Keeps the chains short after a hook has made one variable of these two, which are given as
    /// they were before it. Whichever way the hook bound them, the cells that most aliases lead to
    /// come to hold the survivor.
    pub fn balance_aliases(&mut self, pair: [Cell; 2]) {
        let survivor = pair[0].resolve();
        let is_attributed = |cell: &Cell| cell.tag() == Tag::Attributed;
        if !pair.iter().chain([&survivor]).all(is_attributed) || pair[1].resolve() != survivor {
            return;
        }
        let depth = |variable: Cell| variable.place().plus(DEPTH).get().int_value();
        let deepest = if depth(pair[0]) >= depth(pair[1]) { pair[0] } else { pair[1] };
        let root = if depth(deepest) >= MAX_DEPTH { deepest } else { survivor };
        let through = |variable: Cell| depth(variable) + i64::from(variable != root);
        let longest = through(pair[0]).max(through(pair[1])).max(through(survivor));
        if root != survivor {
            let (place, home) = (survivor.place(), survivor.home());
            self.assign(root.place(), root);
            self.assign(root.place().plus(ATTRIBUTE), place.plus(ATTRIBUTE).get());
            self.assign(root.place().plus(HOME), Cell::pointing(Tag::Ref, home));
            if home.get() == survivor {
                self.assign(home, root);
            }
            self.assign(place, root);
        }
        if longest != depth(root) {
            self.assign(root.place().plus(DEPTH), Cell::int(longest));
        }
    }

    /// The attributed variables that were made above a place on the heap, after the older ones
    /// whose attributes were updated under a choice point made since.
    pub fn attributed_since(&self, mark: Place) -> Vec<Cell> {
        if !self.has_attributes {
            return vec![];
        }
        let since = self.choices().take_while(|choice| choice.heap_top > mark).last();
        let trailed = Trail::entries(since.map_or(self.trail.top, |c| c.trail_top), self.trail.top);
        let changed = trailed.map(|entry| Trail::read(entry).0);
        let older = changed.filter(|place| self.heap.base() < *place && *place < mark);
        let mut found: Vec<Cell> =
            older.filter_map(|place| attributed_at(place.minus(ATTRIBUTE))).collect();
        found.sort_by_key(|variable| variable.0);
        found.dedup();
        found.extend(scan(mark, self.heap.top).filter_map(attributed_at));
        found
    }
}
