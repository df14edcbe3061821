//! What can be told about a clause from its arguments, before it is entered.
//!
//! # Invariants
//!
//! - If a condition is false of the arguments, the clause would fail with no error.
//! - A condition on a field comes after the `Key` condition on its argument.

use crate::compile::goal::{BARRIER, Clause, Goal, Term, Test, Var};
use crate::compile::instruction::Accept;
use crate::term::cell::Header;
use crate::term::{Cell, Key, Tag, Types};
use rustc_hash::FxHashMap;

/// A set of a clause's conditions is one word of bits.
pub const MAX_CONDITIONS: usize = 32;
/// Later arguments of an argument are not looked at.
const MAX_FIELDS: usize = 16;

/// A value that can be read off the arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Path {
    Argument(u16),
    /// An argument of an argument, if the latter has this key.
    Field {
        argument: u16,
        index: u8,
        key: u64,
    },
    Integer(i64),
}

impl Path {
    /// The argument that it is, or is in.
    pub fn root(self) -> Path {
        match self {
            Path::Field { argument, .. } => Path::Argument(argument),
            _ => self,
        }
    }

    pub fn is_within(self, outer: Path) -> bool {
        self == outer || self.root() == outer
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Condition {
    /// The value unifies with a term that has this key.
    Key(Path, Key),
    /// The two values unify.
    Same(Path, Path),
    /// The value unifies with a term that the other conditions do not describe.
    Pattern(Path),
    /// The value has one of these types. `is_late` if a variable may have been bound by then.
    Type { path: Path, types: Types, is_late: bool },
    /// The values compare like this, as numbers.
    Compare(Path, Path, Accept),
}

impl Condition {
    /// What it is about. One path is given twice.
    pub fn paths(self) -> [Path; 2] {
        match self {
            Condition::Key(path, _) | Condition::Pattern(path) | Condition::Type { path, .. } => {
                [path; 2]
            }
            Condition::Same(left, right) | Condition::Compare(left, right, _) => [left, right],
        }
    }

    pub fn is_test(self) -> bool {
        matches!(self, Condition::Type { .. } | Condition::Compare(..))
    }
}

pub struct Summary {
    pub conditions: Vec<Condition>,
    /// Whether the clause cannot succeed without cutting the others away.
    pub cuts: bool,
    /// Whether the conditions are all that stands before that cut.
    pub is_complete: bool,
}

struct Summariser {
    /// Each variable so far, with the place where its value can be seen if there is one.
    paths: FxHashMap<Var, Option<Path>>,
    conditions: Vec<Condition>,
    is_complete: bool,
    has_unified: bool,
}

impl Summary {
    pub fn of(clause: &Clause) -> Summary {
        let arguments = (0..).map(|index| Some(Path::Argument(index)));
        let paths = clause.parameters.iter().copied().zip(arguments).collect();
        let mut summariser =
            Summariser { paths, conditions: vec![], is_complete: true, has_unified: false };
        let mut goals = clause.steps.iter().map(|step| &step.goal).peekable();
        while goals.next_if(|goal| summariser.add(goal)).is_some() {
            // A comparison may raise an error, so nothing after it can reject the clause.
            if let Some(Condition::Compare(..)) = summariser.conditions.last() {
                break;
            }
        }
        let cut = goals.position(|goal| matches!(goal, Goal::Cut(BARRIER)));
        let is_complete = summariser.is_complete && cut == Some(0);
        Summary { conditions: summariser.conditions, cuts: cut.is_some(), is_complete }
    }
}

impl Summariser {
    fn path(&self, term: &Term) -> Option<Path> {
        match term {
            Term::Var(var) => *self.paths.get(var)?,
            Term::Constant(constant) => constant.as_small().map(Path::Integer),
            _ => None,
        }
    }

    fn push(&mut self, condition: Condition) {
        if self.conditions.len() < MAX_CONDITIONS {
            self.conditions.push(condition);
        } else {
            self.is_complete = false;
        }
    }

    /// Takes in a goal at the start of the clause. False if the summary must end before it.
    fn add(&mut self, goal: &Goal) -> bool {
        match goal {
            Goal::Unify(var, pattern) => {
                self.has_unified = true;
                match (self.path(&Term::Var(*var)), self.path(pattern)) {
                    (Some(path), _) => self.add_pattern(path, pattern),
                    (None, Some(path)) if matches!(pattern, Term::Var(_)) => {
                        self.add_pattern(path, &Term::Var(*var));
                    }
                    (None, _) => self.is_complete = false,
                }
            }
            Goal::Test(Test::Type(types, term @ Term::Var(_))) => {
                let Some(path) = self.path(term) else { return false };
                self.push(Condition::Type { path, types: *types, is_late: self.has_unified });
            }
            Goal::Test(Test::Arithmetic(accept, left, right)) => {
                match self.path(left).zip(self.path(right)) {
                    None | Some((Path::Integer(_), Path::Integer(_))) => return false,
                    Some((left, right)) if left <= right => {
                        self.push(Condition::Compare(left, right, *accept));
                    }
                    Some((left, right)) => {
                        self.push(Condition::Compare(right, left, accept.mirrored()));
                    }
                }
            }
            _ => return false,
        }
        true
    }

    fn is_unified(&self, path: Path) -> bool {
        self.conditions.iter().any(|c| !c.is_test() && c.paths().contains(&path))
    }

    fn add_pattern(&mut self, path: Path, pattern: &Term) {
        match pattern {
            Term::Var(var) => match self.paths.get(var).copied() {
                None => _ = self.paths.insert(*var, Some(path)),
                Some(other) => self.add_alias(path, other),
            },
            _ => {
                // An unbound variable is sure to match one term, but not two.
                self.is_complete &= !self.is_unified(path);
                self.add_structure(path, pattern);
            }
        }
    }

    /// The value at `path` is unified with a variable that has occurred before.
    fn add_alias(&mut self, path: Path, other: Option<Path>) {
        let is_free = |path: &Path| !self.is_unified(*path);
        let condition = match [Some(path).filter(is_free), other.filter(is_free)] {
            [Some(left), Some(right)] => Condition::Same(left.min(right), left.max(right)),
            [Some(only), None] | [None, Some(only)] => Condition::Pattern(only),
            [None, None] => return self.is_complete = false,
        };
        self.push(condition);
    }

    fn add_structure(&mut self, path: Path, pattern: &Term) {
        let key = pattern.key().or_else(|| inexact_key(pattern));
        key.into_iter().for_each(|key| self.push(Condition::Key(path, key)));
        match (pattern, path, key) {
            (Term::Constant(_), ..) => {}
            (Term::Compound(_, fields), Path::Argument(argument), Some(Key(key)))
                if fields.len() <= MAX_FIELDS =>
            {
                for (index, field) in (0..).zip(fields) {
                    self.add_pattern(Path::Field { argument, index, key }, field);
                }
            }
            _ => {
                let is_var = |field: &Term| matches!(field, Term::Var(_));
                let mut is_exact =
                    matches!(pattern, Term::Compound(_, fields) if fields.iter().all(is_var));
                pattern.each_var(&mut |var| {
                    is_exact &= !self.paths.contains_key(&var);
                    self.paths.entry(var).or_default();
                });
                if !is_exact {
                    self.push(Condition::Pattern(path));
                }
            }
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
