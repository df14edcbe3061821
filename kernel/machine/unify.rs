//! Binding, assignment and unification.
//!
//! # Invariants
//!
//! - Every change to a cell that is older than the latest choice point is trailed.
//! - A younger plain variable is bound to an older one, and any plain one to an attributed one.
//! - An attributed variable is bound only provisionally: the pair is noted, and the next safe point
//!   takes the binding back and asks the hooks.

use super::Machine;
use crate::term::walk::{Pairs, SMALL_TERM};
use crate::term::{Cell, Place, Tag};

/// False if two terms clash at their roots, or at their first arguments, where keys usually stand.
#[inline(always)]
pub(super) fn may_unify(left: Cell, right: Cell) -> bool {
    let agree = |left: Cell, right: Cell| left.key().zip(right.key()).is_none_or(|(a, b)| a == b);
    let (left, right) = (left.resolve(), right.resolve());
    let first = |term: Cell| term.arguments().0.get().resolve();
    agree(left, right)
        && (!left.is_compound() || !right.is_compound() || agree(first(left), first(right)))
}

impl Machine {
    #[inline(always)]
    pub(super) fn bind_plain(&mut self, variable: Cell, value: Cell) {
        let place = variable.place_of(Tag::Ref);
        if place < self.heap_mark {
            self.trail.push(place, variable);
        }
        place.set(value);
    }

    #[inline(never)]
    pub(super) fn bind_attributed(&mut self, variable: Cell, value: Cell) {
        let place = variable.place_of(Tag::Attributed);
        if place < self.heap_mark {
            self.trail.push(place, variable);
        }
        place.set(value);
        self.pending.push((variable, value));
        self.alarm.ring();
    }

    /// Binds an unbound variable of either kind to anything but a plain variable.
    #[inline(always)]
    pub(super) fn bind_variable(&mut self, variable: Cell, value: Cell) {
        if variable.0 & Tag::Attributed as u64 == 0 {
            self.bind_plain(variable, value);
        } else {
            std::hint::cold_path();
            self.bind_attributed(variable, value);
        }
    }

    /// The same for any resolved term. False if it is not a variable.
    #[inline(always)]
    pub(super) fn bind(&mut self, term: Cell, value: Cell) -> bool {
        if term.is_var() {
            self.bind_variable(term, value);
        }
        term.is_var()
    }

    /// Overwrites a cell, on the heap or off it, until backtracking.
    #[inline(always)]
    pub fn assign(&mut self, place: Place, value: Cell) {
        if place < self.heap_mark || place >= self.heap.top {
            self.trail.push(place, place.get());
            if self.trail.top > self.trail.limit {
                self.request_review();
            }
        }
        place.set(value);
    }

    #[inline(always)]
    pub(super) fn unify_constant(&mut self, term: Cell, constant: Cell) -> bool {
        let term = term.resolve();
        term == constant || self.bind(term, constant)
    }

    /// Unifies two resolved terms, if they are the same, or constants, or one is a plain variable.
    #[inline(always)]
    fn unify_simply(&mut self, left: Cell, right: Cell) -> Option<bool> {
        if left == right {
        } else if right.tag() == Tag::Ref && (left.tag() != Tag::Ref || left.0 < right.0) {
            self.bind_plain(right, left);
        } else if left.tag() == Tag::Ref {
            self.bind_plain(left, right);
        } else {
            return left.both_immediate(right).then_some(false);
        }
        Some(true)
    }

    #[inline(always)]
    pub(super) fn unify_inline(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (left.resolve(), right.resolve());
        match self.unify_simply(left, right) {
            Some(unified) => unified,
            None => self.unify_others(left, right, SMALL_TERM).is_some(),
        }
    }

    pub fn unify(&mut self, left: Cell, right: Cell) -> bool {
        self.unify_inline(left, right)
    }

    /// Unifies two different resolved terms. It recurses until `budget` compound terms have been
    /// met, and gives what is left of that if they unify.
    #[inline(never)]
    fn unify_others(
        &mut self,
        mut left: Cell,
        mut right: Cell,
        mut budget: usize,
    ) -> Option<usize> {
        loop {
            // Tested bit by bit, because a match on the tags would become two jump tables.
            if (left.0 ^ right.0) & 7 != 0 || !left.is_compound() || budget == 0 {
                std::hint::cold_path();
                return self.unify_any(left, right).then_some(budget);
            }
            let (mut lefts, mut rights) = (left.place(), right.place());
            let mut last = lefts.plus(1);
            if left.tag() == Tag::Struct {
                if lefts.get() != rights.get() {
                    return None;
                }
                last = lefts.plus(left.arguments().1);
                (lefts, rights) = (lefts.plus(1), rights.plus(1));
            }
            budget -= 1;
            loop {
                (left, right) = (lefts.get().resolve(), rights.get().resolve());
                match self.unify_simply(left, right) {
                    Some(false) => return None,
                    Some(true) if lefts == last => return Some(budget),
                    Some(true) => {}
                    None if lefts == last => break,
                    None => budget = self.unify_others(left, right, budget)?,
                }
                (lefts, rights) = (lefts.plus(1), rights.plus(1));
            }
        }
    }

    #[inline(never)]
    fn unify_any(&mut self, left: Cell, right: Cell) -> bool {
        self.unify_roots(left, right).unwrap_or_else(|| self.unify_arguments(left, right))
    }

    /// Unifies two resolved terms, unless that takes a look at their arguments.
    #[inline(always)]
    fn unify_roots(&mut self, left: Cell, right: Cell) -> Option<bool> {
        if let Some(unified) = self.unify_simply(left, right) {
            return Some(unified);
        } else if left.is_var() {
            self.bind_attributed(left, right);
        } else if right.is_var() {
            self.bind_attributed(right, left);
        } else if !left.is_pointer()
            || left.tag() != right.tag()
            || left.tag() != Tag::List && left.place().get() != right.place().get()
        {
            return Some(false);
        } else {
            return (left.tag() == Tag::Boxed).then(|| left.box_words().eq(right.box_words()));
        }
        Some(true)
    }

    #[inline(never)]
    fn unify_arguments(&mut self, left: Cell, right: Cell) -> bool {
        let mut stack = std::mem::take(&mut self.pairs);
        let mut pairs = Pairs::new(&mut stack);
        pairs.descend(left, right);
        let mut unified = true;
        while unified && let Some((left, right)) = pairs.next() {
            match self.unify_roots(left, right) {
                Some(result) => unified = result,
                None => pairs.descend(left, right),
            }
        }
        drop(pairs);
        self.pairs = stack;
        unified
    }

    /// The bindings that would unify two terms, oldest first. Nothing stays bound and no hook runs.
    pub fn unifier(&mut self, left: Cell, right: Cell) -> Option<Vec<(Cell, Cell)>> {
        self.while_unified(left, right, |_, bindings| bindings)
    }

    /// Unifies two terms for the length of a look at the result.
    pub fn while_unified<T>(
        &mut self,
        left: Cell,
        right: Cell,
        look: impl FnOnce(&mut Machine, Vec<(Cell, Cell)>) -> T,
    ) -> Option<T> {
        let (mark, trail_top, pending) = (self.heap_mark, self.trail.top, self.pending.len());
        self.heap_mark = self.heap.top;
        let seen = self.unify(left, right).then(|| {
            let entries = super::Trail::entries(trail_top, self.trail.top).map(super::Trail::read);
            look(self, entries.map(|(place, variable)| (variable, place.get())).collect())
        });
        self.trail.undo_to(trail_top);
        self.pending.truncate(pending);
        self.heap_mark = mark;
        seen
    }
}
