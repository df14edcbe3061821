//! Attributed variables.
//!
//! One is three cells: itself, its attribute, and its *home*, the plain variable that it was made
//! from. The home is bound to it meanwhile, and gives it its name and its place in the standard
//! order. Detaching turns the binding round. So a variable keeps its identity throughout.

use super::Machine;
use super::stacks::Trail;
use crate::term::heap::scan;
use crate::term::{Cell, Place, Tag};

pub const CELLS: usize = 3;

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
        place.plus(1).set(attribute);
        self.has_attributes = true;
        if variable.tag() == Tag::Ref {
            place.plus(2).set(variable);
            self.assign(variable.place(), attributed);
        } else {
            place.plus(2).set(Cell::NIL);
            self.unify(attributed, variable);
        }
    }

    #[inline]
    pub fn update(&mut self, attributed: Cell, attribute: Cell) {
        self.assign(attributed.place_of(Tag::Attributed).plus(1), attribute);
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
            older.filter_map(|place| attributed_at(place.minus(1))).collect();
        found.sort_by_key(|variable| variable.0);
        found.dedup();
        found.extend(scan(mark, self.heap.top).filter_map(attributed_at));
        found
    }
}
