//! Clause selection for predicates of up to 64 clauses.
//!
//! The code is a graph of switches. Each looks at the arguments and rules some clauses out, and a
//! choice point is pushed only where two are left and no look is worth taking. The first look, at
//! the tag of the first argument, is part of the call.
//!
//! # Invariant
//!
//! A field of an argument is read only after switches have resolved that argument in its register
//! and have found its key.

mod candidates;
mod summary;
mod table;

use super::code::{Code, Entries, Pc};
use super::instruction::Instruction::{self, *};
use super::instruction::{Reg, WHOLE};
use crate::term::{Cell, Key, Tag, Types};
pub use candidates::Likeness;
use candidates::{Candidate, Clauses, Look, Sight};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;
use std::rc::Rc;
use summary::Path;
pub use summary::Summary;
pub use table::KeyTable;

pub const MAX_CLAUSES: usize = 64;
/// How many looks may come before a clause is tried.
const MAX_LOOKS: usize = 4;
/// The graph could grow exponentially. Past this size it takes no more looks.
const NODES_PER_CLAUSE: usize = 48;

/// The position of a node, which is after that of every node that it leads to.
type Target = usize;
const FAIL: Target = 0;

enum Node {
    Fail,
    Clause(usize),
    Type(Path, [Target; Types::CLASSES]),
    Key(Path, Vec<(Key, Target)>, Target),
    Order(Path, Path, [Target; 4]),
    Match(Path, Path, [Target; 4]),
    /// A clause, and where backtracking goes on.
    Try(usize, Target),
    Retry(usize, Target),
    Trust(Target),
}

struct Graph<'a> {
    clauses: Clauses<'a>,
    nodes: Vec<Node>,
    known: FxHashMap<Vec<Candidate>, Target>,
}

/// The code that chooses among compiled clauses, and where to enter it.
pub fn build(clauses: Vec<Rc<Code>>, summaries: &[&Summary], arity: usize) -> (Code, Entries) {
    let nodes = [Node::Fail].into_iter().chain((0..clauses.len()).map(Node::Clause)).collect();
    let mut graph = Graph { clauses: Clauses(summaries), nodes, known: FxHashMap::default() };
    let all = graph.clauses.all();
    let entries = Tag::ALL.map(|tag| match all.len() {
        count @ 0..=1 => count,
        _ => graph.with_type(&all, Path::Argument(0), Types::of_tag(tag), MAX_LOOKS),
    });
    let mut code = Code::default();
    code.children = clauses;
    let starts = emit(&graph.nodes, arity as u16, &mut code);
    (code, entries.map(|entry| starts[entry]))
}

impl Graph<'_> {
    fn add(&mut self, node: Node) -> Target {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// What tries these candidates, with at most so many looks before the first.
    fn decide(&mut self, candidates: &[Candidate], looks: usize) -> Target {
        let (first, others) = match candidates {
            [] => return FAIL,
            [only] => return 1 + only.clause,
            [first, others @ ..] => (first.clause, others),
        };
        if let Some(known) = self.known.get(candidates) {
            return *known;
        }
        let has_room = looks > 0 && self.nodes.len() < NODES_PER_CLAUSE * self.clauses.0.len();
        let node = match has_room.then(|| self.clauses.next_look(candidates)).flatten() {
            Some(look) => self.look(look, candidates, looks - 1),
            None => {
                let looks = if self.clauses.0[first].cuts { MAX_LOOKS } else { looks };
                let rest = self.decide(others, looks);
                let alternative = match self.nodes[rest] {
                    Node::Try(clause, alternative) => Node::Retry(clause, alternative),
                    _ => Node::Trust(rest),
                };
                Node::Try(first, self.add(alternative))
            }
        };
        let target = self.add(node);
        self.known.insert(candidates.to_vec(), target);
        target
    }

    fn look(&mut self, look: Look, candidates: &[Candidate], looks: usize) -> Node {
        let mut after = |sight| self.decide(&self.clauses.after(candidates, sight), looks);
        match look {
            Look::Order(left, right) => {
                let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(Some);
                let outcomes = [orders[0], orders[1], orders[2], None];
                Node::Order(left, right, outcomes.map(|o| after(Sight::Order(left, right, o))))
            }
            Look::Match(left, right) => {
                use Likeness::*;
                let outcomes = [Identical, Different, Free, Unknown];
                Node::Match(left, right, outcomes.map(|o| after(Sight::Match(left, right, o))))
            }
            Look::Type(path) => {
                let target =
                    |class: usize| self.with_type(candidates, path, Types(1u16 << class), looks);
                Node::Type(path, std::array::from_fn(target))
            }
        }
    }

    /// What goes on when the value at a path has one of these types.
    fn with_type(&mut self, among: &[Candidate], path: Path, types: Types, looks: usize) -> Target {
        if !Types::ANY.includes(types) {
            return FAIL;
        }
        let clauses = self.clauses;
        let candidates = clauses.after(among, Sight::Type(path, types));
        let keys = clauses.keys(&candidates, path);
        if candidates.len() < 2 || keys.is_empty() {
            return self.decide(&candidates, looks);
        }
        let mut target =
            |key| self.decide(&clauses.after(&candidates, Sight::Key(path, key)), looks);
        let targets: Vec<_> = keys.into_iter().map(|key| (key, target(Some(key)))).collect();
        let other = target(None);
        self.add(Node::Key(path, targets, other))
    }
}

