//! Limits on the number of inferences. While one is set, every safe point comes to check it.

use super::Machine;
use crate::term::fault::Stop;
use crate::term::{Datum, Fault, Outcome};

/// Loading a library is not the program's own work, so it is not counted, up to this much in all.
/// The bound keeps a program from hiding in it.
const LIBRARY_CREDIT: u64 = 50_000_000;

#[derive(Default)]
pub struct InferenceLimits {
    /// The count at which `call_with_inference_limit/3` throws.
    limit: Option<u64>,
    /// How many inferences the embedding program allows for each answer, and when they are spent.
    allowance: Option<u64>,
    deadline: u64,
    /// The count at which the library that is loading began to.
    library_start: Option<u64>,
    credit_used: u64,
}

impl InferenceLimits {
    pub fn any(&self) -> bool {
        self.limit.is_some() || self.allowance.is_some()
    }
}

impl Machine {
    /// Sets the count at which to throw, and gives the one that it replaces.
    pub fn set_inference_limit(&mut self, limit: Option<u64>) -> Option<u64> {
        let old = std::mem::replace(&mut self.budget.inferences.limit, limit);
        self.set_alarm();
        old
    }

    pub fn set_allowance(&mut self, allowance: Option<u64>) {
        self.budget.inferences.allowance = allowance;
        self.set_alarm();
    }

    pub fn renew_allowance(&mut self) {
        let limits = &mut self.budget.inferences;
        limits.deadline = self.inferences.saturating_add(limits.allowance.unwrap_or(0));
    }

    fn uncounted(&self) -> u64 {
        let limits = &self.budget.inferences;
        let work = limits.library_start.map_or(0, |start| self.inferences - start);
        work.min(LIBRARY_CREDIT - limits.credit_used)
    }

    /// Says whether a library is loading from now on, and gives whether one was.
    pub fn set_library_work(&mut self, is_loading: bool) -> bool {
        let uncounted = self.uncounted();
        self.inferences -= uncounted;
        let limits = &mut self.budget.inferences;
        limits.credit_used += uncounted;
        std::mem::replace(&mut limits.library_start, is_loading.then_some(self.inferences))
            .is_some()
    }

    pub(super) fn check_inferences(&mut self) -> Outcome<()> {
        let (count, limits) = (self.inferences - self.uncounted(), &self.budget.inferences);
        if limits.allowance.is_some() && count > limits.deadline {
            return Err(Fault::stop(Stop::Allowance));
        }
        if limits.limit.is_some_and(|limit| count > limit) && limits.library_start.is_none() {
            self.set_inference_limit(None);
            return Err(Fault::ball(Datum::apply("unwind", "inference_limit")));
        }
        Ok(())
    }
}
