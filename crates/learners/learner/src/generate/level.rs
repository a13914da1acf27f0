//! The rules of one size that no constraint has closed, with what each is known to cover.

use refute_space::store::{Patterns, Verdict};
use refute_space::{Bits, Body, Clause, Interner, Language, Literal};
use refute_tester::Known;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy)]
pub struct Entry {
    /// Equal sets of positives have the same number.
    pub positives: u32,
    negatives: Option<u32>,
    first_negative: u32,
    /// It was run as a join on all the examples that matter, and every proof was decided.
    pub exact: bool,
    pub closed: bool,
    pub verdict: Verdict,
}

#[derive(Default)]
pub struct Level {
    /// Head first.
    rules: Interner<Literal>,
    pub entries: Vec<Entry>,
    covers: Interner<u64>,
    /// The [`outline`] of each rule that was open when the next size began.
    outlines: FxHashSet<u64>,
}

fn spell(rule: &Clause) -> Body {
    rule.literals().collect()
}

impl Level {
    pub fn add(&mut self, rule: &Clause, known: &Known, exact: bool, verdict: Verdict) {
        self.rules.intern(&spell(rule));
        self.entries.push(Entry {
            positives: self.covers.intern(known.positives.words()),
            negatives: known.negatives.as_ref().map(|it| self.covers.intern(it.words())),
            first_negative: known.first_negative as u32,
            exact,
            closed: false,
            verdict,
        });
    }

    pub fn rule(&self, id: usize) -> Clause {
        let literals = self.rules.get(id as u32);
        Clause::new(literals[0], literals[1..].into())
    }

    /// With the positives that each may cover.
    pub fn open_rules(&self) -> impl Iterator<Item = (Clause, Bits)> {
        let open = self
            .entries
            .iter()
            .enumerate()
            .filter(|it| !it.1.closed && it.1.verdict == Verdict::Free);
        open.map(|(id, entry)| (self.rule(id), self.positives(entry)))
    }

    pub fn find(&self, canonical: &Clause) -> Option<Entry> {
        self.rules.find(&spell(canonical)).map(|id| self.entries[id as usize])
    }

    pub fn positives(&self, entry: &Entry) -> Bits {
        Bits::from_words(self.covers.get(entry.positives))
    }

    /// Narrows what is known of a rule by what one of its sub-rules covers.
    pub fn inherit(&self, sub_rule: &Entry, known: &mut Known) {
        known.positives.intersect(self.covers.get(sub_rule.positives));
        known.first_negative = known.first_negative.max(sub_rule.first_negative as usize);
        if let Some(words) = sub_rule.negatives.map(|id| self.covers.get(id)) {
            known.negatives.get_or_insert_with(|| Bits::from_words(words)).intersect(words);
        }
    }

    pub fn has_same_negatives(&self, entry: &Entry, known: &Known) -> bool {
        let negatives = entry.negatives.map(|id| self.covers.get(id));
        entry.first_negative as usize == known.first_negative
            && negatives == known.negatives.as_ref().map(Bits::words)
    }

    /// Lets [`Self::may_extend`] count on this rule.
    pub fn note_open(&mut self, language: &Language, id: usize) {
        self.outlines.insert(outline(language, &self.rule(id)));
    }

    /// A quick look at whether the sub-rules of the rule with one more literal can all be open.
    /// `repeats` says that the rule has two variables for one value.
    pub fn may_extend(
        &self,
        language: &Language,
        patterns: &Patterns,
        rule: &Clause,
        repeats: bool,
        literal: Literal,
    ) -> bool {
        let mut shorter = rule.clone();
        (0..rule.body.len()).rev().all(|at| {
            let dropped = std::mem::replace(&mut shorter.body[at], literal);
            let fine = self.outlines.contains(&outline(language, &shorter))
                || !language.is_grown(&shorter)
                || (repeats || patterns.repeats_with(literal, &shorter.body))
                    && patterns.verdict(&shorter) != Verdict::Free;
            shorter.body[at] = dropped;
            fine
        })
    }

    pub fn bytes(&self) -> usize {
        self.rules.bytes()
            + self.covers.bytes()
            + self.outlines.capacity() * 10
            + self.entries.capacity() * size_of::<Entry>()
    }
}

/// A hash that renaming body variables and reordering literals do not change. It is far cheaper
/// than a canonical form, and enough to tell that most sub-rules are not open.
fn outline(language: &Language, rule: &Clause) -> u64 {
    let mix = |word: u64| (word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let place = |literal: Literal, at: usize| {
        let at = (at
            - usize::from(
                language.of(literal).symmetric.is_some_and(|it| at == usize::from(it) + 1),
            )) as u64;
        mix(mix((u64::from(literal.predicate()) + 1) << 4 | at))
    };
    let mut colours = [0u64; 16];
    for &literal in &rule.body {
        for (at, var) in literal.args().enumerate() {
            let colour = &mut colours[usize::from(var)];
            *colour = colour.wrapping_add(place(literal, at));
        }
    }
    rule.head.args().for_each(|var| colours[usize::from(var)] = var.into());
    let hash = |&literal: &Literal| {
        let args = literal.args().enumerate();
        let args = args.map(|(at, var)| mix(place(literal, at) ^ colours[usize::from(var)]));
        mix(args.fold(literal.predicate().into(), u64::wrapping_add))
    };
    rule.body.iter().map(hash).fold(hash(&rule.head), u64::wrapping_add)
}
