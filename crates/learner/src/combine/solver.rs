//! Has clingo find the cheapest union, with `asp/combine.lp`.

use std::collections::BTreeMap;
use std::fmt::Write;

use refute_logic::asp::{AspError, Clingo, Reply, solve_once};

use super::pool::{Choice, Pool};
use crate::Host;
use refute_space::Bits;

const COMBINE: &str = include_str!("../../../../asp/combine.lp");
/// With more groups than this, finding the implied ones costs more than it saves.
const MAX_GROUPS_COMPARED: usize = 4_000;

pub struct Problem<'p> {
    pub pool: &'p Pool,
    pub usable: &'p [usize],
    pub rejected: &'p [Choice],
    pub positives: usize,
    /// How many negatives there are, if errors have a price rather than being forbidden.
    pub noisy: Option<usize>,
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
    pub fn solve(&self, clingo: &mut dyn Clingo, host: &mut dyn Host) -> Result<Answer, AspError> {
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
        let (program, stop) = (self.program(), &mut || host.stop_requested());
        let proved = solve_once(clingo, &program, &options, &mut keep_latest, stop)?;
        Ok(Answer { choice, proved })
    }

    fn program(&self) -> String {
        let mut text = COMBINE.to_string();
        for &at in self.usable {
            for &rule in &self.pool.programs[at].rules {
                _ = writeln!(
                    text,
                    "has({at},{rule}). size({rule},{}).",
                    self.pool.rule_sizes[rule as usize]
                );
            }
        }
        for (union, choice) in self.rejected.iter().enumerate() {
            choice.iter().for_each(|at| _ = writeln!(text, "rejected({union},{at})."));
        }
        let positives = self.groups(self.positives, |at| &self.pool.programs[at].positives);
        let negatives =
            self.groups(self.noisy.unwrap_or(0), |at| &self.pool.programs[at].negatives);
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
            _ = match self.noisy {
                None if implied(programs) => continue,
                None => writeln!(text, "needed({group})."),
                Some(_) => writeln!(text, "{role}({group},{count})."),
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
