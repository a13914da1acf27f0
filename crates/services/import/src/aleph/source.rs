//! Sorts Aleph's text into declarations, examples and background knowledge. The last keeps its
//! layout and its comments.

use refute_events::enclosed::enclosed;
use refute_logic::{Clause, Indicator, Reader, Sentence, Term};
use refute_prover::Prover;
use refute_task::{NoScryer, load_background};
use rustc_hash::FxHashSet;

use super::progol::with_full_stops;
use crate::names::{Names, excerpt};

/// With `dependent`, each positive is a negative example of every class but its own.
const MAX_CLASSES: usize = 30;
/// For one rule among the examples.
const STEPS_A_RULE: u64 = 5_000_000;
const OPERATORS: &str = ":- op(500,fy,#). :- op(500,fy,*). :- op(900,xfy,because).";
/// These only start Aleph, or mark a part of the file.
const SILENT: &str = "aleph aleph_read_all read_all induce generalise use_rendering begin_bg end_bg end_in_pos end_in_neg";
/// Aleph's directives and hooks that have no counterpart.
const UNTRANSLATED: &str = "lazy_evaluate commutative symmetric positive_only abducible model noset unset \
    prune/1 false/0 aleph_false/0 refine/2 cost/3 prove/2 text/2 aleph_portray/1";

/// The settings that name files of examples.
pub const EXAMPLE_FILES: [&str; 4] = ["train_pos", "train_neg", "test_pos", "test_neg"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Background,
    Positives,
    Negatives,
}

pub struct Mode {
    pub recall: Term,
    pub literal: Term,
    pub in_head: bool,
    pub in_body: bool,
}

#[derive(Default)]
pub struct Source {
    pub modes: Vec<Mode>,
    /// A target, and what its rules may call.
    pub determinations: Vec<(Indicator, Indicator)>,
    pub settings: Vec<(String, Term)>,
    pub positives: Vec<Term>,
    negatives: Vec<Term>,
    pub clauses: Vec<Clause>,
    /// What is left of the main file.
    text: String,
    pub left_out: Vec<String>,
    pub is_progol: bool,
    /// Each stands for the examples that it proves. With its sign, and its place for a message.
    rules: Vec<(Section, Clause, String)>,
    /// On a second reading: each target, and the name that the BK's clauses for it get.
    pub targets: Vec<(Indicator, String)>,
    /// On a second reading: the examples stand among the BK's clauses.
    has_inline_examples: bool,
}

/// What becomes of a sentence in the background knowledge.
enum Fate {
    Kept,
    Taken,
    Rewritten(Term),
}

impl Source {
    /// An empty one that knows the targets, if this one has taken some of their clauses for BK.
    pub fn for_second_reading(&self) -> Option<Self> {
        let examples = self.positives.iter().chain(self.rules.iter().map(|it| &it.1.head));
        let has_inline_examples = examples.clone().next().is_none();
        let heads =
            self.modes.iter().filter(|it| it.in_head && has_inline_examples).map(|it| &it.literal);
        let (mut names, mut targets) = (Names::default(), Vec::<(Indicator, String)>::new());
        let defined =
            FxHashSet::from_iter(self.clauses.iter().filter_map(|it| it.head.indicator()));
        defined.iter().for_each(|it| names.reserve(&it.name));
        for target in examples.chain(heads).filter_map(Term::indicator) {
            if targets.iter().all(|it| it.0 != target) {
                let given = names
                    .fresh(&crate::names::word(&format!("{} given", target.name)), target.arity);
                targets.push((target, given));
            }
        }
        let is_needed = has_inline_examples || targets.iter().any(|it| defined.contains(&it.0));
        is_needed.then(|| Self { targets, has_inline_examples, ..Self::default() })
    }

