//! The limit on what is stored off the heap: clauses, atoms and global variables.
//!
//! Unlike the stacks, these are not emptied by the error that reports the limit. So a reserve then
//! opens, in which the libraries can load a message, and the top level can read the next query.

use super::Machine;
use crate::term::{Atom, Fault, Outcome, atom};

const RESERVE_BYTES: usize = 8 << 20;

#[derive(Default)]
pub struct Storage {
    /// As of the last collection of atoms, so that garbage does not count.
    pub(super) atom_bytes: usize,
    /// Whether that figure took part in an error, and may be too high now that the stacks unwound.
    pub(super) needs_recount: bool,
    pub global_bytes: usize,
    reserve_end: Option<usize>,
}

impl Machine {
    /// For built-ins that add to the storage, which the alarm does not watch.
    pub fn check_storage(&mut self) -> Outcome<()> {
        self.check_storage_for(atom::SYSTEM)
    }

    /// The same for a clause of `module`. Only a library's may go into the reserve.
    pub fn check_storage_for(&mut self, module: Atom) -> Outcome<()> {
        self.reclaim_if_due();
        let stored = self.database.bytes() + self.storage.atom_bytes + self.storage.global_bytes;
        let limit = self.memory_limit();
        if stored < limit - limit / 8 {
            self.storage.reserve_end = None;
        }
        if stored <= limit { Ok(()) } else { self.use_reserve(stored, module) }
    }

    #[cold]
    fn use_reserve(&mut self, stored: usize, module: Atom) -> Outcome<()> {
        let is_library = self.database.module(module).is_some_and(|module| module.is_library);
        match self.storage.reserve_end {
            Some(end) if stored <= end => {
                return is_library.then_some(()).ok_or_else(Fault::memory);
            }
            Some(_) => {}
            None => self.storage.reserve_end = Some(stored + RESERVE_BYTES),
        }
        self.storage.needs_recount = true;
        self.request_collection();
        Err(Fault::memory())
    }
}
