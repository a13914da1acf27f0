//! Which arguments a predicate needs bound in order to run, and which a target may be given.

use refute_logic::Indicator;
use refute_prover::Prover;

use super::{Signature, Sort, Source, Survey, tuple};

/// Past this arity only the first so many arguments are tried as inputs, and not every set.
const MAX_SEARCHED_ARITY: usize = 5;

#[derive(Clone, Copy, Default)]
pub(super) struct Needs {
    /// The likeliest inputs, a bit each.
    usual: u32,
    /// Those of them that it needs in every way that it can run.
    always: u32,
}

/// One way to direct every predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moding {
    output: Output,
    /// A predicate that can run in several ways may run in any.
    is_loose: bool,
}

/// The argument that a target computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Output {
    Last,
    First,
    None,
}

impl Moding {
    /// It leaves out no rule that can run. Only a recursion needs another.
    pub const LOOSE: Self = Self { output: Output::None, is_loose: true };
}

impl Needs {
    pub const FIRST: Self = Self { usual: 1, always: 1 };

    pub fn of(predicate: &Indicator, prover: &mut Prover) -> Self {
        let (functor, arity) = (prover.functor(&predicate.name, predicate.arity), predicate.arity);
        let all = (1u32 << arity) - 1;
        let mut sets: Vec<u32> = (0..arity).map(|first| (1 << first) - 1).collect();
        if arity <= MAX_SEARCHED_ARITY {
            sets.extend(0..all);
        }
        let modes = Vec::from_iter(sets.into_iter().map(|set| (set, prover.mode(functor, set))));
        let grounding = modes.iter().filter(|(_, mode)| mode.grounds & all == all);
        let mut ways: Vec<u32> = grounding.clone().filter(|it| it.1.safe).map(|it| it.0).collect();
        // A cut may make it unsafe with any output, and yet it is meant to give one.
        if ways.is_empty() {
            ways.extend(grounding.map(|it| it.0).filter(|&set| set != 0));
        }
        match ways.first() {
            Some(&usual) => Self { usual, always: ways.iter().fold(usual, |set, it| set & it) },
            // It is a test, or it computes by means that cannot be read.
            None => {
                let always = prover.strict_arguments(functor) & all;
                Self { usual: always | (all >> 1).max(1), always }
            }
        }
    }
}

impl Survey {
    /// The ways to direct a recursive program, the likeliest first.
    pub fn modings(&self) -> Vec<Moding> {
        let sorts = |target: &Signature| {
            let types = target.types.as_ref().filter(|it| it.len() > 1)?;
            Some((self.types[types[0]].sort, self.types[types[types.len() - 1]].sort))
        };
        let is_nested = |sort| matches!(sort, Sort::List | Sort::Structure);
        let mut ends = self.targets().filter_map(sorts);
        let outputs: &[Output] = if self.targets().all(|it| it.predicate.arity < 2) {
            &[Output::None]
        } else if ends.any(|(first, last)| !is_nested(first) && is_nested(last)) {
            &[Output::Last, Output::None, Output::First]
        } else {
            &[Output::Last, Output::None]
        };
        let mut modings =
            Vec::from_iter(outputs.iter().map(|&output| Moding { output, is_loose: false }));
        if self.signatures.iter().any(|it| it.needs.usual != it.needs.always) {
            modings.push(Moding { output: outputs[0], is_loose: true });
        }
        modings
    }
}

impl Signature {
    /// Its `in` arguments, a bit each.
    pub fn inputs(&self, Moding { output, is_loose }: Moding) -> u32 {
        let all = (1u32 << self.predicate.arity.min(31)) - 1;
        match (self.source, output) {
            (Source::Target, Output::Last) if all > 1 => all >> 1,
            (Source::Target, Output::First) if all > 1 => all - 1,
            (Source::Target, _) => all,
            _ if is_loose => self.needs.always,
            _ => self.needs.usual,
        }
    }

    /// Its `direction` declaration, if it needs one.
    pub fn direction(&self, moding: Moding) -> Option<String> {
        let inputs = Some(self.inputs(moding)).filter(|&it| it != 0)?;
        let word = |at| if inputs >> at & 1 == 1 { "in" } else { "out" };
        Some(format!("direction({},{}).", self.name(), tuple((0..self.predicate.arity).map(word))))
    }
}
