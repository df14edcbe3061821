//! Clause selection for predicates of up to 64 clauses.
//!
//! A set of candidate clauses is one word of bits. The first argument's tag and key choose a set at
//! compile time. If it has more than one member, a few filters narrow it at run time, by the other
//! arguments and by the clauses' opening tests. A choice point is pushed only if two candidates are
//! left, and holds the rest of the set.

use super::code::{Code, Entries, Pc, Ptr, bits};
use super::instruction::Instruction;
use super::summary::{Condition, Path, Summary};
use crate::term::Types;
use crate::term::{Key, Place};
use std::cmp::Ordering;
use std::rc::Rc;

pub const MAX_CLAUSES: usize = 64;
const MAX_FILTERS: usize = 4;
const FIRST: Path = Path::Argument(0);

type Candidates = u64;

/// A hash table with open addressing, at most a quarter full.
pub struct KeyTable<T> {
    /// An empty slot has key 0 and the value for keys that are not in the table.
    slots: Box<[(Key, T)]>,
}

impl<T: Copy> KeyTable<T> {
    fn new(entries: &[(Key, T)], otherwise: T) -> KeyTable<T> {
        let size = (4 * entries.len()).next_power_of_two();
        let mut table = KeyTable { slots: vec![(Key(0), otherwise); size].into() };
        for &(key, value) in entries {
            table.slots[table.position(key)] = (key, value);
        }
        table
    }

    #[inline(always)]
    fn position(&self, key: Key) -> usize {
        let mut position = (key.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as usize;
        loop {
            position &= self.slots.len() - 1;
            let found = self.slots[position].0;
            if found == key || found == Key(0) {
                return position;
            }
            position += 1;
        }
    }

    #[inline(always)]
    pub fn get(&self, key: Key) -> T {
        self.slots[self.position(key)].1
    }
}

/// For each outcome of a look at the arguments, the clauses that can still succeed.
enum Filter {
    Key(Path, KeyTable<Candidates>),
    Type(Path, [Candidates; Types::CLASSES]),
    Compare(Path, Path, [Candidates; 3]),
}

pub struct Selection {
    candidates: Candidates,
    filters: Vec<Filter>,
    clauses: Ptr<Pc>,
    pub arity: usize,
}

impl Selection {
    /// The clauses worth trying on these arguments.
    #[inline(always)]
    pub fn narrow(&self, arguments: Place) -> Candidates {
        let mut candidates = self.candidates;
        for filter in &self.filters {
            let allowed = match filter {
                Filter::Key(path, table) => {
                    path.follow(arguments).and_then(|term| term.key()).map(|key| table.get(key))
                }
                Filter::Type(path, by_class) => {
                    path.follow(arguments).map(|term| by_class[Types::class_of(term)])
                }
                Filter::Compare(left, right, by_order) => {
                    match (left.follow(arguments), right.follow(arguments)) {
                        (Some(left), Some(right)) if left.both_small(right) => Some(
                            by_order[(left.int_value().cmp(&right.int_value()) as i8 + 1) as usize],
                        ),
                        _ => None,
                    }
                }
            };
            candidates &= allowed.unwrap_or(Candidates::MAX);
            if candidates & candidates.wrapping_sub(1) == 0 {
                break;
            }
        }
        candidates
    }

    /// The code of the first of some candidates.
    #[inline(always)]
    pub fn first(&self, candidates: Candidates) -> Pc {
        *self.clauses.step(candidates.trailing_zeros() as isize)
    }
}

struct Builder<'a> {
    summaries: &'a [&'a Summary],
    starts: Ptr<Vec<Pc>>,
    arity: usize,
    code: Code,
}

/// The code that chooses among compiled clauses, and where to enter it.
pub fn build(clauses: Vec<Rc<Code>>, summaries: &[&Summary], arity: usize) -> (Code, Entries) {
    let mut code = Code::default();
    // Pointers into the instructions are taken as they are added, so they must never move.
    let conditions = summaries.iter().flat_map(|summary| &summary.conditions);
    let first_keys = conditions.filter(|c| matches!(c, Condition::Key(FIRST, _))).count();
    code.instructions.reserve_exact(2 * first_keys + 10);
    code.instructions.push(Instruction::Fail);
    let starts = code.own(clauses.iter().map(|clause| clause.start()).collect());
    code.children = clauses;
    let mut builder = Builder { summaries, starts, arity, code };

    let all = (0..summaries.len()).fold(0, |all, clause| all | 1 << clause);
    let unbound = builder.target(all, None);
    let keys = builder.keys(all, FIRST);
    let other = match keys.is_empty() {
        true => unbound,
        false => builder.target(builder.with_key(all, FIRST, Key(0), None), None),
    };
    let entries = std::array::from_fn(|tag| match Types::VAR.has_class(tag) {
        true => unbound,
        false => builder.switch(all, keys.iter().filter(|key| key.tag() as usize == tag), other),
    });
    (builder.code, entries)
}

