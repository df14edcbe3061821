//! Builds a term from tokens by operator precedence, with a stack in place of recursion.
//!
//! The reader is strict ISO unless it is lenient. Then, as older systems do, it also takes an
//! operator as an operand (`Order = <`), an argument above priority 999 (`f(a :- b)`), a prefix
//! operator above the priority of its position (`X = \+ a`), and any word as the prefix operator of
//! a directive (`:- mode p(+).`).

use super::SyntaxError;
use super::lexer::{Rule, Token};
use super::literal;
use super::operators::{Fixity, Operator, Operators};
use crate::term::cell::MAX_ARITY;
use crate::term::{Atom, AtomTable, Cell, Fault, Heap, atom};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DoubleQuotes {
    Codes,
    Chars,
    Atom,
    /// `"ab"` is `Name(ab)`: how a dialect gets strings of its own.
    Tagged(Atom),
}

pub struct Syntax<'a> {
    pub operators: Operators<'a>,
    pub double_quotes: DoubleQuotes,
    pub lenient: bool,
}

pub struct Variable {
    pub cell: Cell,
    pub occurrences: usize,
}

pub struct Parsed<'t> {
    pub term: Cell,
    pub variables: IndexMap<&'t str, Variable, FxBuildHasher>,
}

pub enum ReadError {
    Syntax(SyntaxError),
    Fault(Fault),
}

impl From<Fault> for ReadError {
    fn from(fault: Fault) -> ReadError {
        ReadError::Fault(fault)
    }
}

type Read<T> = Result<T, ReadError>;

/// A token, as far as the grammar of terms cares.
#[derive(Clone, Copy, PartialEq)]
enum Item {
    Name(Atom),
    Punctuation(u8),
    /// A variable, a number, a string, or something that is no token.
    Literal,
    End,
}

/// A term that waits for an operand. `usize` fields say where its elements start in `elements`.
enum Pending {
    Whole,
    Prefix(Atom, u16),
    Infix(Cell, Atom, u16),
    Parenthesis,
    Braces,
    Arguments(Atom, usize),
    Elements(usize),
    Tail(usize),
}

struct Waiting {
    term: Pending,
    /// The highest priority that the operand may have.
    limit: u16,
    in_elements: bool,
}

struct Reader<'a, 't> {
    text: &'t str,
    tokens: &'a [Token],
    items: Vec<Item>,
    next: usize,
    syntax: &'a Syntax<'a>,
    heap: &'a mut Heap,
    atoms: &'a mut AtomTable,
    pending: Vec<Waiting>,
    elements: Vec<Cell>,
    variables: IndexMap<&'t str, Variable, FxBuildHasher>,
}

/// Reads one term. The tokens may lack their end token.
pub fn read<'t>(
    text: &'t str,
    tokens: &[Token],
    syntax: &Syntax,
    heap: &mut Heap,
    atoms: &mut AtomTable,
) -> Read<Parsed<'t>> {
    let (items, elements) = (Vec::with_capacity(tokens.len()), vec![]);
    let (pending, variables) = (
        vec![Waiting { term: Pending::Whole, limit: 1200, in_elements: false }],
        IndexMap::default(),
    );
    let mut reader =
        Reader { text, tokens, items, next: 0, syntax, heap, atoms, pending, elements, variables };
    reader.classify()?;
    let term = reader.term()?;
    Ok(Parsed { term, variables: reader.variables })
}

