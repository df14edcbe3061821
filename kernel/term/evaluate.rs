//! Evaluates a term as an arithmetic expression, for what the compiler could not see.

use super::arithmetic::{Binary, MAX_INTEGER_BITS, Unary};
use super::cell::{MAX_SMALL, MIN_SMALL};
use super::{Atom, Cell, Fault, Functor, Number, Outcome, Tag, atom, walk};
use dashu::base::BitTest;
use dashu::integer::IBig;

/// Shallow expressions are evaluated on Rust's stack, which is quicker than a vector.
const RECURSION_DEPTH: usize = 32;
/// `small` has far smaller frames.
const SMALL_RECURSION_DEPTH: usize = 1024;

#[derive(Clone, Copy)]
enum Node {
    Operand(Cell),
    Unary(Unary),
    Binary(Binary),
    Random,
}

pub struct Evaluator {
    pub random: fastrand::Rng,
    pub max_bits: usize,
}

impl Evaluator {
    pub fn new(limit_bytes: usize) -> Evaluator {
        // An eighth of the memory, since multiplying and printing need several times the operand.
        Evaluator { random: fastrand::Rng::new(), max_bits: limit_bytes.min(MAX_INTEGER_BITS) }
    }

    #[inline]
    pub fn evaluate(&mut self, expression: Cell) -> Outcome<Number> {
        let expression = expression.resolve();
        match small(expression, SMALL_RECURSION_DEPTH) {
            Some(value) => Ok(Number::Int(value)),
            None => self.shallow(expression, RECURSION_DEPTH),
        }
    }

    fn shallow(&mut self, term: Cell, depth: usize) -> Outcome<Number> {
        if let Some(number) = Number::of(term) {
            return Ok(number);
        }
        if depth == 0 {
            return self.deep(term);
        }
        let mut operand = |index: usize| self.shallow(term.arg(index), depth - 1);
        match classify(term)? {
            Node::Operand(_) => self.leaf(term),
            Node::Unary(function) => function.apply(operand(0)?),
            Node::Binary(function) => function.apply(operand(0)?, operand(1)?, self.max_bits),
            Node::Random => operand(0).and_then(|bound| self.random_below(bound)),
        }
    }

    fn deep(&mut self, expression: Cell) -> Outcome<Number> {
        if !walk::is_acyclic(expression) {
            return Err(Fault::wrong_type("acyclic_term", expression));
        }
        let mut work = vec![Node::Operand(expression)];
        let mut values: Vec<Number> = vec![];
        let pop = |values: &mut Vec<Number>| values.pop().expect("operands are evaluated first");
        while let Some(node) = work.pop() {
            let value = match node {
                Node::Operand(term) => match classify(term)? {
                    Node::Operand(_) => self.leaf(term)?,
                    function => {
                        work.push(function);
                        work.extend(term.args().rev().map(Node::Operand));
                        continue;
                    }
                },
                Node::Unary(function) => function.apply(pop(&mut values))?,
                Node::Binary(function) => {
                    let right = pop(&mut values);
                    function.apply(pop(&mut values), right, self.max_bits)?
                }
                Node::Random => self.random_below(pop(&mut values))?,
            };
            values.push(value);
        }
        Ok(pop(&mut values))
    }

    fn leaf(&mut self, term: Cell) -> Outcome<Number> {
        match term.as_atom() {
            Some(name) => self.constant(name),
            // "a" evaluates to its code.
            None => Number::of(if term.is_compound() { term.arg(0) } else { term })
                .ok_or_else(|| Fault::expected("evaluable", term)),
        }
    }

    fn constant(&mut self, name: Atom) -> Outcome<Number> {
        Ok(match name {
            atom::PI => Number::Float(std::f64::consts::PI),
            atom::E => Number::Float(std::f64::consts::E),
            atom::INF => Number::Float(f64::INFINITY),
            atom::NAN => Number::Float(f64::NAN),
            atom::EPSILON => Number::Float(f64::EPSILON),
            atom::MAX_TAGGED => Number::Int(MAX_SMALL),
            atom::MIN_TAGGED => Number::Int(MIN_SMALL),
            atom::MAX_INTEGER => Number::Int(i64::MAX),
            atom::MIN_INTEGER => Number::Int(i64::MIN),
            atom::CPUTIME => Number::Float(cpu_seconds()),
            atom::RANDOM_FLOAT => Number::Float(self.random.f64().max(f64::MIN_POSITIVE)),
            _ => return Err(Fault::wrong_type("evaluable", Functor::new(name, 0))),
        })
    }

    fn random_below(&mut self, bound: Number) -> Outcome<Number> {
        match bound {
            Number::Int(bound) if bound > 0 => Ok(Number::Int(self.random.i64(0..bound))),
            Number::Big(bound) if bound > IBig::ZERO => {
                // Two spare words make the bias of the remainder negligible.
                let words = 0..bound.bit_len() / 64 + 2;
                let draw = words.fold(IBig::ZERO, |high, _| (high << 64) + self.random.u64(..));
                Ok((draw % bound).into())
            }
            other => Err(Fault::domain("not_less_than_one", Number::from(other.into_integer()?))),
        }
    }
}

/// The value of an expression, if all of it is binary functions on machine integers.
#[inline(always)]
fn small(term: Cell, depth: usize) -> Option<i64> {
    term.as_small().or_else(|| (term.tag() == Tag::Struct).then(|| small_operation(term, depth))?)
}

fn small_operation(term: Cell, depth: usize) -> Option<i64> {
    let functor = term.functor().filter(|functor| functor.arity() == 2 && depth > 0)?;
    let function = Binary::named(functor.name())?;
    function.on_small(small(term.arg(0), depth - 1)?, small(term.arg(1), depth - 1)?)
}

fn classify(term: Cell) -> Outcome<Node> {
    let Some(functor) = term.functor() else { return Ok(Node::Operand(term)) };
    let node = match (functor.name(), functor.arity()) {
        (_, 0) => Some(Node::Operand(term)),
        (atom::DOT, 2) if term.arg(1) == Cell::NIL && term.arg(0).is_number() => {
            Some(Node::Operand(term))
        }
        (atom::RANDOM, 1) => Some(Node::Random),
        (name, 1) => Unary::named(name).map(Node::Unary),
        (name, 2) => Binary::named(name).map(Node::Binary),
        _ => None,
    };
    node.ok_or_else(|| Fault::wrong_type("evaluable", functor))
}

/// The processor time that this thread has used.
pub fn cpu_seconds() -> f64 {
    cpu_time::ThreadTime::try_now().map_or(0.0, |time| time.as_duration().as_secs_f64())
}
