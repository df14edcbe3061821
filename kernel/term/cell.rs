//! The cell: eight bytes whose low three bits are a tag.
//!
//! | Tag          | The other bits                                                            |
//! |--------------|---------------------------------------------------------------------------|
//! | `Ref`        | the place of a variable, which is unbound if it holds this same cell      |
//! | `Attributed` | the same, for a variable followed by its attribute, home and depth        |
//! | `Struct`     | the place of a functor, followed by the arguments                         |
//! | `List`       | the place of a head, followed by the tail                                 |
//! | `Boxed`      | the place of a header, followed by the raw words of a number              |
//! | `Header`     | a functor or the size of a box; never a term                              |
//! | `Atom`, `Int`| the value itself                                                          |
//!
//! # Invariant
//!
//! A [`Place`] is the address of an initialised, aligned word in the heap, a stack or a live
//! record. Backtracking and collection free places, and both happen only between instructions, so
//! Rust code may use any cell that it is handed but must not keep one past its return. This is
//! what makes [`Place::get`] and [`Place::set`] sound.

use super::atom::{self, Atom};

pub const MAX_ARITY: usize = (1 << 24) - 1;
pub const MAX_SMALL: i64 = (1 << 60) - 1;
pub const MIN_SMALL: i64 = -(1 << 60);
pub const CELL_BYTES: usize = size_of::<Cell>();

/// The two kinds of variable share their low two bits, so that one test finds both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Tag {
    Ref = 0,
    Struct = 1,
    List = 2,
    Boxed = 3,
    Attributed = 4,
    Header = 5,
    Atom = 6,
    Int = 7,
}

impl Tag {
    pub const ALL: [Tag; 8] = {
        use Tag::*;
        [Ref, Struct, List, Boxed, Attributed, Header, Atom, Int]
    };
}

/// What a `Header` cell introduces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Header {
    Functor = 0,
    Float = 1,
    Big = 2,
    Ratio = 3,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Place(usize);

impl Place {
    pub const NONE: Place = Place(0);

    pub fn of<T>(pointer: *const T) -> Place {
        Place(pointer.expose_provenance())
    }

    #[inline(always)]
    pub const fn at(address: usize) -> Place {
        Place(address)
    }

    #[inline(always)]
    pub const fn address(self) -> usize {
        self.0
    }

    #[inline(always)]
    pub fn pointer<T>(self) -> *mut T {
        debug_assert!(self.0 >= 4096 && self.0.is_multiple_of(CELL_BYTES), "wild place {self:?}");
        std::ptr::with_exposed_provenance_mut(self.0)
    }

    /// Tells the optimiser that this is a real place and not `NONE`.
    #[inline(always)]
    pub fn known(self) -> Place {
        // SAFETY: the module's invariant, which debug builds check in this call.
        unsafe { std::hint::assert_unchecked(self != Place::NONE) };
        self
    }

    #[inline(always)]
    pub fn get(self) -> Cell {
        // SAFETY: the module's invariant.
        unsafe { self.pointer::<Cell>().read() }
    }

    #[inline(always)]
    pub fn set(self, value: Cell) {
        // SAFETY: the module's invariant.
        unsafe { self.pointer::<Cell>().write(value) }
    }

    /// Makes it a plain variable. Being volatile, a short loop of these is not vectorised.
    #[inline(always)]
    pub fn unbind(self) {
        // SAFETY: the module's invariant.
        unsafe { self.pointer::<Cell>().write_volatile(Cell::pointing(Tag::Ref, self)) }
    }

    #[inline(always)]
    pub const fn plus(self, cells: usize) -> Place {
        Place(self.0 + cells * CELL_BYTES)
    }

    #[inline(always)]
    pub const fn minus(self, cells: usize) -> Place {
        Place(self.0 - cells * CELL_BYTES)
    }

    /// The number of cells from `lower` up to this place.
    #[inline(always)]
    pub const fn above(self, lower: Place) -> usize {
        (self.0 - lower.0) / CELL_BYTES
    }

