//! Has clingo find the cheapest union, with `asp/combine.lp`.

use std::collections::BTreeMap;
use std::fmt::Write;

use refute_logic::asp::{AspError, Clingo, Reply, solve_once};
use refute_space::{Bits, Language};

use super::pool::{Choice, Pool, Promising};
use crate::cost::Bound;

const COMBINE: &str = include_str!("../../../../../asp/combine.lp");
/// With more groups than this, finding the implied ones costs more than it saves.
const MAX_GROUPS_COMPARED: usize = 4_000;

pub struct Problem<'p> {
    pub pool: &'p Pool,
    pub usable: &'p [usize],
    pub language: &'p Language<'p>,
    pub rejected: &'p [Rejection],
    /// Only cheaper unions are wanted.
    pub bound: Option<Bound>,
    /// A limit on conflicts, which unlike one on time gives the same answer everywhere.
    pub conflicts: Option<u32>,
}

/// A union that failed its retest.
pub struct Rejection {
    pub choice: Choice,
    /// No larger union is worth trying either.
    pub with_supersets: bool,
}

impl Rejection {
    pub fn covers(&self, other: &[usize]) -> bool {
        (self.with_supersets || other.len() == self.choice.len())
            && self.choice.iter().all(|at| other.contains(at))
    }
}

pub struct Answer {
    pub choice: Option<Choice>,
    /// There is no cheaper union.
    pub proved: bool,
}

impl Problem<'_> {
    pub fn solve(
        &self,
        clingo: &mut dyn Clingo,
        must_stop: &mut dyn FnMut() -> bool,
    ) -> Result<Answer, AspError> {
        let mut options = vec!["--warn=none".to_string()];
        // Core-guided search proves an optimum far sooner; the greedy union is there meanwhile.
        options.push("--opt-strategy=usc,oll,stratify".to_string());
        options.extend(self.bound.map(|bound| format!("--opt-mode=opt,{}", bound.0 as i64 - 1)));
        options.extend(self.conflicts.map(|limit| format!("--solve-limit={limit}")));
        let options: Vec<&str> = options.iter().map(String::as_str).collect();
        let mut choice = None;
        let mut keep_latest = |shown: &[&str]| {
            choice = Some(read(shown));
            Reply::Continue(Vec::new())
        };
        let proved = solve_once(clingo, &self.program(), &options, &mut keep_latest, must_stop)?;
        Ok(Answer { choice, proved })
    }

    fn program(&self) -> String {
        let (mut text, cost) = (COMBINE.to_string(), self.pool.cost);
        for &at in self.usable {
            for &rule in &self.pool.programs()[at].rules {
                let price = cost.literal * self.pool.rule_size(rule);
                _ = writeln!(text, "has({at},{rule}). size({rule},{price}).");
            }
        }
        for (union, Rejection { choice, with_supersets }) in self.rejected.iter().enumerate() {
            if !with_supersets {
                _ = writeln!(text, "only({union}).");
            }
            choice.iter().for_each(|at| _ = writeln!(text, "rejected({union},{at})."));
        }
        let halting = self.halting();
        let positives = self.groups(self.pool.positives(), |it| &it.positives, &halting);
        // Where errors are forbidden, no promising program proves a negative.
        let priced = if cost.is_exact() { 0 } else { self.pool.negatives };
        let negatives = self.groups(priced, |it| &it.negatives, &[]);
        // Whatever covers a group also covers any group that more programs cover.
        let implied = |programs: &Bits| {
            halting.is_empty()
                && positives.len() <= MAX_GROUPS_COMPARED
                && positives.keys().any(|(other, _)| other != programs && other.is_subset(programs))
        };
        let halts = if cost.is_exact() { "halts" } else { "may_lose" };
        let groups = positives
            .iter()
            .map(|it| (it, "wanted", cost.false_negative))
            .chain(negatives.iter().map(|it| (it, "unwanted", cost.false_positive)));
        for (group, (((programs, halting), count), role, weight)) in groups.enumerate() {
            _ = match cost.is_exact() {
                true if implied(programs) => continue,
                true => writeln!(text, "needed({group})."),
                false => writeln!(text, "{role}({group},{}).", weight * count),
            };
            programs
                .iter()
                .for_each(|it| _ = writeln!(text, "covers({},{group}).", self.usable[it]));
            halting.iter().for_each(|at| _ = writeln!(text, "{halts}({at},{group})."));
        }
        text
    }

    /// The rules whose place in a union matters. A non-separable program may not halt in
    /// company, so for it the retest decides. With noise each is dear to describe, so it is left
    /// out until it has been in a union that failed.
    fn halting(&self) -> Vec<usize> {
        let halts = |at: &usize| {
            let has_failed = || self.rejected.iter().any(|it| it.choice.contains(at));
            !self.pool.programs()[*at].halts_on_positives.is_empty()
                && self.pool.are_separable(self.language, &[*at])
                && (self.pool.cost.is_exact() || has_failed())
        };
        self.usable.iter().copied().filter(halts).collect()
    }

    /// Examples counted by which of the usable programs cover them, and which of these halt there.
    fn groups(
        &self,
        examples: usize,
        covers: impl Fn(&Promising) -> &Bits,
        halting: &[usize],
    ) -> BTreeMap<(Bits, Vec<usize>), usize> {
        let programs = self.pool.programs();
        let mut by_example = vec![(Bits::empty(self.usable.len()), Vec::new()); examples];
        for (place, &at) in self.usable.iter().enumerate() {
            covers(&programs[at]).iter().for_each(|example| by_example[example].0.insert(place));
        }
        for &at in halting {
            programs[at]
                .halts_on_positives
                .iter()
                .for_each(|example| by_example[example].1.push(at));
        }
        let mut groups = BTreeMap::new();
        by_example.into_iter().for_each(|key| *groups.entry(key).or_default() += 1);
        groups
    }
}

fn read(shown: &[&str]) -> Choice {
    let index = |text: &&str| text.strip_prefix("use(")?.strip_suffix(')')?.parse().ok();
    let mut choice: Choice = shown.iter().filter_map(index).collect();
    choice.sort_unstable();
    choice
}
