//! Turns modes, determinations and settings into a bias. A bias gives a predicate one type and one
//! direction, and has no terms, so any other mode gets a predicate of its own, defined in the BK.

use std::cell::LazyCell;

use refute_logic::{Clause, Indicator, Term};
use refute_task::{asp_name, load_background};

use super::modes::{Marker, Pattern, Sign};
use super::settings::{Settings, number};
use super::source::{Mode, Source};
use crate::names::{Names, signature};
use crate::paragraphs;

/// That leaves a clause room for six constants and numbers.
const MAX_VARS: usize = 10;
const MAX_CONSTANTS: usize = 4;
const MAX_DEPTH: usize = 1_000;

#[derive(Default)]
pub struct Translation {
    pub bias: String,
    /// Clauses for the BK.
    pub definitions: Vec<String>,
    pub is_noisy: bool,
    pub notes: Vec<String>,
    pub left_out: Vec<String>,
}

#[derive(Clone)]
struct Declared {
    name: String,
    markers: Vec<Marker>,
    /// The arguments that some mode has a constant at.
    constants: Vec<usize>,
    /// Those that every mode has one at.
    only_constants: Vec<usize>,
    /// `None` is Aleph's `*`.
    recall: Option<usize>,
}

#[derive(Default)]
struct Translator {
    names: Names,
    heads: Vec<Declared>,
    body: Vec<Declared>,
    /// `leq` or `geq`, and a type that it is for.
    thresholds: Vec<(&'static str, String)>,
    is_recursive: bool,
    done: Translation,
}

pub fn translate(source: &Source, background: &str) -> Result<Translation, String> {
    let mut translator = Translator::default();
    let mut targets: Vec<Indicator> = Vec::new();
    for predicate in source.positives.iter().filter_map(Term::indicator) {
        targets.extend((!targets.contains(&predicate)).then_some(predicate));
    }
    let in_use =
        source.clauses.iter().map(|it| &it.head).chain(source.modes.iter().map(|it| &it.literal));
    in_use.filter_map(Term::as_goal).for_each(|it| translator.names.reserve(it.0));
    for target in &targets {
        translator.add_head(target, source)?;
    }
    let determined = Vec::from_iter(
        source.determinations.iter().filter(|it| targets.contains(&it.0)).map(|it| &it.1),
    );
    let (mut seen, background) = (Vec::new(), LazyCell::new(|| load_background(background).ok()));
    let is_defined = |goal: &Term| {
        let call = [Clause { head: Term::atom("mode"), body: vec![Pattern::of(goal).term] }];
        source.clauses.iter().any(|it| it.head.indicator() == goal.indicator())
            || background.as_ref().is_none_or(|it| it.undefined_call(&call).is_none())
    };
    for mode in source.modes.iter().filter(|it| it.in_body) {
        let Some(predicate) = mode.literal.indicator().filter(|it| !seen.contains(it)) else {
            continue;
        };
        // Progol and GILPS need no determinations.
        let is_wanted = determined.contains(&&predicate) || determined.is_empty();
        if let Some(at) = targets.iter().position(|it| *it == predicate) {
            translator.is_recursive |= is_wanted && !(determined.is_empty() && mode.in_head);
            let recalls = modes_of(&predicate, source, false).map(|it| number(&it.recall));
            translator.heads[at].recall = recalls.reduce(larger_recall).flatten();
        } else if is_wanted {
            let (defined, stale): (Vec<_>, Vec<_>) =
                modes_of(&predicate, source, false).partition(|it| is_defined(&it.literal));
            translator.add_body(&predicate, &defined, source);
            let note = || {
                format!("A mode of `{predicate}` is left out, since it calls what nothing defines.")
            };
            translator.done.notes.extend(stale.first().map(|_| note()));
        }
        seen.push(predicate);
    }
    for (target, head) in targets.iter().zip(&translator.heads) {
        let given = source.targets.iter().find(|it| it.0 == *target).map(|it| &it.1);
        if let Some(name) =
            given.filter(|name| source.clauses.iter().any(|it| it.head.args_of(name).is_some()))
        {
            translator.body.push(Declared { name: name.clone(), recall: None, ..head.clone() });
            translator.done.notes.push(format!("The background's own clauses for `{target}` became `{name}`, which a rule may call."));
        }
    }
    if translator.body.is_empty() && translator.thresholds.is_empty() {
        return Err("No predicate has a definition, a `modeb` and a `determination`, so a rule could have no body.".into());
    }
    Ok(translator.finish(source))
}

fn larger_recall(one: Option<usize>, other: Option<usize>) -> Option<usize> {
    Some(one?.max(other?))
}

fn modes_of<'s>(
    predicate: &'s Indicator,
    source: &'s Source,
    in_head: bool,
) -> impl Iterator<Item = &'s Mode> {
    let modes = source.modes.iter().filter(move |it| if in_head { it.in_head } else { it.in_body });
    modes.filter(move |it| it.literal.indicator().as_ref() == Some(predicate))
}

