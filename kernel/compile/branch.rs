//! The code for disjunction, if-then-else and negation.
//!
//! A condition that binds nothing is a guard: its tests jump to the next arm. Any other arm is
//! entered under a choice point that saves the registers which later arms need. The first arm to
//! come out decides where the variables are after the branch, and the others move theirs there.

use super::assemble::Label;
use super::code::{Liveness, Ptr};
use super::goal::{Arm, Goal, Step, Term, Var, VarSet};
use super::instruction::Instruction::*;
use super::registers::{Generator, State, is_fresh, members};
use super::terms::only_inspects;

/// What a guard has found out so far.
#[derive(Clone, Copy)]
struct Facts {
    known: VarSet,
    nonvar: VarSet,
}

/// How the next arm starts: its state, and where backtracking enters it, if it can.
struct NextArm {
    state: State,
    retry: Option<(Label, Ptr<Liveness>)>,
}

impl Generator {
    pub fn branch(&mut self, arms: &[Arm], step: &Step, last: bool) -> bool {
        if !last {
            self.keep_barrier(step.mentions | step.after);
        }
        let (end, slots) = (self.asm.label(), self.slots.len());
        let mut joined: Option<State> = None;
        for (index, arm) in arms.iter().enumerate() {
            let is_final = index + 1 == arms.len();
            let next = self.asm.label();
            let (comes_out, otherwise) = match is_final {
                true => (self.steps(&arm.body, last), None),
                false => self.arm(arm, next, step.mentions | step.after, last),
            };
            if comes_out {
                self.leave_arm(step, &mut joined);
                if !is_final {
                    self.emit(Jump { distance: end });
                }
            }
            if let Some(NextArm { state, retry }) = otherwise {
                self.state = state;
                if let Some((label, liveness)) = retry {
                    self.asm.place(label);
                    self.emit(Else { liveness });
                }
            }
            self.asm.place(next);
            // Arms that never meet again can give the same slots to different variables.
            if last {
                self.slots.truncate(slots);
            }
        }
        self.asm.place(end);
        joined.map(|state| self.state = state).is_some()
    }

    /// Compiles an arm that has others after it. Says whether control can come out of it.
    fn arm(
        &mut self,
        arm: &Arm,
        next: Label,
        needed: VarSet,
        last: bool,
    ) -> (bool, Option<NextArm>) {
        // Within a guard, an arm without a condition is all guard.
        let (guard, body) = match self.guarding {
            Some(_) if arm.condition.is_empty() => (&arm.body[..], &[][..]),
            _ => (&arm.condition[..], &arm.body[..]),
        };
        let mut facts = Facts { known: self.state.known, nonvar: self.state.nonvar };
        if self.guarding.is_some() || !guard.is_empty() && self.is_guard(guard, &mut facts) {
            let entry = self.state.clone();
            let outer = (self.fail, self.guarding);
            (self.fail, self.guarding) = (next, Some(self.guarding.unwrap_or(0) | arm.later));
            let passes = self.steps(guard, false);
            (self.fail, self.guarding) = outer;
            return (passes && self.steps(body, last), Some(NextArm { state: entry, retry: None }));
        }

        self.keep_barrier(needed);
        let mut entry = self.state.clone();
        entry.retain(arm.later);
        let saved = entry.saved;
        entry.held.retain(|(_, variable)| variable & saved == 0);
        let (liveness, retry) = (self.liveness(&entry), self.asm.label());
        self.skip_on_mismatch(if guard.is_empty() { body } else { guard }, next);
        let (mark, is_soft) = match guard.last().map(|step| &step.goal) {
            Some(Goal::Commit(mark)) => (Some(*mark), false),
            Some(Goal::SoftCommit(mark)) => (Some(*mark), true),
            _ => (None, false),
        };
        let to = self.free_register(None);
        let liveness = self.asm.emit_safe(TryElse { mark: to, otherwise: retry }, liveness);
        if is_soft {
            self.emit(Mark { to });
        }
        mark.into_iter().for_each(|mark| self.hold(to, mark));
        let outer = std::mem::replace(&mut self.retry, retry);
        let passes = self.steps(guard, false);
        self.retry = outer;
        let comes_out = passes && self.steps(body, last);
        (comes_out, Some(NextArm { state: entry, retry: Some((retry, liveness)) }))
    }

