//! Turns modes, determinations and settings into a bias. A bias gives a predicate one type and one
//! direction, and has no terms, so any other mode gets a predicate of its own, defined in the BK.

use refute_logic::{Clause, Indicator, Term};
use refute_task::asp_name;

use super::modes::{Marker, Pattern, Sign};
use super::source::{EXAMPLE_FILES, Source};
use crate::names::{Names, signature};
use crate::paragraphs;

/// Aleph's own default, the head included.
const CLAUSE_LENGTH: usize = 4;
const MAX_BODY: usize = 12;
/// That leaves a clause room for six constants and numbers.
const MAX_VARS: usize = 10;
const MAX_CONSTANTS: usize = 4;
/// These say what Aleph prints, and not what it learns.
const COSMETIC: [&str; 6] =
    ["verbose", "verbosity", "record", "recordfile", "portray_search", "portray_examples"];

#[derive(Default)]
pub struct Translation {
    pub bias: String,
    /// Clauses for the BK.
    pub definitions: Vec<String>,
    pub is_noisy: bool,
    prefers_specific: bool,
    pub notes: Vec<String>,
    pub left_out: Vec<String>,
}

struct Declared {
    name: String,
    markers: Vec<Marker>,
    /// The arguments that some mode has a constant at.
    constants: Vec<usize>,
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

pub fn translate(source: &Source) -> Result<Translation, String> {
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
    let mut seen = Vec::new();
    for predicate in
        source.modes.iter().filter(|it| it.in_body).filter_map(|it| it.literal.indicator())
    {
        if seen.contains(&predicate) {
            continue;
        }
        match (determined.contains(&&predicate), targets.contains(&predicate)) {
            (is_determined, true) => translator.is_recursive |= is_determined,
            (false, _) if !determined.is_empty() => {}
            _ => translator.add_body(&predicate, source),
        }
        seen.push(predicate);
    }
    if translator.body.is_empty() && translator.thresholds.is_empty() {
        return Err(
            "No predicate has both a `modeb` and a `determination`, so a rule could have no body."
                .into(),
        );
    }
    if source.modes.iter().any(|it| it.in_body && matches!(it.recall, Term::Int(2..))) {
        translator.done.left_out.push("the modes' recall numbers".into());
    }
    Ok(translator.finish(source))
}

fn modes_of<'s>(
    predicate: &'s Indicator,
    source: &'s Source,
    in_head: bool,
) -> impl Iterator<Item = &'s Term> {
    let modes = source.modes.iter().filter(move |it| if in_head { it.in_head } else { it.in_body });
    modes.map(|it| &it.literal).filter(move |it| it.indicator().as_ref() == Some(predicate))
}

impl Declared {
    fn new(name: &str, markers: &[Marker]) -> Self {
        let constants = (0..markers.len()).filter(|&at| markers[at].sign == Sign::Constant);
        Self { name: name.into(), markers: markers.to_vec(), constants: constants.collect() }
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
    }
}

impl Translator {
    /// A term in a head becomes a plain argument, and a body literal that takes it apart or builds it.
    fn add_head(&mut self, target: &Indicator, source: &Source) -> Result<(), String> {
        let modes =
            Vec::from_iter(modes_of(target, source, true).filter_map(Term::as_goal).map(|it| it.1));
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
            let own = Declared::new(&target.name, &markers);
            head.get_or_insert_with(|| Declared::new(&target.name, &markers)).absorb(&own);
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
        self.add_wrapper(&pattern);
        if is_built { Sign::Out } else { Sign::In }
    }

    fn add_body(&mut self, predicate: &Indicator, source: &Source) {
        let mut plain: Option<Declared> = None;
        for pattern in modes_of(predicate, source, false).map(Pattern::of) {
            if let Some(threshold) = pattern.threshold(&source.clauses) {
                let note =
                    format!("`{predicate}` with a constant became the threshold `{threshold}/2`.");
                self.done.notes.extend((!self.done.notes.contains(&note)).then_some(note));
                self.thresholds.push((threshold, pattern.markers[0].of_type.clone()));
                continue;
            }
            let own = Declared::new(&predicate.name, &pattern.markers);
            match &mut plain {
                None if pattern.is_flat() => plain = Some(own),
                Some(known) if pattern.is_flat() && known.can_absorb(&own) => known.absorb(&own),
                _ => self.add_wrapper(&pattern),
            }
        }
        self.body.extend(plain);
    }