impl Builder<'_> {
    fn add(&mut self, instruction: Instruction) -> Pc {
        assert!(self.code.instructions.len() < self.code.instructions.capacity());
        self.code.instructions.push(instruction);
        self.code.start().step(self.code.instructions.len() as isize - 1)
    }

    fn conditions(&self, candidates: Candidates) -> impl Iterator<Item = Condition> {
        bits(candidates.into()).flat_map(|clause| self.summaries[clause].conditions.iter().copied())
    }

    fn keys(&self, candidates: Candidates, path: Path) -> Vec<Key> {
        let mut keys = vec![];
        for condition in self.conditions(candidates) {
            match condition {
                Condition::Key(at, key) if at == path && !keys.contains(&key) => keys.push(key),
                _ => {}
            }
        }
        keys
    }

    /// The candidates that survive an observation, which decides some conditions and not others.
    /// `first` is the key of the first argument, if that is known too.
    fn survivors(
        &self,
        candidates: Candidates,
        first: Option<Key>,
        decide: impl Fn(Condition) -> Option<bool>,
    ) -> Candidates {
        let verdict = |condition: &Condition| match (*condition, first) {
            (Condition::Key(FIRST, key), Some(first)) => Some(key == first),
            _ => decide(*condition),
        };
        let mut survivors = 0;
        for clause in bits(candidates.into()) {
            let Summary { conditions, commits } = self.summaries[clause];
            if conditions.iter().all(|condition| verdict(condition) != Some(false)) {
                survivors |= 1 << clause;
                if *commits && conditions.iter().all(|condition| verdict(condition).is_some()) {
                    break;
                }
            }
        }
        survivors
    }

    fn with_key(&self, among: Candidates, path: Path, key: Key, first: Option<Key>) -> Candidates {
        self.survivors(among, first, |condition| match condition {
            Condition::Key(at, wanted) if at == path => Some(wanted == key),
            _ => None,
        })
    }

    /// The entry for first arguments of one tag, among which these keys occur.
    fn switch<'k>(
        &mut self,
        all: Candidates,
        keys: impl Iterator<Item = &'k Key>,
        other: Pc,
    ) -> Pc {
        let target =
            |&key: &Key| (key, self.target(self.with_key(all, FIRST, key, None), Some(key)));
        let targets: Vec<(Key, Pc)> = keys.map(target).collect();
        match targets[..] {
            [] => other,
            // Where there is no other way, the clause's own test of the key is enough.
            [(key, only)] if key == Key::LIST || other == self.code.start() => only,
            _ => {
                let table = self.code.own(KeyTable::new(&targets, other));
                self.add(Instruction::Switch { table })
            }
        }
    }

    /// The code that tries these candidates.
    fn target(&mut self, candidates: Candidates, first: Option<Key>) -> Pc {
        match candidates.count_ones() {
            0 => self.code.start(),
            1 => self.starts[candidates.trailing_zeros() as usize],
            _ => {
                let (filters, clauses) =
                    (self.filters(candidates, first), Ptr::first(&self.starts));
                let selection =
                    self.code.own(Selection { candidates, filters, clauses, arity: self.arity });
                let entry = self.add(Instruction::Select { selection });
                self.add(Instruction::Reselect { selection });
                entry
            }
        }
    }

    fn filters(&self, candidates: Candidates, first: Option<Key>) -> Vec<Filter> {
        // What each condition looks at. Tests come first, then arguments, then their fields.
        let subject = |condition: &Condition| match *condition {
            Condition::Compare(left, right, _) => (0, left, right),
            Condition::Type(path, _) => (1, path, path),
            Condition::Key(path, _) => (2, path, path),
        };
        let mut conditions: Vec<Condition> = self.conditions(candidates).collect();
        conditions.sort_by_key(subject);
        conditions.dedup_by_key(|condition| subject(condition));
        let filter = |condition| self.filter(condition, candidates, first);
        conditions.into_iter().filter_map(filter).take(MAX_FILTERS).collect()
    }

    /// The filter on what a condition looks at, if it can tell the candidates apart.
    fn filter(
        &self,
        condition: Condition,
        among: Candidates,
        first: Option<Key>,
    ) -> Option<Filter> {
        match condition {
            Condition::Key(FIRST, _) => None,
            Condition::Key(Path::Field { argument: 0, .. }, _) if first.is_none() => None,
            Condition::Key(path, _) => {
                let entry = |key| (key, self.with_key(among, path, key, first));
                let entries: Vec<_> = self.keys(among, path).into_iter().map(entry).collect();
                let (_, other) = entry(Key(0));
                let separates = other != 0 || entries.len() > 1;
                separates.then(|| Filter::Key(path, KeyTable::new(&entries, other)))
            }
            Condition::Type(path, _) => {
                let by_class = std::array::from_fn(|class| {
                    self.survivors(among, first, |condition| match condition {
                        Condition::Type(at, types) if at == path => Some(types.has_class(class)),
                        _ => None,
                    })
                });
                Some(Filter::Type(path, by_class))
            }
            Condition::Compare(left, right, _) => {
                let by_order = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(|order| {
                    self.survivors(among, first, |condition| match condition {
                        Condition::Compare(a, b, accept) if (a, b) == (left, right) => {
                            Some(accept.holds(order))
                        }
                        _ => None,
                    })
                });
                Some(Filter::Compare(left, right, by_order))
            }
        }
    }
}