impl Declared {
    fn new(name: &str, markers: &[Marker], recall: Option<usize>) -> Self {
        let constants =
            Vec::from_iter((0..markers.len()).filter(|&at| markers[at].sign == Sign::Constant));
        Self {
            name: name.into(),
            markers: markers.to_vec(),
            only_constants: constants.clone(),
            constants,
            recall,
        }
    }

    /// Whether one variable in two of its places could be true of anything. `rows` has its examples or
    /// its clauses.
    fn may_repeat<'t>(&self, mut rows: impl Iterator<Item = &'t Term>) -> bool {
        let variables =
            Vec::from_iter((0..self.markers.len()).filter(|at| !self.only_constants.contains(at)));
        let pairs =
            variables.iter().flat_map(|&one| variables.iter().map(move |&other| (one, other)));
        let pairs =
            Vec::from_iter(pairs.filter(|it| {
                it.0 < it.1 && self.markers[it.0].of_type == self.markers[it.1].of_type
            }));
        let may_be_equal =
            |one: &Term, other: &Term| one == other || !one.is_ground() || !other.is_ground();
        !pairs.is_empty()
            && rows.any(|row| {
                let args = row.args_of(&self.name).filter(|it| it.len() == self.markers.len());
                args.is_some_and(|args| {
                    pairs.iter().any(|it| may_be_equal(&args[it.0], &args[it.1]))
                })
            })
    }

    fn is_input(&self, at: usize) -> bool {
        self.markers[at].sign == Sign::In
    }

    /// Whether the two have the same types, and one needs no input that the other does not.
    fn can_absorb(&self, other: &Self) -> bool {
        let positions = || 0..self.markers.len();
        let needs_no_more = |one: &Self, other: &Self| {
            positions().all(|at| !one.is_input(at) || other.is_input(at))
        };
        positions().all(|at| self.markers[at].of_type == other.markers[at].of_type)
            && (needs_no_more(self, other) || needs_no_more(other, self))
    }

    fn absorb(&mut self, other: &Self) {
        for at in (0..self.markers.len()).filter(|&at| !other.is_input(at)) {
            self.markers[at].sign = Sign::Out;
        }
        self.constants.extend(&other.constants);
        self.constants.sort_unstable();
        self.constants.dedup();
        self.only_constants.retain(|it| other.only_constants.contains(it));
        self.recall = larger_recall(self.recall, other.recall);
    }
}