    fn add_wrapper(&mut self, pattern: &Pattern) {
        let arity = pattern.markers.len();
        let define = |name: &str| {
            let head = Term::apply(name, (0..arity as u32).map(Term::Var).collect());
            Clause { head, body: vec![pattern.term.clone()] }.to_string()
        };
        let is_same = |it: &Declared| {
            it.markers == pattern.markers && self.done.definitions.contains(&define(&it.name))
        };
        if !self.body.iter().any(is_same) {
            let name = self.names.fresh(&pattern.wish(), arity);
            self.done.definitions.push(define(&name));
            self.body.push(Declared::new(&name, &pattern.markers));
        }
    }

    /// Returns the most literals in a body, and the most variables that it may add if that is set.
    fn read_settings(&mut self, source: &Source) -> (usize, Option<usize>) {
        let (mut length, mut new_variables) = (CLAUSE_LENGTH, None);
        for (name, value) in &source.settings {
            match (name.as_str(), value) {
                ("clauselength", &Term::Int(most @ 1..)) => {
                    length = most.min(MAX_BODY as i64 + 1) as usize
                }
                ("newvars", &Term::Int(most @ 0..)) => {
                    new_variables = Some(most.min(MAX_VARS as i64) as usize)
                }
                ("evalfn", Term::Atom(name)) if &**name == "posonly" => {
                    self.done.prefers_specific = true
                }
                ("gsamplesize", _) => {}
                ("noise", Term::Int(0)) => self.done.is_noisy = false,
                ("noise", _) => self.done.is_noisy = true,
                ("dependent", _) if source.class_position().is_some() => {}
                (name, _) if COSMETIC.contains(&name) || EXAMPLE_FILES.contains(&name) => {}
                _ => self.done.left_out.push(format!("`set({name})`")),
            }
        }
        if self.done.prefers_specific {
            self.done.notes.push("`evalfn posonly` became `prefer_specific`, which draws its own sample and allows no errors.".into());
            self.done
                .left_out
                .extend(std::mem::take(&mut self.done.is_noisy).then(|| "`set(noise)`".into()));
        }
        if self.done.is_noisy {
            self.done.notes.push("`noise` became noisy mode, which weighs errors against size and has no limit on them.".into());
        }
        ((length - 1).max(1), new_variables)
    }

    fn finish(mut self, source: &Source) -> Translation {
        let (mut max_body, new_variables) = self.read_settings(source);
        // Aleph does not count what a head's terms take apart.
        let has_terms = |it: &Term| Marker::of(it).is_none() && !Pattern::of(it).markers.is_empty();
        let heads = source.modes.iter().filter(|it| it.in_head && !it.in_body);
        max_body += heads
            .map(|it| it.literal.children().filter(|it| has_terms(it)).count())
            .max()
            .unwrap_or(0);
        let all = || self.heads.iter().chain(&self.body);
        let outputs = |it: &Declared| it.markers.iter().filter(|it| it.sign == Sign::Out).count();
        let widest = |of: &mut dyn Iterator<Item = &Declared>| {
            of.map(|it| it.markers.len()).max().unwrap_or(0)
        };
        let most_added =
            new_variables.unwrap_or(max_body * self.body.iter().map(outputs).max().unwrap_or(0));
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
        limits.extend(self.done.prefers_specific.then(|| "prefer_specific.".into()));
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
        self.thresholds.sort();
        self.thresholds.dedup();
        for same in self.thresholds.chunk_by(|one, other| one.0 == other.0) {
            values.push(format!("numerical_pred({},2).", same[0].0));
            if let [(name, of_type)] = same {
                types.push(signature("type", name, &[of_type, of_type]));
            }
        }
        Translation {
            bias: paragraphs([predicates, values, limits, types, directions.collect()]),
            ..self.done
        }
    }
}
