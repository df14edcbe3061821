//! Where each variable is at the current point of a clause, and the instructions that move it.
//!
//! # Invariants
//!
//! - A variable that is `known` and still needed is in a register, or `saved`, or both.
//! - A register is written only when it holds no variable and is not pinned, except by the
//!   parallel move before a call or at the end of an arm.
//! - Along one path through the clause a slot gets only one variable, so backtracking into an
//!   earlier call finds its slots as it left them.

use super::assemble::{ALLOCATE, Assembler, Label};
use super::code::{CallSite, ClauseNames, Liveness, bits};
use super::goal::{BARRIER, Hints, Var, VarSet};
use super::instruction::Instruction::{self, *};
use super::instruction::Reg;
use super::liveness::{Kind, Variables};
use std::rc::Rc;

/// What differs from one path through the clause to another.
#[derive(Clone, Default)]
pub struct State {
    /// Each variable in a register, as a set of one. Aliases share a register.
    pub held: Vec<(Reg, VarSet)>,
    /// The variables that have been given a value.
    pub known: VarSet,
    pub saved: VarSet,
    /// Those that cannot be unbound.
    pub nonvar: VarSet,
    pub framed: bool,
    /// Whether an attributed variable may have been bound since the last safe point.
    pub unsettled: bool,
}

impl State {
    pub fn register_of(&self, variable: VarSet) -> Option<Reg> {
        self.held.iter().find(|(_, held)| *held == variable).map(|(register, _)| *register)
    }

    pub fn retain(&mut self, needed: VarSet) {
        self.held.retain(|(_, variable)| variable & needed != 0);
        self.saved &= needed;
    }
}

pub struct Generator {
    pub asm: Assembler,
    pub variables: Variables,
    pub names: Rc<ClauseNames>,
    pub state: State,
    /// Registers that hold operands of the goal being compiled.
    pub pinned: Vec<Reg>,
    /// The variable of each slot after the wide ones.
    pub slots: Vec<VarSet>,
    pub frame_size: u32,
    /// Registers below this are kept for arguments.
    pub first_temporary: u16,
    pub hints: Hints,
    /// Where a failed test goes.
    pub fail: Label,
    /// Where backtracking goes from the innermost condition.
    pub retry: Label,
    /// Inside a condition that binds nothing: what its later arms need, which must stay in place.
    pub guarding: Option<VarSet>,
    pub last_safe_point: usize,
}

/// Each member of a set, as a set of one.
pub fn members(set: VarSet) -> impl Iterator<Item = VarSet> {
    bits(set).map(|bit| 1 << bit)
}

impl Generator {
    pub fn emit(&mut self, instruction: Instruction) {
        self.asm.emit(instruction);
    }

    /// Forgets where the other variables are, which frees their registers.
    pub fn retain(&mut self, needed: VarSet) {
        self.state.retain(needed | self.guarding.unwrap_or(0));
    }

    pub fn is_fresh(&self, var: Var) -> bool {
        is_fresh(&self.variables, var, self.state.known)
    }

    fn is_free(&self, register: Reg) -> bool {
        !self.pinned.contains(&register) && self.state.held.iter().all(|(r, _)| *r != register)
    }

    pub fn hint(&self, var: Var) -> Option<Reg> {
        self.hints.iter().find(|(hinted, _)| *hinted == var).map(|(_, register)| *register)
    }

    /// A register to write: the wanted one if it is free.
    pub fn free_register(&self, wanted: Option<Reg>) -> Reg {
        let mut candidates =
            wanted.into_iter().chain((self.first_temporary..Reg::SCRATCH.0).map(Reg));
        candidates.find(|register| self.is_free(*register)).expect("terms and arities are bounded")
    }

    pub fn pin(&mut self, register: Reg) -> Reg {
        self.pinned.push(register);
        register
    }

    pub fn unpin(&mut self, register: Reg) {
        if let Some(position) = self.pinned.iter().rposition(|pinned| *pinned == register) {
            self.pinned.remove(position);
        }
    }

    /// Records that a variable's first value is in a register.
    pub fn hold(&mut self, register: Reg, var: Var) {
        match self.variables.kind(var) {
            Kind::Void => {}
            Kind::Wide(slot) => self.emit(Save { from: register, slot }),
            Kind::Tracked(bit) => {
                self.state.held.push((register, 1 << bit));
                self.state.known |= 1 << bit;
            }
        }
    }

