//! Has clingo work out the part of a bias that holds for every hypothesis.

use refute_events::File;
use refute_logic::Span;
use refute_logic::asp::{Clingo, Reply, solve_once};

use super::syntax::{Expr, Signature, Statement};
use super::{Program, parser, place};
use crate::report::{Place, Report};

/// A bias that needs a search at all is odd; one that needs this many polls of it is refused.
const MAX_POLLS: u32 = 200;

impl Program<'_> {
    /// The atoms of the `shown` predicates, given the fixed statements and the rules in `extra`.
    /// clingo also checks the other statements, without grounding them.
    pub fn evaluate(
        &self,
        extra: &str,
        shown: &[Signature],
        clingo: &mut dyn Clingo,
        report: &mut Report,
    ) -> Option<Vec<Expr>> {
        // One statement to a line, so that clingo's places lead back to tokens.
        let lines: Vec<&Statement> =
            self.fixed_statements().chain(self.varying_statements()).collect();
        let fixed = self.fixed_statements().count();
        let mut program = String::new();
        for (index, statement) in lines.iter().enumerate() {
            program.extend(statement.tokens.iter().flat_map(|token| [&token.text, " "]));
            program.push_str(if index + 1 == fixed { "#program varying.\n" } else { "\n" });
        }
        if fixed == 0 {
            program.insert_str(0, "#program varying. ");
        }
        program.push_str("#program base. #show.\n");
        program.extend(shown.iter().map(|(name, arity)| format!("#show {name}/{arity}.\n")));
        program.push_str(extra);

        let (mut models, mut polls) = (Vec::<Vec<Expr>>::new(), 0);
        let mut read_two = |shown: &[&str]| {
            models.push(shown.iter().filter_map(|text| parser::symbol(text)).collect());
            if models.len() < 2 { Reply::Continue(Vec::new()) } else { Reply::Stop }
        };
        let mut takes_too_long = || {
            polls += 1;
            polls > MAX_POLLS
        };
        if let Err(error) = solve_once(clingo, &program, &[], &mut read_two, &mut takes_too_long) {
            explain(&error.0, &lines, report);
            return None;
        }
        let message = match models.len() {
            _ if polls > MAX_POLLS => "Working out the declarations takes too long a search.",
            1 => return models.pop(),
            0 => "The bias contradicts itself whatever the program. Check its constraints.",
            _ => {
                "The rules of the bias can be read in several ways. Remove the loop through `not`."
            }
        };
        let constraint =
            self.fixed_statements().find(|it| it.head.is_empty() && it.constant.is_none());
        report.error(constraint.map_or(Place::top_of(File::Bias), |it| place(it.span())), message);
        None
    }
}

/// Puts each of clingo's errors at the statement that caused it.
fn explain(messages: &str, lines: &[&Statement], report: &mut Report) {
    let before = report.errors_in(File::Bias);
    for message in messages.lines() {
        let Some((origin, text)) =
            message.split_once(": error: ").or(message.split_once(": note: "))
        else {
            continue;
        };
        let line = origin.split(':').nth(1).and_then(|line| line.parse::<usize>().ok());
        let Some(statement) = line.and_then(|line| lines.get(line.checked_sub(1)?)) else {
            continue;
        };
        if let Some(name) = text.strip_suffix("' is unsafe").and_then(|it| it.strip_prefix('\'')) {
            let token = statement.tokens.iter().find(|token| token.text == name);
            let span: Span = token.map_or(statement.span(), |token| token.span);
            let name = token.map_or("_", |_| report.typed(place(span)));
            let message = format!(
                "clingo finds the variable `{name}` unsafe: no positive literal gives it a value. \
                 If it is a name, start it with a lower-case letter or quote it."
            );
            report.error(place(span), message);
        } else if message.contains(": error: ") && !text.starts_with("unsafe variables") {
            let text = text.trim_end_matches(':');
            report.error(place(statement.span()), format!("clingo cannot take this: {text}."));
        }
    }
    if report.errors_in(File::Bias) == before {
        report.error(Place::top_of(File::Bias), format!("clingo cannot take the bias: {messages}"));
    }
}
