//! Marks the cells that a term reaches, one by one: a variable inside a dead structure survives
//! without its neighbours.

use super::bitmap::Bitmap;
use crate::machine::attributes::attributed_at;
use crate::term::{Cell, Place, Tag};

pub struct Marker {
    live: Bitmap,
    /// The cells that backtracking will change.
    trailed: Bitmap,
    /// Marked cells whose contents are still to be followed.
    work: Vec<Place>,
}

impl Marker {
    pub fn new(base: Place, top: Place, trailed: Bitmap) -> Marker {
        Marker { live: Bitmap::new(base, top), trailed, work: vec![] }
    }

    pub fn into_live(self) -> Bitmap {
        self.live
    }

    pub fn is_marked(&self, place: Place) -> bool {
        self.live.contains(place)
    }

    /// Marks from a place that is not on the heap.
    pub fn mark_root(&mut self, place: Place) {
        self.work.push(place);
        self.drain();
    }

    pub fn mark_term(&mut self, term: Cell) {
        self.reach(term);
        self.drain();
    }

    /// Marks from what backtracking will put back at a place.
    pub fn mark_old_value(&mut self, place: Place, old: Cell) {
        if old == Cell::pointing(Tag::Attributed, place) {
            self.reach_attribute(place);
        }
        self.mark_term(old);
    }

    fn drain(&mut self) {
        while let Some(place) = self.work.pop() {
            let term = place.get();
            self.reach(if self.is_bound_for_good(term) { self.shunt(place) } else { term });
        }
    }

    #[inline(always)]
    fn is_bound_for_good(&self, term: Cell) -> bool {
        term.is_var() && term.place().get() != term && !self.trailed.contains(term.place())
    }

    /// Shortens every link of the chain that starts at a place, so that no chain is walked twice.
    fn shunt(&self, mut place: Place) -> Cell {
        let mut end = place.get();
        while self.is_bound_for_good(end) {
            end = end.place().get();
        }
        while place.get() != end {
            let link = place.get();
            place.set(end);
            place = link.place();
        }
        end
    }

    #[inline(always)]
    fn visit(&mut self, place: Place) {
        if self.live.insert(place) && place.get().is_pointer() {
            self.work.push(place);
        }
    }

    /// The last argument is queued first, so a long list needs a short queue.
    #[inline(always)]
    fn reach(&mut self, term: Cell) {
        match term.tag() {
            Tag::Ref => self.visit(term.place()),
            Tag::List | Tag::Struct => {
                if term.tag() == Tag::List || self.live.insert(term.place()) {
                    let (first, arity) = term.arguments();
                    (0..arity).rev().for_each(|index| self.visit(first.plus(index)));
                }
            }
            Tag::Boxed => {
                if self.live.insert(term.place()) {
                    for index in 1..=term.place().get().raw_words() {
                        self.live.insert(term.place().plus(index));
                    }
                }
            }
            Tag::Attributed => {
                self.visit(term.place());
                if attributed_at(term.place()).is_some() {
                    self.reach_attribute(term.place());
                }
            }
            Tag::Header | Tag::Atom | Tag::Int => {}
        }
    }

    /// The reference to the home must stay as it is, so it is not queued for shunting.
    fn reach_attribute(&mut self, variable: Place) {
        self.visit(variable.plus(1));
        let home = variable.plus(2);
        if self.live.insert(home) && home.get().is_var() {
            self.visit(home.get().place());
        }
    }
}
