//! Has clingo find the cheapest union, with `asp/combine.lp`.

use std::collections::BTreeMap;
use std::fmt::Write;

use refute_logic::asp::{AspError, Clingo, Reply, solve_once};
use refute_space::{Bits, Language};

use super::pool::{Choice, Pool};
use crate::strategy::Cost;

const COMBINE: &str = include_str!("../../../../asp/combine.lp");
/// With more groups than this, finding the implied ones costs more than it saves.
const MAX_GROUPS_COMPARED: usize = 4_000;

pub struct Problem<'p> {
    pub pool: &'p Pool,
    pub usable: &'p [usize],
    pub language: &'p Language<'p>,
    pub rejected: &'p [Rejection],
    pub cost: Cost,
    /// Only cheaper unions are wanted.
    pub bound: Option<usize>,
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
        options.extend(self.bound.map(|bound| format!("--opt-mode=opt,{}", bound as i64 - 1)));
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
        let mut text = COMBINE.to_string();
        for &at in self.usable {
            for &rule in &self.pool.programs()[at].rules {
                _ = writeln!(text, "has({at},{rule}). size({rule},{}).", self.pool.rule_size(rule));
            }
        }
        for (union, Rejection { choice, with_supersets }) in self.rejected.iter().enumerate() {
            if !with_supersets {
                _ = writeln!(text, "only({union}).");
            }
            choice.iter().for_each(|at| _ = writeln!(text, "rejected({union},{at})."));
        }
        let positives =
            self.groups(self.pool.positives(), |at| &self.pool.programs()[at].positives);
        // Where errors are forbidden, no promising program proves a negative.
        let priced = if self.cost == Cost::Size { 0 } else { self.pool.negatives() };
        let negatives = self.groups(priced, |at| &self.pool.programs()[at].negatives);
        // Whatever covers a group also covers any group that more programs cover.
        let stumblers = self.stumblers();
        let implied = |programs: &Bits| {
            stumblers.is_empty()
                && positives.len() <= MAX_GROUPS_COMPARED
                && positives.keys().any(|other| other != programs && other.is_subset(programs))
        };
        let groups = positives
            .iter()
            .map(|it| (it, "wanted"))
            .chain(negatives.iter().map(|it| (it, "unwanted")));
        for (group, ((programs, examples), role)) in groups.enumerate() {
            let count = examples.len();
            for &at in &stumblers {
                if examples.iter().any(|&it| self.pool.programs()[at].stumbles.contains(it)) {
                    _ = writeln!(text, "stumbles({at},{group}).");
                }
            }
            _ = match self.cost {
                Cost::Size if implied(programs) => continue,
                Cost::Size => writeln!(text, "needed({group})."),
                Cost::SizePlusErrors => writeln!(text, "{role}({group},{count})."),
            };
            programs
                .iter()
                .for_each(|it| _ = writeln!(text, "covers({},{group}).", self.usable[it]));
        }
        text
    }

    /// The rules that must wait for others to prove some positives. With noise they may lose them
    /// instead, and a non-separable program may not stumble in company, so there the retest decides.
    fn stumblers(&self) -> Vec<usize> {
        let stumbles = |&at: &usize| {
            !self.pool.programs()[at].stumbles.is_empty()
                && self.pool.are_separable(self.language, &[at])
        };
        self.usable.iter().copied().filter(|at| self.cost == Cost::Size && stumbles(at)).collect()
    }

    /// Examples grouped by which of the usable programs cover them.
    fn groups<'b>(
        &self,
        examples: usize,
        covers: impl Fn(usize) -> &'b Bits,
    ) -> BTreeMap<Bits, Vec<usize>> {
        let mut by_example = vec![Bits::empty(self.usable.len()); examples];
        for (place, &at) in self.usable.iter().enumerate() {
            covers(at).iter().for_each(|example| by_example[example].insert(place));
        }
        let mut groups = BTreeMap::<Bits, Vec<usize>>::new();
        for (example, programs) in by_example.into_iter().enumerate() {
            groups.entry(programs).or_default().push(example);
        }
        groups
    }
}

fn read(shown: &[&str]) -> Choice {
    let index = |text: &&str| text.strip_prefix("use(")?.strip_suffix(')')?.parse().ok();
    let mut choice: Choice = shown.iter().filter_map(index).collect();
    choice.sort_unstable();
    choice
}