    pub fn read(&mut self, file: &str, text: &str, first: Section) -> Result<(), String> {
        let mended = with_full_stops(text);
        self.is_progol |= mended.is_some();
        let text = mended.as_deref().unwrap_or(text);
        let mut operators = Reader::new(OPERATORS);
        operators.by_ref().for_each(drop);
        let mut own = operators.continue_with(&self.text);
        own.by_ref().for_each(drop);
        let mut reader = own.continue_with(text);
        reader.start_file(0..text.len());
        let (mut section, mut copied, mut kept) = (first, 0, String::new());
        for sentence in reader {
            let Sentence { term, span, variables } =
                sentence.map_err(|it| at_line(file, text, it.span.start, &it.message))?;
            let place = || at_line(file, text, span.start, "");
            let fate = self.take(term, &mut section, &place).map_err(|cause| place() + &cause)?;
            if let Fate::Rewritten(clause) = fate {
                let clause = clause.with_names(&variables);
                let end = if clause.ends_with(')') { "." } else { " ." };
                kept.extend([&text[copied..span.start], &clause, end]);
                copied = span.end;
            } else if let Fate::Taken = fate {
                kept += &text[copied..span.start];
                let line_end =
                    text[span.end..].strip_prefix('\n').filter(|it| !it.starts_with("%% ="));
                copied = span.end
                    + usize::from(line_end.is_some() && (kept.is_empty() || kept.ends_with('\n')));
            }
        }
        if first == Section::Background {
            self.text = kept + &text[copied..];
        }
        Ok(())
    }

    fn take(
        &mut self,
        term: Term,
        section: &mut Section,
        place: &dyn Fn() -> String,
    ) -> Result<Fate, String> {
        if let Some([goal]) = term.args_of(":-").or(term.args_of("?-")) {
            return Ok(if self.directive(goal, section)? { Fate::Kept } else { Fate::Taken });
        }
        let (sign, term) = self.inline_example(&term).unwrap_or((*section, &term));
        let clause = match Clause::from_term(term.clone()) {
            Some(clause) => clause,
            None if sign == Section::Background => return Ok(Fate::Kept),
            None => {
                return Err(format!(
                    "An example is a fact, and `{}` is not.",
                    excerpt(&term.to_string())
                ));
            }
        };
        match sign {
            Section::Background => return Ok(self.take_clause(clause, term)),
            _ if !clause.body.is_empty() => self.rules.push((sign, clause, place())),
            Section::Positives => self.positives.push(clause.head),
            Section::Negatives => self.negatives.push(clause.head),
        }
        Ok(Fate::Taken)
    }

