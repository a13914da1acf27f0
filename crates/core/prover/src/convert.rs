//! Between [`Term`] trees and cells.

use std::cmp::Ordering;

use refute_logic::Term;

use crate::cell::{Cell, Functor, Tag};
use crate::halt::Halt;
use crate::heap::{Cells, Heap, MAX_DEPTH};
use crate::symbols::{Boxed, CONS, NIL};

#[derive(Clone, Copy)]
pub(crate) enum Into {
    /// A clause's term, with ground parts interned. Only between proofs.
    Template,
    /// A heap term whose variables start at this address.
    Heap(usize),
}

impl Heap {
    pub fn import(&mut self, term: &Term, into: Into) -> Cell {
        match term {
            Term::Var(number) => match into {
                Into::Template => Cell::new(Tag::Local, *number as usize),
                Into::Heap(base) => Cell::new(Tag::Ref, base + *number as usize),
            },
            Term::Atom(name) => self.symbols.shared_atom(name),
            Term::Int(value) => self.symbols.int(*value),
            Term::Big(value) => self.symbols.boxed(Boxed::Big(value.clone())),
            Term::Float(value) => self.symbols.boxed(Boxed::Float(value.to_bits())),
            Term::Str(text) => self.symbols.boxed(Boxed::Str(text.clone())),
            Term::Compound(name, args) => {
                let functor = self.symbols.named(name, args.len());
                let args: Cells = args.iter().map(|arg| self.import(arg, into)).collect();
                self.place(functor, &args, into)
            }
            Term::List(items, tail) => {
                let tail = tail.as_ref().map_or(NIL, |tail| self.import(tail, into));
                items.iter().rev().fold(tail, |tail, item| {
                    let item = self.import(item, into);
                    self.place(CONS, &[item, tail], into)
                })
            }
        }
    }

    /// A copy of `term` on the heap, with variables of its own.
    pub fn import_fresh(&mut self, term: &Term) -> Cell {
        let base = self.fresh(term.var_count() as usize);
        self.import(term, Into::Heap(base))
    }

    fn place(&mut self, functor: Functor, args: &[Cell], into: Into) -> Cell {
        match into {
            Into::Heap(_) => self.compound(functor, args),
            Into::Template if args.iter().all(|arg| arg.is_interned()) => {
                self.intern(functor, args)
            }
            Into::Template => {
                let cell = Cell::new(Tag::Template, self.templates.len());
                self.templates.push(Cell(functor.0));
                self.templates.extend_from_slice(args);
                cell
            }
        }
    }

    /// `vars` lists the unbound variables met so far; a variable's number is its place there.
    pub fn export(&mut self, cell: Cell, vars: &mut Vec<Cell>) -> Result<Term, Halt> {
        self.export_within(cell, vars, MAX_DEPTH)
    }

    fn export_within(
        &mut self,
        cell: Cell,
        vars: &mut Vec<Cell>,
        depth: usize,
    ) -> Result<Term, Halt> {
        self.burn()?;
        let deeper = depth.checked_sub(1).ok_or(Halt::Budget)?;
        let cell = self.deref(cell);
        Ok(match cell.tag() {
            Tag::Ref => {
                self.fuel -= vars.len() as i64 / 16;
                let known = vars.iter().position(|&var| var == cell);
                Term::Var(known.unwrap_or_else(|| {
                    vars.push(cell);
                    vars.len() - 1
                }) as u32)
            }
            Tag::Atom if cell == NIL => Term::List(Vec::new(), None),
            Tag::Atom => Term::Atom(self.symbols.text(cell).clone()),
            Tag::Int => Term::Int(cell.int()),
            Tag::Boxed => match self.symbols.unbox(cell) {
                Boxed::Int(value) => Term::Int(*value),
                Boxed::Big(value) => Term::Big(value.clone()),
                Boxed::Float(bits) => Term::Float(f64::from_bits(*bits)),
                Boxed::Str(text) => Term::Str(text.clone()),
            },
            _ if self.functor(cell) == CONS => {
                let (items, tail) = self.items(cell)?;
                let items = self.export_all(&items, vars, deeper)?;
                let tail = self.export_within(tail, vars, deeper)?;
                Term::list(items, Some(tail))
            }
            _ => {
                let args = self.export_all(&self.args(cell), vars, deeper)?;
                Term::Compound(self.symbols.name(self.functor(cell)).clone(), args)
            }
        })
    }

    fn export_all(
        &mut self,
        cells: &[Cell],
        vars: &mut Vec<Cell>,
        depth: usize,
    ) -> Result<Vec<Term>, Halt> {
        let mut terms = Vec::with_capacity(cells.len());
        for &cell in cells {
            terms.push(self.export_within(cell, vars, depth)?);
        }
        Ok(terms)
    }

    /// The standard order of terms, and whether an unbound variable decided it.
    pub fn compare(&mut self, left: Cell, right: Cell) -> Result<(Ordering, bool), Halt> {
        let mut stack = smallvec::SmallVec::<[(Cell, Cell); 8]>::from_elem((left, right), 1);
        while let Some((left, right)) = stack.pop() {
            self.burn()?;
            let (left, right) = (self.deref(left), self.deref(right));
            if left == right {
                continue;
            }
            let order = self.rank(left).cmp(&self.rank(right));
            let order = order.then_with(|| self.compare_alike(left, right));
            if order != Ordering::Equal {
                return Ok((order, left.tag() == Tag::Ref || right.tag() == Tag::Ref));
            }
            if left.is_compound() {
                stack.extend(self.args(left).into_iter().zip(self.args(right)).rev());
            }
        }
        Ok((Ordering::Equal, false))
    }

    fn rank(&self, cell: Cell) -> u8 {
        match cell.tag() {
            Tag::Ref => 0,
            Tag::Boxed if matches!(self.symbols.unbox(cell), Boxed::Str(_)) => 2,
            Tag::Int | Tag::Boxed => 1,
            Tag::Atom if cell == NIL => 3,
            Tag::Atom => 4,
            _ => 5,
        }
    }

    fn compare_alike(&self, left: Cell, right: Cell) -> Ordering {
        if let (Some(left), Some(right)) = (self.number(left), self.number(right)) {
            return left.compare(&right).then(right.is_float().cmp(&left.is_float()));
        }
        if left.is_compound() {
            let key = |cell| (self.arity(cell), self.symbols.name(self.functor(cell)));
            return key(left).cmp(&key(right));
        }
        let text = |cell: Cell| match cell.tag() {
            Tag::Atom => Some(self.symbols.text(cell)),
            Tag::Boxed => match self.symbols.unbox(cell) {
                Boxed::Str(text) => Some(text),
                _ => None,
            },
            _ => None,
        };
        text(left).cmp(&text(right)).then(left.cmp(&right))
    }
}
