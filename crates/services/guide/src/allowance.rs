//! One more thing that a task allows, and the edit that allows it.

use refute_events::guidance::{Change, Line, append_lines};
use refute_events::{File, Settings};
use refute_logic::{Indicator, Name};
use refute_task::infer::{Moding, Sort, Survey};
use refute_task::{Bias, asp_name, find_declaration};

use crate::Case;
use crate::inference::bias_in_force;

#[derive(Clone, PartialEq, Eq)]
pub enum Allowance {
    Limit(Limit, usize),
    Switch(Switch),
    Predicate(Indicator),
    Numerical(Indicator),
    /// A predicate's name, and its argument from 0.
    Constant(Name, usize),
    Table(Indicator),
    Noise,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    Vars,
    Body,
    Clauses,
    Constants,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Switch {
    Recursion,
    Invention,
    Negation,
    RepeatedVariables,
    UnusedArguments,
}

impl Limit {
    fn name(self) -> &'static str {
        match self {
            Self::Vars => "max_vars",
            Self::Body => "max_body",
            Self::Clauses => "max_clauses",
            Self::Constants => "max_magic",
        }
    }

    pub fn of(self, bias: &Bias) -> usize {
        match self {
            Self::Vars => bias.max_vars,
            Self::Body => bias.max_body,
            Self::Clauses => bias.max_clauses,
            Self::Constants => bias.max_constants,
        }
    }

    /// `None` if the bias allows as much already.
    pub fn at_least(self, most: usize, bias: &Bias) -> Option<Allowance> {
        (most > self.of(bias)).then_some(Allowance::Limit(self, most))
    }

    /// The setting that overrides it, if one does.
    fn setting(self, settings: &mut Settings) -> Option<&mut usize> {
        match self {
            Self::Vars => settings.max_vars.as_mut(),
            Self::Body => settings.max_body.as_mut(),
            Self::Clauses => settings.max_clauses.as_mut(),
            Self::Constants => None,
        }
    }
}

impl Switch {
    /// Its declaration, and what it allows.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Recursion => ("enable_recursion.", "recursion"),
            Self::Invention => ("enable_pi.", "invented predicates"),
            Self::Negation => ("enable_negation.", "negation"),
            Self::RepeatedVariables => ("allow_repeated_variables.", "repeated variables"),
            Self::UnusedArguments => ("non_datalog.", "unused arguments"),
        }
    }

    /// `None` if the bias has it already.
    pub fn if_lacking(self, bias: &Bias) -> Option<Allowance> {
        let is_on = match self {
            Self::Recursion => bias.recursion,
            Self::Invention => bias.invention,
            Self::Negation => {
                let mut background = bias.predicates.iter().filter(|it| it.numerical.is_none());
                background.all(|it| it.negatable || it.role != refute_task::Role::Background)
            }
            Self::RepeatedVariables => bias.repeated_variables,
            Self::UnusedArguments => !bias.datalog,
        };
        (!is_on).then_some(Allowance::Switch(self))
    }
}

/// What they allow, each kind once, as in "it fits with …".
pub fn described(allowances: &[Allowance]) -> Vec<String> {
    let mut all = Vec::new();
    for allowance in allowances {
        let words = match allowance {
            Allowance::Limit(Limit::Constants, _) | Allowance::Constant(..) => "constants".into(),
            Allowance::Limit(limit, _) => format!("a higher `{}`", limit.name()),
            Allowance::Switch(switch) => switch.words().1.into(),
            Allowance::Predicate(it) => format!("`{it}`"),
            Allowance::Numerical(it) if it.arity == 2 => "thresholds".into(),
            Allowance::Numerical(_) => "arithmetic".into(),
            Allowance::Table(it) => format!("a table for `{it}`"),
            Allowance::Noise => "some examples taken as mislabelled".into(),
        };
        all.extend((!all.contains(&words)).then_some(words));
    }
    all
}

