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
use crate::term::{Cell, Key, Place};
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

    #[inline]
    pub fn cursor(&self, generation: u64) -> Cursor {
        Cursor { chain: Ptr::to(&*self.0), position: self.0.borrow().origin, generation }
    }
}

/// A position in a chain, as seen from one generation.
pub struct Cursor {
    chain: Ptr<RefCell<Links>>,
    position: i64,
    generation: u64,
}

impl Cursor {
    pub const CELLS: usize = 3;

    /// Keeps the cursor in a choice point.
    pub fn store(&self, place: Place) {
        self.chain.borrow().has_had_cursor.set(true);
        place.set(self.chain.to_cell());
        place.plus(1).set(Cell::int(self.position));
        place.plus(2).set(Cell::int(self.generation as i64));
    }

    pub fn load(place: Place) -> Cursor {
        let (position, generation) =
            (place.plus(1).get().int_value(), place.plus(2).get().int_value());
        Cursor { chain: Ptr::from_cell(place.get()), position, generation: generation as u64 }
    }

    pub fn chain_address(&self) -> usize {
        self.chain.address()
    }

    /// The clause that `seek` stopped at.
    pub fn current(&self) -> Rc<Clause> {
        let links = self.chain.borrow();
        links.entries[(self.position - links.origin) as usize].clause.clone()
    }

    pub fn advance(&mut self) {
        self.position += 1;
    }

    /// Moves to the next visible clause that the probe admits.
    #[inline(always)]
    pub fn seek(&mut self, probe: &Probe) -> Option<Rc<Clause>> {
        let links = self.chain.borrow();
        let is_dead = |entry: &&Entry| entry.clause.died.get() <= self.generation;
        let mut index = (self.position - links.origin) as usize;
        loop {
            let entry = links.entries.get(index)?;
            if entry.clause.born > self.generation {
                return None;
            } else if !is_dead(&entry) && probe.admits(&entry.clause) {
                self.position = links.origin + index as i64;
                return Some(entry.clause.clone());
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
    }
}

/// The keys of a goal's first few bound arguments.
pub struct Probe {
    keys: [(usize, Key); 6],
    count: usize,
}

impl Probe {
    #[inline(always)]
    pub fn of((arguments, arity): (Place, usize)) -> Probe {
        let mut probe = Probe { keys: [(0, Key(0)); 6], count: 0 };
        for index in 0..arity {
            if let Some(key) = arguments.plus(index).get().resolve().key()
                && let Some(free) = probe.keys.get_mut(probe.count)
            {
                *free = (index, key);
                probe.count += 1;
            }
        }
        probe
    }

    #[inline(always)]
    fn admits(&self, clause: &Clause) -> bool {
        let agrees = |(index, key): &(usize, Key)| {
            clause.record.root(*index).key().is_none_or(|own| own == *key)
        };
        self.keys[..self.count].iter().all(agrees)
    }
}
