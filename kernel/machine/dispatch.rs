//! The dispatch loop. An arm gives the next instruction; whatever is rare or long is a call.

use super::arithmetic::{add, multiply, subtract};
use super::stacks::Choice;
use super::{Ending, Machine, fixed};
use crate::compile::code::Pc;
use crate::compile::instruction::Instruction::*;
use crate::compile::instruction::{Accept, Reg};
use crate::term::arithmetic::Binary;
use crate::term::{Cell, Fault, Functor, Number, Outcome, Place, Record, Tag, atom, order};

/// The instruction after a test.
#[inline(always)]
pub(super) fn branch(holds: bool, pc: Pc, otherwise: i32) -> Pc {
    if holds {
        pc.step(1)
    } else {
        // A real jump lets the processor run ahead of the test; a conditional move would not.
        std::hint::cold_path();
        pc.step(otherwise as isize)
    }
}

/// The next argument of the structure being unified, or `WRITING` if that is being built.
type Cursor = Place;
const WRITING: Cursor = Place::NONE;

impl Machine {
    pub(super) fn run(&mut self, mut pc: Pc) -> Ending {
        let mut cursor = WRITING;
        loop {
            macro_rules! next {
                ($($effect:tt)*) => {{
                    $($effect)*;
                    pc.step(1)
                }};
            }
            macro_rules! check {
                ($succeeded:expr) => {
                    if $succeeded { pc.step(1) } else { self.backtrack() }
                };
            }
            pc = match *pc.get() {
                Move { to, from } => next!(self.x[to] = self.x[from]),
                Move2 { to, from } => next!((0..2).for_each(|i| self.x[to[i]] = self.x[from[i]])),
                Move3 { to, from } => next!((0..3).for_each(|i| self.x[to[i]] = self.x[from[i]])),
                Load { to, slot } => next!(self.load([to], [slot as usize])),
                Load2 { to, slot } => next!(self.load(to, slot.map(usize::from))),
                Load3 { to, slot } => next!(self.load(to, slot.map(usize::from))),
                Save { from, slot } => next!(self.save([from], [slot as usize])),
                Save2 { from, slot } => next!(self.save(from, slot.map(usize::from))),
                Allocate { count, size, ref from } => next!(self.allocate(size, count, from)),
                AllocateWide { size, wide } => self.or_raise(pc, |m| m.allocate_wide(size, wide)),
                Deallocate => next!(self.pop_frame()),

                PutConstant { to, value } => next!(self.x[to] = value),
                PutFresh { to } | SetFresh { to } => next!(self.x[to] = self.heap.variable()),
                PutFloat { to, value } => next!(self.x[to] = self.heap.float(value)),
                PutRecord { to, record } => self.or_raise(pc, |m| m.put_record(to, &record)),
                PutCons { to, head, tail } => {
                    next!(self.x[to] = self.heap.cons(self.x[head], self.x[tail]))
                }
                PutPair { to, first, second, functor } => {
                    next!(
                        self.x[to] = self.heap.structure(functor, [self.x[first], self.x[second]])
                    )
                }
                PutList { to } => next!(self.x[to] = Cell::pointing(Tag::List, self.heap.top)),
                PutStruct { to, functor } => next!(self.x[to] = self.heap.structure(functor, [])),
                SetValue { from } => next!(self.heap.push(self.x[from])),
                SetValue2 { from } => next!(self.heap.push_all(from.map(|from| self.x[from]))),
                SetValue3 { from } => next!(self.heap.push_all(from.map(|from| self.x[from]))),
                SetConstant { value } => next!(self.heap.push(value)),
                SetPointer { ahead } => {
                    next!(self.heap.push(Cell(self.heap.top.address() as u64 + ahead.0)))
                }

                Unify { left, right } => check!(self.unify_inline(self.x[left], self.x[right])),
                GetConstant { term, value } => check!(self.unify_constant(self.x[term], value)),
                GetList { term } => check!(self.get_list(term, &mut cursor)),
                GetStruct { term, functor } => check!(self.get_struct(term, functor, &mut cursor)),
                GetListVarVar { term, head, tail } => {
                    check!(
                        self.get_list(term, &mut cursor)
                            && self.arg_vars([head, tail], &mut cursor)
                    )
                }
                GetListValueVar { term, head, tail } => check!(
                    self.get_list(term, &mut cursor)
                        && self.arg_value(head, &mut cursor)
                        && self.arg_vars([tail], &mut cursor)
                ),
                GetPair { term, first, second, functor } => check!(
                    self.get_struct(term, functor, &mut cursor)
                        && self.arg_vars([first, second], &mut cursor)
                ),
                ArgVar { to } => check!(self.arg_vars([to], &mut cursor)),
                ArgVar2 { to } => check!(self.arg_vars(to, &mut cursor)),
                ArgVar3 { to } => check!(self.arg_vars(to, &mut cursor)),
                ArgValue { term } => check!(self.arg_value(term, &mut cursor)),
                ArgConstant { value } => check!(self.arg_constant(value, &mut cursor)),

                Evaluate { to, from } => self.evaluate(to, from, pc),
                Add { to, left, right } => self.apply2(Binary::Add, [to, left, right], pc, add),
                Subtract { to, left, right } => {
                    self.apply2(Binary::Subtract, [to, left, right], pc, subtract)
                }
                Multiply { to, left, right } => {
                    self.apply2(Binary::Multiply, [to, left, right], pc, multiply)
                }
                Apply1 { function, to, from } => self.apply1(function, to, from, pc),
                Apply2 { function, to, left, right } => {
                    self.apply2(function, [to, left, right], pc, |x, y| {
                        Cell::small(function.on_small(x.int_value(), y.int_value())?)
                    })
                }

                Less { left, right, otherwise } => {
                    self.compare(Accept::LESS, left, right, otherwise, pc)
                }
                AtMost { left, right, otherwise } => {
                    self.compare(Accept::AT_MOST, left, right, otherwise, pc)
                }
                Equal { left, right, otherwise } => {
                    self.compare(Accept::EQUAL, left, right, otherwise, pc)
                }
                Unequal { left, right, otherwise } => {
                    self.compare(Accept::UNEQUAL, left, right, otherwise, pc)
                }
                Order { accept, left, right, otherwise } => {
                    branch(accept.holds(self.order(self.x[left], self.x[right])), pc, otherwise)
                }
                Identical { wanted, left, right, otherwise } => {
                    branch(self.identical(self.x[left], self.x[right]) == wanted, pc, otherwise)
                }
                HasType { term, types, otherwise } => {
                    branch(types.contain(self.x[term].resolve()), pc, otherwise)
                }
                HasKey { or_var, term, otherwise, key } => branch(
                    self.x[term].resolve().key().map_or(or_var, |found| found == key),
                    pc,
                    otherwise,
                ),
                Attribute { to, term, otherwise } => {
                    let attribute = self.x[term].resolve().attribute();
                    branch(
                        attribute.map(|attribute| self.x[to] = attribute).is_some(),
                        pc,
                        otherwise,
                    )
                }
                Argument { to, index, term, otherwise } => {
                    match argument(self.x[index], self.x[term]) {
                        Ok(found) => branch(
                            found.map(|place| self.x[to] = place.get()).is_some(),
                            pc,
                            otherwise,
                        ),
                        Err(fault) => self.raise(fault, Some(Functor::new(atom::ARG, 3))),
                    }
                }

                Builtin { count, id, ref arguments } => {
                    self.call_builtin(id, &arguments[..count.into()], pc.step(1))
                }
                Context { module } => next!(self.context = module),
                Call { procedure } => {
                    self.continuation = pc.step(2);
                    self.enter(procedure)
                }
                Execute { procedure } => self.enter(procedure),
                DeallocateExecute { procedure } => {
                    self.pop_frame();
                    self.enter(procedure)
                }
                Proceed => self.proceed(),
                DeallocateProceed => {
                    self.pop_frame();
                    self.proceed()
                }
                Wake if self.needs_attention() => self.attend_in_clause(pc),
                Wake => pc.step(2),
                Live { .. } => pc.step(1),
                Jump { distance } => pc.step(distance as isize),
                Fail => self.backtrack(),

                TryElse { mark, otherwise } => {
                    self.try_else(pc.step(otherwise as isize), pc.step(2));
                    self.x[mark] = self.choice.previous.to_mark();
                    pc.step(2)
                }
                Else { liveness } => next!(self.take_else(&liveness)),
                Mark { to } => next!(self.x[to] = self.choice.to_mark()),
                Barrier { to } => next!(self.x[to] = self.barrier.to_mark()),
                CheckMark { to, from } => next!(self.x[to] = self.checked_mark(self.x[from])),
                Cut => self.cut(self.barrier, pc),
                CutTo { mark } => self.cut(Choice::from_mark(self.x[mark].resolve()), pc),
                SoftCut { mark } => next!(self.soft_cut(Choice::from_mark(self.x[mark].resolve()))),

                Switch { table } => {
                    self.x[Reg(0)].key().map_or(fixed::FAIL, |key| table.get().get(key))
                }
                Select { selection } => self.select(&selection, pc.step(1)),
                Reselect { selection } => self.reselect(&selection),
                Scan { predicate } => self.scan(predicate),
                Fetch { purpose } => self.fetch(purpose),
                Rescan { purpose } => self.rescan(purpose),

                Prepare { predicate } => self.prepare(predicate),
                Qualify { predicate } => self.qualify(predicate),
                Restart { predicate } => self.restart(predicate),
                CallGoal { extra } => self.call_goal(extra.into()),
                EnterCatch => self.enter_catch(),
                ExitCatch => next!(self.exit_catch()),
                Discard => {
                    self.pop_choice();
                    fixed::FAIL
                }
                Resume => self.resume(),
                Stop { success: true } => return Ending::Succeeded,
                Stop { success: false } => return self.ending.take().unwrap_or(Ending::Failed),
            };
        }
    }