/// An edit in the making.
struct Editor<'a> {
    case: Case<'a>,
    survey: &'a Survey,
    bias: String,
    settings: Settings,
    change: Change,
}

pub fn change(case: Case, survey: &Survey, allowances: &[Allowance]) -> Change {
    let (bias, settings) = (bias_in_force(case), case.settings.clone());
    let mut editor = Editor { case, survey, bias, settings, change: Change::default() };
    allowances.iter().for_each(|it| editor.allow(it));
    Change {
        bias: (editor.bias != bias_in_force(case)).then_some(editor.bias),
        settings: (editor.settings != *case.settings).then(|| (&editor.settings).into()),
        ..editor.change
    }
}

impl Editor<'_> {
    fn allow(&mut self, allowance: &Allowance) {
        match allowance {
            &Allowance::Limit(limit, most) => self.raise(limit, most),
            Allowance::Switch(switch) => self.declare(switch.words().0.into()),
            Allowance::Predicate(predicate) => self.add_predicate(predicate),
            Allowance::Numerical(predicate) => self.add_numerical(predicate),
            Allowance::Constant(name, at) => {
                self.declare(format!("magic_value({},{at}).", asp_name(name)));
            }
            Allowance::Table(target) => {
                let text = format!(":- table {target}.");
                self.change.bk += &format!("{text}\n");
                self.change.lines.push(Line { file: File::Bk, text, replaces: None });
            }
            Allowance::Noise => self.settings.noisy = true,
        }
    }

    fn declare(&mut self, text: String) {
        append_lines(&mut self.bias, &format!("{text}\n"));
        self.change.lines.push(Line { file: File::Bias, text, replaces: None });
    }

    fn raise(&mut self, limit: Limit, most: usize) {
        if let Some(setting) = limit.setting(&mut self.settings) {
            return *setting = most;
        }
        let text = format!("{}({most}).", limit.name());
        let Some(span) = find_declaration(&self.bias, limit.name()) else {
            return self.declare(text);
        };
        let replaces = Some(self.bias[span.start..span.end].to_owned());
        self.bias.replace_range(span.start..span.end, &text);
        self.change.lines.push(Line { file: File::Bias, text, replaces });
    }

    fn has_types(&self) -> bool {
        self.case.task.bias.predicates.iter().any(|it| it.types.is_some())
    }

    fn add_predicate(&mut self, predicate: &Indicator) {
        let Indicator { name, arity } = predicate;
        let is_comparison = *arity == 2 && name.chars().all(|it| "<=>\\@:".contains(it));
        let spelt = if is_comparison { name.to_string() } else { asp_name(name) };
        self.declare(format!("body_pred({spelt},{arity})."));
        let Some(signature) = self.survey.get(predicate) else {
            if is_comparison && &**name != "=" {
                self.declare(format!("direction({spelt},(in,in))."));
            }
            return;
        };
        // The user may have declared these and forgotten only the `body_pred`.
        let is_new = |kind| !self.bias.contains(&format!("{kind}({spelt},"));
        let names = self.survey.type_names(&self.case.task.bias);
        let types = self.survey.type_declaration(signature, &names);
        let lines = [
            types.filter(|_| self.has_types() && is_new("type")),
            signature.direction(Moding::LOOSE).filter(|_| is_new("direction")),
        ];
        lines.into_iter().flatten().for_each(|line| self.declare(line));
    }

    fn add_numerical(&mut self, Indicator { name, arity }: &Indicator) {
        self.declare(format!("numerical_pred({name},{arity})."));
        let names = self.survey.type_names(&self.case.task.bias);
        let number = self.survey.types.iter().position(|it| it.sort == Sort::Number);
        let number = number.and_then(|at| names[at].as_deref());
        let is_new = !self.bias.contains(&format!("type({name},"));
        if let Some(number) = number.filter(|_| self.has_types() && is_new) {
            self.declare(format!("type({name},({})).", vec![number; *arity].join(",")));
        }
    }
}
