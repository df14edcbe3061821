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
    fn bind_attributed(&mut self, variable: Cell, value: Cell) {
        let place = variable.place_of(Tag::Attributed);
        if place < self.heap_mark {
            self.trail.push(place, variable);
        }
        place.set(value);
        self.pending.push((variable, value));
        self.alarm.ring();
    }

    /// Binds a resolved term to anything but a plain variable. False if the term is not a variable.
    #[inline(always)]
    pub(super) fn bind(&mut self, term: Cell, value: Cell) -> bool {
        if term.tag() == Tag::Ref {
            self.bind_plain(term, value);
        } else if term.tag() == Tag::Attributed {
            self.bind_attributed(term, value);
        } else {
            return false;
        }
        true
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

    /// The commonest cases are done in place.
    #[inline(always)]
    pub(super) fn unify_inline(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (left.resolve(), right.resolve());
        if left == right {
        } else if right.tag() == Tag::Ref && (left.tag() != Tag::Ref || left.0 < right.0) {
            self.bind_plain(right, left);
        } else if left.tag() == Tag::Ref {
            self.bind_plain(left, right);
        } else {
            return self.unify_others(left, right);
        }
        true
    }

    pub fn unify(&mut self, left: Cell, right: Cell) -> bool {
        self.unify_inline(left, right)
    }

    #[inline(never)]
    fn unify_others(&mut self, left: Cell, right: Cell) -> bool {
        match self.unify_roots(left, right) {
            Some(unified) => unified,
            None => self.unify_small(left, right, &mut { SMALL_TERM }),
        }
    }

    /// Unifies the arguments of two terms by recursion, until `budget` compound terms are met.
    fn unify_small(&mut self, mut left: Cell, mut right: Cell, budget: &mut usize) -> bool {
        'compound: while *budget > 0 {
            *budget -= 1;
            let ((lefts, arity), (rights, _)) = (left.arguments(), right.arguments());
            for index in 0..arity {
                (left, right) =
                    (lefts.plus(index).get().resolve(), rights.plus(index).get().resolve());
                match (left != right).then(|| self.unify_roots(left, right)) {
                    None | Some(Some(true)) => {}
                    Some(None) if index + 1 == arity => continue 'compound,
                    Some(None) if self.unify_small(left, right, budget) => {}
                    _ => return false,
                }
            }
            return true;
        }
        self.unify_arguments(left, right)
    }

    /// Unifies two different resolved terms, unless that takes a look at their arguments.
    #[inline(always)]
    fn unify_roots(&mut self, left: Cell, right: Cell) -> Option<bool> {
        if right.tag() == Tag::Ref && (left.tag() != Tag::Ref || left.0 < right.0) {
            self.bind_plain(right, left);
        } else if left.is_var() {
            self.bind(left, right);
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
            if left != right {
                match self.unify_roots(left, right) {
                    Some(result) => unified = result,
                    None => pairs.descend(left, right),
                }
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
