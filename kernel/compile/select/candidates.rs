//! The clauses that a call may still need, what a look at its arguments does to them, and which
//! look is worth taking next.
//!
//! # Invariant
//!
//! A clause is dropped only if it would fail, or if one before it is sure to reach its cut.

use super::summary::{Condition, Path, Summary};
use crate::compile::code::bits;
use crate::term::{Key, Tag, Types};
use std::cmp::Ordering;

/// A clause is sure to match if it binds just one variable. Two might be the same one.
const TOO_MANY_DOUBTS: u8 = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub clause: usize,
    /// The conditions that have not been looked at, as bits.
    open: u32,
    doubts: u8,
}

/// How two values stand to each other, as far as their roots tell.
#[derive(Clone, Copy, PartialEq)]
pub enum Likeness {
    Identical,
    Different,
    /// One is a variable without an attribute.
    Free,
    Unknown,
}

#[derive(Clone, Copy)]
pub enum Look {
    Type(Path),
    Order(Path, Path),
    Match(Path, Path),
}

/// What a look has found.
#[derive(Clone, Copy)]
pub enum Sight {
    /// The value has one of these types, and is a variable or not.
    Type(Path, Types),
    /// The value has this key, or else none that a clause asks for.
    Key(Path, Option<Key>),
    /// The values are small integers in this order, or else not small integers.
    Order(Path, Path, Option<Ordering>),
    Match(Path, Path, Likeness),
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Holds,
    Fails,
    /// It holds, by binding the variable that was seen.
    Binds,
    /// It holds unless the variable that was seen gets bound.
    NeedsUnbound,
    Unknown,
}

fn decided(holds: bool) -> Verdict {
    if holds { Verdict::Holds } else { Verdict::Fails }
}

impl Sight {
    /// None if the condition stays open.
    fn verdict(self, condition: Condition) -> Option<Verdict> {
        match (self, condition) {
            (Sight::Type(at, _), _) if !condition.paths().iter().any(|p| p.is_within(at)) => None,
            (Sight::Type(at, seen), _) if Types::VAR.includes(seen) => {
                Some(on_variable(at, seen, condition))
            }
            (Sight::Type(at, seen), _) => on_value(at, seen, condition),
            (Sight::Key(at, seen), Condition::Key(path, key)) if path == at => {
                Some(decided(seen == Some(key)))
            }
            (Sight::Order(a, b, order), Condition::Compare(left, right, accept))
                if (a, b) == (left, right) =>
            {
                Some(order.map_or(Verdict::Unknown, |order| decided(accept.holds(order))))
            }
            // A comparison with an integer also tells whether the value is that integer.
            (Sight::Order(at, Path::Integer(value), Some(order)), Condition::Key(path, key))
                if path == at =>
            {
                let is_that = Key::of_small(value) == key;
                (is_that || order.is_eq()).then(|| decided(is_that && order.is_eq()))
            }
            (Sight::Match(a, b, likeness), Condition::Same(left, right))
                if (a, b) == (left, right) =>
            {
                Some(match likeness {
                    Likeness::Identical => Verdict::Holds,
                    Likeness::Different => Verdict::Fails,
                    Likeness::Free => Verdict::Binds,
                    Likeness::Unknown => Verdict::Unknown,
                })
            }
            _ => None,
        }
    }
}

fn on_variable(at: Path, seen: Types, condition: Condition) -> Verdict {
    match condition {
        Condition::Type { path, types, is_late: false } if path == at => {
            decided(types.includes(seen))
        }
        Condition::Type { path, types, .. } if path == at && types.includes(seen) => {
            Verdict::NeedsUnbound
        }
        _ if condition.is_test() || seen != Types::of_tag(Tag::Ref) => Verdict::Unknown,
        _ => Verdict::Binds,
    }
}

fn on_value(at: Path, seen: Types, condition: Condition) -> Option<Verdict> {
    let excludes = |types: Types| types.0 & seen.0 == 0;
    match condition {
        Condition::Key(path, key) if path == at && excludes(Types::of_tag(key.tag())) => {
            Some(Verdict::Fails)
        }
        Condition::Key(path, Key::LIST) if path == at => Some(Verdict::Holds),
        Condition::Type { path, types, .. } if path == at => {
            (excludes(types) || types.includes(seen)).then(|| decided(!excludes(types)))
        }
        Condition::Pattern(path) if path == at => Some(Verdict::Unknown),
        Condition::Compare(left, right, _)
            if [left, right].contains(&at) && excludes(Types::of_tag(Tag::Int)) =>
        {
            Some(Verdict::Unknown)
        }
        _ => None,
    }
}

