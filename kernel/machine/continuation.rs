//! The goals that are still to run, traced from the frames back to their clauses, for `save/1`.

use super::database::Clause;
use super::exceptions::{CATCHER, MODULE, RECOVERY};
use super::stacks::Frame;
use super::{Machine, fixed};
use crate::compile::code::Pc;
use crate::term::{Cell, Datum, Outcome};

impl Machine {
    /// A term for each frame, innermost first. The caller must have no frame of its own.
    pub fn frames(&mut self) -> Outcome<Vec<Cell>> {
        let (mut frame, mut continuation, mut found) = (self.frame, self.continuation, vec![]);
        let mut catches = self.choices().filter(|choice| choice.alternative == fixed::CATCHER);
        while frame != self.base.frame {
            let described = match continuation {
                _ if continuation == fixed::RESUME => None,
                _ if continuation == fixed::LEAVE_CATCH => {
                    catches.find(|c| c.frame == frame).map(|choice| {
                        let part = |slot: usize| choice.slot(slot).get();
                        Datum::infix(
                            part(CATCHER),
                            "catch",
                            Datum::infix(part(MODULE), ":", part(RECOVERY)),
                        )
                    })
                }
                _ => self.clause_frame(frame, continuation)?,
            };
            found.push(self.build(described.unwrap_or("unknown".into()))?);
            (continuation, frame) = (frame.continuation, frame.parent);
        }
        Ok(found)
    }

    /// `frame(Module:Name/Arity, Body, GoalNumber)`, if the clause still exists.
    fn clause_frame(&mut self, frame: Frame, continuation: Pc) -> Outcome<Option<Datum>> {
        let liveness = continuation.liveness();
        let Some(site) = liveness.call_site.as_ref().filter(|site| site.goal_number > 0) else {
            return Ok(None);
        };
        let Some(Ok(clause)) = site.clause.owner.upgrade().map(|owner| owner.downcast::<Clause>())
        else {
            return Ok(None);
        };
        let (module, functor) = self.database.name_of(clause.predicate);
        let start = clause.record.load(&mut self.heap)?;
        for (variable, slot) in liveness.named_slots(site) {
            self.unify(clause.record.loaded_variable(variable, start), frame.slot(slot).get());
        }
        let body = start.plus(functor.arity()).get();
        let parts = vec![Datum::infix(module, ":", functor), body.into(), site.goal_number.into()];
        Ok(Some(Datum::Compound("frame", parts)))
    }
}
