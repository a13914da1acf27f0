//! The tables behind atoms, functors and boxed constants.

use std::rc::Rc;

use num_bigint::BigInt;
use refute_logic::{Indicator, Name};
use rustc_hash::FxHashMap;

use crate::cell::{Cell, Functor, Tag};

/// `[]`, which as in SWI-Prolog is not the atom `'[]'`.
pub(crate) const NIL: Cell = Cell::new(Tag::Atom, 0);
pub(crate) const CONS: Functor = Functor(0);
pub(crate) const PLUS: Functor = Functor(1);
pub(crate) const MINUS: Functor = Functor(2);
pub(crate) const MODULO: Functor = Functor(3);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Boxed {
    Int(i64),
    Big(Rc<BigInt>),
    Float(u64),
    Str(Name),
}

pub(crate) struct Symbols {
    names: Vec<Name>,
    atoms: FxHashMap<Name, Cell>,
    signatures: Vec<(Cell, u32)>,
    functors: FxHashMap<(Cell, u32), Functor>,
    boxes: Vec<Boxed>,
    box_cells: FxHashMap<Boxed, Cell>,
}

impl Symbols {
    pub fn new() -> Self {
        let mut symbols = Self {
            names: vec!["[]".into()],
            atoms: FxHashMap::default(),
            signatures: Vec::new(),
            functors: FxHashMap::default(),
            boxes: Vec::new(),
            box_cells: FxHashMap::default(),
        };
        for (name, functor) in [("[|]", CONS), ("+", PLUS), ("-", MINUS), ("mod", MODULO)] {
            assert_eq!(symbols.named(name, 2), functor);
        }
        symbols
    }

    pub fn atom(&mut self, name: &str) -> Cell {
        self.atoms.get(name).copied().unwrap_or_else(|| self.shared_atom(&name.into()))
    }

    /// The same, with no copy of a new name.
    pub fn shared_atom(&mut self, name: &Name) -> Cell {
        *self.atoms.entry(name.clone()).or_insert_with(|| {
            self.names.push(name.clone());
            Cell::new(Tag::Atom, self.names.len() - 1)
        })
    }

    pub fn text(&self, atom: Cell) -> &Name {
        &self.names[atom.index()]
    }

    pub fn functor(&mut self, atom: Cell, arity: usize) -> Functor {
        let signature = (atom, arity as u32);
        *self.functors.entry(signature).or_insert_with(|| {
            self.signatures.push(signature);
            Functor(self.signatures.len() as u32 - 1)
        })
    }

    pub fn named(&mut self, name: &str, arity: usize) -> Functor {
        let atom = self.atom(name);
        self.functor(atom, arity)
    }

    /// A functor that looks the same but that no text can name.
    pub fn private_twin(&mut self, functor: Functor) -> Functor {
        self.signatures.push(self.signatures[functor.index()]);
        Functor(self.signatures.len() as u32 - 1)
    }

    pub fn name_atom(&self, functor: Functor) -> Cell {
        self.signatures[functor.index()].0
    }

    pub fn name(&self, functor: Functor) -> &Name {
        self.text(self.name_atom(functor))
    }

    #[inline]
    pub fn arity(&self, functor: Functor) -> usize {
        self.signatures[functor.index()].1 as usize
    }

    pub fn indicator(&self, functor: Functor) -> Indicator {
        Indicator { name: self.name(functor).clone(), arity: self.arity(functor) }
    }

    #[inline]
    pub fn int(&mut self, value: i64) -> Cell {
        Cell::small_int(value).unwrap_or_else(|| self.boxed(Boxed::Int(value)))
    }

    pub fn boxed(&mut self, value: Boxed) -> Cell {
        *self.box_cells.entry(value).or_insert_with_key(|value| {
            self.boxes.push(value.clone());
            Cell::new(Tag::Boxed, self.boxes.len() - 1)
        })
    }

    pub fn unbox(&self, cell: Cell) -> &Boxed {
        &self.boxes[cell.index()]
    }

    pub fn box_count(&self) -> usize {
        self.boxes.len()
    }

    /// Frees the constants that proofs have computed since there were `count`.
    pub fn forget_boxes_from(&mut self, count: usize) {
        for value in self.boxes.drain(count..) {
            self.box_cells.remove(&value);
        }
    }
}
