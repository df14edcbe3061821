//! The types of terms, as type tests and clause selection see them.

use super::cell::Header;
use super::{Cell, Tag};
use std::fmt;

/// The classes of terms that type tests tell apart, as a bit set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Types(pub u16);

impl Types {
    pub const CLASSES: usize = 12;
    pub const VAR: Types = Types(1 << Tag::Ref as u16 | 1 << Tag::Attributed as u16);
    pub const NONVAR: Types = Types(!Types::VAR.0);
    pub const ATOM: Types = Types(1 << Tag::Atom as u16);
    pub const COMPOUND: Types = Types(1 << Tag::Struct as u16 | 1 << Tag::List as u16);
    pub const CALLABLE: Types = Types(Types::ATOM.0 | Types::COMPOUND.0);
    pub const FLOAT: Types = Types(256 << Header::Float as u16);
    pub const INTEGER: Types = Types(1 << Tag::Int as u16 | 256 << Header::Big as u16);
    pub const RATIONAL: Types = Types(Types::INTEGER.0 | 256 << Header::Ratio as u16);
    pub const NUMBER: Types = Types(Types::RATIONAL.0 | Types::FLOAT.0);
    pub const ATOMIC: Types = Types(Types::NUMBER.0 | Types::ATOM.0);
    pub const ANY: Types = Types(Types::VAR.0 | Types::COMPOUND.0 | Types::ATOMIC.0);

    /// The type tests, by name.
    pub const TESTS: [(&str, Types); 10] = [
        ("var", Types::VAR),
        ("nonvar", Types::NONVAR),
        ("atom", Types::ATOM),
        ("number", Types::NUMBER),
        ("atomic", Types::ATOMIC),
        ("compound", Types::COMPOUND),
        ("callable", Types::CALLABLE),
        ("integer", Types::INTEGER),
        ("float", Types::FLOAT),
        ("rational", Types::RATIONAL),
    ];

    pub fn of_tag(tag: Tag) -> Types {
        let small = 1 << Tag::Int as u16;
        Types(if tag == Tag::Boxed { Types::NUMBER.0 & !small } else { 1 << tag as u16 })
    }

    pub fn includes(self, others: Types) -> bool {
        others.0 & !self.0 == 0
    }

    #[inline(always)]
    pub fn class_of(term: Cell) -> usize {
        term.boxed().map_or(term.tag() as usize, |kind| 8 + kind as usize)
    }

    #[inline(always)]
    pub fn has_class(self, class: usize) -> bool {
        self.0 >> class & 1 != 0
    }

    #[inline(always)]
    pub fn contain(self, term: Cell) -> bool {
        self.has_class(Types::class_of(term))
    }
}

impl fmt::Display for Types {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let test = Types::TESTS.iter().find(|(_, types)| types == self);
        out.write_str(test.map_or("several types", |(name, _)| name))
    }
}