/// The register and the field in which instructions find a path.
fn operand(path: Path) -> (Reg, u8) {
    match path {
        Path::Argument(argument) => (Reg(argument), WHOLE),
        Path::Field { argument, index, key } => {
            (Reg(argument), index + u8::from(Key(key) != Key::LIST))
        }
        Path::Integer(value) => (Reg::holding(Cell::int(value)).unwrap_or(Reg::SCRATCH), WHOLE),
    }
}

/// Adds the instructions of the nodes to the code, and gives the start of each node.
fn emit(nodes: &[Node], arity: u16, code: &mut Code) -> Vec<Pc> {
    // Pointers to the instructions are taken as they are added, so they must never move.
    let length = |node: &Node| match node {
        Node::Clause(_) => 0,
        Node::Order(_, Path::Integer(_), _) => 2,
        _ => 1,
    };
    code.instructions.reserve_exact(nodes.iter().map(length).sum());
    let mut starts: Vec<Pc> = Vec::with_capacity(nodes.len());
    for node in nodes {
        let position = code.instructions.len() as isize;
        if let Node::Order(_, right @ Path::Integer(value), _) = *node
            && operand(right).0 == Reg::SCRATCH
        {
            code.instructions.push(PutConstant { to: Reg::SCRATCH, value: Cell::int(value) });
        }
        let start = match node {
            Node::Clause(clause) => code.children[*clause].start(),
            _ => {
                let instruction = instruction(node, arity, &starts, code);
                code.instructions.push(instruction);
                code.start().step(position)
            }
        };
        starts.push(start);
    }
    starts
}

fn instruction(node: &Node, arity: u16, starts: &[Pc], code: &mut Code) -> Instruction {
    let both = |left: Path, right: Path| {
        let (left, right) = (operand(left), operand(right));
        ([left.0, right.0], [left.1, right.1])
    };
    let distance = |target: Target| {
        let here = code.start().step(code.instructions.len() as isize);
        (starts[target].address() as isize - here.address() as isize) as i32
            / size_of::<Instruction>() as i32
    };
    match *node {
        Node::Fail | Node::Clause(_) => Fail,
        Node::Try(clause, rest) => {
            Try { arity, otherwise: distance(rest), clause: starts[1 + clause] }
        }
        Node::Retry(clause, rest) => {
            Retry { arity, otherwise: distance(rest), clause: starts[1 + clause] }
        }
        Node::Trust(rest) => Trust { arity, rest: starts[rest] },
        Node::Type(path, targets) => {
            let (term, field) = operand(path);
            SwitchOnType { field, term, targets: code.own(targets.map(|target| starts[target])) }
        }
        Node::Key(path, ref targets, other) => {
            let (term, field) = operand(path);
            let entries: Vec<_> = targets.iter().map(|&(key, to)| (key, starts[to])).collect();
            match entries[..] {
                [(key, to)] => IfKey { field, term, targets: code.own((key, to, starts[other])) },
                _ => {
                    let table = code.own(KeyTable::new(&entries, starts[other]));
                    SwitchOnKey { field, term, table }
                }
            }
        }
        Node::Order(left, right, targets) => {
            let (terms, fields) = both(left, right);
            SwitchOnOrder { fields, terms, targets: code.own(targets.map(|target| starts[target])) }
        }
        Node::Match(left, right, targets) => {
            let (terms, fields) = both(left, right);
            SwitchOnMatch { fields, terms, targets: code.own(targets.map(|target| starts[target])) }
        }
    }
}