    #[inline(never)]
    fn or_raise(&mut self, pc: Pc, step: impl FnOnce(&mut Machine) -> Outcome<()>) -> Pc {
        step(self).map_or_else(|fault| self.raise(fault, None), |()| pc.step(1))
    }

    #[inline(always)]
    fn load<const N: usize>(&mut self, to: [Reg; N], slots: [usize; N]) {
        let frame = self.frame;
        (0..N).for_each(|index| self.x[to[index]] = frame.slot(slots[index]).get());
    }

    #[inline(always)]
    fn save<const N: usize>(&mut self, from: [Reg; N], slots: [usize; N]) {
        let frame = self.frame;
        (0..N).for_each(|index| frame.slot(slots[index]).set(self.x[from[index]]));
    }

    #[inline(always)]
    fn allocate(&mut self, size: u16, count: u8, from: &[Reg; 6]) {
        let frame = self.push_frame(size.into());
        for (index, &register) in from.iter().enumerate() {
            if index == count.into() {
                break;
            }
            frame.slot(index).set(self.x[register]);
        }
    }

    fn allocate_wide(&mut self, size: u32, wide: u32) -> Outcome<()> {
        self.heap.reserve(size as usize)?;
        let frame = self.push_frame(size as usize);
        (0..wide as usize).for_each(|slot| frame.slot(slot).set(self.heap.variable()));
        Ok(())
    }

