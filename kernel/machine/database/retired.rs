//! Code and chains that the database is done with, but that the machine may still be in.

use super::chain::Chain;
use super::{Database, mark_clause, mark_code};
use crate::compile::code::Code;
use crate::term::atom::AtomSet;
use std::rc::Rc;

/// A rough cost of an instruction, with its share of what it points to.
const BYTES_PER_INSTRUCTION: usize = 48;

#[derive(Default)]
pub struct Retired {
    code: Vec<Rc<Code>>,
    chains: Vec<Chain>,
    /// What has been added since the last collection.
    bytes: usize,
}

impl Retired {
    pub fn add_code(&mut self, code: Rc<Code>) {
        self.bytes += size_of::<Code>() + BYTES_PER_INSTRUCTION * code.instructions.len();
        self.code.push(code);
    }

    pub fn add_chain(&mut self, chain: Chain, bytes: usize) {
        self.bytes += bytes;
        self.chains.push(chain);
    }

    pub fn mark_atoms(&self, used: &mut AtomSet) {
        self.code.iter().for_each(|code| mark_code(code, used));
        self.chains.iter().for_each(|chain| chain.each(|clause| mark_clause(clause, used)));
    }
}

impl Database {
    pub fn has_retired(&self) -> bool {
        !self.retired.code.is_empty() || !self.retired.chains.is_empty()
    }

    pub fn retired_bytes(&self) -> usize {
        self.retired.bytes
    }

    /// Frees all but what holds one of these addresses.
    pub fn free_retired(&mut self, mut in_use: Vec<usize>) {
        in_use.sort_unstable();
        let is_in_use = |code: &Rc<Code>| {
            let range = code.addresses();
            in_use
                .get(in_use.partition_point(|at| *at < range.start))
                .is_some_and(|at| *at < range.end)
        };
        let Retired { code, chains, bytes } = &mut self.retired;
        code.retain(is_in_use);
        // A choice point in selection code will jump into its clauses, which must then outlast it.
        let children: Vec<Rc<Code>> =
            code.iter().flat_map(|code| code.children.iter().cloned()).collect();
        code.extend(children);
        code.sort_unstable_by_key(Rc::as_ptr);
        code.dedup_by_key(|code| Rc::as_ptr(code));
        chains.retain(|chain| in_use.binary_search(&chain.address()).is_ok());
        *bytes = 0;
    }
}
