//! The heap and the trail: binding, unifying and building terms.
//!
//! A program's unknowns and the interned terms sit at the bottom and stay; a proof builds above them. There is no occurs
//! check, so every walk over a term burns fuel.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::cell::{Cell, Functor, Tag};
use crate::halt::Halt;
use crate::open::MAX_UNKNOWNS;
use crate::symbols::{CONS, NIL, Symbols};

/// How deep a walk may recurse. Last arguments, and so lists, do not count.
pub(crate) const MAX_DEPTH: usize = 1_000;

pub(crate) type Cells = SmallVec<[Cell; 6]>;

pub(crate) struct Heap {
    pub symbols: Symbols,
    pub cells: Vec<Cell>,
    pub trail: Vec<u32>,
    /// The compounds of clauses, laid out as on the heap.
    pub templates: Vec<Cell>,
    /// What walks over terms may still spend in this proof.
    pub fuel: i64,
    interned: FxHashMap<Cells, Cell>,
    pending: Vec<(Cell, Cell)>,
}

impl Heap {
    pub fn new() -> Self {
        Self {
            symbols: Symbols::new(),
            cells: (0..=MAX_UNKNOWNS).map(|address| Cell::new(Tag::Ref, address)).collect(),
            trail: Vec::new(),
            templates: Vec::new(),
            fuel: 0,
            interned: FxHashMap::default(),
            pending: Vec::new(),
        }
    }

