//! The instructions that unify a register with a list cell or a structure.
//!
//! Each either reads a term that is there or, for a variable, writes a new one. A `Cursor` carries
//! that mode on to the instructions for the arguments.

use super::Machine;
use crate::compile::instruction::{MAX_FIELDS, Reg};
use crate::term::{Cell, Functor, Place, Tag};

/// The next argument of the structure being unified, or `WRITING` if that is being built.
pub type Cursor = Place;
pub const WRITING: Cursor = Place::NONE;

enum Mode {
    /// The term starts here.
    Read(Place),
    /// A variable is bound to the term that must now be pushed.
    Write,
    Mismatch,
}

impl Machine {
    #[inline(always)]
    fn meet(&mut self, term: Reg, tag: Tag) -> Mode {
        let mut term = self.x[term];
        loop {
            if !term.is_var() {
                if term.tag() == tag {
                    return Mode::Read(term.place_of(tag).known());
                }
                std::hint::cold_path();
                return Mode::Mismatch;
            }
            let value = term.place().get();
            if value == term {
                self.bind_variable(term, Cell::pointing(tag, self.heap.top));
                return Mode::Write;
            }
            term = value;
        }
    }

    #[inline(always)]
    pub(super) fn get_list(&mut self, term: Reg, cursor: &mut Cursor) -> bool {
        *cursor = match self.meet(term, Tag::List) {
            Mode::Read(head) => head,
            Mode::Write => WRITING,
            Mode::Mismatch => return false,
        };
        true
    }

    #[inline(always)]
    pub(super) fn get_struct(&mut self, term: Reg, functor: Functor, cursor: &mut Cursor) -> bool {
        *cursor = match self.meet(term, Tag::Struct) {
            Mode::Read(header) if header.get() == functor.cell() => header.plus(1).known(),
            Mode::Write => {
                self.heap.push(functor.cell());
                WRITING
            }
            _ => return false,
        };
        true
    }

    #[inline(always)]
    pub(super) fn get_list_vars(&mut self, term: Reg, to: &[Reg; 2]) -> bool {
        let cursor = &mut { WRITING };
        self.get_list(term, cursor) && self.arg_vars(to, cursor)
    }

    #[inline(always)]
    pub(super) fn get_pair(&mut self, term: Reg, functor: Functor, to: &[Reg; 2]) -> bool {
        let cursor = &mut { WRITING };
        self.get_struct(term, functor, cursor) && self.arg_vars(to, cursor)
    }

    #[inline(always)]
    pub(super) fn get_list_value(&mut self, term: Reg, head: Reg, tail: Reg) -> bool {
        let head = self.x[head];
        match self.meet(term, Tag::List) {
            Mode::Read(first) => {
                self.x[tail] = first.plus(1).get();
                self.unify_inline(head, first.get())
            }
            Mode::Write => {
                let variable = Cell::pointing(Tag::Ref, self.heap.top.plus(1));
                self.heap.cons(head, variable);
                self.x[tail] = variable;
                true
            }
            Mode::Mismatch => false,
        }
    }

    #[inline(always)]
    pub(super) fn arg_vars<const N: usize>(&mut self, to: &[Reg; N], cursor: &mut Cursor) -> bool {
        if *cursor == WRITING {
            let first = self.heap.allocate(N);
            for (index, &register) in to.iter().enumerate() {
                let variable = Cell::pointing(Tag::Ref, first.plus(index));
                first.plus(index).set(variable);
                self.x[register] = variable;
            }
        } else {
            (0..N).for_each(|index| self.x[to[index]] = cursor.plus(index).get());
            *cursor = cursor.plus(N);
        }
        true
    }

    #[inline(always)]
    pub(super) fn fields(
        &mut self,
        count: u8,
        to: &[Reg; MAX_FIELDS],
        cursor: &mut Cursor,
    ) -> bool {
        let count = usize::from(count);
        if *cursor == WRITING {
            to.iter().take(count).for_each(|register| self.x[*register] = self.heap.variable());
            return true;
        }
        for (index, register) in to.iter().enumerate() {
            if index >= 3 && index == count {
                break;
            }
            self.x[*register] = cursor.plus(index).get();
        }
        *cursor = cursor.plus(count);
        true
    }

    #[inline(always)]
    pub(super) fn arg_value(&mut self, term: Reg, cursor: &mut Cursor) -> bool {
        if *cursor == WRITING {
            self.heap.push(self.x[term]);
            return true;
        }
        *cursor = cursor.plus(1).known();
        self.unify_inline(self.x[term], cursor.minus(1).get())
    }

    #[inline(always)]
    pub(super) fn arg_constant(&mut self, value: Cell, cursor: &mut Cursor) -> bool {
        if *cursor == WRITING {
            self.heap.push(value);
            return true;
        }
        *cursor = cursor.plus(1);
        self.unify_constant(cursor.minus(1).get(), value)
    }
}