    /// The contents of `count` places from this one on.
    pub fn cells(self, count: usize) -> impl DoubleEndedIterator<Item = Cell> + ExactSizeIterator {
        (0..count).map(move |index| self.plus(index).get())
    }
}

/// A name and an arity, packed as the header cell of a structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Functor(u64);

impl Functor {
    pub const LIST: Functor = Functor::new(atom::DOT, 2);
    pub const COMMA: Functor = Functor::new(atom::COMMA, 2);
    pub const OR: Functor = Functor::new(atom::SEMICOLON, 2);
    pub const IF: Functor = Functor::new(atom::ARROW, 2);
    pub const SOFT_IF: Functor = Functor::new(atom::SOFT_ARROW, 2);
    pub const QUALIFIED: Functor = Functor::new(atom::COLON, 2);
    pub const RULE: Functor = Functor::new(atom::NECK, 2);
    pub const PAIR: Functor = Functor::new(atom::MINUS, 2);
    pub const EQUALS: Functor = Functor::new(atom::EQUALS, 2);
    pub const CALL: Functor = Functor::new(atom::CALL, 1);

    pub const fn new(name: Atom, arity: usize) -> Functor {
        debug_assert!(arity <= MAX_ARITY);
        Functor((name.0 as u64) << 32 | (arity as u64) << 8 | Tag::Header as u64)
    }

    #[inline(always)]
    pub const fn name(self) -> Atom {
        Atom((self.0 >> 32) as u32)
    }

    #[inline(always)]
    pub const fn arity(self) -> usize {
        (self.0 as u32 >> 8) as usize
    }

    #[inline(always)]
    pub const fn cell(self) -> Cell {
        Cell(self.0)
    }
}

/// What indexing knows of a non-variable. Terms with different keys do not unify.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Key(pub u64);

impl Key {
    pub const LIST: Key = Key(Functor::LIST.0);

    pub fn of_small(value: i64) -> Key {
        Key(Cell::int(value).0)
    }

    /// A hash, so unequal numbers can share a key.
    #[cold]
    pub fn of_box(words: impl Iterator<Item = Cell>) -> Key {
        let mix = |hash: u64, word: Cell| (hash ^ word.0).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let hash = words.fold(0, |hash, word| mix(hash, word).rotate_left(29));
        Key(hash << 3 | Tag::Boxed as u64)
    }

    /// The tag of the terms that have this key.
    pub fn tag(self) -> Tag {
        match Cell(self.0).tag() {
            Tag::Header if self == Key::LIST => Tag::List,
            Tag::Header => Tag::Struct,
            tag => tag,
        }
    }
}

