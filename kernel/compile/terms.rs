//! The instructions that build terms, unify with them and evaluate them.
//!
//! A function here that returns a register has pinned it. `keep` is the set of variables needed
//! once the term is done: the result may take the register of any other.

use super::goal::{Term, Var, VarSet};
use super::instruction::Instruction::*;
use super::instruction::Reg;
use super::liveness::Variables;
use super::registers::{Generator, is_fresh};
use crate::term::arithmetic::{Binary, Unary};
use crate::term::record::offset;
use crate::term::{Cell, Functor, Tag};

/// Keeps every variable where it is.
pub const ALL: VarSet = VarSet::MAX;

/// One cell of a term that is built as a block.
enum Part {
    Constant(Cell),
    Value(Reg),
    Fresh(Var),
    Pointer(Cell),
}

/// Whether unifying a non-variable with this pattern only looks at it.
pub fn only_inspects(pattern: &Term, variables: &Variables, mut known: VarSet) -> bool {
    let mut is_new = |argument: &Term| match argument {
        Term::Var(var) if is_fresh(variables, *var, known) => {
            known |= variables.bit(*var);
            true
        }
        _ => false,
    };
    match pattern {
        Term::Constant(_) => true,
        Term::Compound(_, arguments) => arguments.iter().all(is_new),
        _ => is_new(pattern),
    }
}

impl Generator {
    pub fn value(&mut self, term: &Term) -> Reg {
        self.build(term, None, ALL)
    }

    pub fn build(&mut self, term: &Term, wanted: Option<Reg>, keep: VarSet) -> Reg {
        let to = self.free_register(wanted);
        match term {
            Term::Var(var) => return self.variable(*var),
            Term::Compound(functor, arguments) => {
                return self.build_compound(*functor, arguments, wanted, keep);
            }
            Term::Constant(value) => match Reg::holding(*value) {
                Some(register) => return self.pin(register),
                None => self.emit(PutConstant { to, value: *value }),
            },
            Term::Float(value) => self.emit(PutFloat { to, value: *value }),
            Term::Stored(record) => self.emit(PutRecord { to, record: *record }),
        }
        self.pin(to)
    }

    /// The pinned register for the result of an instruction that has read these operands.
    pub fn result(&mut self, operands: &[Reg], wanted: Option<Reg>, keep: VarSet) -> Reg {
        operands.iter().for_each(|operand| self.unpin(*operand));
        self.retain(keep);
        self.pin(self.free_register(wanted))
    }

    fn build_compound(
        &mut self,
        functor: Functor,
        arguments: &[Term],
        wanted: Option<Reg>,
        keep: VarSet,
    ) -> Reg {
        let mut parts = vec![];
        self.lay_out(arguments, &mut parts);
        if let [Part::Value(first), Part::Value(second)] = parts[..] {
            let to = self.result(&[first, second], wanted, keep);
            self.emit(match functor {
                Functor::LIST => PutCons { to, head: first, tail: second },
                _ => PutPair { to, first, second, functor },
            });
            return to;
        }
        let to = self.pin(self.free_register(wanted));
        self.emit(if functor == Functor::LIST {
            PutList { to }
        } else {
            PutStruct { to, functor }
        });
        for part in parts {
            let from = match part {
                Part::Value(from) => from,
                Part::Fresh(var) if !self.is_fresh(var) => self.variable(var),
                Part::Fresh(var) => {
                    let to = self.define(var);
                    self.emit(SetFresh { to });
                    continue;
                }
                Part::Constant(value) => {
                    self.emit(SetConstant { value });
                    continue;
                }
                Part::Pointer(ahead) => {
                    self.emit(SetPointer { ahead });
                    continue;
                }
            };
            self.emit(SetValue { from });
            self.unpin(from);
        }
        to
    }

    /// Places a term before its subterms, so that the variables of a list are made in order.
    fn lay_out(&mut self, arguments: &[Term], parts: &mut Vec<Part>) {
        let start = parts.len();
        for argument in arguments {
            parts.push(match argument {
                Term::Var(var) if self.is_fresh(*var) => Part::Fresh(*var),
                Term::Constant(value) if Reg::holding(*value).is_none() => Part::Constant(*value),
                Term::Compound(..) => Part::Pointer(Cell::ABSENT),
                _ => Part::Value(self.value(argument)),
            });
        }
        for (position, argument) in (start..).zip(arguments) {
            if let Term::Compound(functor, inner) = argument {
                let tag = if *functor == Functor::LIST { Tag::List } else { Tag::Struct };
                parts[position] = Part::Pointer(offset(tag, parts.len() - position));
                if tag == Tag::Struct {
                    parts.push(Part::Constant(functor.cell()));
                }
                self.lay_out(inner, parts);
            }
        }
    }