/// The summaries of a predicate's clauses.
#[derive(Clone, Copy)]
pub struct Clauses<'a>(pub &'a [&'a Summary]);

impl Clauses<'_> {
    pub fn all(self) -> Vec<Candidate> {
        let candidate = |(clause, summary): (usize, &&Summary)| Candidate {
            clause,
            open: ((1u64 << summary.conditions.len()) - 1) as u32,
            doubts: if summary.is_complete { 0 } else { TOO_MANY_DOUBTS },
        };
        self.0.iter().enumerate().map(candidate).collect()
    }

    fn open(self, candidate: Candidate) -> impl Iterator<Item = Condition> {
        bits(candidate.open.into()).map(move |index| self.0[candidate.clause].conditions[index])
    }

    /// The keys that the candidates still ask for at a path.
    pub fn keys(self, candidates: &[Candidate], path: Path) -> Vec<Key> {
        let mut keys = vec![];
        for condition in candidates.iter().flat_map(|candidate| self.open(*candidate)) {
            match condition {
                Condition::Key(at, key) if at == path && !keys.contains(&key) => keys.push(key),
                _ => {}
            }
        }
        keys
    }

    pub fn after(self, candidates: &[Candidate], sight: Sight) -> Vec<Candidate> {
        let mut left = vec![];
        for candidate in candidates.iter().filter_map(|c| self.judge(*c, sight)) {
            left.push(candidate);
            if candidate.open == 0 && candidate.doubts < TOO_MANY_DOUBTS {
                break;
            }
        }
        left
    }

    fn judge(self, mut candidate: Candidate, sight: Sight) -> Option<Candidate> {
        let mut binds = false;
        for index in bits(candidate.open.into()) {
            match sight.verdict(self.0[candidate.clause].conditions[index]) {
                None => continue,
                Some(Verdict::Fails) => return None,
                Some(Verdict::Holds) => {}
                Some(Verdict::Binds) => binds = true,
                Some(Verdict::NeedsUnbound) => candidate.doubts += 1,
                Some(Verdict::Unknown) => candidate.doubts = TOO_MANY_DOUBTS,
            }
            candidate.open &= !(1 << index);
        }
        candidate.doubts = TOO_MANY_DOUBTS.min(candidate.doubts + u8::from(binds));
        Some(candidate)
    }

    /// The look that is most likely to spare a choice point, if any is.
    pub fn next_look(self, candidates: &[Candidate]) -> Option<Look> {
        let &[first, _, ..] = candidates else { return None };
        // After a clause that cuts, the others can wait until it has failed.
        let considered = if self.0[first.clause].cuts { &candidates[..1] } else { candidates };
        let open = || considered.iter().flat_map(|c| self.open(*c).map(|open| (*c, open)));
        let separates = |(candidate, condition): &(Candidate, Condition)| {
            self.separates(*condition, *candidate, candidates)
        };
        let (candidate, condition) = open()
            .find(|(_, condition)| condition.is_test())
            .or_else(|| open().find(separates))
            .or_else(|| self.last_obstacle(first).map(|condition| (first, condition)))?;
        Some(match (self.unseen_root(condition, candidate), condition) {
            (Some(argument), _) => Look::Type(argument),
            (None, Condition::Compare(left, right, _)) => Look::Order(left, right),
            (None, Condition::Same(left, right)) => Look::Match(left, right),
            (None, _) => Look::Type(condition.paths()[0]),
        })
    }

    /// An argument whose key must be found before the fields in a condition can be read.
    fn unseen_root(self, condition: Condition, owner: Candidate) -> Option<Path> {
        let roots = condition.paths().into_iter().filter(|path| *path != path.root());
        let is_unseen = |root: &Path| {
            self.open(owner).any(|c| matches!(c, Condition::Key(at, _) if at == *root))
        };
        roots.map(Path::root).find(is_unseen)
    }

    /// Whether a condition looks like a test of an input, and not like the place of a result.
    fn separates(self, condition: Condition, owner: Candidate, all: &[Candidate]) -> bool {
        match condition {
            Condition::Key(path, key) => {
                let is_shared = all.iter().all(|c| self.open(*c).any(|own| own == condition));
                let is_constant = matches!(key.tag(), Tag::Atom | Tag::Int);
                let is_rivalled = || self.keys(all, path).len() > 1;
                !is_shared && (is_constant || !self.0[owner.clause].cuts || is_rivalled())
            }
            Condition::Same(..) => {
                let conditions = &self.0[owner.clause].conditions;
                let first = conditions.iter().find(|own| matches!(own, Condition::Same(..)));
                self.0[owner.clause].is_complete
                    && owner == all[0]
                    && first == Some(&condition)
                    && self.unseen_root(condition, owner).is_none()
            }
            _ => false,
        }
    }

    /// An open condition, if one argument is all that may keep the clause from its cut.
    fn last_obstacle(self, candidate: Candidate) -> Option<Condition> {
        let argument = |condition: Condition| condition.paths()[1].root();
        let first = self.open(candidate).next().filter(|_| candidate.doubts < TOO_MANY_DOUBTS)?;
        self.open(candidate).all(|other| argument(other) == argument(first)).then_some(first)
    }
}
