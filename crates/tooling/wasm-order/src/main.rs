//! Puts the functions of each WebAssembly file next to those that are most like them, in place.
//!
//! gzip looks back only 32 KB, and wasm-bindgen orders functions by size, which scatters the many
//! copies of each generic one.

use std::convert::Infallible;
use std::error::Error;
use std::fs;

use rustc_hash::{FxHashMap, FxHashSet};
use wasm_encoder::reencode::{self, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{
    CodeSectionReader, CustomSectionReader, FunctionSectionReader, Parser, Payload, TypeRef,
};

/// Two functions are alike if they share many runs of this many bytes.
const RUN: usize = 5;
/// A run that more functions have says little, and takes long to count.
const MOST_SHARERS: usize = 600;
/// What a shared run counts for at first. With each function placed, a quarter of that fades.
const WEIGHT: u64 = 256;

type Reencoded<T> = Result<T, reencode::Error>;

fn main() -> Result<(), Box<dyn Error>> {
    for path in std::env::args().skip(1) {
        fs::write(&path, reordered(&fs::read(&path)?)?)?;
    }
    Ok(())
}

fn reordered(wasm: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let (mut imported, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    imported += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let order = by_likeness(&bodies);
    let mut indices = Vec::from_iter(0..imported + order.len() as u32);
    for (&old, new) in order.iter().zip(imported..) {
        indices[imported as usize + old] = new;
    }
    let mut module = Module::new();
    Reorder { order, indices }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    let wasm = module.finish();
    wasmparser::validate(&wasm)?;
    Ok(wasm)
}

/// Next comes the function that is most like the last few, of those that are left.
fn by_likeness(bodies: &[&[u8]]) -> Vec<usize> {
    let runs = Vec::from_iter(bodies.iter().map(|body| FxHashSet::from_iter(body.windows(RUN))));
    let mut sharers = FxHashMap::<&[u8], Vec<usize>>::default();
    for (function, own) in runs.iter().enumerate() {
        own.iter().for_each(|run| sharers.entry(run).or_default().push(function));
    }
    let (mut order, mut is_placed) = (Vec::new(), vec![false; bodies.len()]);
    let (mut likest, mut shared) = (None, FxHashMap::<usize, u64>::default());
    while let Some(last) = likest.or_else(|| is_placed.iter().position(|placed| !placed)) {
        order.push(last);
        is_placed[last] = true;
        shared.retain(|&other, weight| {
            *weight -= weight.div_ceil(4);
            *weight > WEIGHT / 4 && !is_placed[other]
        });
        let others =
            runs[last].iter().map(|run| &sharers[run]).filter(|it| it.len() < MOST_SHARERS);
        for &other in others.flatten().filter(|&&other| !is_placed[other]) {
            *shared.entry(other).or_default() += WEIGHT;
        }
        let likeness =
            |other: &usize| (shared[other] << 20) / (runs[last].len() + runs[*other].len()) as u64;
        likest = shared.keys().copied().max_by_key(|other| (likeness(other), *other));
    }
    order
}

struct Reorder {
    /// The module's own functions, numbered from 0.
    order: Vec<usize>,
    /// The new index for each old one. Imports come first, and stay.
    indices: Vec<u32>,
}

impl Reencode for Reorder {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Reencoded<u32> {
        Ok(self.indices[old as usize])
    }

    /// They are for tools, and one lists the functions in their old order.
    fn parse_custom_section(&mut self, _: &mut Module, _: CustomSectionReader) -> Reencoded<()> {
        Ok(())
    }

    fn parse_function_section(
        &mut self,
        section: &mut FunctionSection,
        old: FunctionSectionReader,
    ) -> Reencoded<()> {
        let types: Vec<u32> = old.into_iter().collect::<Result<_, _>>()?;
        self.order.iter().for_each(|&function| _ = section.function(types[function]));
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        section: &mut CodeSection,
        old: CodeSectionReader,
    ) -> Reencoded<()> {
        let bodies: Vec<_> = old.into_iter().collect::<Result<_, _>>()?;
        self.order
            .clone()
            .into_iter()
            .try_for_each(|it| self.parse_function_body(section, bodies[it].clone()))
    }
}
