//! Frees what lies off the heap: retired code, erased clauses and atoms.

use super::bitmap::Bitmap;
use super::kept_entries;
use crate::compile::instruction::Instruction;
use crate::machine::Machine;
use crate::machine::database::Cursor;
use crate::machine::stacks::Choice;
use crate::term::heap::scan;
use crate::term::{Atom, Cell, Place, Record};
use rustc_hash::FxHashSet;

/// In stress mode atoms are collected this often, as doing it every time would take too long.
const STRESSED_ATOM_PERIOD: usize = 2048;

impl Machine {
    /// Asks for a collection if enough may have become garbage to pay for it.
    #[inline]
    pub fn reclaim_if_due(&mut self) {
        if self.database.retired_bytes() > self.budget.garbage_allowance || self.are_atoms_due() {
            self.request_collection();
        }
    }

    /// Marking atoms walks the whole database, so it waits for growth in proportion to that.
    fn are_atoms_due(&self) -> bool {
        let kept = self.storage.atom_bytes;
        let allowance = kept + self.database.bytes() + self.budget.garbage_allowance;
        self.atoms.bytes() > kept + allowance.min(self.memory_limit() / 2)
    }

    pub(super) fn reclaim(
        &mut self,
        choices: &[Choice],
        roots: &Bitmap,
        code: Option<FxHashSet<usize>>,
    ) {
        if let Some(mut addresses) = code {
            let walks =
                choices.iter().filter(|c| matches!(*c.alternative, Instruction::Rescan { .. }));
            addresses.extend(walks.map(|choice| Cursor::load(choice.slot(0)).chain_address()));
            self.database.free_retired(addresses.into_iter().collect());
        }
        if self.reached_atoms.is_some() {
            self.reached_atoms = Some(self.atoms_in_data(roots).collect());
        }
        let is_stress_turn =
            self.is_stressed() && self.statistics.collections.is_multiple_of(STRESSED_ATOM_PERIOD);
        if self.are_atoms_due() || self.storage.needs_recount || is_stress_turn {
            self.collect_atoms(roots);
        }
    }

    /// With repetitions. The heap holds no garbage now, so it can be scanned.
    fn atoms_in_data(&self, roots: &Bitmap) -> impl Iterator<Item = Atom> {
        let places =
            scan(self.heap.base(), self.heap.top).chain(roots.places()).chain(self.globals.roots());
        let old_values = kept_entries(self.trail.base(), self.trail.top).map(|(_, _, old)| old);
        let globals = self.globals.named.values().filter_map(|global| global.stored.as_ref());
        let copies = globals
            .flat_map(Record::atoms)
            .chain(self.bags.iter().flat_map(|bag| bag.draft.atoms()));
        places.map(Place::get).chain(old_values).filter_map(Cell::mentioned_atom).chain(copies)
    }

    fn collect_atoms(&mut self, roots: &Bitmap) {
        let mut used = self.atoms.start_marking();
        used.extend(self.atoms_in_data(roots).chain(self.reached_atoms.iter().flatten().copied()));
        used.extend([self.context, self.source_module]);
        used.extend(self.globals.named.keys().copied());
        used.extend(self.streams.atoms());
        self.database.mark_atoms(&mut used);
        self.atoms.sweep(&used);
        (self.storage.atom_bytes, self.storage.needs_recount) = (self.atoms.bytes(), false);
    }
}