    /// Progol has its positives as facts, and GILPS has `example(Goal,Weight)`.
    fn inline_example<'t>(&mut self, term: &'t Term) -> Option<(Section, &'t Term)> {
        self.has_inline_examples.then_some(())?;
        let (goal, weight) = match term.args_of("example") {
            Some([goal, Term::Int(weight), ..]) if self.is_target(goal) => (goal, *weight as f64),
            Some([goal, Term::Float(weight), ..]) if self.is_target(goal) => (goal, *weight),
            _ => {
                return (self.is_target(term) && term.is_ground())
                    .then_some((Section::Positives, term));
            }
        };
        self.left_out.extend((weight.abs() != 1.0).then(|| "the examples' weights".into()));
        Some((if weight > 0.0 { Section::Positives } else { Section::Negatives }, goal))
    }

    fn is_target(&self, goal: &Term) -> bool {
        self.targets
            .iter()
            .any(|it| goal.args_of(&it.0.name).is_some_and(|args| args.len() == it.0.arity))
    }

    fn take_clause(&mut self, clause: Clause, term: &Term) -> Fate {
        let name = clause.head.indicator().map(|it| it.to_string()).unwrap_or_default();
        if UNTRANSLATED.split(' ').any(|it| it == name) {
            self.left_out.push(format!("the clauses of `{name}`"));
            return Fate::Taken;
        }
        if !self.is_target(&clause.head) {
            self.clauses.push(clause);
            return Fate::Kept;
        }
        let renamed = self.with_given_names(term);
        self.clauses.extend(Clause::from_term(renamed.clone()));
        Fate::Rewritten(renamed)
    }

    /// The BK may not define a target, so its clauses for one define a predicate of their own.
    fn with_given_names(&self, term: &Term) -> Term {
        let Some((name, args)) = term.as_goal() else { return term.clone() };
        match self.targets.iter().find(|it| it.0.name == *name && it.0.arity == args.len()) {
            Some((_, given)) => Term::apply(&**given, args.to_vec()),
            None if [":-", ",", ";", "->", "\\+", "not"].contains(&&**name) => {
                Term::apply(name.clone(), args.iter().map(|it| self.with_given_names(it)).collect())
            }
            None => term.clone(),
        }
    }

    /// Puts for each rule among the examples those that it proves with this BK.
    pub fn run_rules(&mut self, background: &str) -> Result<(), String> {
        let Some((.., place)) = self.rules.first() else { return Ok(()) };
        let own = load_background(background).map_err(|it| {
            format!("{place}This rule needs the background knowledge. {}", it.message)
        })?;
        let mut prover = Prover::of(&own.clauses, &own.dynamic, &own.tabled, Box::new(NoScryer));
        let mut seen =
            [&self.positives, &self.negatives].map(|it| FxHashSet::from_iter(it.iter().cloned()));
        for (sign, Clause { head, body }, place) in std::mem::take(&mut self.rules) {
            let goal =
                body.into_iter().rev().reduce(|rest, first| Term::apply(",", vec![first, rest]));
            let found = prover.solutions(&head, &goal.unwrap_or(Term::atom("true")), STEPS_A_RULE);
            let found = found.map_err(|cause| {
                format!("{place}This rule's examples cannot be listed: {cause}.")
            })?;
            let examples =
                if sign == Section::Positives { &mut self.positives } else { &mut self.negatives };
            let seen = &mut seen[usize::from(sign == Section::Negatives)];
            examples.extend(found.into_iter().filter(|it| seen.insert(it.clone())));
        }
        Ok(())
    }

    fn directive(&mut self, goal: &Term, section: &mut Section) -> Result<bool, String> {
        let Some((name, args)) = goal.as_goal() else { return Ok(!names_aleph(goal)) };
        match (&**name, args) {
            _ if self.has_inline_examples && self.is_target(goal) => {
                self.negatives.push(goal.clone())
            }
            (",", _) if self.has_inline_examples && self.with_given_names(goal) != *goal => {
                self.left_out.push("the integrity constraints".into())
            }
            (",", [one, other]) => {
                return Ok(self.directive(one, section)? & self.directive(other, section)?);
            }
            ("mode" | "modeh" | "modeb", [recall, literal]) if literal.as_goal().is_some() => {
                let (in_head, in_body) = (&**name != "modeb", &**name != "modeh");
                self.modes.push(Mode {
                    recall: recall.clone(),
                    literal: literal.clone(),
                    in_head,
                    in_body,
                });
            }
            ("mode" | "modeh" | "modeb", _) => {
                return Err("A mode is written as in `modeb(1,parent(+person,-person))`.".into());
            }
            ("determination", _) => {
                let pair = args.first().and_then(indicator).zip(args.get(1).and_then(indicator));
                self.determinations.push(
                    pair.ok_or(
                        "A determination is written as in `determination(aunt/2,parent/2)`.",
                    )?,
                );
            }
            ("set" | "aleph_set", [Term::Atom(name), value]) => {
                self.settings.push((name.to_string(), value.clone()))
            }
            ("set", [Term::Atom(name)]) => {
                self.settings.push((name.to_string(), Term::atom("true")))
            }
            ("begin_in_pos", []) => *section = Section::Positives,
            ("begin_in_neg", []) => *section = Section::Negatives,
            ("use_module" | "consult" | "ensure_loaded", [library]) if names_aleph(library) => {}
            (name, _) if SILENT.split(' ').any(|it| it == name) => *section = Section::Background,
            (name, _) if UNTRANSLATED.split(' ').any(|it| it == name) => {
                self.left_out.push(format!("`{name}`"))
            }
            _ => return Ok(true),
        }
        Ok(false)
    }

    /// A setting may name one file, or a list of them.
    pub fn files_named(&self, setting: &str) -> Vec<String> {
        let value = self.settings.iter().rfind(|it| it.0 == setting).map(|it| &it.1);
        let all = value.into_iter().flat_map(|it| it.children().chain([it]));
        let name = |it: &Term| {
            if let Term::Atom(name) | Term::Str(name) = it {
                Some(name.trim_start_matches("./").into())
            } else {
                None
            }
        };
        all.filter_map(name).collect()
    }

    /// The argument that a classification tree would predict.
    pub fn class_position(&self) -> Option<usize> {
        let (_, Term::Int(number)) = self.settings.iter().rfind(|it| it.0 == "dependent")? else {
            return None;
        };
        let at = usize::try_from(*number).ok()?.checked_sub(1)?;
        self.positives
            .iter()
            .all(|it| matches!(it.children().nth(at), Some(Term::Atom(_))))
            .then_some(at)
    }

    /// A tree takes the other classes for wrong without being told. A rule needs negatives.
    pub fn add_other_classes(&mut self) {
        let Some(at) = self.class_position().filter(|_| self.negatives.is_empty()) else { return };
        let mut seen = FxHashSet::default();
        let classes = self.positives.iter().filter_map(|it| it.children().nth(at));
        let classes =
            Vec::from_iter(classes.filter(|it| seen.insert(it.to_string())).take(MAX_CLASSES));
        let mut seen = FxHashSet::from_iter(self.positives.iter().map(Term::to_string));
        for (name, args) in self.positives.iter().filter_map(Term::as_goal) {
            let with = |&class: &&Term| {
                Term::apply(
                    name.clone(),
                    [&args[..at], std::slice::from_ref(class), &args[at + 1..]].concat(),
                )
            };
            self.negatives
                .extend(classes.iter().map(with).filter(|it| seen.insert(it.to_string())));
        }
    }

    /// `added` goes before the files that came with it.
    pub fn background(&self, added: &[String]) -> String {
        let (own, files) = self.text.split_at(enclosed(&self.text).0);
        let lines = Vec::from_iter(own.lines().map(str::trim_end));
        // SWISH's question about its renderer has nothing left to ask about.
        let is_swish = |pair: &[&str]| {
            pair[0].contains("use_rendering") && pair[1].replace(' ', "") == ":-endif."
        };
        let swish = lines.windows(2).position(is_swish);
        let mut lines = Vec::from_iter(
            (0..lines.len())
                .filter(|at| swish.is_none_or(|it| !(it..it + 2).contains(at)))
                .map(|at| lines[at]),
        );
        lines.dedup_by(|one, other| one.is_empty() && other.is_empty());
        let own = lines.join("\n");
        let added = added.iter().map(|it| format!("{it}\n")).collect::<String>();
        let added = if added.is_empty() {
            added
        } else {
            format!("% For modes that a bias cannot state.\n{added}\n")
        };
        format!("{added}{}\n{files}", own.trim())
    }

    pub fn examples(&self) -> String {
        let labelled = |label, goals: &[Term]| {
            let anonymous = |goal: &Term| {
                Vec::from_iter((0..goal.var_count()).map(|it| format!("_{it}").into()))
            };
            Vec::from_iter(goals.iter().map(|it| {
                format!("{}.", Term::apply(label, vec![it.clone()]).with_names(&anonymous(it)))
            }))
        };
        crate::paragraphs([labelled("pos", &self.positives), labelled("neg", &self.negatives)])
    }
}

/// As in `library(aleph)`, `'../aleph.pl'` and `[aleph6]`.
fn names_aleph(source: &Term) -> bool {
    match source {
        Term::Atom(path) | Term::Str(path) => {
            let rest = crate::stem(path).to_lowercase().strip_prefix("aleph").map(String::from);
            rest.is_some_and(|it| {
                matches!(
                    it.trim_matches(|it: char| it == '_' || it.is_ascii_digit()),
                    "" | "orig" | "swi"
                )
            })
        }
        _ => source.children().count() == 1 && source.children().all(names_aleph),
    }
}

fn indicator(term: &Term) -> Option<Indicator> {
    let [Term::Atom(name), Term::Int(arity)] = term.args_of("/")? else { return None };
    Some(Indicator::new(name, usize::try_from(*arity).ok()?))
}

/// The place may be in a file that came with this one.
fn at_line(file: &str, text: &str, offset: usize, cause: &str) -> String {
    let inner = enclosed(text).1.into_iter().find(|it| it.range.contains(&offset));
    let (file, start) = inner.map_or((file, 0), |it| (it.name, it.range.start));
    format!("{file}, line {}: {cause}", 1 + text[start..offset].matches('\n').count())
}
