//! What the instructions that move, build and inspect terms do with their operands.
//!
//! Arrays of operands come by reference. A copy would be loaded whole and then shifted apart.

use super::Machine;
use crate::compile::code::Pc;
use crate::compile::instruction::Reg;
use crate::term::{Cell, Fault, Functor, Number, Outcome, Place, Record, Tag, order};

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
    pub(super) fn copy<const N: usize>(&mut self, to: &[Reg; N], from: &[Reg; N]) {
        (0..N).for_each(|index| self.x[to[index]] = self.x[from[index]]);
    }

    #[inline(always)]
    pub(super) fn load<const N: usize>(
        &mut self,
        to: &[Reg; N],
        slots: &[impl Copy + Into<u32>; N],
    ) {
        let frame = self.frame;
        (0..N).for_each(|index| self.x[to[index]] = frame.slot(slots[index].into() as usize).get());
    }

    #[inline(always)]
    pub(super) fn save<const N: usize>(
        &mut self,
        from: &[Reg; N],
        slots: &[impl Copy + Into<u32>; N],
    ) {
        let frame = self.frame;
        (0..N).for_each(|index| frame.slot(slots[index].into() as usize).set(self.x[from[index]]));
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

    /// `functor/3`, in the modes that can raise no error. None if it is in another.
    #[inline(always)]
    pub(super) fn functor(&mut self, [term, name, arity]: [Reg; 3]) -> Option<bool> {
        let term = self.x[term].resolve();
        if let Some(functor) = term.functor() {
            let names = self.unify_constant(self.x[name], Cell::atom(functor.name()));
            return Some(names && self.unify_constant(self.x[arity], Cell::count(functor.arity())));
        }
        let (name, arity) = (self.x[name].resolve(), self.x[arity].resolve());
        let arity = arity.as_small().filter(|arity| term.is_var() && (1..256).contains(arity))?;
        let built = self.heap.open(Functor::new(name.as_atom()?, arity as usize));
        self.heap.variables(arity as usize);
        Some(self.bind(term, built))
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