impl Translator {
    /// A term in a head becomes a plain argument, and a body literal that takes it apart or builds it.
    fn add_head(&mut self, target: &Indicator, source: &Source) -> Result<(), String> {
        let modes = Vec::from_iter(
            modes_of(target, source, true).filter_map(|it| it.literal.as_goal()).map(|it| it.1),
        );
        let type_at = |at: usize| {
            let tail = |term: &Term| {
                if let Term::List(_, Some(tail)) = term { Marker::of(tail) } else { None }
            };
            let known = modes.iter().find_map(|it| Marker::of(&it[at]).or_else(|| tail(&it[at])));
            known.map_or_else(|| format!("{}_{}", target.name, at + 1), |it| it.of_type)
        };
        let mut head: Option<Declared> = None;
        for args in &modes {
            let mut markers = Vec::new();
            for (at, arg) in args.iter().enumerate() {
                let (of_type, parts) = (type_at(at), Pattern::of(arg).markers);
                let sign = match (Marker::of(arg), &parts[..]) {
                    (Some(marker), _) => marker.sign,
                    (None, []) => Sign::Constant,
                    (None, _) => self.add_head_term(arg, &of_type, parts),
                };
                let sign = if source.class_position() == Some(at) { Sign::Constant } else { sign };
                markers.push(Marker { sign, of_type });
            }
            let own = Declared::new(&target.name, &markers, None);
            head.get_or_insert_with(|| own.clone()).absorb(&own);
        }
        self.heads.push(
            head.ok_or_else(|| format!("The examples are of `{target}`, which has no `modeh`."))?,
        );
        Ok(())
    }

    /// Returns the sign of the whole argument.
    fn add_head_term(&mut self, term: &Term, of_type: &str, parts: Vec<Marker>) -> Sign {
        let is_built = parts.iter().any(|it| it.sign == Sign::Out);
        let whole = Term::apply(if is_built { "-" } else { "+" }, vec![Term::atom(of_type)]);
        let mut pattern = Pattern::of(&Term::apply("=", vec![whole, term.clone()]));
        for part in pattern.markers[1..].iter_mut().filter(|it| it.sign != Sign::Constant) {
            part.sign = if is_built { Sign::In } else { Sign::Out };
        }
        self.add_wrapper(&pattern, vec![pattern.term.clone()], None);
        if is_built { Sign::Out } else { Sign::In }
    }

    fn add_body(&mut self, predicate: &Indicator, modes: &[&Mode], source: &Source) {
        let mut plain: Option<Declared> = None;
        for mode in modes {
            let (pattern, recall) =
                (Pattern::of(&mode.literal), number(&mode.recall).filter(|&it| it > 0));
            if let Some(threshold) = pattern.threshold(&source.clauses) {
                let note =
                    format!("`{predicate}` with a constant became the threshold `{threshold}/2`.");
                self.done.notes.extend((!self.done.notes.contains(&note)).then_some(note));
                self.thresholds.push((threshold, pattern.markers[0].of_type.clone()));
                continue;
            }
            let own = Declared::new(&predicate.name, &pattern.markers, recall);
            match &mut plain {
                None if pattern.is_flat() => plain = Some(own),
                Some(known) if pattern.is_flat() && known.can_absorb(&own) => known.absorb(&own),
                _ => self.add_wrapper(&pattern, pattern.definition(&source.clauses), recall),
            }
        }
        self.body.extend(plain);
    }

    fn add_wrapper(&mut self, pattern: &Pattern, body: Vec<Term>, recall: Option<usize>) {
        let arity = pattern.markers.len();
        let define = |name: &str| {
            let head = Term::apply(name, (0..arity as u32).map(Term::Var).collect());
            Clause { head, body: body.clone() }.to_string()
        };
        let is_same = |it: &Declared| {
            it.markers == pattern.markers && self.done.definitions.contains(&define(&it.name))
        };
        if !self.body.iter().any(is_same) {
            let name = self.names.fresh(&pattern.wish(), arity);
            self.done.definitions.push(define(&name));
            self.body.push(Declared::new(&name, &pattern.markers, recall));
        }
    }

