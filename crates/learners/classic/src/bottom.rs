//! The bottom clause of an example: the most specific clause, within the modes, that covers it
//! (Muggleton, 1995).
//!
//! The example's inputs are the first known terms. Each layer calls every mode on the known terms, and
//! the outputs of the facts that it finds are known to the next.

use std::rc::Rc;

use refute_logic::Term;
use refute_prover::Cell;
use rustc_hash::FxHashMap;

use crate::MAX_LITERALS;
use crate::clause::{Draft, Literal, Vars};
use crate::covering::Stop;
use crate::logic::suffix;
use crate::modes::{Kind, Mode, Sign, Type, agree};
use crate::search::Search;

/// A literal that holds of the seed.
pub struct Fact {
    /// Its place among the modes.
    pub mode: usize,
    pub args: Vec<Term>,
    pub depth: usize,
    /// It is the only answer for its inputs.
    pub is_determinate: bool,
}

/// The seed, and the ground body of its bottom clause. Two modes may have found the same fact.
pub struct Saturated {
    pub head: Term,
    pub facts: Vec<Fact>,
    /// The terms that are new to each layer.
    pub inputs: Vec<Vec<Term>>,
}

struct Known {
    term: Term,
    cell: Cell,
    of_type: Type,
}

/// `opens_terms` is for Golem, which also knows the parts of the seed's arguments.
pub fn saturate(
    head: &Term,
    uses: fn(&Mode) -> bool,
    opens_terms: bool,
    search: &mut Search,
) -> Result<Saturated, Stop> {
    let (modes, mut known) = (search.modes.clone(), Vec::new());
    for (term, (_, of_type)) in
        head.children().zip(&modes.head.args).filter(|it| it.1.0 == Sign::In)
    {
        learn(term, of_type, &mut known, search);
        if opens_terms {
            parts(term, of_type).iter().for_each(|it| learn(&it.0, &it.1, &mut known, search));
        }
    }
    let (mut saturated, mut old) =
        (Saturated { head: head.clone(), facts: vec![], inputs: vec![] }, 0);
    for depth in 1..=modes.max_depth {
        let layer = old..known.len();
        if layer.is_empty() && depth > 1 {
            break;
        }
        saturated.inputs.push(known[layer.clone()].iter().map(|it| it.term.clone()).collect());
        for (at, mode) in modes.body.iter().enumerate().filter(|it| uses(it.1)) {
            for inputs in choices(mode, &known[..layer.end], layer.start, depth == 1) {
                search.poll()?;
                let answers =
                    answers(mode, &Vec::from_iter(inputs.iter().map(|&it| &known[it])), search);
                let is_determinate = answers.len() == 1;
                for args in answers.into_iter().filter(|it| mode.literal(it.clone()) != *head) {
                    for (term, (_, of_type)) in
                        args.iter().zip(&mode.args).filter(|it| it.1.0 == Sign::Out)
                    {
                        learn(term, of_type, &mut known, search);
                    }
                    saturated.facts.push(Fact { mode: at, args, depth, is_determinate });
                }
                if saturated.facts.len() > MAX_LITERALS {
                    return Err(Stop::TooLong {
                        seed: head.to_string(),
                        depth,
                        last: mode.name.to_string(),
                    });
                }
            }
        }
        old = layer.end;
    }
    Ok(saturated)
}

/// As in Aleph, one term of two types is two terms.
fn learn(term: &Term, of_type: &Type, known: &mut Vec<Known>, search: &mut Search) {
    let cell = search.world.cell(term);
    if !known.iter().any(|it| it.cell == cell && agree(&it.of_type, of_type)) {
        known.push(Known { term: term.clone(), cell, of_type: of_type.clone() });
    }
}

/// The terms in a term. Of a list they are its first item and its rest, as an lgg seldom keeps more.
fn parts(term: &Term, of_type: &Type) -> Vec<(Term, Type)> {
    match term {
        Term::List(items, tail) if !items.is_empty() => {
            vec![(items[0].clone(), None), (suffix(items, tail, 1), of_type.clone())]
        }
        _ => term.children().map(|it| (it.clone(), None)).collect(),
    }
}

