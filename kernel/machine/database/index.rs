//! A predicate's clauses, with hash indexes that are built when a call could use them.
//!
//! An index is on an argument, or on an argument of an argument. A clause with a variable there is
//! in every bucket, so that a call walks just one chain.

use super::Clause;
use super::chain::{Chain, Cursor, Probe};
use super::retired::Retired;
use crate::compile::Path;
use crate::term::{Key, Place};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

/// Walking this many clauses is as quick as hashing.
const FEW: usize = 8;
const MAX_INDEXES: usize = 12;
const MAX_FIELDS: usize = 4;

pub enum Candidates {
    None,
    One(Rc<Clause>),
    Many(Cursor),
}

/// Where a clause belongs in an index.
enum Slot {
    Key(Key),
    Everywhere,
    Nowhere,
}

struct Index {
    path: Path,
    /// Most keys have one clause, and a chain for each would double the size of a table of facts.
    singles: FxHashMap<Key, Rc<Clause>>,
    chains: FxHashMap<Key, Chain>,
    /// The clauses with a variable at the path: the bucket of every key that has none.
    unkeyed: Chain,
}

#[derive(Default)]
pub struct ClauseStore {
    all: Chain,
    indexes: Vec<Index>,
    /// Paths at which too many clauses have variables, each with the size at which to look again.
    rejected: Vec<(Path, usize)>,
}

fn slot(clause: &Clause, path: Path) -> Slot {
    let root = |argument: u16| clause.record.root(argument.into());
    let term = match path {
        Path::Field { argument, index, key } => match root(argument).key() {
            Some(found) if found == Key(key) => root(argument).arg(index.into()),
            Some(_) => return Slot::Nowhere,
            None => return Slot::Everywhere,
        },
        Path::Argument(argument) => root(argument),
        Path::Integer(_) => return Slot::Everywhere,
    };
    term.key().map_or(Slot::Everywhere, Slot::Key)
}

/// The places at which a goal could be indexed, most promising first.
fn paths((arguments, arity): (Place, usize)) -> impl Iterator<Item = Path> {
    let fields = move |argument: u16| {
        let term = arguments.plus(argument.into()).get().resolve();
        let (count, key) = (term.arguments().1.min(MAX_FIELDS), term.key().map_or(0, |key| key.0));
        (0..count as u16).map(move |index| Path::Field { argument, index, key })
    };
    (0..arity as u16).map(Path::Argument).chain((0..arity as u16).flat_map(fields))
}

impl Index {
    fn new(path: Path) -> Index {
        Index {
            path,
            singles: FxHashMap::default(),
            chains: FxHashMap::default(),
            unkeyed: Chain::default(),
        }
    }

    /// False if the clause would make the index too large to be worth keeping.
    fn add(&mut self, clause: &Rc<Clause>, at_front: bool, clause_count: usize) -> bool {
        match slot(clause, self.path) {
            Slot::Nowhere => {}
            Slot::Everywhere => {
                self.chains.extend(
                    self.singles.drain().map(|(key, only)| (key, [only].into_iter().collect())),
                );
                self.chains
                    .values()
                    .chain([&self.unkeyed])
                    .for_each(|chain| chain.add(clause.clone(), at_front));
            }
            Slot::Key(key) => match (self.chains.get(&key), self.singles.entry(key)) {
                (Some(chain), _) => chain.add(clause.clone(), at_front),
                (None, Entry::Vacant(entry)) if self.unkeyed.len() == 0 => {
                    _ = entry.insert(clause.clone())
                }
                (None, entry) => {
                    let earlier = if let Entry::Occupied(only) = entry {
                        vec![only.remove()]
                    } else {
                        self.unkeyed.live()
                    };
                    let chain: Chain = earlier.into_iter().collect();
                    chain.add(clause.clone(), at_front);
                    self.chains.insert(key, chain);
                }
            },
        }
        self.unkeyed.len() * self.chains.len() <= FEW * clause_count + (1 << 16)
    }

