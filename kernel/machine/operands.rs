//! What the instructions that move, build and match terms do with their operands.

use super::Machine;
use crate::compile::code::Pc;
use crate::compile::instruction::{MAX_FIELDS, Reg};
use crate::term::{Cell, Fault, Functor, Number, Outcome, Place, Record, Tag, order};

/// The next argument of the structure being unified, or `WRITING` if that is being built.
type Cursor = Place;
pub const WRITING: Cursor = Place::NONE;

impl Machine {
    #[inline(never)]
    pub(super) fn or_raise(
        &mut self,
        pc: Pc,
        step: impl FnOnce(&mut Machine) -> Outcome<()>,
    ) -> Pc {
        step(self).map_or_else(|fault| self.raise(fault, None), |()| pc.step(1))
    }

    #[inline(always)]
    pub(super) fn copy<const N: usize>(&mut self, to: [Reg; N], from: [Reg; N]) {
        (0..N).for_each(|index| self.x[to[index]] = self.x[from[index]]);
    }

    #[inline(always)]
    pub(super) fn load<const N: usize>(&mut self, to: [Reg; N], slots: [usize; N]) {
        let frame = self.frame;
        (0..N).for_each(|index| self.x[to[index]] = frame.slot(slots[index]).get());
    }

    #[inline(always)]
    pub(super) fn save<const N: usize>(&mut self, from: [Reg; N], slots: [usize; N]) {
        let frame = self.frame;
        (0..N).for_each(|index| frame.slot(slots[index]).set(self.x[from[index]]));
    }

    #[inline(always)]
    pub(super) fn allocate(&mut self, size: u16, count: u8, from: &[Reg; 6]) {
        let frame = self.push_frame(size.into());
        for (index, &register) in from.iter().enumerate() {
            if index == count.into() {
                break;
            }
            frame.slot(index).set(self.x[register]);
        }
    }

    pub(super) fn allocate_wide(&mut self, size: u32, wide: u32) -> Outcome<()> {
        self.heap.reserve(size as usize)?;
        let frame = self.push_frame(size as usize);
        (0..wide as usize).for_each(|slot| frame.slot(slot).set(self.heap.variable()));
        Ok(())
    }

    pub(super) fn put_record(&mut self, to: Reg, record: &Record) -> Outcome<()> {
        let start = record.load(&mut self.heap)?;
        let is_structure = start.get().tag() == Tag::Header;
        self.x[to] = if is_structure { Cell::pointing(Tag::Struct, start) } else { start.get() };
        Ok(())
    }

    #[inline(always)]
    pub(super) fn get_list(&mut self, term: Reg, cursor: &mut Cursor) -> bool {
        let term = self.x[term].resolve();
        if term.tag() == Tag::List {
            *cursor = term.place_of(Tag::List).known();
            return true;
        }
        *cursor = WRITING;
        self.bind(term, Cell::pointing(Tag::List, self.heap.top))
    }

    #[inline(always)]
    pub(super) fn get_struct(&mut self, term: Reg, functor: Functor, cursor: &mut Cursor) -> bool {
        let term = self.x[term].resolve();
        if term.tag() == Tag::Struct {
            *cursor = term.place_of(Tag::Struct).plus(1).known();
            return term.place_of(Tag::Struct).get() == functor.cell();
        }
        *cursor = WRITING;
        let structure = self.heap.structure(functor, []);
        self.bind(term, structure)
    }

    #[inline(always)]
    pub(super) fn arg_vars<const N: usize>(&mut self, to: [Reg; N], cursor: &mut Cursor) -> bool {
        if *cursor == WRITING {
            let first = self.heap.allocate(N);
            for (index, register) in to.into_iter().enumerate() {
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

    /// Compares in the standard order of terms.
    #[inline(always)]
    pub fn order(&mut self, left: Cell, right: Cell) -> std::cmp::Ordering {
        order::compare(left.resolve(), right.resolve(), &self.atoms, &mut self.pairs)
    }

    #[inline(always)]
    pub fn identical(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (left.resolve(), right.resolve());
        let has_parts = matches!(left.tag(), Tag::Struct | Tag::List | Tag::Boxed);
        left == right || has_parts && left.tag() == right.tag() && self.order(left, right).is_eq()
    }
}

/// The place of a term's argument, for `arg/3` and `setarg/3`. None if it has no such argument.
#[inline(always)]
pub fn argument(index: Cell, term: Cell) -> Outcome<Option<Place>> {
    let (index, term) = (index.resolve(), term.resolve());
    let (first, arity) = term.arguments();
    match index.as_small().map(|index| (index as usize).wrapping_sub(1)) {
        Some(position) if position < arity => Ok(Some(first.plus(position))),
        _ => no_argument(index, term).map(|()| None),
    }
}

#[inline(never)]
fn no_argument(index: Cell, term: Cell) -> Outcome<()> {
    match Number::of(index).filter(Number::is_integer) {
        _ if term.is_var() => Err(Fault::instantiation()),
        None => Err(Fault::expected("integer", index)),
        _ if !term.is_compound() => Err(Fault::wrong_type("compound", term)),
        Some(number) if number.is_negative() => Err(Fault::domain("not_less_than_zero", index)),
        Some(_) => Ok(()),
    }
}
