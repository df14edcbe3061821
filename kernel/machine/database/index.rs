//! A predicate's clauses, with hash indexes that are built when a call could use them.
//!
//! An index is on an argument, on two together, or on an argument of an argument. A clause with a
//! variable there is in every bucket, so that a call walks just one chain.

use super::Clause;
use super::chain::{Chain, Cursor, Found};
use super::retired::Retired;
use crate::compile::code::Ptr;
use crate::term::{Cell, Key, Place};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

/// Walking this many clauses is as quick as hashing.
const FEW: usize = 8;
const MANY: usize = 32;
const MAX_INDEXES: usize = 12;
const MAX_FIELDS: u16 = 4;

pub enum Candidates {
    None,
    One(Found),
    Many(Cursor),
}

/// What an index is on.
#[derive(Clone, Copy, PartialEq)]
enum Path {
    Argument(u16),
    Both(u16, u16),
    /// An argument of an argument, if the latter has this key.
    Field {
        argument: u16,
        index: u16,
        key: u64,
    },
}

impl Path {
    /// The key in a goal, if there is one.
    #[inline(always)]
    fn key_in(self, arguments: Place) -> Option<Key> {
        let at = |argument: u16| arguments.plus(argument.into()).get().resolve();
        match self {
            Path::Argument(argument) => at(argument).key(),
            Path::Both(first, second) => joint_key(at(first), at(second)),
            Path::Field { argument, index, key } => {
                let term = Some(at(argument)).filter(|term| term.key() == Some(Key(key)))?;
                term.arg(index.into()).key()
            }
        }
    }
}

fn joint_key(first: Cell, second: Cell) -> Option<Key> {
    Some(Key::of_box([first.key()?, second.key()?].map(|key| Cell(key.0)).into_iter()))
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
        Path::Both(first, second) => {
            return joint_key(root(first), root(second)).map_or(Slot::Everywhere, Slot::Key);
        }
    };
    term.key().map_or(Slot::Everywhere, Slot::Key)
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

    /// None if the goal has a variable at the path.
    #[inline(always)]
    fn look_up(&self, arguments: Place) -> Option<Bucket<'_>> {
        let key = self.path.key_in(arguments)?;
        Some(match self.singles.get(&key) {
            Some(clause) => Bucket::Single(clause),
            None => Bucket::Chain(self.chains.get(&key).unwrap_or(&self.unkeyed), Some(self.path)),
        })
    }
}

/// The clauses for a goal. Those of a chain agree with it at the path.
#[derive(Clone, Copy)]
enum Bucket<'a> {
    Single(&'a Rc<Clause>),
    Chain(&'a Chain, Option<Path>),
}

impl Bucket<'_> {
    #[inline(always)]
    fn len(self) -> usize {
        if let Bucket::Chain(chain, _) = self { chain.len() } else { 1 }
    }

    #[inline(always)]
    fn candidates(self, (arguments, arity): (Place, usize), generation: u64) -> Candidates {
        match self {
            Bucket::Single(clause) => Candidates::One(Ptr::to(clause)),
            Bucket::Chain(chain, _) if chain.len() == 0 => Candidates::None,
            Bucket::Chain(chain, path) => {
                let mut cursor = chain.cursor(generation);
                for index in 0..arity.min(u32::BITS as usize) {
                    let is_bound = !arguments.plus(index).get().resolve().is_var();
                    let is_probed = is_bound && path != Some(Path::Argument(index as u16));
                    cursor.probed |= u32::from(is_probed) << index;
                }
                Candidates::Many(cursor)
            }
        }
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
        let mut cursor = self.all.cursor(u64::MAX - 1);
        cursor.seek(Place::NONE).then(|| cursor.take().get().clone())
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
        let best = self.smallest_bucket(goal.0);
        if best.len() <= FEW {
            return best.candidates(goal, generation);
        }
        self.with_new_indexes(goal, generation)
    }

    #[inline(always)]
    fn smallest_bucket(&self, arguments: Place) -> Bucket<'_> {
        let mut best = Bucket::Chain(&self.all, None);
        for index in &self.indexes {
            if best.len() <= FEW {
                break;
            }
            best =
                index.look_up(arguments).filter(|found| found.len() < best.len()).unwrap_or(best);
        }
        best
    }

    #[inline(never)]
    fn with_new_indexes(&mut self, goal: (Place, usize), generation: u64) -> Candidates {
        let (count, (arguments, arity)) = (self.len(), goal);
        self.rejected.retain(|(_, until)| count < *until);
        let bound =
            |index: usize| Some(arguments.plus(index).get().resolve()).filter(|t| !t.is_var());
        // Arguments are more promising than their fields.
        let mut is_done = (0..arity).any(|argument| {
            bound(argument).is_some() && self.try_index(Path::Argument(argument as u16), arguments)
        });
        for argument in 0..arity {
            let Some(term) = bound(argument).filter(|term| term.is_compound()) else { continue };
            let key = term.key().map_or(0, |key| key.0);
            for (index, field) in (0..MAX_FIELDS).zip(term.args()) {
                let path = Path::Field { argument: argument as u16, index, key };
                is_done = is_done || !field.is_var() && self.try_index(path, arguments);
            }
        }
        // An index on two arguments has many keys, so it must save more to be worth its memory.
        if !is_done && self.smallest_bucket(arguments).len() > MANY {
            let known: Vec<u16> = (0..arity)
                .filter(|&i| bound(i).is_some())
                .map(|i| i as u16)
                .take(MAX_FIELDS.into())
                .collect();
            for (position, &second) in known.iter().enumerate() {
                for &first in &known[..position] {
                    is_done = is_done || self.try_index(Path::Both(first, second), arguments);
                }
            }
        }
        self.smallest_bucket(arguments).candidates(goal, generation)
    }

    /// Builds an index, unless it has been tried. Says whether it leaves a goal few clauses.
    fn try_index(&mut self, path: Path, arguments: Place) -> bool {
        let is_tried = self.indexes.iter().any(|index| index.path == path)
            || self.rejected.iter().any(|(rejected, _)| *rejected == path);
        if is_tried || self.indexes.len() == MAX_INDEXES {
            return false;
        }
        let (mut index, count, mut fits) = (Index::new(path), self.len(), true);
        self.all
            .each(|clause| fits = fits && (clause.is_erased() || index.add(clause, false, count)));
        if fits {
            self.indexes.push(index);
        } else {
            self.rejected.push((path, 2 * count));
        }
        self.smallest_bucket(arguments).len() <= FEW
    }
}