    fn note_erasure(&mut self, clause: &Clause, generation: u64, retired: &mut Retired) {
        // Emptying a chain compacts it, so one that is dropped here holds no cursor.
        let mut stays = |chain: &mut Chain| {
            chain.note_erasure(generation, retired);
            chain.len() > 0
        };
        match slot(clause, self.path) {
            Slot::Nowhere => {}
            Slot::Everywhere => {
                self.chains.retain(|_, chain| stays(chain));
                stays(&mut self.unkeyed);
            }
            Slot::Key(key) => match self.chains.get_mut(&key).map(stays) {
                Some(true) => {}
                Some(false) => _ = self.chains.remove(&key),
                None => _ = self.singles.remove(&key),
            },
        }
    }

    fn retire(self, retired: &mut Retired) {
        self.chains.into_values().chain([self.unkeyed]).for_each(|chain| chain.retire(retired));
    }

    /// The clauses for a goal and how many they are, unless it has a variable at the path.
    #[inline(always)]
    fn look_up(&self, arguments: Place, generation: u64) -> Option<(usize, Candidates)> {
        let key = self.path.follow(arguments)?.key()?;
        Some(match self.singles.get(&key) {
            Some(clause) => (1, Candidates::One(clause.clone())),
            None => walk(self.chains.get(&key).unwrap_or(&self.unkeyed), generation),
        })
    }
}

#[inline(always)]
fn walk(chain: &Chain, generation: u64) -> (usize, Candidates) {
    match chain.len() {
        0 => (0, Candidates::None),
        count => (count, Candidates::Many(chain.cursor(generation))),
    }
}

impl ClauseStore {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn live(&self) -> Vec<Rc<Clause>> {
        self.all.live()
    }

    pub fn first(&self) -> Option<Rc<Clause>> {
        self.all.cursor(u64::MAX - 1).seek(&Probe::of((Place::NONE, 0)))
    }

    pub fn each(&self, visit: impl FnMut(&Rc<Clause>)) {
        self.all.each(visit);
    }

    pub fn add(&mut self, clause: &Rc<Clause>, at_front: bool, retired: &mut Retired) {
        self.all.add(clause.clone(), at_front);
        let count = self.len();
        for index in self.indexes.extract_if(.., |index| !index.add(clause, at_front, count)) {
            self.rejected.push((index.path, 2 * count));
            index.retire(retired);
        }
    }

    pub fn note_erasure(&mut self, clause: &Clause, generation: u64, retired: &mut Retired) {
        self.all.note_erasure(generation, retired);
        self.indexes.iter_mut().for_each(|index| index.note_erasure(clause, generation, retired));
    }

    /// Puts these clauses in place of all the others.
    pub fn replace(&mut self, clauses: Vec<Rc<Clause>>, retired: &mut Retired) {
        let all = clauses.into_iter().collect();
        let old = std::mem::replace(self, ClauseStore { all, ..ClauseStore::default() });
        old.all.retire(retired);
        old.indexes.into_iter().for_each(|index| index.retire(retired));
    }

    #[inline(always)]
    pub fn candidates(&mut self, goal: (Place, usize), generation: u64) -> Candidates {
        let mut best = walk(&self.all, generation);
        for index in &self.indexes {
            if best.0 <= FEW {
                break;
            }
            best =
                index.look_up(goal.0, generation).filter(|found| found.0 < best.0).unwrap_or(best);
        }
        if best.0 > FEW { self.with_new_indexes(goal, generation, best) } else { best.1 }
    }

    #[inline(never)]
    fn with_new_indexes(
        &mut self,
        goal: (Place, usize),
        generation: u64,
        mut best: (usize, Candidates),
    ) -> Candidates {
        let count = self.len();
        self.rejected.retain(|(_, until)| count < *until);
        for path in
            paths(goal).filter(|path| path.follow(goal.0).is_some_and(|term| !term.is_var()))
        {
            if best.0 <= FEW || self.indexes.len() == MAX_INDEXES {
                break;
            }
            let mut tried = self
                .indexes
                .iter()
                .map(|index| index.path)
                .chain(self.rejected.iter().map(|r| r.0));
            if tried.any(|tried| tried == path) {
                continue;
            }
            let mut index = Index::new(path);
            let mut fits = true;
            self.all.each(|clause| {
                fits = fits && (clause.is_erased() || index.add(clause, false, count))
            });
            if fits {
                best = index
                    .look_up(goal.0, generation)
                    .filter(|found| found.0 < best.0)
                    .unwrap_or(best);
                self.indexes.push(index);
            } else {
                self.rejected.push((path, 2 * count));
            }
        }
        best.1
    }
}
