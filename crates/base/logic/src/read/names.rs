//! Keeps one copy of each name that is read.

use rustc_hash::FxHashMap;

use crate::Name;

/// Enough to keep the names of rows apart from those of columns and values, mostly.
const SHAPES: usize = 64;

pub struct Names {
    in_order: Vec<Name>,
    places: FxHashMap<Name, u32>,
    /// By first letter and length, the place after that of the last such name. Each column of a table
    /// lists its rows in the same order, and a guess is far cheaper than a look into a large map.
    guesses: [u32; SHAPES],
}

impl Names {
    pub fn new() -> Self {
        Self { in_order: Vec::new(), places: FxHashMap::default(), guesses: [0; SHAPES] }
    }

    pub fn intern(&mut self, text: &str) -> Name {
        let shape = usize::from(text.bytes().next().unwrap_or(0)) + 11 * text.len();
        let guess = &mut self.guesses[shape % SHAPES];
        let place = match self.in_order.get(*guess as usize) {
            Some(name) if **name == *text => *guess,
            _ => self.places.get(text).copied().unwrap_or_else(|| {
                let (name, place) = (Name::from(text), self.in_order.len() as u32);
                self.places.insert(name.clone(), place);
                self.in_order.push(name);
                place
            }),
        };
        *guess = place + 1;
        self.in_order[place as usize].clone()
    }
}