    /// Spares the choice point of an arm that starts with a unification which plainly fails.
    fn skip_on_mismatch(&mut self, steps: &[Step], otherwise: Label) {
        let Some(Goal::Unify(var, pattern)) = steps.first().map(|step| &step.goal) else { return };
        let register = |var: Var| self.state.register_of(self.variables.bit(var));
        let Some(term) = register(*var) else { return };
        if let Some(key) = pattern.key() {
            self.emit(HasKey { or_var: true, term, otherwise, key });
        } else if let Term::Var(other) = *pattern
            && let Some(right) = register(other)
        {
            self.emit(MayUnify { left: term, right, otherwise });
        }
    }

    /// Whether the steps bind no variable that existed before them, and leave no choice.
    fn is_guard(&self, steps: &[Step], facts: &mut Facts) -> bool {
        steps.iter().all(|step| {
            let inspects = |pattern: &Term, known| only_inspects(pattern, &self.variables, known);
            let passes = match &step.goal {
                Goal::Commit(_) | Goal::Fail => true,
                Goal::Test(test) => {
                    facts.nonvar |= self.proves_nonvar(test);
                    true
                }
                Goal::Unify(var, term) => {
                    let is_nonvar = facts.nonvar & self.variables.bit(*var) != 0;
                    self.just_names(*var, term, facts.known)
                        || is_nonvar && inspects(term, facts.known)
                }
                Goal::Compute(function, result) => {
                    let mut known = facts.known;
                    function.each_var(&mut |var| known |= self.variables.bit(var));
                    let names = |var: &Var| is_fresh(&self.variables, *var, known);
                    match result {
                        Term::Var(var) if names(var) && function.gives_nonvar() => {
                            facts.nonvar |= self.variables.bit(*var);
                            true
                        }
                        Term::Var(var) => names(var),
                        _ => function.gives_nonvar() && inspects(result, known),
                    }
                }
                Goal::Branch(arms) => self.is_guard_branch(arms, step, *facts),
                _ => false,
            };
            facts.known |= step.mentions;
            passes
        })
    }

    fn is_guard_branch(&self, arms: &[Arm], step: &Step, facts: Facts) -> bool {
        // A disjunction can commit to its first true arm only if no arm has a result.
        let has_results = step.mentions & step.after & !facts.known != 0;
        arms.iter().enumerate().all(|(index, arm)| {
            let mut facts = facts;
            (index + 1 == arms.len() || !arm.condition.is_empty() || !has_results)
                && self.is_guard(&arm.condition, &mut facts)
                && self.is_guard(&arm.body, &mut facts)
        })
    }

    /// Brings the variables to where the code after the branch expects them.
    fn leave_arm(&mut self, branch: &Step, joined: &mut Option<State>) {
        self.retain(branch.after);
        for variable in members(branch.after & branch.mentions & !self.state.known) {
            let to = self.free_register(None);
            self.emit(PutFresh { to });
            self.state.held.push((to, variable));
            self.state.known |= variable;
        }
        let Some(target) = joined else {
            self.separate_aliases();
            *joined = Some(self.state.clone());
            return;
        };
        if target.framed {
            self.save(target.saved);
        }
        let (mut moves, mut loads) = (vec![], vec![]);
        for &(to, variable) in &target.held {
            match (self.state.register_of(variable), self.saved_slot(variable)) {
                (Some(from), _) => moves.push((to, from)),
                (None, slot) => loads.extend(slot.map(|slot| Load { to, slot })),
            }
        }
        self.move_all(moves);
        loads.into_iter().for_each(|load| self.emit(load));
        if !target.framed {
            self.pop_frame();
        }
        target.nonvar &= self.state.nonvar;
        target.unsettled |= self.state.unsettled;
    }

    /// Gives each variable a writable register of its own, since other arms may not alias them.
    fn separate_aliases(&mut self) {
        for index in 0..self.state.held.len() {
            let from = self.state.held[index].0;
            let is_shared = self.state.held[..index].iter().any(|(register, _)| *register == from);
            if is_shared || from.constant().is_some() {
                let variable = self.state.held[index].1;
                let hint = self.hints.iter().find(|(var, _)| self.variables.bit(*var) == variable);
                let to = self.free_register(hint.map(|(_, register)| *register));
                self.emit(Move { to, from });
                self.state.held[index].0 = to;
            }
        }
    }
}
