//! A sequence of clauses that can change while calls are walking it.
//!
//! # Invariants
//!
//! - A clause keeps its position in a chain. An erased one stays there, for the calls that began
//!   before it was erased; when half are erased, a compact chain takes this one's place.
//! - A chain in which a choice point holds a cursor is retired rather than dropped.

use super::Clause;
use super::retired::Retired;
use crate::compile::code::Ptr;
use crate::term::{Cell, Place};
use std::cell::{Cell as Mutable, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

struct Entry {
    clause: Rc<Clause>,
    /// For an erased clause: how far ahead the run of erased ones is known to go.
    skip: Mutable<usize>,
}

#[derive(Default)]
pub struct Links {
    entries: VecDeque<Entry>,
    /// The position of the first entry, which `asserta/1` lowers.
    origin: i64,
    erased: usize,
    last_erasure: u64,
    has_had_cursor: Mutable<bool>,
}

#[derive(Default)]
pub struct Chain(Rc<RefCell<Links>>);

impl FromIterator<Rc<Clause>> for Chain {
    fn from_iter<I: IntoIterator<Item = Rc<Clause>>>(clauses: I) -> Chain {
        let entries = clauses.into_iter().map(|clause| Entry { clause, skip: Mutable::new(1) });
        Chain(Rc::new(RefCell::new(Links { entries: entries.collect(), ..Links::default() })))
    }
}

impl Chain {
    /// The number of clauses that are not erased.
    #[inline]
    pub fn len(&self) -> usize {
        let links = self.0.borrow();
        links.entries.len() - links.erased
    }

    pub fn address(&self) -> usize {
        Ptr::to(&*self.0).address()
    }

    /// Visits the erased clauses too.
    pub fn each(&self, mut visit: impl FnMut(&Rc<Clause>)) {
        self.0.borrow().entries.iter().for_each(|entry| visit(&entry.clause));
    }

    pub fn live(&self) -> Vec<Rc<Clause>> {
        let mut clauses = Vec::with_capacity(self.len());
        self.each(|clause| clauses.extend((!clause.is_erased()).then(|| clause.clone())));
        clauses
    }

    pub fn add(&self, clause: Rc<Clause>, at_front: bool) {
        let (mut links, entry) = (self.0.borrow_mut(), Entry { clause, skip: Mutable::new(1) });
        if at_front {
            links.entries.push_front(entry);
            links.origin -= 1;
        } else {
            links.entries.push_back(entry);
        }
    }

    /// Takes note that one of its clauses was just erased.
    pub fn note_erasure(&mut self, generation: u64, retired: &mut Retired) {
        let mut links = self.0.borrow_mut();
        links.erased += 1;
        links.last_erasure = generation;
        if 2 * links.erased <= links.entries.len() {
        } else if links.has_had_cursor.get() {
            drop(links);
            std::mem::replace(self, self.live().into_iter().collect()).retire(retired);
        } else {
            links.entries.retain(|entry| !entry.clause.is_erased());
            links.erased = 0;
        }
    }

    pub fn retire(self, retired: &mut Retired) {
        if self.0.borrow().has_had_cursor.get() {
            let mut bytes = size_of::<Links>();
            self.each(|clause| bytes += clause.bytes());
            retired.add_chain(self, bytes);
        }
    }

    /// A cursor at the start, which checks none of a goal's arguments.
    #[inline]
    pub fn cursor(&self, generation: u64) -> Cursor {
        let (chain, position) = (Ptr::to(&*self.0), self.0.borrow().origin);
        Cursor { chain, position, generation, probed: 0 }
    }
}

/// A clause in a chain. It must not be kept while the predicate changes.
pub type Found = Ptr<Rc<Clause>>;

/// A position in a chain, as seen from one generation.
pub struct Cursor {
    chain: Ptr<RefCell<Links>>,
    position: i64,
    generation: u64,
    /// The arguments whose keys a clause must agree with, as bits.
    pub probed: u32,
}

impl Cursor {
    pub const CELLS: usize = 4;

    /// Keeps the cursor in a choice point.
    #[inline(always)]
    pub fn store(&self, place: Place) {
        self.chain.borrow().has_had_cursor.set(true);
        self.store_position(place);
        place.plus(1).set(self.chain.to_cell());
        place.plus(2).set(Cell::int(self.generation as i64));
        place.plus(3).set(Cell::int(self.probed.into()));
    }

    #[inline(always)]
    pub fn store_position(&self, place: Place) {
        place.set(Cell::int(self.position));
    }

    #[inline(always)]
    pub fn load(place: Place) -> Cursor {
        let number = |index: usize| place.plus(index).get().int_value();
        let chain = Ptr::from_cell(place.plus(1).get());
        Cursor {
            chain,
            position: number(0),
            generation: number(2) as u64,
            probed: number(3) as u32,
        }
    }

    pub fn chain_address(&self) -> usize {
        self.chain.address()
    }

    /// Steps over the clause that `seek` stopped at.
    #[inline(always)]
    pub fn take(&mut self) -> Found {
        let links = self.chain.borrow();
        self.position += 1;
        Ptr::to(&links.entries[(self.position - 1 - links.origin) as usize].clause)
    }

    /// Moves to the next visible clause that may match a goal's arguments. False if there is none.
    #[inline(always)]
    pub fn seek(&mut self, arguments: Place) -> bool {
        let links = self.chain.borrow();
        let is_dead = |entry: &&Entry| entry.clause.died.get() <= self.generation;
        let mut index = (self.position - links.origin) as usize;
        while let Some(entry) = links.entries.get(index) {
            if entry.clause.born > self.generation {
                break;
            } else if !is_dead(&entry) && self.admits(&entry.clause, arguments) {
                self.position = links.origin + index as i64;
                return true;
            } else if is_dead(&entry) && self.generation >= links.last_erasure {
                // Jumping over the erased keeps a queue or a stack of clauses at constant cost.
                let start = index;
                while let Some(dead) = links.entries.get(index).filter(is_dead) {
                    index += dead.skip.get();
                }
                entry.skip.set(index - start);
            } else {
                index += 1;
            }
        }
        false
    }

    #[inline(always)]
    fn admits(&self, clause: &Clause, arguments: Place) -> bool {
        let mut unchecked = self.probed;
        while unchecked != 0 {
            let index = unchecked.trailing_zeros() as usize;
            let (own, given) = (clause.record.root(index), arguments.plus(index).get().resolve());
            if own != given && own.key().is_some_and(|key| Some(key) != given.key()) {
                return false;
            }
            unchecked &= unchecked - 1;
        }
        true
    }
}
