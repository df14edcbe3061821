//! Modules, predicates and clauses, and the code that is compiled from them on demand.
//!
//! # Invariants
//!
//! - A predicate is never removed, so its number and its `Procedure` last as long as the machine.
//! - Every change takes a new generation. A call sees the clauses alive in its own.
//! - Code and chains that the machine may still be in are retired, not dropped. A collection frees
//!   those that the stack does not lead to.

mod chain;
mod changes;
mod compiling;
mod index;
mod modules;
mod references;
mod retired;
mod system;

use crate::compile::code::{Code, Procedure, Ptr};
use crate::compile::instruction::PredicateId;
use crate::compile::select::Summary;
use crate::term::atom::AtomSet;
use crate::term::{Atom, Functor, Place, Record};
pub use chain::{Cursor, Found};
pub use changes::Position;
pub use index::Candidates;
use index::ClauseStore;
use indexmap::IndexMap;
pub use modules::Module;
use modules::{Link, RecentCalls};
use references::Handles;
use retired::Retired;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::cell::Cell as Mutable;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

/// What a clause costs besides its record: itself, its place in a chain, and the allocator's share.
const CLAUSE_OVERHEAD_BYTES: usize = 128;

/// Where a clause came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Asserted,
    File(Atom),
    Library(Atom),
}

pub struct Clause {
    /// The arguments of the head, then the body if it is a rule.
    pub record: Record,
    pub predicate: PredicateId,
    pub is_rule: bool,
    /// Whether its roots are all atoms and small integers, which need no copy.
    pub is_flat: bool,
    pub origin: Origin,
    pub born: u64,
    died: Mutable<u64>,
    compiled: Mutable<Option<Rc<Compiled>>>,
}

struct Compiled {
    code: Rc<Code>,
    summary: Summary,
}

impl Clause {
    pub fn is_erased(&self) -> bool {
        self.died.get() != u64::MAX
    }

    /// A `RefCell` would add a word to every fact.
    #[inline(always)]
    fn compiled(&self) -> Option<Rc<Compiled>> {
        let compiled = self.compiled.take();
        self.compiled.set(compiled.clone());
        compiled
    }

