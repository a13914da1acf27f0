//! Sorts Aleph's text into declarations, examples and background knowledge. The last keeps its
//! layout and its comments.

use refute_events::enclosed::enclosed;
use refute_logic::{Clause, Indicator, Reader, Sentence, Term};
use rustc_hash::FxHashSet;

use crate::names::excerpt;

/// With `dependent`, each positive is a negative example of every class but its own.
const MAX_CLASSES: usize = 30;
const OPERATORS: &str = ":- op(500,fy,#). :- op(500,fy,*). :- op(900,xfy,because).";
/// These only start Aleph, or mark a part of the file.
const SILENT: &str =
    "aleph aleph_read_all read_all induce use_rendering begin_bg end_bg end_in_pos end_in_neg";
/// Aleph's directives and hooks that have no counterpart.
const UNTRANSLATED: &str = "lazy_evaluate commutative symmetric positive_only abducible model noset \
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
}

impl Source {
    pub fn read(&mut self, file: &str, text: &str, first: Section) -> Result<(), String> {
        let mut operators = Reader::new(OPERATORS);
        operators.by_ref().for_each(drop);
        let mut own = operators.continue_with(&self.text);
        own.by_ref().for_each(drop);
        let mut reader = own.continue_with(text);
        reader.start_file(0..text.len());
        let (mut section, mut copied, mut kept) = (first, 0, String::new());
        for sentence in reader {
            let Sentence { term, span, .. } =
                sentence.map_err(|it| at_line(file, text, it.span.start, &it.message))?;
            let is_kept = self
                .take(term, &mut section)
                .map_err(|cause| at_line(file, text, span.start, &cause))?;
            if !is_kept {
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

    /// Says whether it stays in the background knowledge.
    fn take(&mut self, term: Term, section: &mut Section) -> Result<bool, String> {
        if let Some([goal]) = term.args_of(":-").or(term.args_of("?-")) {
            return self.directive(goal, section);
        }
        match section {
            Section::Positives => self.positives.push(example(term)?),
            Section::Negatives => self.negatives.push(example(term)?),
            Section::Background => {
                let Some(clause) = Clause::from_term(term) else { return Ok(true) };
                let name = clause.head.indicator().map(|it| it.to_string()).unwrap_or_default();
                if UNTRANSLATED.split(' ').any(|it| it == name) {
                    self.left_out.push(format!("the clauses of `{name}`"));
                    return Ok(false);
                }
                self.clauses.push(clause);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn directive(&mut self, goal: &Term, section: &mut Section) -> Result<bool, String> {
        let Some((name, args)) = goal.as_goal() else { return Ok(true) };
        match (&**name, args) {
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
            ("begin_in_pos", []) => *section = Section::Positives,
            ("begin_in_neg", []) => *section = Section::Negatives,
            ("use_module", [library]) if library.to_string().contains("aleph") => {}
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

fn example(term: Term) -> Result<Term, String> {
    match term.as_goal() {
        Some(_) if term.args_of(":-").is_none() => Ok(term),
        _ => Err(format!("An example is a fact, and `{}` is not.", excerpt(&term.to_string()))),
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
