//! The workbench: how two typed clauses stand to each other.

use maud::{Markup, html};
use refute_classic::logic::{TooHard, lgg, reduced, refinements, spell, substitute, subsumes};
use refute_events::Rule;
use refute_logic::{Clause, Indicator, Name, Term, read_term, variable_name};
use refute_words::{count, number};

use crate::golem::pairs;
use crate::parts::{Style, clause, figure, literal, styled};

/// The lgg of two such clauses may have its square.
const MAX_BODY: usize = 40;
/// Of each kind of refinement.
const SHOWN: usize = 24;
/// For the variables that a refinement brings.
const NEW_NAMES: usize = 256;
const ORDINALS: [&str; 2] = ["first", "second"];

/// A clause, and names for its variables and for any that a refinement adds.
struct Typed {
    clause: Clause,
    names: Vec<Name>,
}

impl Typed {
    fn read(text: &str, which: &str) -> Result<Self, String> {
        if text.trim().is_empty() {
            return Err(format!("Type the {which} clause."));
        }
        let sentence = read_term(text).map_err(|it| {
            format!(
                "In the {which} clause, at line {}, column {}: {}",
                it.line, it.column, it.message
            )
        })?;
        let clause = Clause::from_term(sentence.term)
            .ok_or(format!("The {which} clause needs a head, as in p(X):- q(X)."))?;
        if clause.body.len() > MAX_BODY {
            return Err(format!(
                "The {which} clause has more than the limit of {MAX_BODY} literals."
            ));
        }
        if let Some(odd) = clause.body.iter().find(|it| it.as_goal().is_none()) {
            return Err(format!(
                "In the {which} clause, {} is no literal.",
                odd.with_names(&sentence.variables)
            ));
        }
        let mut fresh = unused(sentence.variables.clone());
        let own = sentence
            .variables
            .iter()
            .map(|it| if &**it == "_" { fresh.next().unwrap_or_default() } else { it.clone() });
        let mut names = Vec::from_iter(own);
        names.extend(fresh.take(NEW_NAMES));
        Ok(Self { clause, names })
    }

    fn text(&self, Clause { head, body }: &Clause) -> Rule {
        Rule {
            head: spell(head, &self.names),
            body: body.iter().map(|it| spell(it, &self.names)).collect(),
        }
    }

    fn arrow(&self, var: usize, value: &Term, other: &Self) -> String {
        format!("{}\u{a0}→\u{a0}{}", self.names[var], spell(value, &other.names))
    }
}

fn unused(taken: Vec<Name>) -> impl Iterator<Item = Name> {
    (0..).map(|it| Name::from(variable_name(it))).filter(move |it| !taken.contains(it))
}

/// `predicates` are those of the task, which a refinement may add beside those of the clauses.
pub fn workbench(texts: [&str; 2], predicates: &[Indicator]) -> Result<String, String> {
    let both = [Typed::read(texts[0], ORDINALS[0])?, Typed::read(texts[1], ORDINALS[1])?];
    let literals = || both.iter().flat_map(|it| it.clause.body.iter().chain([&it.clause.head]));
    let mut all = Vec::new();
    let used = both.iter().flat_map(|it| &it.clause.body).filter(|it| it.args_of("\\+").is_none());
    for predicate in used.filter_map(Term::indicator).chain(predicates.iter().cloned()) {
        all.extend((!all.contains(&predicate)).then_some(predicate));
    }
    let arguments = literals().map(|it| it.args_of("\\+").and_then(<[Term]>::first).unwrap_or(it));
    let arguments = Vec::from_iter(arguments.flat_map(Term::children));
    let page = html! {
        section data-testid="subsumption" { h3 { "Subsumption" } (subsumption(&both, 0)) (subsumption(&both, 1)) }
        section data-testid="lgg" { h3 { "Least general generalisation" } (generalisation(&both)) }
        section data-testid="refinements" {
            h3 { "Refinements" }
            @for (typed, which) in both.iter().zip(ORDINALS) { (refined(typed, which, &all, &arguments)) }
        }
    };
    Ok(page.into())
}

fn subsumption(both: &[Typed; 2], at: usize) -> Markup {
    let (general, specific, [this, that]) =
        (&both[at], &both[1 - at], [ORDINALS[at], ORDINALS[1 - at]]);
    let theta = match subsumes(&general.clause, &specific.clause) {
        Ok(Some(theta)) => theta,
        Ok(None) => return html! { p { "The " (this) " does not subsume the " (that) "." } },
        Err(TooHard) => {
            return html! { p { "Whether the " (this) " subsumes the " (that) " takes too long to find out." } };
        }
    };
    let arrows = theta
        .iter()
        .enumerate()
        .filter_map(|(var, it)| Some(general.arrow(var, it.as_ref()?, specific)));
    let mut value = |var: u32| theta[var as usize].clone().unwrap_or(Term::Var(var));
    let image = Vec::from_iter(general.clause.body.iter().map(|it| substitute(it, &mut value)));
    let style =
        |at| if image.contains(&specific.clause.body[at]) { Style::Marked } else { Style::Plain };
    html! {
        p { strong { "The " (this) " subsumes the " (that) } ", by " code { "θ = {" (Vec::from_iter(arrows).join(", ")) "}" } ". That turns it into this part:" }
        (styled(&specific.text(&specific.clause), style))
    }
}

fn generalisation([one, other]: &[Typed; 2]) -> Markup {
    let Some((whole, generaliser)) = lgg(&one.clause, &other.clause) else {
        return html! { p { "Their heads have different predicates, so no clause with a head subsumes both." } };
    };
    let names = unused(
        [
            &one.names[..one.clause.var_count() as usize],
            &other.names[..other.clause.var_count() as usize],
        ]
        .concat(),
    );
    let own = Typed { names: names.take(generaliser.table.len()).collect(), clause: whole };
    let row = |((this, that), name): (&(Term, Term), &Name)| {
        [spell(this, &one.names), spell(that, &other.names), name.to_string()]
    };
    let rows = Vec::from_iter(generaliser.table.iter().zip(&own.names).map(row));
    html! {
        div.side-by-side {
            div.sources {
                (figure("A literal for each pair with the same predicate", clause(&own.text(&own.clause))))
                @match reduced(&own.clause) {
                    Ok(short) if short != own.clause => (figure("Reduced: it says the same with fewer", clause(&own.text(&short)))),
                    Ok(_) => p.aside { "None of its literals is redundant." },
                    Err(TooHard) => p.aside { "To reduce it would take too long." },
                }
            }
            @if !rows.is_empty() { (pairs(&rows)) }
        }
    }
}

fn refined(typed: &Typed, which: &str, predicates: &[Indicator], terms: &[&Term]) -> Markup {
    let found = refinements(&typed.clause, predicates, terms, SHOWN);
    let more = |total: u64, shown: usize| html! { @if total > shown as u64 { p.aside { "And " (number(total - shown as u64)) " more." } } };
    html! {
        details {
            summary { "Of the " (which) ": " (count(found.substitution_count, "substitution")) " and " (count(found.literal_count, "new literal")) }
            ul.refined {
                @for (var, value, longer) in &found.by_substitution {
                    li { code.aside { (typed.arrow(*var as usize, value, typed)) } (clause(&typed.text(longer))) }
                }
            }
            (more(found.substitution_count, found.by_substitution.len()))
            @if !found.literals.is_empty() { p { "Or add one of these to its body:" } }
            ul.pairs { @for added in &found.literals { li { code { (literal(&spell(added, &typed.names))) } } } }
            (more(found.literal_count, found.literals.len()))
        }
    }
}