/// Each way to fill the mode's inputs with known terms, of which one is from `first_new` on.
fn choices(
    mode: &Mode,
    known: &[Known],
    first_new: usize,
    is_first_layer: bool,
) -> impl Iterator<Item = Vec<usize>> + use<> {
    let fitting =
        |of_type| Vec::from_iter((0..known.len()).filter(|&at| agree(&known[at].of_type, of_type)));
    let options =
        Vec::from_iter(mode.args.iter().filter(|it| it.0 == Sign::In).map(|it| fitting(&it.1)));
    let count = options.iter().fold(1_usize, |count, it| count.saturating_mul(it.len()));
    let choice = move |mut number: usize| {
        let mut chosen = vec![0; options.len()];
        for (slot, own) in chosen.iter_mut().zip(&options).rev() {
            (*slot, number) = (own[number % own.len()], number / own.len());
        }
        chosen
    };
    (0..count).map(choice).filter(move |it| is_first_layer || it.iter().any(|&at| at >= first_new))
}

/// The arguments of each true literal that the mode has for these inputs, up to its recall.
fn answers(mode: &Mode, inputs: &[&Known], search: &mut Search) -> Vec<Vec<Term>> {
    let world = &mut *search.world;
    match mode.kind {
        // The tightest threshold that a number passes is itself.
        Kind::Threshold(_) => {
            let number = inputs.iter().filter(|it| world.prover.number(it.cell).is_some());
            return number.map(|it| vec![it.term.clone(); 2]).collect();
        }
        // The seed gives no clue to a value that it does not have.
        Kind::Negated if inputs.len() < mode.args.len() => return Vec::new(),
        _ => {}
    }
    let (arity, mut rows) = (mode.args.len(), Vec::new());
    let (relation, _) = world.relation(&mode.literal((0..arity as u32).map(Term::Var).collect()));
    let call = world.call(relation, (0..arity).map(|at| mode.is_input(at)).collect(), mode.recall);
    let count = world.answers(&call, inputs.iter().map(|it| it.cell), &mut rows);
    let mut outputs = rows.into_iter();
    let answer = |_| {
        let mut inputs = inputs.iter();
        let argument = |at| match mode.is_input(at) {
            true => inputs.next().map(|it| it.term.clone()),
            false => outputs.next().map(|it| world.term(it)),
        };
        (0..arity).filter_map(argument).collect()
    };
    (0..count.min(MAX_LITERALS + 1)).map(answer).collect()
}

/// The bottom clause with variables.
pub struct Bottom {
    pub clause: Draft,
    /// The term that each variable stands for.
    pub terms: Vec<Term>,
}

impl Bottom {
    /// Every term but a constant's becomes a variable, and the same one wherever it occurs.
    pub fn of(Saturated { head, facts, .. }: &Saturated, search: &mut Search) -> Self {
        let (modes, mut terms) = (search.modes.clone(), Vec::<(Term, Type)>::new());
        let mut lift = |args: &[Term], mode: &Mode| {
            let variable = |(term, (sign, of_type)): (&Term, &(Sign, Type))| {
                if *sign == Sign::Constant {
                    return term.clone();
                }
                let known = terms.iter().position(|it| it.0 == *term && agree(&it.1, of_type));
                terms.extend(known.is_none().then(|| (term.clone(), of_type.clone())));
                Term::Var(known.unwrap_or(terms.len() - 1) as u32)
            };
            Vec::from_iter(args.iter().zip(&mode.args).map(variable))
        };
        let seed = Vec::from_iter(head.children().cloned());
        let own = lift(&seed, &modes.head);
        let mut body = Vec::<Literal>::new();
        for at in refute_space::each(modes.head_constants).filter(|&at| !own[at].is_ground()) {
            let equation = Term::apply("=", vec![own[at].clone(), seed[at].clone()]);
            body.push(Literal::new(equation, Vars::new(), search.world));
        }
        let mut places = FxHashMap::default();
        for fact in facts {
            let mode = &modes.body[fact.mode];
            let args = lift(&fact.args, mode);
            let inputs = args.iter().enumerate().filter(|it| mode.is_input(it.0));
            let inputs = Vars::from_iter(inputs.flat_map(|it| crate::logic::variables(it.1)));
            let term = mode.literal(args);
            match *places.entry(term.clone()).or_insert(body.len()) {
                place if place < body.len() => body[place].ways.push(inputs),
                _ => body.push(Literal::new(term, inputs, search.world)),
            }
        }
        let head = Draft::new(modes.head.literal(own), |at| modes.head.is_input(at), search.world);
        let terms = terms.into_iter().map(|it| it.0).collect();
        Self { clause: head.with_body(body.into_iter().map(Rc::new)), terms }
    }
}
