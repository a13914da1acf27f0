//! What the goals around the current call tell about it.

use crate::cell::Cell;
use crate::compile::{Instruction, SUCCEED};
use crate::halt::Halt;
use crate::machine::{Machine, Point};

impl Machine {
    /// Where each clause that waits for the call goes on, innermost first, within this search.
    fn continuation(&self) -> impl Iterator<Item = Point> {
        let caller = |point: &Point| Some(self.frames[point.frame as usize].caller);
        std::iter::successors(Some(self.point), caller).take_while(|it| it.address != SUCCEED)
    }

    /// Whether a cut, a negation or a condition may throw the call's later answers away.
    pub fn will_commit(&self) -> bool {
        self.continuation().any(|point| {
            let (mut address, mut marks) = (point.address as usize, Vec::new());
            loop {
                address = match self.database.code[address] {
                    Instruction::Return | Instruction::Exit => return false,
                    Instruction::Cut => return true,
                    // A condition that has yet to begin commits only to its own answers.
                    Instruction::CutTo(mark) | Instruction::SoftCutTo(mark)
                        if !marks.contains(&mark) =>
                    {
                        return true;
                    }
                    Instruction::Mark(mark) => {
                        marks.push(mark);
                        address + 1
                    }
                    _ => address + 1,
                };
            }
        })
    }

    /// Whether the program under test could have bound any of these variables before the literal
    /// that is being solved. Yes, where that is not known.
    pub fn program_could_bind(&mut self, variables: &[Cell]) -> Result<bool, Halt> {
        let literal = self.continuation().find_map(|point| {
            match self.database.code[point.address as usize - 1] {
                Instruction::Literal { functor, args, .. } => Some((functor, args, point.frame)),
                _ => None,
            }
        });
        let Some((functor, args, frame)) = literal.filter(|_| !self.higher_order) else {
            return Ok(!variables.is_empty());
        };
        let (base, mut shared) = (self.frames[frame as usize].base as usize, Vec::new());
        for offset in 0..self.heap.symbols.arity(functor) {
            let arg = self.heap.build(self.heap.templates[args as usize + offset], base);
            self.heap.add_variables(arg, &mut shared)?;
        }
        Ok(variables.iter().any(|variable| shared.contains(variable)))
    }
}