    /// The register for a fresh variable's first value.
    pub fn define(&mut self, var: Var) -> Reg {
        if self.variables.kind(var) == Kind::Void {
            return Reg::SCRATCH;
        }
        let register = self.free_register(self.hint(var));
        self.hold(register, var);
        register
    }

    /// A pinned register that holds the variable, which is made or loaded if need be.
    pub fn variable(&mut self, var: Var) -> Reg {
        let variable = self.variables.bit(var);
        if let Some(register) = self.state.register_of(variable) {
            return self.pin(register);
        }
        let to = self.free_register(self.hint(var));
        match self.slot_of(var) {
            Some(slot) => self.emit(Load { to, slot }),
            None if var == BARRIER => self.emit(Barrier { to }),
            None => self.emit(PutFresh { to }),
        }
        if variable != 0 {
            self.hold(to, var);
        }
        self.pin(to)
    }

    pub fn slot_of(&self, var: Var) -> Option<u32> {
        match self.variables.kind(var) {
            Kind::Wide(slot) => Some(slot),
            _ => self.saved_slot(self.variables.bit(var)),
        }
    }

    pub fn saved_slot(&self, variable: VarSet) -> Option<u32> {
        let position =
            self.slots.iter().position(|slot| slot & variable & self.state.saved != 0)?;
        Some(self.variables.wide_count + position as u32)
    }

    /// Takes the clause's cut barrier out of the machine, before a call or a choice changes it.
    pub fn keep_barrier(&mut self, needed: VarSet) {
        if needed & !self.state.known & self.variables.bit(BARRIER) != 0 {
            let register = self.variable(BARRIER);
            self.unpin(register);
        }
    }

    /// Makes sure that there is a frame, with these variables in it.
    pub fn save(&mut self, wanted: VarSet) {
        if !std::mem::replace(&mut self.state.framed, true) {
            self.emit(ALLOCATE);
        }
        for variable in members(wanted & self.state.known & !self.state.saved) {
            if !self.slots.contains(&variable) {
                self.slots.push(variable);
            }
            self.state.saved |= variable;
            let (Some(from), Some(slot)) =
                (self.state.register_of(variable), self.saved_slot(variable))
            else {
                unreachable!("a needed variable is in a register or a slot");
            };
            self.frame_size = self.frame_size.max(slot + 1);
            self.emit(Save { from, slot });
        }
    }

    /// Does the moves, each `(to, from)`, as if all at once.
    pub fn move_all(&mut self, mut moves: Vec<(Reg, Reg)>) {
        moves.retain(|(to, from)| to != from);
        while !moves.is_empty() {
            let is_unread = |(to, _): &(Reg, Reg)| moves.iter().all(|(_, from)| from != to);
            if let Some(position) = moves.iter().position(is_unread) {
                let (to, from) = moves.remove(position);
                self.emit(Move { to, from });
            } else {
                // Only cycles are left. Break one.
                let from = std::mem::replace(&mut moves[0].1, Reg::SCRATCH);
                self.emit(Move { to: Reg::SCRATCH, from });
            }
        }
    }

    pub fn liveness(&self, state: &State) -> Liveness {
        let held = state.held.iter().map(|(register, _)| *register);
        let mut registers: Vec<Reg> = held.chain(self.pinned.iter().copied()).collect();
        registers.retain(|register| register.constant().is_none());
        registers.sort_by_key(|register| register.0);
        registers.dedup();
        let live = self.slots.iter().enumerate().filter(|(_, slot)| *slot & state.saved != 0);
        let slots = live.fold(0, |slots, (position, _)| slots | 1 << position);
        Liveness {
            registers,
            framed: state.framed,
            wide: self.variables.wide_count,
            slots,
            call_site: None,
        }
    }

    /// A call gives the number of its goal.
    pub fn safe_point(&mut self, instruction: Instruction, goal_number: Option<usize>) {
        let site = |goal_number| CallSite {
            clause: self.names.clone(),
            goal_number,
            slots: self.slots.clone(),
        };
        let liveness = Liveness { call_site: goal_number.map(site), ..self.liveness(&self.state) };
        self.asm.emit_safe(instruction, liveness);
        self.state.unsettled = false;
        self.last_safe_point = self.asm.len();
    }
}

/// Whether a variable has no value yet, when those in `known` have one.
pub fn is_fresh(variables: &Variables, var: Var, known: VarSet) -> bool {
    match variables.kind(var) {
        Kind::Void => true,
        Kind::Wide(_) => false,
        Kind::Tracked(bit) => var != BARRIER && known >> bit & 1 == 0,
    }
}