impl<'t> Reader<'_, 't> {
    fn spelling(&self, index: usize) -> &'t str {
        &self.text[self.tokens[index].start..self.tokens[index].end]
    }

    fn error(&self, index: usize, message: &'static str) -> ReadError {
        let last = self.tokens.last().map_or(0, |token| token.end);
        let offset = self.tokens.get(index).map_or(last, |token| token.start);
        ReadError::Syntax(SyntaxError { message, offset })
    }

    fn classify(&mut self) -> Read<()> {
        for (index, token) in self.tokens.iter().enumerate() {
            let spelling = self.spelling(index);
            let item = match token.rule {
                Rule::name | Rule::symbols | Rule::solo => Item::Name(self.atoms.intern(spelling)),
                Rule::quoted if spelling.starts_with('\'') => {
                    let name = self.unquoted(index)?;
                    Item::Name(self.atoms.intern(&name))
                }
                Rule::punctuation => Item::Punctuation(spelling.as_bytes()[0]),
                Rule::end => Item::End,
                Rule::open_comment => return Err(self.error(index, "comment is never closed")),
                Rule::stray if "'\"`".contains(spelling) => {
                    return Err(self.error(index, "quote is not closed on its line"));
                }
                Rule::stray => return Err(self.error(index, "illegal character")),
                _ => Item::Literal,
            };
            self.items.push(item);
        }
        Ok(())
    }

    fn unquoted(&self, index: usize) -> Read<String> {
        literal::unquote(self.spelling(index), self.syntax.lenient)
            .map_err(|message| self.error(index, message))
    }

    fn item(&self, index: usize) -> Item {
        self.items.get(index).copied().unwrap_or(Item::End)
    }

    fn accept(&mut self, punctuation: u8) -> bool {
        let found = self.item(self.next) == Item::Punctuation(punctuation);
        self.next += usize::from(found);
        found
    }

    /// Whether the token at `index` is a parenthesis that touches the token before it.
    fn opens_arguments(&self, index: usize) -> bool {
        self.item(index) == Item::Punctuation(b'(')
            && self.tokens[index].start == self.tokens[index - 1].end
    }

    fn is_number(&self, index: usize) -> bool {
        self.item(index) == Item::Literal
            && self.spelling(index).starts_with(|c: char| c.is_ascii_digit())
    }

    fn limit(&self) -> u16 {
        self.pending.last().map_or(0, |waiting| waiting.limit)
    }

    /// Makes a term wait for an operand, and says that no term is ready.
    fn wait(&mut self, pending: Pending, limit: u16) -> Option<(Cell, u16)> {
        let in_elements = match pending {
            Pending::Prefix(..) | Pending::Infix(..) => self.in_elements(),
            Pending::Arguments(..) | Pending::Elements(_) | Pending::Tail(_) => true,
            Pending::Whole | Pending::Parenthesis | Pending::Braces => false,
        };
        self.pending.push(Waiting { term: pending, limit, in_elements });
        None
    }

    fn wait_for_element(&mut self, pending: Pending) -> Option<(Cell, u16)> {
        self.wait(pending, if self.syntax.lenient { 1200 } else { 999 })
    }

    fn term(&mut self) -> Read<Cell> {
        let mut ready = None;
        loop {
            self.heap.reserve(0)?;
            ready = match ready {
                None => self.operand()?,
                Some((left, priority)) => match self.operator_after(priority) {
                    Some((name, operator)) => self.apply(name, operator, left),
                    None => match self.pending.pop().map(|waiting| waiting.term) {
                        Some(Pending::Whole) | None => {
                            let ends = self.item(self.next) == Item::End;
                            return if ends { Ok(left) } else { Err(self.unexpected()) };
                        }
                        Some(pending) => self.complete(pending, left)?,
                    },
                },
            };
        }
    }

    /// Reads a primary term, or the opening of one that needs an operand first.
    fn operand(&mut self) -> Read<Option<(Cell, u16)>> {
        let index = self.next;
        self.next += 1;
        Ok(match self.item(index) {
            Item::Literal => Some((self.literal(index)?, 0)),
            Item::Name(name) => self.name(name)?,
            Item::Punctuation(b'(') => self.wait(Pending::Parenthesis, 1200),
            Item::Punctuation(b'[') if self.accept(b']') => self.name(atom::NIL)?,
            Item::Punctuation(b'{') if self.accept(b'}') => self.name(atom::CURLY)?,
            Item::Punctuation(b'[') => {
                self.wait_for_element(Pending::Elements(self.elements.len()))
            }
            Item::Punctuation(b'{') => self.wait(Pending::Braces, 1200),
            Item::Punctuation(_) => return Err(self.error(index, "term expected")),
            Item::End => return Err(self.error(index, "unexpected end of clause")),
        })
    }

    fn literal(&mut self, index: usize) -> Read<Cell> {
        let spelling = self.spelling(index);
        if let Some(number) = self.number(index, false)? {
            return Ok(number);
        }
        if spelling == "_" {
            return Ok(self.heap.variable());
        }
        if self.tokens[index].rule == Rule::variable {
            let fresh = || Variable { cell: self.heap.variable(), occurrences: 0 };
            let variable = self.variables.entry(spelling).or_insert_with(fresh);
            variable.occurrences += 1;
            return Ok(variable.cell);
        }
        let text = self.unquoted(index)?;
        let meaning = match spelling.starts_with('"') {
            true => self.syntax.double_quotes,
            false if self.syntax.lenient => DoubleQuotes::Codes,
            false => return Err(self.error(index, "back quotes have no meaning")),
        };
        let mut name = |text: &str| Cell::atom(self.atoms.intern(text));
        let items: Vec<Cell> = match meaning {
            DoubleQuotes::Atom => return Ok(name(&text)),
            DoubleQuotes::Tagged(tag) => return Ok(self.heap.compound(tag, &[name(&text)])),
            DoubleQuotes::Codes => text.chars().map(|code| Cell::int(code as i64)).collect(),
            DoubleQuotes::Chars => text.matches(|_| true).map(name).collect(),
        };
        Ok(self.heap.list(&items)?)
    }

    fn number(&mut self, index: usize, negative: bool) -> Read<Option<Cell>> {
        let Some(token) = self.tokens.get(index) else { return Ok(None) };
        match literal::number(token.rule, self.spelling(index), self.syntax.lenient) {
            None => Ok(None),
            Some(Err(message)) => Err(self.error(index, message)),
            Some(Ok(value)) => {
                Ok(Some(self.heap.number(&if negative { value.negated() } else { value })?))
            }
        }
    }

    fn name(&mut self, name: Atom) -> Read<Option<(Cell, u16)>> {
        if self.opens_arguments(self.next) {
            self.next += 1;
            return Ok(self.wait_for_element(Pending::Arguments(name, self.elements.len())));
        }
        if name == atom::MINUS
            && let Some(number) = self.number(self.next, true)?
        {
            self.next += 1;
            return Ok(Some((number, 0)));
        }
        let operators = &self.syntax.operators;
        if let Some(operator) = operators.get(name, Fixity::Prefix).or_else(|| self.declaration())
            && self.operand_follows()
        {
            if operator.priority > self.limit() && !self.syntax.lenient {
                return Err(self.error(self.next - 1, "operator priority clash"));
            }
            // Above its position's priority, `dynamic a, b` must not swallow a separator.
            let limit = if self.in_elements() { self.limit().min(999) } else { self.limit() };
            let pending = Pending::Prefix(name, operator.priority.min(limit));
            return Ok(self.wait(pending, operator.right().min(limit)));
        }
        // The comma and the bar are operators only without quotes.
        let is_operator =
            || operators.is_operator(name) && !matches!(name, atom::COMMA | atom::BAR);
        if !self.syntax.lenient && is_operator() && !self.stands_alone() {
            return Err(self.error(self.next - 1, "an operator needs parentheses to be an operand"));
        }
        Ok(Some((Cell::atom(name), 0)))
    }

    /// The operator that the word just read stands for, if it opens a directive and takes a term.
    fn declaration(&self) -> Option<Operator> {
        let opens_directive = self.next == 2 && self.item(0) == Item::Name(atom::NECK);
        let is_word = |index: usize| match self.item(index) {
            Item::Name(name) => !self.syntax.operators.is_operator(name),
            item => item == Item::Punctuation(b'['),
        };
        (self.syntax.lenient && opens_directive && is_word(1) && is_word(2))
            .then_some(Operator { priority: 1150, specifier: "fx" })
    }

    fn starts_term(&self, index: usize) -> bool {
        let operators = &self.syntax.operators;
        match self.item(index) {
            Item::Name(atom::COMMA | atom::BAR) => true,
            Item::Name(atom::MINUS) if self.is_number(index + 1) => true,
            Item::Name(name) => {
                self.opens_arguments(index + 1)
                    || operators.get(name, Fixity::Prefix).is_some()
                    || operators.after_operand(name).is_none()
            }
            Item::Punctuation(bracket) => b"([{".contains(&bracket),
            item => item == Item::Literal,
        }
    }

    /// Whether the prefix operator just read has an operand, rather than being one.
    fn operand_follows(&self) -> bool {
        // In `dynamic mod/2` the infix operator has no right operand, so it is itself one.
        self.starts_term(self.next)
            || matches!(self.item(self.next), Item::Name(_)) && !self.starts_term(self.next + 1)
    }

    /// Whether the atom just read is a whole argument, element or bracketed term.
    fn stands_alone(&self) -> bool {
        match (self.pending.last().map(|waiting| &waiting.term), self.item(self.next)) {
            (Some(Pending::Prefix(..) | Pending::Infix(..)), _) => false,
            (_, Item::Punctuation(b',' | b'|')) => self.in_elements(),
            (_, next) => matches!(next, Item::Punctuation(b')' | b']' | b'}') | Item::End),
        }
    }

    /// Whether the nearest bracket is one in which commas and bars separate elements.
    fn in_elements(&self) -> bool {
        self.pending.last().is_some_and(|waiting| waiting.in_elements)
    }

    /// The infix or postfix operator that comes next, if it can take the term just read.
    fn operator_after(&self, priority: u16) -> Option<(Atom, Operator)> {
        let name = match self.item(self.next) {
            Item::Name(atom::COMMA | atom::BAR) => return None,
            Item::Name(name) => name,
            Item::Punctuation(b',') if !self.in_elements() => atom::COMMA,
            Item::Punctuation(b'|') if !self.in_elements() => atom::BAR,
            _ => return None,
        };
        // A dialect may let one name be both.
        let postfix = self.syntax.operators.get(name, Fixity::Postfix);
        let postfix = postfix.filter(|_| !self.starts_term(self.next + 1));
        let operator = postfix.or_else(|| self.syntax.operators.after_operand(name))?;
        (operator.priority <= self.limit() && priority <= operator.left())
            .then_some((name, operator))
    }

    fn apply(&mut self, name: Atom, operator: Operator, left: Cell) -> Option<(Cell, u16)> {
        self.next += 1;
        match operator.fixity() {
            Fixity::Infix => {
                self.wait(Pending::Infix(left, name, operator.priority), operator.right())
            }
            _ => Some((self.heap.compound(name, &[left]), operator.priority)),
        }
    }

    /// Gives a waiting term its operand.
    fn complete(&mut self, pending: Pending, operand: Cell) -> Read<Option<(Cell, u16)>> {
        if let Pending::Arguments(..) | Pending::Elements(_) = pending {
            self.elements.push(operand);
            if self.accept(b',') {
                return Ok(self.wait_for_element(pending));
            }
        }
        Ok(Some(match pending {
            Pending::Prefix(name, priority) => (self.heap.compound(name, &[operand]), priority),
            Pending::Infix(left, name, priority) => {
                (self.heap.compound(name, &[left, operand]), priority)
            }
            Pending::Parenthesis if self.accept(b')') => (operand, 0),
            Pending::Braces if self.accept(b'}') => {
                (self.heap.compound(atom::CURLY, &[operand]), 0)
            }
            Pending::Arguments(name, start) if self.accept(b')') => {
                let arguments = &self.elements[start..];
                if arguments.len() > MAX_ARITY {
                    return Err(Fault::representation("max_arity").into());
                }
                self.heap.reserve(arguments.len())?;
                let term = self.heap.compound(name, arguments);
                self.elements.truncate(start);
                (term, 0)
            }
            Pending::Elements(start) if self.accept(b'|') => {
                return Ok(self.wait_for_element(Pending::Tail(start)));
            }
            Pending::Elements(start) if self.accept(b']') => (self.list(start, Cell::NIL)?, 0),
            Pending::Tail(start) if self.accept(b']') => (self.list(start, operand)?, 0),
            _ => return Err(self.unexpected()),
        }))
    }

    fn list(&mut self, start: usize, tail: Cell) -> Read<Cell> {
        let list = self.heap.list_onto(&self.elements[start..], tail)?;
        self.elements.truncate(start);
        Ok(list)
    }

    /// The error for a token that cannot follow a term.
    fn unexpected(&self) -> ReadError {
        let message = match self.item(self.next) {
            Item::End => "a bracket is not closed",
            Item::Punctuation(b')' | b']' | b'}') => "this bracket closes nothing",
            Item::Punctuation(b',' | b'|') => "unexpected separator",
            Item::Name(name) if self.syntax.operators.after_operand(name).is_some() => {
                "operator priority clash"
            }
            _ => "operator expected",
        };
        self.error(self.next, message)
    }
}