    fn finish(mut self, source: &Source) -> Translation {
        let settings = Settings::of(source);
        self.done.notes.extend(settings.notes);
        self.done.left_out.extend(settings.left_out);
        // Aleph does not count what a head's terms take apart.
        let has_terms = |it: &Term| Marker::of(it).is_none() && !Pattern::of(it).markers.is_empty();
        let heads = source.modes.iter().filter(|it| it.in_head && !it.in_body);
        let terms = heads
            .map(|it| it.literal.children().filter(|it| has_terms(it)).count())
            .max()
            .unwrap_or(0);
        let (max_body, max_depth) = (
            settings.max_body + terms,
            settings.max_depth.saturating_add(terms.min(1)).min(MAX_DEPTH),
        );
        let all = || self.heads.iter().chain(&self.body);
        let outputs = |it: &Declared| it.markers.iter().filter(|it| it.sign == Sign::Out).count();
        let widest = |of: &mut dyn Iterator<Item = &Declared>| {
            of.map(|it| it.markers.len()).max().unwrap_or(0)
        };
        let most_added = settings
            .new_variables
            .unwrap_or(max_body * self.body.iter().map(outputs).max().unwrap_or(0));
        let max_vars = (widest(&mut self.heads.iter()) + most_added)
            .min(MAX_VARS)
            .max(widest(&mut all()))
            .max(1);

        let declare = |kind: &str, it: &Declared| {
            format!("{kind}_pred({},{}).", asp_name(&it.name), it.markers.len())
        };
        let mut predicates = Vec::from_iter(self.heads.iter().map(|it| declare("head", it)));
        predicates.extend(self.body.iter().map(|it| declare("body", it)));
        let constant = |it: &Declared| {
            Vec::from_iter(
                it.constants.iter().map(|at| format!("magic_value({},{at}).", asp_name(&it.name))),
            )
        };
        let mut values = Vec::from_iter(all().flat_map(constant));
        values.extend((!values.is_empty()).then(|| format!("max_magic({MAX_CONSTANTS}).")));
        let mut limits = vec![format!("max_vars({max_vars})."), format!("max_body({max_body}).")];
        limits.extend(self.is_recursive.then(|| "enable_recursion.".into()));
        limits.extend(settings.prefers_specific.then(|| "prefer_specific.".into()));
        limits.extend(settings.is_for_a_tree.then(|| "enable_negation.".into()));
        let may_repeat = self.heads.iter().any(|it| it.may_repeat(source.positives.iter()))
            || self.body.iter().any(|it| it.may_repeat(source.clauses.iter().map(|it| &it.head)));
        limits.extend(may_repeat.then(|| "allow_repeated_variables.".into()));
        let may_ignore_an_input =
            |it: &Declared| (0..it.markers.len()).filter(|&at| it.is_input(at)).count() > 1;
        limits.extend(self.heads.iter().any(may_ignore_an_input).then(|| "non_datalog.".into()));

        let with_arguments = || all().filter(|it| !it.markers.is_empty());
        let of_each = |kind, it: &Declared, part: fn(&Marker) -> &str| {
            signature(kind, &it.name, &Vec::from_iter(it.markers.iter().map(part)))
        };
        let mut types =
            Vec::from_iter(with_arguments().map(|it| of_each("type", it, |it| &it.of_type)));
        let directions = with_arguments().map(|it| {
            of_each("direction", it, |it| if it.sign == Sign::In { "in" } else { "out" })
        });
        if settings.is_for_a_tree {
            let both = self
                .thresholds
                .iter()
                .flat_map(|it| ["leq", "geq"].map(|name| (name, it.1.clone())));
            self.thresholds = both.collect();
        }
        self.thresholds.sort();
        self.thresholds.dedup();
        for same in self.thresholds.chunk_by(|one, other| one.0 == other.0) {
            values.push(format!("numerical_pred({},2).", same[0].0));
            if let [(name, of_type)] = same {
                types.push(signature("type", name, &[of_type, of_type]));
            }
        }
        let mut saturation =
            vec!["% These bound a bottom clause.".into(), format!("max_depth({max_depth}).")];
        for it in all() {
            let name = asp_name(&it.name);
            saturation.extend(it.recall.map(|recall| format!("recall({name},{recall}).")));
            saturation
                .extend(it.only_constants.iter().map(|at| format!("constant_only({name},{at}).")));
        }
        Translation {
            bias: paragraphs([predicates, values, limits, types, directions.collect(), saturation]),
            is_noisy: settings.is_noisy,
            ..self.done
        }
    }
}