    fn put_record(&mut self, to: Reg, record: &Record) -> Outcome<()> {
        let start = record.load(&mut self.heap)?;
        let is_structure = start.get().tag() == Tag::Header;
        self.x[to] = if is_structure { Cell::pointing(Tag::Struct, start) } else { start.get() };
        Ok(())
    }

    #[inline(always)]
    fn get_list(&mut self, term: Reg, cursor: &mut Cursor) -> bool {
        let term = self.x[term].resolve();
        if term.tag() == Tag::List {
            *cursor = term.place_of(Tag::List).known();
            return true;
        }
        *cursor = WRITING;
        self.bind(term, Cell::pointing(Tag::List, self.heap.top))
    }

    #[inline(always)]
    fn get_struct(&mut self, term: Reg, functor: Functor, cursor: &mut Cursor) -> bool {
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
    fn arg_vars<const N: usize>(&mut self, to: [Reg; N], cursor: &mut Cursor) -> bool {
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
    fn arg_value(&mut self, term: Reg, cursor: &mut Cursor) -> bool {
        if *cursor == WRITING {
            self.heap.push(self.x[term]);
            return true;
        }
        *cursor = cursor.plus(1).known();
        self.unify_inline(self.x[term], cursor.minus(1).get())
    }

    #[inline(always)]
    fn arg_constant(&mut self, value: Cell, cursor: &mut Cursor) -> bool {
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
