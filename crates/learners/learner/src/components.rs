//! Rules as joins of *components*. A component is a rule whose literals hang together through
//! variables that are not in the head. A join of components with one head covers what they all do.
//! A run has one store of them, which the joiner and the heuristic share.
//!
//! The idea is from Hocquette, Niskanen, Morel, Järvisalo and Cropper, "Learning big logical rules by
//! joining small rules".

use refute_space::{Bits, Body, Clause, Interner, Literal, Vars};
use refute_tester::Tester;
use smallvec::SmallVec;

/// To order the literals of a rule.
const WORK_A_PLAN: u64 = 20;
/// Many are tried at once.
const NEGATIVES_A_UNIT_OF_WORK: u64 = 4;

pub type ComponentId = u32;

pub struct Component {
    pub rule: Clause,
    /// It covers no others.
    pub positives: Bits,
    /// How many variables it has beside the head's.
    pub locals: usize,
    pub head_vars: Vars,
    /// Which witnesses it proves, of the first so many.
    proves: SmallVec<[u64; 2]>,
    tried: usize,
}

/// Some witnesses that a join proves, as the bits of one block of 64.
#[derive(Clone, Copy)]
pub struct Errors {
    pub block: usize,
    pub word: u64,
}

pub struct Components {
    pub all: Vec<Component>,
    ids: Interner<Literal>,
    /// The negatives that components are tried on: a sample, and each that has refuted a join since.
    witnesses: Vec<usize>,
    pub work: u64,
}

impl Components {
    pub fn new(negatives: usize) -> Self {
        let witnesses = (0..negatives).step_by(negatives.div_ceil(64).max(1)).collect();
        Self { all: Vec::new(), ids: Interner::default(), witnesses, work: 0 }
    }

    /// One that is known keeps what it has shown on the witnesses.
    pub fn add(&mut self, rule: Clause, positives: Bits) -> ComponentId {
        let id = self.ids.intern(&Body::from_iter(rule.literals()));
        if let Some(known) = self.all.get_mut(id as usize) {
            known.positives.unite(&positives);
            return id;
        }
        let (head, body) = (rule.head.vars(), rule.body_vars());
        let (locals, head_vars) = ((body & !head).count_ones() as usize, body & head);
        self.all.push(Component {
            rule,
            positives,
            locals,
            head_vars,
            proves: SmallVec::new(),
            tried: 0,
        });
        id
    }

    #[inline]
    pub fn get(&self, component: ComponentId) -> &Component {
        &self.all[component as usize]
    }

    #[inline]
    pub fn word(&mut self, component: ComponentId, block: usize, tester: &mut Tester) -> u64 {
        let end = self.witnesses.len().min(64 * block + 64);
        let component = &mut self.all[component as usize];
        if component.tried < end {
            self.work += WORK_A_PLAN + (end - component.tried) as u64;
            component.proves.resize(block + 1, 0);
            tester.load_rule(&component.rule);
            for at in std::mem::replace(&mut component.tried, end)..end {
                component.proves[at / 64] |=
                    u64::from(tester.proves_negative(self.witnesses[at])) << (at % 64);
            }
        }
        component.proves[block]
    }

    /// The first witnesses that these components prove together, from this block on.
    #[inline]
    pub fn errors(
        &mut self,
        components: &[ComponentId],
        from: usize,
        tester: &mut Tester,
    ) -> Option<Errors> {
        (from..self.witnesses.len().div_ceil(64)).find_map(|block| {
            let all = u64::MAX >> (64 * block + 64).saturating_sub(self.witnesses.len());
            let narrow = |word, &component| {
                Some(word & self.word(component, block, tester)).filter(|&it| it != 0)
            };
            Some(Errors { block, word: components.iter().try_fold(all, narrow)? })
        })
    }

    /// Whether a join that seems to prove no witness proves a negative. That one becomes a witness.
    pub fn refutes(&mut self, components: &[ComponentId], tester: &mut Tester) -> bool {
        self.work += WORK_A_PLAN + tester.negatives as u64 / NEGATIVES_A_UNIT_OF_WORK;
        tester.load_rule(&self.joined(components));
        let Some(negative) = tester.first_proved_negative() else { return false };
        let at = self.witnesses.len();
        self.witnesses.push(negative);
        // Each component proves it, even one that would run out of steps alone.
        for &component in components {
            self.word(component, at / 64, tester);
            self.all[component as usize].proves[at / 64] |= 1 << (at % 64);
        }
        true
    }

    /// The components must have room together for their variables.
    pub fn joined(&self, components: &[ComponentId]) -> Clause {
        let mut joined = Clause::fact(self.get(components[0]).rule.head);
        let (arity, mut taken) = (joined.head.arity() as u8, 0);
        for Component { rule, locals, .. } in components.iter().map(|&it| self.get(it)) {
            let rename = |var| if var < arity { var } else { var + taken };
            joined.body.extend(rule.body.iter().map(|literal| literal.renamed(rename)));
            taken += *locals as u8;
        }
        joined
    }

    pub fn bytes(&self) -> usize {
        let words = self.all.first().map_or(0, |it| it.positives.words().len());
        self.ids.bytes()
            + self.all.capacity() * (size_of::<Component>() + 8 * words + self.witnesses.len() / 8)
    }
}
