//! Decides how each variable is kept, and notes at each step which are needed afterwards.

use super::goal::{BARRIER, Call, Clause, Goal, Hints, Step, Term, Var, VarSet};
use super::instruction::Reg;

const MAX_HINTS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// It occurs once, so it is never kept.
    Void,
    /// It moves between registers and the frame as needed. The number is its bit in a `VarSet`.
    Tracked(u32),
    /// One of too many to track. It has this slot from the start of the clause to its end.
    Wide(u32),
}

pub struct Variables {
    kinds: Vec<Kind>,
    pub wide_count: u32,
}

impl Variables {
    pub fn kind(&self, var: Var) -> Kind {
        self.kinds[var]
    }

    /// The set of this variable alone, which is empty unless it is tracked.
    pub fn bit(&self, var: Var) -> VarSet {
        if let Kind::Tracked(bit) = self.kinds[var] { 1 << bit } else { 0 }
    }

    pub fn in_term(&self, term: &Term) -> VarSet {
        let mut set = 0;
        term.each_var(&mut |var| set |= self.bit(var));
        set
    }
}

pub fn analyse(clause: &mut Clause) -> Variables {
    let mut occurrences = vec![0usize; clause.variable_count];
    occurrences[BARRIER] = 2;
    let mut count = |var: Var| occurrences[var] += 1;
    clause.parameters.iter().copied().for_each(&mut count);
    clause.steps.iter().for_each(|step| step.goal.each_var(&mut count));

    let mut kept = 0;
    let classify = |occurrences: usize| {
        kept += u32::from(occurrences > 1);
        match occurrences {
            0 | 1 => Kind::Void,
            _ if kept <= VarSet::BITS => Kind::Tracked(kept - 1),
            _ => Kind::Wide(kept - 1 - VarSet::BITS),
        }
    };
    let kinds = occurrences.into_iter().map(classify).collect();
    let variables = Variables { kinds, wide_count: kept.saturating_sub(VarSet::BITS) };
    annotate(&mut clause.steps, (0, Hints::default()), &variables);
    variables
}

/// Works backwards from what is needed after the steps, and gives what is needed before them.
fn annotate(steps: &mut [Step], after: (VarSet, Hints), variables: &Variables) -> (VarSet, Hints) {
    let (mut live, mut hints) = after;
    for step in steps.iter_mut().rev() {
        step.goal.each_var(&mut |var| step.mentions |= variables.bit(var));
        match &mut step.goal {
            Goal::Call(Call { arguments, .. }) => {
                let hint = |(index, argument): (usize, &Term)| match argument {
                    Term::Var(var) => Some((*var, Reg(index as u16))),
                    _ => None,
                };
                let wanted = arguments.iter().enumerate().filter_map(hint);
                hints = Hints::new(wanted.take(MAX_HINTS).collect());
            }
            Goal::Branch(arms) => {
                let (mut later, mut merged) = (0, vec![]);
                for arm in arms.iter_mut().rev() {
                    let body = annotate(&mut arm.body, (live, hints.clone()), variables);
                    let (needs, wanted) = annotate(&mut arm.condition, body, variables);
                    arm.later = later;
                    later |= needs;
                    merged = wanted.iter().copied().chain(merged).take(MAX_HINTS).collect();
                }
                hints = Hints::new(merged);
            }
            _ => {}
        }
        (step.after, step.hints) = (live, hints.clone());
        live |= step.mentions;
    }
    (live, hints)
}
