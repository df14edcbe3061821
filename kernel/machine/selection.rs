//! The instructions that choose among a predicate's clauses. Each gives the next instruction.

use super::Machine;
use super::dispatch::dispatched_here;
use crate::compile::code::Pc;
use crate::compile::instruction::{Reg, WHOLE};
use crate::compile::select::Likeness;
use crate::term::{Cell, Key, Tag, Types};
use std::hint::cold_path;

/// This many arguments are saved whatever the arity, which is quicker than counting them.
const ALWAYS_SAVED: usize = 4;

impl Machine {
    #[inline(always)]
    fn operand(&self, term: Reg, field: u8) -> Cell {
        let term = self.x[term];
        if field == WHOLE { term } else { term.place().plus(field.into()).get() }
    }

    #[inline(always)]
    pub(super) fn class_at(&mut self, term: Reg, field: u8) -> usize {
        let is_whole = field == WHOLE;
        Types::class_of(if is_whole {
            self.settle(term)
        } else {
            self.operand(term, field).resolve()
        })
    }

    /// The value there is no variable.
    #[inline(always)]
    pub(super) fn key_at(&self, term: Reg, field: u8) -> Key {
        self.operand(term, field).resolve_value().key().unwrap_or(Key(0))
    }

    #[inline(always)]
    pub(super) fn switch_on_order(
        &self,
        terms: &[Reg; 2],
        fields: &[u8; 2],
        targets: &[Pc; 4],
    ) -> Pc {
        let [left, right] =
            [0, 1].map(|side| self.operand(terms[side], fields[side]).resolve_value());
        // Real jumps, as in `dispatch::branch`.
        if !left.both_small(right) {
            cold_path();
            targets[3]
        } else if (left.0 as i64) > right.0 as i64 {
            dispatched_here(targets[2])
        } else if left != right {
            dispatched_here(targets[0])
        } else {
            dispatched_here(targets[1])
        }
    }

    #[inline(always)]
    pub(super) fn switch_on_match(
        &self,
        terms: &[Reg; 2],
        fields: &[u8; 2],
        targets: &[Pc; 4],
    ) -> Pc {
        let [left, right] = [0, 1].map(|side| self.operand(terms[side], fields[side]).resolve());
        let likeness = if left == right {
            Likeness::Identical
        } else if left.is_var() || right.is_var() {
            let is_free = left.tag() == Tag::Ref || right.tag() == Tag::Ref;
            if is_free { Likeness::Free } else { Likeness::Unknown }
        } else if !left.is_pointer() || left.key() != right.key() {
            Likeness::Different
        } else {
            Likeness::Unknown
        };
        targets[likeness as usize]
    }

    #[inline(always)]
    pub(super) fn try_clause(&mut self, arity: usize, alternative: Pc) {
        if arity <= ALWAYS_SAVED {
            let mut choice = self.push_choice(alternative, ALWAYS_SAVED);
            choice.count = arity;
            self.save_arguments(choice.slot(0), 0..ALWAYS_SAVED);
        } else {
            let choice = self.push_choice(alternative, arity);
            self.save_arguments(choice.slot(0), 0..ALWAYS_SAVED);
            self.save_arguments(choice.slot(0), ALWAYS_SAVED..arity);
        }
    }

    /// Makes the call be as it was when the latest choice point was pushed.
    #[inline(always)]
    pub(super) fn restore_call(&mut self, arity: usize) {
        let choice = self.choice;
        self.restore_arguments(choice.slot(0), 0..ALWAYS_SAVED);
        self.restore_arguments(choice.slot(0), ALWAYS_SAVED..arity);
        self.barrier = choice.previous;
    }
}
