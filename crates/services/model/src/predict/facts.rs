//! Reads Prolog files of new facts and goals, and joins the facts to the model's definitions.

use std::collections::BTreeSet;
use std::io::Read;

use refute_import::excerpt;
use refute_logic::{Clause, Indicator, Reader, Term};
use refute_share::decode_text;
use refute_share::folder::has_ending;
use refute_task::{Background, load_background};
use rustc_hash::FxHashSet;

use super::Source;
use crate::Model;
use crate::extract::is_fact;

pub struct Given {
    pub background: Background,
    /// Each with whether it is true, if the file says.
    pub goals: Vec<(Term, Option<bool>)>,
}

impl Given {
    /// With `has_cells`, the facts of a table's columns must be among them.
    pub fn read(model: &Model, files: &[&Source], has_cells: bool) -> Result<Self, String> {
        let (mut all, mut goals) = (Background::default(), Vec::new());
        for Source { path, open } in files {
            let mut bytes = Vec::new();
            open()
                .and_then(|mut it| it.read_to_end(&mut bytes))
                .map_err(|error| format!("Cannot read {path}: {error}."))?;
            let facts = take_goals(model, path, &decode_text(&bytes), &mut goals)?;
            let own = load_background(&facts)
                .map_err(|it| format!("{path}, line {}: {}", it.line, it.message))?;
            join(&mut all, &own, |_| true);
        }
        let heads = |is_counted: fn(&&Clause) -> bool| {
            FxHashSet::from_iter(
                all.clauses.iter().filter(is_counted).filter_map(|it| it.head.indicator()),
            )
        };
        let (mut given, has_rules) = (heads(|_| true), heads(|it| !is_fact(it)));
        given.extend(all.dynamic.iter().cloned());
        let cells = Vec::from_iter(
            model
                .cell_predicates()
                .filter(|it| has_cells && it.arity == 2)
                .map(|it| it.to_string()),
        );
        let names = FxHashSet::from_iter(given.iter().map(Indicator::to_string));
        let lacking =
            BTreeSet::from_iter(model.needs.iter().chain(&cells).filter(|it| !names.contains(*it)));
        if let Some(first) = lacking.first() {
            return Err(format!(
                "The program needs facts for {}, and no file has any. Add a `.pl` file with them. If there are none, say so: `:- dynamic {first}.`",
                Vec::from_iter(lacking.iter().map(|it| format!("`{it}`"))).join(", ")
            ));
        }
        let text =
            Vec::from_iter(model.background.iter().chain(&model.support).map(String::as_str))
                .join("\n");
        let own = load_background(&text)
            .map_err(|it| format!("The model's background is damaged: {}", it.message))?;
        // New facts replace the model's, and new rules replace its whole definition.
        let replacing = |it: &Clause| if is_fact(it) { &given } else { &has_rules };
        let is_kept =
            |it: &Clause| it.head.indicator().is_none_or(|own| !replacing(it).contains(&own));
        join(&mut all, &own, is_kept);
        all.dynamic.extend(model.cell_predicates().filter(|it| has_cells && !given.contains(it)));
        Ok(Self { background: all, goals })
    }
}

impl Model {
    /// Those of its tables.
    pub(super) fn cell_predicates(&self) -> impl Iterator<Item = Indicator> {
        let tables = || self.tables.iter().flat_map(|it| &it.0);
        let columns = tables()
            .flat_map(|it| &it.columns)
            .filter(|it| it.kind != refute_import::schema::Role::Target);
        let names = columns
            .flat_map(|it| [(&it.predicate, 2), (&it.missing, 1)])
            .chain(tables().map(|it| (&it.relation, 2)));
        names.filter_map(|(name, arity)| Some(Indicator::new(name.as_ref()?, arity)))
    }
}

pub(crate) fn join(all: &mut Background, other: &Background, is_kept: impl Fn(&Clause) -> bool) {
    other.clauses.iter().filter(|it| is_kept(it)).for_each(|it| all.clauses.push(it.clone()));
    for (all, other) in [(&mut all.dynamic, &other.dynamic), (&mut all.tabled, &other.tabled)] {
        all.extend(other.iter().cloned());
        all.sort();
        all.dedup();
    }
}

/// Returns the rest of the text, on its own lines. A goal is `?- g.`, `pos(g).`, `neg(g).` or just `g.`
fn take_goals(
    model: &Model,
    path: &str,
    text: &str,
    goals: &mut Vec<(Term, Option<bool>)>,
) -> Result<String, String> {
    let by_ending = has_ending(path, "f n").then(|| has_ending(path, "f"));
    let is_target = |it: &Term| it.indicator().is_some_and(|it| model.is_target(&it));
    let (mut rest, mut copied) = (String::new(), 0);
    for sentence in Reader::new(text).flatten() {
        let (term, span) = (&sentence.term, sentence.span);
        let fault = |cause: String| {
            format!("{path}, line {}: {cause}", 1 + text[..span.start].matches('\n').count())
        };
        let (goal, label) = match term.as_goal().map(|it| (&**it.0, it.1)) {
            _ if is_target(term) => (term, by_ending),
            Some((label @ ("pos" | "neg"), [goal])) => (goal, Some(label == "pos")),
            Some(("?-", [goal]))
                if goal.as_goal().is_some_and(|it| {
                    !["dynamic", "table", "op", "use_module"].contains(&&**it.0)
                }) =>
            {
                (goal, None)
            }
            Some((":-", [head, _]))
                if is_target(head) || head.args_of("pos").or(head.args_of("neg")).is_some() =>
            {
                return Err(fault("A goal cannot be given by a rule. Write each one out.".into()));
            }
            _ => continue,
        };
        if !is_target(goal) {
            return Err(fault(format!(
                "`{}` is no goal of `{}`, which the model is about.",
                excerpt(&goal.to_string()),
                model.targets.join("` or `")
            )));
        }
        goals.push((goal.clone(), label));
        rest.extend([
            &text[copied..span.start],
            &"\n".repeat(text[span.start..span.end].matches('\n').count()),
        ]);
        copied = span.end;
    }
    Ok(rest + &text[copied..])
}
