//! Operator tables. Each module has one, and sees those of its ancestors through it.

use crate::term::{Atom, AtomTable};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    pub priority: u16,
    /// One of `SPECIFIERS`.
    pub specifier: &'static str,
}

pub const SPECIFIERS: [&str; 7] = ["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"];

impl Operator {
    pub fn fixity(self) -> Fixity {
        match self.specifier.as_bytes() {
            [_, _, _] => Fixity::Infix,
            [b'f', _] => Fixity::Prefix,
            _ => Fixity::Postfix,
        }
    }

    /// The highest priority of the left operand.
    pub fn left(self) -> u16 {
        self.priority - u16::from(!self.specifier.starts_with('y'))
    }

    /// The highest priority of the right operand.
    pub fn right(self) -> u16 {
        self.priority - u16::from(!self.specifier.ends_with('y'))
    }
}

/// An entry with priority 0 hides an inherited operator.
pub type OperatorTable = IndexMap<(Atom, Fixity), Operator, FxBuildHasher>;

const STANDARD: &[(u16, &str, &str)] = &[
    (1200, "xfx", ":- -->"),
    (1200, "fx", ":- ?-"),
    (1150, "fx", "dynamic discontiguous initialization meta_predicate multifile"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@="),
    (600, "xfy", ":"),
    (500, "yfx", "+ - /\\ \\/ xor"),
    (400, "yfx", "* / // rem mod div rdiv << >>"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
];

pub fn standard_table(atoms: &mut AtomTable) -> OperatorTable {
    let mut table = OperatorTable::default();
    for &(priority, specifier, names) in STANDARD {
        let operator = Operator { priority, specifier };
        for name in names.split(' ') {
            table.insert((atoms.intern(name), operator.fixity()), operator);
        }
    }
    table
}

/// The tables that a module sees, nearest first.
pub struct Operators<'a>(pub Vec<&'a OperatorTable>);

impl Operators<'_> {
    pub fn get(&self, name: Atom, fixity: Fixity) -> Option<Operator> {
        let nearest = self.0.iter().find_map(|table| table.get(&(name, fixity)));
        nearest.copied().filter(|operator| operator.priority > 0)
    }

    /// The operator that a name is when it follows an operand.
    pub fn after_operand(&self, name: Atom) -> Option<Operator> {
        self.get(name, Fixity::Infix).or_else(|| self.get(name, Fixity::Postfix))
    }

    pub fn is_operator(&self, name: Atom) -> bool {
        self.get(name, Fixity::Prefix).or_else(|| self.after_operand(name)).is_some()
    }

    pub fn all(&self) -> Vec<(Atom, Operator)> {
        let mut visible = OperatorTable::default();
        self.0.iter().rev().for_each(|table| visible.extend(table.iter()));
        let defined = visible.into_iter().filter(|(_, operator)| operator.priority > 0);
        defined.map(|((name, _), operator)| (name, operator)).collect()
    }
}