    /// Unifies a pinned register with a pattern, and unpins it.
    pub fn get(&mut self, term: Reg, pattern: &Term, is_nonvar: bool, keep: VarSet) {
        let is_test = is_nonvar && only_inspects(pattern, &self.variables, self.state.known);
        match pattern {
            Term::Var(var) if self.is_fresh(*var) => {
                self.hold(term, *var);
                self.state.nonvar |= if is_nonvar { self.variables.bit(*var) } else { 0 };
                return self.unpin(term);
            }
            // A condition without a choice point must jump to its next arm, and not backtrack.
            _ if self.guarding.is_some() => {
                let key = pattern.key().expect("a guard's patterns only inspect");
                self.emit(HasKey { or_var: false, term, otherwise: self.fail, key });
                if let Term::Constant(_) = pattern {
                    return self.unpin(term);
                }
            }
            _ => self.state.unsettled |= !is_test,
        }
        self.get_pattern(term, pattern, keep | self.variables.in_term(pattern));
    }

    fn get_pattern(&mut self, term: Reg, pattern: &Term, keep: VarSet) {
        match pattern {
            Term::Compound(functor, arguments) => {
                self.unpin(term);
                self.retain(keep);
                return self.get_compound(term, *functor, arguments, keep);
            }
            Term::Constant(value) => self.emit(GetConstant { term, value: *value }),
            _ => {
                let right = self.value(pattern);
                self.emit(Unify { left: term, right });
                self.unpin(right);
            }
        }
        self.unpin(term);
    }

    fn get_compound(&mut self, term: Reg, functor: Functor, arguments: &[Term], keep: VarSet) {
        if let (Functor::LIST, [Term::Var(head), Term::Var(tail)]) = (functor, arguments)
            && let Some(head) = self.state.register_of(self.variables.bit(*head))
            && self.is_fresh(*tail)
        {
            let tail = self.define(*tail);
            return self.emit(GetListValueVar { term, head, tail });
        }
        let is_list = functor == Functor::LIST;
        self.emit(if is_list { GetList { term } } else { GetStruct { term, functor } });
        let mut nested = vec![];
        for argument in arguments {
            let instruction = match argument {
                Term::Var(var) if self.is_fresh(*var) => ArgVar { to: self.define(*var) },
                Term::Var(var) => {
                    // Its register must be filled by a `Load`: nothing may touch the heap now.
                    let term = self.variable(*var);
                    self.unpin(term);
                    ArgValue { term }
                }
                Term::Constant(value) => ArgConstant { value: *value },
                _ => {
                    let to = self.pin(self.free_register(None));
                    nested.push((to, argument));
                    ArgVar { to }
                }
            };
            self.emit(instruction);
        }
        nested.into_iter().for_each(|(term, pattern)| self.get_pattern(term, pattern, keep));
    }

    /// An operand of an arithmetic instruction, which evaluates whatever is not yet a number.
    pub fn operand(&mut self, expression: &Term) -> Reg {
        self.operation(expression, None, ALL).unwrap_or_else(|| self.value(expression))
    }

    pub fn evaluate(&mut self, expression: &Term, wanted: Option<Reg>, keep: VarSet) -> Reg {
        self.operation(expression, wanted, keep).unwrap_or_else(|| {
            let from = self.value(expression);
            let to = self.result(&[from], wanted, keep);
            self.emit(Evaluate { to, from });
            to
        })
    }

    /// Compiles an expression whose root is a known function.
    fn operation(&mut self, expression: &Term, wanted: Option<Reg>, keep: VarSet) -> Option<Reg> {
        let Term::Compound(functor, operands) = expression else { return None };
        match operands.as_slice() {
            [only] => {
                let function = Unary::named(functor.name())?;
                let from = self.operand(only);
                let to = self.result(&[from], wanted, keep);
                self.emit(Apply1 { function, to, from });
                Some(to)
            }
            [left, right] => {
                let function = Binary::named(functor.name())?;
                let (left, right) = (self.operand(left), self.operand(right));
                let to = self.result(&[left, right], wanted, keep);
                self.emit(match function {
                    Binary::Add => Add { to, left, right },
                    Binary::Subtract => Subtract { to, left, right },
                    Binary::Multiply => Multiply { to, left, right },
                    _ => Apply2 { function, to, left, right },
                });
                Some(to)
            }
            _ => None,
        }
    }
}
