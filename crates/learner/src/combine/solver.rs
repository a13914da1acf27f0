//! Has clingo find the cheapest union, with `asp/combine.lp`.

use std::collections::BTreeMap;
use std::fmt::Write;

use refute_logic::asp::{AspError, Clingo, Reply, solve_once};
use refute_space::Bits;

use super::pool::{Choice, Pool};
use crate::strategy::Cost;

const COMBINE: &str = include_str!("../../../../asp/combine.lp");
/// With more groups than this, finding the implied ones costs more than it saves.
const MAX_GROUPS_COMPARED: usize = 4_000;

pub struct Problem<'p> {
    pub pool: &'p Pool,
    pub usable: &'p [usize],
    pub rejected: &'p [Choice],
    pub cost: Cost,
    /// Only cheaper unions are wanted.
    pub bound: Option<usize>,
    /// A limit on conflicts, which unlike one on time gives the same answer everywhere.
    pub conflicts: Option<u32>,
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
        for (union, choice) in self.rejected.iter().enumerate() {
            choice.iter().for_each(|at| _ = writeln!(text, "rejected({union},{at})."));
        }
        let positives =
            self.groups(self.pool.positives(), |at| &self.pool.programs()[at].positives);
        // Where errors are forbidden, no promising program proves a negative.
        let priced = if self.cost == Cost::Size { 0 } else { self.pool.negatives() };
        let negatives = self.groups(priced, |at| &self.pool.programs()[at].negatives);
        // Whatever covers a group also covers any group that more programs cover.
        let implied = |programs: &Bits| {
            positives.len() <= MAX_GROUPS_COMPARED
                && positives.keys().any(|other| other != programs && other.is_subset(programs))
        };
        let groups = positives
            .iter()
            .map(|it| (it, "wanted"))
            .chain(negatives.iter().map(|it| (it, "unwanted")));
        for (group, ((programs, count), role)) in groups.enumerate() {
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

    /// Examples grouped by which of the usable programs cover them.
    fn groups<'b>(
        &self,
        examples: usize,
        covers: impl Fn(usize) -> &'b Bits,
    ) -> BTreeMap<Bits, usize> {
        let mut by_example = vec![Bits::empty(self.usable.len()); examples];
        for (place, &at) in self.usable.iter().enumerate() {
            covers(at).iter().for_each(|example| by_example[example].insert(place));
        }
        let mut groups = BTreeMap::new();
        by_example.into_iter().for_each(|programs| *groups.entry(programs).or_default() += 1);
        groups
    }
}

fn read(shown: &[&str]) -> Choice {
    let index = |text: &&str| text.strip_prefix("use(")?.strip_suffix(')')?.parse().ok();
    let mut choice: Choice = shown.iter().filter_map(index).collect();
    choice.sort_unstable();
    choice
}