impl From<Functor> for Key {
    fn from(functor: Functor) -> Key {
        Key(functor.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Cell(pub u64);

impl Cell {
    pub const NIL: Cell = Cell::atom(atom::NIL);
    pub const TRUE: Cell = Cell::atom(atom::TRUE);
    /// Stands where there is no term: a header, so it equals none.
    pub const ABSENT: Cell = Functor::new(atom::NIL, 0).cell();

    #[inline(always)]
    pub const fn pointing(tag: Tag, place: Place) -> Cell {
        Cell(place.0 as u64 + tag as u64)
    }

    #[inline(always)]
    pub const fn atom(atom: Atom) -> Cell {
        Cell((atom.0 as u64) << 32 | Tag::Atom as u64)
    }

    /// An integer that is known to fit in 61 bits.
    #[inline(always)]
    pub const fn int(value: i64) -> Cell {
        debug_assert!(MIN_SMALL <= value && value <= MAX_SMALL);
        Cell((value << 3) as u64 | Tag::Int as u64)
    }

    #[inline(always)]
    pub const fn count(value: usize) -> Cell {
        Cell::int(value as i64)
    }

    #[inline(always)]
    pub fn small(value: i64) -> Option<Cell> {
        (value << 3 >> 3 == value).then(|| Cell::int(value))
    }

    pub const fn boolean(value: bool) -> Cell {
        Cell::atom(if value { atom::TRUE } else { atom::FALSE })
    }

    /// The header of a box of `words` raw words.
    pub const fn box_header(kind: Header, negative: bool, words: usize) -> Cell {
        Cell((words as u64) << 8 | (negative as u64) << 7 | (kind as u64) << 3 | Tag::Header as u64)
    }

    #[inline(always)]
    pub const fn tag(self) -> Tag {
        match self.0 & 7 {
            0 => Tag::Ref,
            1 => Tag::Struct,
            2 => Tag::List,
            3 => Tag::Boxed,
            4 => Tag::Attributed,
            5 => Tag::Header,
            6 => Tag::Atom,
            _ => Tag::Int,
        }
    }

    #[inline(always)]
    pub const fn place(self) -> Place {
        debug_assert!(self.is_pointer());
        Place((self.0 & !7) as usize)
    }

    /// Like `place` when the tag is known, which lets the subtraction fold into the access.
    #[inline(always)]
    pub const fn place_of(self, tag: Tag) -> Place {
        debug_assert!(self.0 & 7 == tag as u64);
        Place((self.0 - tag as u64) as usize)
    }

    #[inline(always)]
    pub const fn is_pointer(self) -> bool {
        self.0 & 7 <= Tag::Attributed as u64
    }

    /// Follows bindings. Every other method on terms expects a cell that has been through this.
    #[inline(always)]
    pub fn resolve(mut self) -> Cell {
        if !self.is_var() {
            return self;
        }
        // The first step stands apart, because there is seldom a second.
        let mut next = self.place().get();
        if next == self {
            return self;
        }
        while next.is_var() {
            std::hint::cold_path();
            (self, next) = (next, next.place().get());
            if next == self {
                break;
            }
        }
        next
    }

    /// The same, laid out for a cell that is seldom a variable.
    #[inline(always)]
    pub fn resolve_value(self) -> Cell {
        if self.is_var() {
            std::hint::cold_path();
            return self.resolve();
        }
        self
    }

    #[inline(always)]
    pub const fn is_var(self) -> bool {
        self.0 & 3 == 0
    }

    #[inline(always)]
    pub const fn is_compound(self) -> bool {
        matches!(self.tag(), Tag::Struct | Tag::List)
    }

    #[inline(always)]
    pub const fn is_number(self) -> bool {
        matches!(self.tag(), Tag::Int | Tag::Boxed)
    }

    #[inline(always)]
    pub const fn both_small(self, other: Cell) -> bool {
        self.0 & other.0 & 7 == 7
    }

    /// Whether each is an atom or a small integer.
    #[inline(always)]
    pub const fn both_immediate(self, other: Cell) -> bool {
        self.0 & other.0 & 6 == 6
    }

    #[inline(always)]
    pub const fn int_value(self) -> i64 {
        self.0 as i64 >> 3
    }

    #[inline(always)]
    pub fn as_small(self) -> Option<i64> {
        (self.tag() == Tag::Int).then_some(self.int_value())
    }

    #[inline(always)]
    pub fn as_atom(self) -> Option<Atom> {
        (self.tag() == Tag::Atom).then_some(Atom((self.0 >> 32) as u32))
    }

    #[inline(always)]
    pub fn as_float(self) -> Option<f64> {
        (self.boxed() == Some(Header::Float)).then(|| f64::from_bits(self.place().plus(1).get().0))
    }

    /// The kind of number, for one that is boxed.
    #[inline(always)]
    pub fn boxed(self) -> Option<Header> {
        (self.tag() == Tag::Boxed).then(|| self.place_of(Tag::Boxed).get().header())
    }

    #[inline(always)]
    pub const fn header(self) -> Header {
        debug_assert!(self.0 & 7 == Tag::Header as u64);
        match self.0 >> 3 & 3 {
            0 => Header::Functor,
            1 => Header::Float,
            2 => Header::Big,
            _ => Header::Ratio,
        }
    }

    /// How many raw words follow this cell: none, unless it is the header of a box.
    #[inline(always)]
    pub fn raw_words(self) -> usize {
        if self.tag() == Tag::Header && self.header() != Header::Functor {
            (self.0 >> 8) as usize
        } else {
            0
        }
    }

    pub const fn header_is_negative(self) -> bool {
        self.0 & 1 << 7 != 0
    }

    /// The header and the raw words of a boxed number. Equal numbers have equal words.
    pub fn box_words(self) -> impl ExactSizeIterator<Item = Cell> {
        self.place().cells(1 + self.place().get().raw_words())
    }

    /// The atom that this cell mentions, as a constant or as the name of a functor.
    pub fn mentioned_atom(self) -> Option<Atom> {
        self.as_functor().map(Functor::name).or(self.as_atom())
    }

    /// The functor that this header cell is.
    pub fn as_functor(self) -> Option<Functor> {
        (self.tag() == Tag::Header && self.header() == Header::Functor).then_some(Functor(self.0))
    }

    /// The functor of a callable term; an atom has arity 0.
    #[inline(always)]
    pub fn functor(self) -> Option<Functor> {
        if self.tag() == Tag::Struct {
            Some(Functor(self.place_of(Tag::Struct).get().0))
        } else if self.is_pointer() {
            (self.0 & 3 == Tag::List as u64).then_some(Functor::LIST)
        } else {
            self.as_atom().map(|name| Functor::new(name, 0))
        }
    }

    #[inline(always)]
    pub fn has_functor(self, functor: Functor) -> bool {
        self.functor() == Some(functor)
    }

    /// Where the arguments start and how many there are: none for a term that is not compound.
    #[inline(always)]
    pub fn arguments(self) -> (Place, usize) {
        if self.tag() == Tag::Struct {
            let place = self.place_of(Tag::Struct);
            return (place.plus(1), Functor(place.get().0).arity());
        }
        // Arithmetic, because the optimiser would turn a second test into a jump table.
        let is_list = usize::from(self.tag() == Tag::List);
        (Place(self.0.wrapping_sub(Tag::List as u64) as usize * is_list), 2 * is_list)
    }

    /// The resolved argument at a zero-based index.
    #[inline(always)]
    pub fn arg(self, index: usize) -> Cell {
        let (first, arity) = self.arguments();
        assert!(index < arity, "no such argument");
        first.plus(index).get().resolve()
    }

    pub fn args(self) -> impl DoubleEndedIterator<Item = Cell> + ExactSizeIterator {
        let (first, arity) = self.arguments();
        first.cells(arity).map(Cell::resolve)
    }

    /// Tested in turn, because a jump table here would be a second dispatch.
    #[inline(always)]
    pub fn key(self) -> Option<Key> {
        if !self.is_pointer() {
            Some(Key(self.0))
        } else if self.is_var() {
            None
        } else if self.0 & 2 == 0 {
            Some(Key(self.place_of(Tag::Struct).get().0))
        } else if self.0 & 1 == 0 {
            Some(Key::LIST)
        } else {
            Some(Key::of_box(self.box_words()))
        }
    }

    #[inline(always)]
    pub fn attribute(self) -> Option<Cell> {
        (self.tag() == Tag::Attributed).then(|| self.place_of(Tag::Attributed).plus(1).get())
    }

    /// The place that gives a variable its name and its rank in the standard order. An attributed
    /// variable keeps that of the plain variable that it was made from; a copy has its own.
    pub fn home(self) -> Place {
        match self.tag() {
            Tag::Attributed if self.place().plus(2).get().is_var() => {
                self.place().plus(2).get().place()
            }
            _ => self.place(),
        }
    }

    /// Removes the qualifiers of `M:Term`, giving the innermost module and the term.
    #[inline]
    pub fn strip_module(self, mut module: Atom) -> (Atom, Cell) {
        let mut term = self.resolve();
        // The bound ends a cyclic chain, which is then an ordinary term.
        for _ in 0..1 << 24 {
            match term.has_functor(Functor::QUALIFIED).then(|| term.arg(0).as_atom()) {
                Some(Some(inner)) => (module, term) = (inner, term.arg(1)),
                _ => break,
            }
        }
        (module, term)
    }
}
