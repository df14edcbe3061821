//! What can be told about a clause from its arguments, before it is entered.
//!
//! # Invariant
//!
//! If a condition is false of the arguments, the clause would fail with no error and no effect.

use super::goal::{BARRIER, Clause, Goal, Term, Test, Var};
use super::instruction::Accept;
use crate::term::Types;
use crate::term::cell::Header;
use crate::term::{Cell, Key, Place, Tag};
use rustc_hash::FxHashMap;

/// A value that can be read off the arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Path {
    Argument(u16),
    /// An argument of an argument, if the latter has this key.
    Field {
        argument: u16,
        index: u16,
        key: u64,
    },
    Integer(i64),
}

impl Path {
    /// The resolved value, if there is one.
    #[inline(always)]
    pub fn follow(self, arguments: Place) -> Option<Cell> {
        match self {
            Path::Argument(argument) => Some(arguments.plus(argument.into()).get().resolve()),
            Path::Integer(value) => Some(Cell::int(value)),
            Path::Field { argument, index, key } => {
                let term = arguments.plus(argument.into()).get().resolve_value();
                let first = if term.tag() == Tag::List && key == Key::LIST.0 {
                    term.place_of(Tag::List)
                } else if term.tag() == Tag::Struct && key == term.place_of(Tag::Struct).get().0 {
                    term.place_of(Tag::Struct).plus(1)
                } else {
                    return None;
                };
                Some(first.plus(index.into()).get().resolve())
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Condition {
    /// The value is a variable or has this key.
    Key(Path, Key),
    /// The value has one of these types.
    Type(Path, Types),
    /// The values are not both small integers, or compare like this.
    Compare(Path, Path, Accept),
}

#[derive(Default)]
pub struct Summary {
    pub conditions: Vec<Condition>,
    /// The clause reaches a cut whenever its conditions hold of values that are not variables.
    pub commits: bool,
}

struct Summariser {
    paths: FxHashMap<Var, Path>,
    conditions: Vec<Condition>,
    /// Whether the conditions so far are all that can make the clause fail.
    exact: bool,
    /// Whether a variable among the arguments may have been bound by now.
    may_have_bound: bool,
}

impl Summary {
    pub fn of(clause: &Clause) -> Summary {
        let paths = clause.parameters.iter().copied().zip((0..).map(Path::Argument)).collect();
        let mut summariser =
            Summariser { paths, conditions: vec![], exact: true, may_have_bound: false };
        let mut goals = clause.steps.iter().map(|step| &step.goal).peekable();
        while goals.next_if(|goal| summariser.add(goal)).is_some() {
            // A comparison may raise an error, so nothing after it can reject the clause.
            if let Some(Condition::Compare(..)) = summariser.conditions.last() {
                break;
            }
        }
        let commits = summariser.exact && matches!(goals.next(), Some(Goal::Cut(BARRIER)));
        Summary { conditions: summariser.conditions, commits }
    }
}

impl Summariser {
    fn path(&self, term: &Term) -> Option<Path> {
        match term {
            Term::Var(var) => self.paths.get(var).copied(),
            Term::Constant(constant) => constant.as_small().map(Path::Integer),
            _ => None,
        }
    }

    /// Takes in a goal at the start of the clause. False if the summary must end before it.
    fn add(&mut self, goal: &Goal) -> bool {
        match goal {
            Goal::Unify(var, pattern) => {
                self.may_have_bound = true;
                match self.paths.get(var) {
                    Some(&path) => self.add_pattern(path, pattern),
                    None => self.exact = false,
                }
            }
            Goal::Test(Test::Type(types, term)) => {
                let Some(path) = self.path(term) else { return false };
                let mut types = *types;
                if self.may_have_bound {
                    self.exact = false;
                    types.0 |= Types::VAR.0;
                }
                self.conditions.push(Condition::Type(path, types));
            }
            Goal::Test(Test::Arithmetic(accept, left, right)) => {
                let Some((left, right)) = self.path(left).zip(self.path(right)) else {
                    return false;
                };
                self.conditions.push(match left <= right {
                    true => Condition::Compare(left, right, *accept),
                    false => Condition::Compare(right, left, accept.mirrored()),
                });
            }
            _ => return false,
        }
        true
    }

    fn add_pattern(&mut self, path: Path, pattern: &Term) {
        if let Term::Var(var) = pattern {
            self.exact &= self.paths.insert(*var, path).is_none();
            return;
        }
        let key = pattern.key().or_else(|| inexact_key(pattern));
        self.exact &= pattern.key().is_some();
        self.conditions.extend(key.map(|key| Condition::Key(path, key)));
        match (pattern, path, key) {
            (Term::Compound(_, fields), Path::Argument(argument), Some(Key(key))) => {
                for (index, field) in (0..).zip(fields) {
                    self.add_pattern(Path::Field { argument, index, key }, field);
                }
            }
            (Term::Compound(..), ..) => self.exact = false,
            _ => {}
        }
    }
}

fn inexact_key(pattern: &Term) -> Option<Key> {
    match pattern {
        Term::Float(value) => {
            let words = [Cell::box_header(Header::Float, false, 1), Cell(value.to_bits())];
            Some(Key::of_box(words.into_iter()))
        }
        Term::Stored(record) if record.root(0).tag() != Tag::Header => record.root(0).key(),
        _ => None,
    }
}