    fn bytes(&self) -> usize {
        self.record.bytes() + CLAUSE_OVERHEAD_BYTES
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Definition {
    None,
    Clauses,
    Builtin {
        id: u16,
        binds: bool,
    },
    /// Code of the machine's own that is called like a predicate, such as `call/N`.
    Control,
}

#[derive(Clone, Copy, Default)]
pub struct Properties {
    pub dynamic: bool,
    pub multifile: bool,
    pub discontiguous: bool,
    pub inline: bool,
    /// Whether a call must say which module it comes from.
    pub contextual: bool,
}

pub struct Predicate {
    procedure: Rc<Procedure>,
    pub definition: Definition,
    pub properties: Properties,
    /// The declaration, and as bits the arguments that it says to qualify.
    meta: Option<(Record, u64)>,
    clauses: ClauseStore,
    /// What the procedure's entries point into.
    code: Option<Rc<Code>>,
    /// The generation in which its clauses last changed.
    pub changed: u64,
    calls_since_change: usize,
}

impl Predicate {
    #[inline(always)]
    pub fn procedure(&self) -> Ptr<Procedure> {
        Ptr::to(&self.procedure)
    }

    pub fn is_defined(&self) -> bool {
        self.definition != Definition::None
    }

    pub fn meta_arguments(&self) -> u64 {
        self.meta.as_ref().map_or(0, |(_, arguments)| *arguments)
    }

    pub fn meta_declaration(&self) -> Option<&Record> {
        self.meta.as_ref().map(|(declaration, _)| declaration)
    }

    pub fn clause_count(&self) -> usize {
        self.clauses.len()
    }

    pub fn clauses(&self) -> Vec<Rc<Clause>> {
        self.clauses.live()
    }

    pub fn first_clause(&self) -> Option<Rc<Clause>> {
        self.clauses.first()
    }
}

#[derive(Default)]
pub struct Database {
    modules: IndexMap<Atom, Module, FxBuildHasher>,
    predicates: IndexMap<(Atom, Functor), Predicate, FxBuildHasher>,
    links: FxHashMap<Functor, Vec<Link>>,
    recent_calls: RecentCalls,
    /// The predicates that stand in for one, for a debugger. Each calls the one before it.
    interceptors: FxHashMap<PredicateId, Vec<PredicateId>>,
    /// The ISO built-ins, which programs may not redefine.
    protected: FxHashSet<Functor>,
    /// Whether the program's own predicates are left unprepared, for the debugger to see their calls.
    is_trapping: bool,
    generation: u64,
    bytes: usize,
    retired: Retired,
    handles: Handles,
}

impl Index<PredicateId> for Database {
    type Output = Predicate;

    #[inline(always)]
    fn index(&self, id: PredicateId) -> &Predicate {
        &self.predicates[id.0 as usize]
    }
}

impl IndexMut<PredicateId> for Database {
    #[inline(always)]
    fn index_mut(&mut self, id: PredicateId) -> &mut Predicate {
        &mut self.predicates[id.0 as usize]
    }
}

impl Database {
    /// A module's own predicate, which starts out undefined.
    pub fn predicate_id(&mut self, module: Atom, functor: Functor) -> PredicateId {
        let entry = self.predicates.entry((module, functor));
        let id = PredicateId(entry.index() as u32);
        entry.or_insert_with(|| {
            self.bytes += size_of::<Predicate>() + size_of::<Procedure>();
            Predicate {
                procedure: Procedure::new(id, functor.arity()),
                definition: Definition::None,
                properties: Properties::default(),
                meta: None,
                clauses: ClauseStore::default(),
                code: None,
                changed: 0,
                calls_since_change: 0,
            }
        });
        id
    }

    /// A module's own predicate, if it is defined.
    pub fn defined(&self, module: Atom, functor: Functor) -> Option<PredicateId> {
        let (index, _, predicate) = self.predicates.get_full(&(module, functor))?;
        predicate.is_defined().then_some(PredicateId(index as u32))
    }

    pub fn name_of(&self, id: PredicateId) -> (Atom, Functor) {
        *self.predicates.get_index(id.0 as usize).expect("predicates are never removed").0
    }

    /// The module and the functor of each defined predicate, oldest first.
    pub fn names(&self) -> impl Iterator<Item = (Atom, Functor)> {
        self.predicates
            .iter()
            .filter(|(_, predicate)| predicate.is_defined())
            .map(|(name, _)| *name)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The clauses that may match a goal with these arguments.
    #[inline(always)]
    pub fn candidates(&mut self, id: PredicateId, goal: (Place, usize)) -> Candidates {
        let generation = self.generation;
        self[id].clauses.candidates(goal, generation)
    }

    pub fn mark_atoms(&mut self, used: &mut AtomSet) {
        for (name, module) in &self.modules {
            used.extend(module.atoms().chain([*name]));
        }
        used.extend(
            self.links
                .iter()
                .flat_map(|(f, links)| links.iter().flat_map(|l| [f.name(), l.module])),
        );
        used.extend(self.protected.iter().map(|functor| functor.name()));
        for ((module, functor), predicate) in &self.predicates {
            used.extend([*module, functor.name()]);
            used.extend(predicate.meta_declaration().into_iter().flat_map(Record::atoms));
            predicate.clauses.each(|clause| mark_clause(clause, used));
            predicate.code.iter().for_each(|code| mark_code(code, used));
        }
        self.retired.mark_atoms(used);
        self.handles.mark_atoms(used);
    }
}

fn mark_clause(clause: &Clause, used: &mut AtomSet) {
    used.extend(clause.record.atoms());
    if let Origin::File(file) | Origin::Library(file) = clause.origin {
        used.extend([file]);
    }
    clause.compiled().iter().for_each(|compiled| mark_code(&compiled.code, used));
}

fn mark_code(code: &Code, used: &mut AtomSet) {
    used.extend(code.atoms.iter().copied());
    code.children.iter().for_each(|child| mark_code(child, used));
}
