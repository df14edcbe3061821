//! Global variables: a value that backtracking restores, over one that it leaves alone.

use crate::term::{Atom, Cell, Place, Record};
use rustc_hash::FxHashMap;
use std::cell::Cell as Mutable;

/// A cell off the heap that the trail may name and that the collector treats as a root.
pub struct Root(Box<Mutable<Cell>>);

impl Default for Root {
    fn default() -> Root {
        Root(Box::new(Mutable::new(Cell::ABSENT)))
    }
}

impl Root {
    pub fn place(&self) -> Place {
        Place::of(self.0.as_ptr())
    }

    pub fn get(&self) -> Option<Cell> {
        Some(self.0.get()).filter(|cell| *cell != Cell::ABSENT)
    }
}

#[derive(Default)]
pub struct Global {
    pub trailed: Root,
    pub stored: Option<Record>,
}

#[derive(Default)]
pub struct Globals {
    /// An entry is never removed, since the trail may name its root.
    pub named: FxHashMap<Atom, Global>,
    /// A term on the heap. The collector keeps every attributed variable above it, reachable or
    /// not, so that an answer can show the constraint.
    pub residue_mark: Root,
}

impl Globals {
    pub fn roots(&self) -> impl Iterator<Item = Place> {
        let roots = self.named.values().map(|global| &global.trailed);
        roots.chain([&self.residue_mark]).map(Root::place)
    }
}
