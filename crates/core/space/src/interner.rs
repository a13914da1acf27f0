//! Numbers slices, keeping them end to end so that millions cost little more than their contents.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

pub struct Interner<T> {
    items: Vec<T>,
    /// Where each slice starts, and where the last one ends.
    starts: Vec<u32>,
    table: HashTable<u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), starts: vec![0], table: HashTable::new() }
    }
}

fn slice<'a, T>(items: &'a [T], starts: &[u32], id: u32) -> &'a [T] {
    &items[starts[id as usize] as usize..starts[id as usize + 1] as usize]
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn get(&self, id: u32) -> &[T] {
        slice(&self.items, &self.starts, id)
    }

    pub fn find(&self, wanted: &[T]) -> Option<u32> {
        self.table.find(FxBuildHasher.hash_one(wanted), |&id| self.get(id) == wanted).copied()
    }

    pub fn intern(&mut self, new: &[T]) -> u32 {
        self.find(new).unwrap_or_else(|| {
            let id = self.count() as u32;
            self.items.extend_from_slice(new);
            self.starts.push(self.items.len() as u32);
            let hash = |&id: &u32| FxBuildHasher.hash_one(slice(&self.items, &self.starts, id));
            self.table.insert_unique(hash(&id), id, hash);
            id
        })
    }

    pub fn bytes(&self) -> usize {
        self.items.capacity() * size_of::<T>()
            + self.starts.capacity() * 4
            + self.table.capacity() * 6
    }
}