    #[inline]
    pub fn burn(&mut self) -> Result<(), Halt> {
        self.fuel -= 1;
        if self.fuel < 0 { Err(Halt::Budget) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn deref(&self, mut cell: Cell) -> Cell {
        while cell.tag() == Tag::Ref {
            let next = self.cells[cell.index()];
            if next == cell {
                break;
            }
            cell = next;
        }
        cell
    }

    #[inline]
    pub fn functor(&self, compound: Cell) -> Functor {
        Functor(self.cells[compound.index()].0)
    }

    #[inline]
    pub fn arity(&self, compound: Cell) -> usize {
        self.symbols.arity(self.functor(compound))
    }

    #[inline]
    pub fn arg(&self, compound: Cell, position: usize) -> Cell {
        self.deref(self.cells[compound.index() + 1 + position])
    }

    pub fn args(&self, compound: Cell) -> Cells {
        (0..self.arity(compound)).map(|position| self.arg(compound, position)).collect()
    }

    /// Pushes `count` unbound variables and returns the address of the first.
    #[inline]
    pub fn fresh(&mut self, count: usize) -> usize {
        let base = self.cells.len();
        self.cells.extend((base..base + count).map(|address| Cell::new(Tag::Ref, address)));
        base
    }

    pub fn compound(&mut self, functor: Functor, args: &[Cell]) -> Cell {
        let cell = Cell::new(Tag::Built, self.cells.len());
        self.cells.push(Cell(functor.0));
        self.cells.extend_from_slice(args);
        cell
    }

    pub fn list(&mut self, items: &[Cell]) -> Cell {
        items.iter().rev().fold(NIL, |tail, &item| self.compound(CONS, &[item, tail]))
    }

    /// A list's items, and what it ends in.
    pub fn items(&mut self, list: Cell) -> Result<(Vec<Cell>, Cell), Halt> {
        let (mut items, mut rest) = (Vec::new(), self.deref(list));
        while rest.is_compound() && self.functor(rest) == CONS {
            self.burn()?;
            items.push(self.arg(rest, 0));
            rest = self.arg(rest, 1);
        }
        Ok((items, rest))
    }

    /// Only between proofs, and on interned arguments.
    pub fn intern(&mut self, functor: Functor, args: &[Cell]) -> Cell {
        let mut key = Cells::from_elem(Cell(functor.0), 1);
        key.extend_from_slice(args);
        *self.interned.entry(key).or_insert_with_key(|key| {
            self.cells.extend_from_slice(key);
            Cell::new(Tag::Ground, self.cells.len() - key.len())
        })
    }

    /// The interned term equal to a small built one, if there is one.
    #[inline]
    pub fn find_interned(&self, cell: Cell, depth: usize) -> Option<Cell> {
        if cell.tag() != Tag::Built || depth == 0 {
            return cell.is_interned().then_some(cell);
        }
        self.find_twin(cell, depth)
    }

    fn find_twin(&self, cell: Cell, depth: usize) -> Option<Cell> {
        let mut key = Cells::from_elem(self.cells[cell.index()], 1);
        for position in 0..self.arity(cell) {
            key.push(self.find_interned(self.arg(cell, position), depth - 1)?);
        }
        self.interned.get(&key).copied()
    }

    #[inline]
    pub fn bind(&mut self, variable: Cell, value: Cell) {
        self.cells[variable.index()] = value;
        self.trail.push(variable.index() as u32);
    }

    #[inline]
    pub fn undo(&mut self, trail_len: usize, heap_len: usize) {
        for &address in &self.trail[trail_len..] {
            self.cells[address as usize] = Cell::new(Tag::Ref, address as usize);
        }
        self.trail.truncate(trail_len);
        self.cells.truncate(heap_len);
    }

    /// Out of fuel it fails, which the machine notices before it concludes anything.
    #[inline]
    pub fn unify(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        self.unify_shallow(left, right).unwrap_or_else(|| self.unify_compounds(left, right))
    }

    /// `None` when the arguments must be compared.
    #[inline(always)]
    fn unify_shallow(&mut self, left: Cell, right: Cell) -> Option<bool> {
        match (left.tag() == Tag::Ref, right.tag() == Tag::Ref) {
            _ if left == right => {}
            // The younger points to the older, so that no binding outlives its target.
            (true, true) => self.bind(left.max(right), left.min(right)),
            (true, false) => self.bind(left, right),
            (false, true) => self.bind(right, left),
            _ if left.is_interned() && right.is_interned() => return Some(false),
            _ => return (!left.is_compound() || !right.is_compound()).then_some(false),
        }
        Some(true)
    }

    fn unify_compounds(&mut self, left: Cell, right: Cell) -> bool {
        self.pending.clear();
        self.pending.push((left, right));
        while let Some((left, right)) = self.pending.pop() {
            if self.burn().is_err() || self.functor(left) != self.functor(right) {
                return false;
            }
            for position in 0..self.arity(left) {
                let pair = (self.arg(left, position), self.arg(right, position));
                match self.unify_shallow(pair.0, pair.1) {
                    Some(true) => {}
                    Some(false) => return false,
                    None => self.pending.push(pair),
                }
            }
        }
        true
    }

    /// A clause's term, with its variables at `base`.
    #[inline(always)]
    pub fn build(&mut self, template: Cell, base: usize) -> Cell {
        match template.tag() {
            Tag::Local => self.deref(self.cells[base + template.index()]),
            Tag::Template => self.build_compound(template, base),
            _ => template,
        }
    }

    #[inline(never)]
    fn build_compound(&mut self, mut template: Cell, base: usize) -> Cell {
        let root = Cell::new(Tag::Built, self.cells.len());
        loop {
            let (from, to) = (template.index(), self.cells.len());
            let arity = self.symbols.arity(Functor(self.templates[from].0));
            self.cells.extend_from_slice(&self.templates[from..=from + arity]);
            for offset in 1..arity {
                self.cells[to + offset] = self.build(self.templates[from + offset], base);
            }
            template = self.templates[from + arity];
            if template.tag() != Tag::Template {
                self.cells[to + arity] = self.build(template, base);
                return root;
            }
            self.cells[to + arity] = Cell::new(Tag::Built, self.cells.len());
        }
    }

    /// Unifies a head argument with a value, building only what the value lacks.
    #[inline(always)]
    pub fn take_argument(&mut self, template: Cell, base: usize, value: Cell) -> bool {
        if template.tag() != Tag::Local {
            return self.unify_head(template, base, value);
        }
        let (address, value) = (base + template.index(), self.deref(value));
        let own = self.cells[address];
        // It is younger than every choice point, so it needs no trail entry.
        if own == Cell::new(Tag::Ref, address) && (value.tag() != Tag::Ref || value.index() < base)
        {
            self.cells[address] = value;
            return true;
        }
        self.unify(own, value)
    }

    fn unify_head(&mut self, mut template: Cell, base: usize, mut value: Cell) -> bool {
        loop {
            if template.tag() == Tag::Local {
                return self.take_argument(template, base, value);
            }
            value = self.deref(value);
            if template.tag() != Tag::Template || value.tag() == Tag::Ref {
                let built = self.build(template, base);
                return self.unify(built, value);
            }
            let (from, at) = (template.index(), value.index());
            if !value.is_compound() || self.cells[at] != self.templates[from] {
                return false;
            }
            let arity = self.arity(value);
            for offset in 1..arity {
                if !self.take_argument(self.templates[from + offset], base, self.cells[at + offset])
                {
                    return false;
                }
            }
            (template, value) = (self.templates[from + arity], self.cells[at + arity]);
        }
    }

    /// Adds each occurrence of an unbound variable in the term.
    pub fn add_variables(&mut self, term: Cell, found: &mut Vec<Cell>) -> Result<(), Halt> {
        let mut stack = Cells::from_elem(self.deref(term), 1);
        while let Some(cell) = stack.pop() {
            match cell.tag() {
                Tag::Ref => found.push(cell),
                Tag::Built => {
                    self.burn()?;
                    stack.extend(self.args(cell));
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub fn is_ground(&mut self, term: Cell) -> Result<bool, Halt> {
        let mut stack = Cells::from_elem(self.deref(term), 1);
        while let Some(cell) = stack.pop() {
            match cell.tag() {
                Tag::Ref => return Ok(false),
                Tag::Built => {
                    self.burn()?;
                    stack.extend(self.args(cell));
                }
                _ => {}
            }
        }
        Ok(true)
    }
}
