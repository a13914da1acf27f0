//! One Scryer machine with one task's BK: boots it on need, and asks it `runtime.pl`'s questions.

use std::collections::BTreeSet;

use refute_logic::fallback::{Answers, Doubt, EngineError, Fallback, Proof, Route};
use refute_logic::{Clause, Indicator, Term, dialect, read_term};
use refute_task::Background;

use crate::compile::{Compiler, library_name, user_name};
use crate::image::{Loaded, Source};
use crate::{Engine, text};

/// A step of ours takes a few of Scryer's inferences.
const INFERENCES_A_STEP: u64 = 3;
/// For a library call on its own.
const CALL_BUDGET: u64 = 1_000_000;
/// Scryer recurses along the list of a question's goals, and in a browser its stack is small.
const GOALS_A_QUESTION: usize = 500;
/// Scryer never frees the text of a question, so a machine is replaced after this much.
const MAX_TRAFFIC: usize = 16 << 20;

/// Scryer with the BK of one task.
pub struct Scryer {
    engine: Box<dyn Engine>,
    /// Until the first question, when it becomes `source`.
    background: Background,
    source: Option<Source>,
    loaded: Loaded,
    /// Loading it takes seconds, so it waits for a constraint that plain arithmetic cannot settle.
    with_clpz: bool,
    running: bool,
    program: Vec<Clause>,
    traffic: usize,
}

/// The answers to a goal, and `complete`, `more`, `budget` or `threw(Ball)`.
pub(crate) struct Solutions {
    pub instances: Vec<Term>,
    pub ending: Term,
    /// What it wrote, as the goals that wrote it.
    pub output: Vec<Term>,
}

pub(crate) fn list(items: Vec<Term>) -> Term {
    Term::List(items, None)
}

fn number(count: u64) -> Term {
    Term::Int(count.min(1 << 50) as i64)
}

impl Scryer {
    pub fn new(background: &Background, engine: Box<dyn Engine>) -> Self {
        Self {
            engine,
            background: background.clone(),
            source: None,
            loaded: Loaded::default(),
            with_clpz: false,
            running: false,
            program: Vec::new(),
            traffic: 0,
        }
    }

    pub(crate) fn source(&mut self) -> &Source {
        self.source.get_or_insert_with(|| Source::new(std::mem::take(&mut self.background)))
    }

    /// Readies a machine that has `program`, if one is given, and all that the goals may call.
    pub(crate) fn prepare(
        &mut self,
        program: Option<&[Clause]>,
        goals: &[&Term],
    ) -> Result<(), EngineError> {
        self.source();
        let source = self.source.as_ref().expect("it has just been made");
        let bodies =
            || program.unwrap_or_default().iter().flat_map(|it| it.head.children().chain(&it.body));
        let terms = || bodies().chain(goals.iter().copied());
        let covered = source.covers(&self.loaded, terms());
        if !(self.running && covered && self.traffic < MAX_TRAFFIC) {
            let generous = self.running && !covered;
            self.loaded = source.reach(std::mem::take(&mut self.loaded), terms(), generous);
            self.boot()?;
        }
        match program {
            Some(program) if program != self.program => self.define(program),
            _ => Ok(()),
        }
    }

    fn boot(&mut self) -> Result<(), EngineError> {
        (self.running, self.traffic) = (false, 0);
        self.program.clear();
        let source = self.source.as_ref().expect("`prepare` has made it");
        self.engine.start(&source.image(&self.loaded, self.with_clpz))?;
        self.ask("ready", Vec::new()).map(drop)
    }

    fn define(&mut self, program: &[Clause]) -> Result<(), EngineError> {
        let heads: BTreeSet<_> = program.iter().filter_map(|it| it.head.indicator()).collect();
        let with_clpz = self.with_clpz;
        let source = self.source();
        let mut defined = source.defined.clone();
        defined.extend(heads.iter().cloned());
        let clauses = heads.iter().flat_map(|head| {
            let own = program.iter().filter(|it| it.head.indicator().as_ref() == Some(head));
            let own: Vec<Clause> = own.cloned().collect();
            Compiler::User(&defined).definition(head, &own, source.is_tabled(head), with_clpz)
        });
        let clauses = list(clauses.collect());
        let heads = heads
            .iter()
            .map(|it| Term::apply("/", vec![Term::Atom(it.name.clone()), number(it.arity as u64)]));
        self.ask("define", vec![list(heads.collect()), clauses])?;
        self.program = program.to_vec();
        Ok(())
    }

    /// Calls `name(args..., Result)`. `None` for a result too deep to read.
    fn ask(&mut self, name: &str, args: Vec<Term>) -> Result<Option<Term>, EngineError> {
        let mut question = String::from("reply(");
        text::write(&Term::apply(name, args), &mut question);
        question.push_str(",Reply).");
        self.traffic += question.len() + 200;
        self.running = false;
        let mut reply = self.engine.ask(&question)?;
        if reply == "needs_clpz" {
            let program = std::mem::take(&mut self.program);
            self.with_clpz = true;
            self.boot()?;
            self.define(&program)?;
            self.running = false;
            reply = self.engine.ask(&question)?;
        }
        let Ok(mut result) = read_term(&reply).map(|sentence| sentence.term) else {
            self.running = true;
            return Ok(None);
        };
        if let Some([ball]) = result.args_of("broke") {
            return Err(EngineError(format!("Scryer could not load the task: {ball}")));
        }
        self.running = true;
        text::restore_strings(&mut result);
        Ok(Some(result))
    }

    fn prove_batch(&mut self, goals: &[&Term], budget: u64) -> Result<Vec<Proof>, EngineError> {
        let budget = number(budget.saturating_mul(INFERENCES_A_STEP));
        let compiled = goals.iter().map(|goal| renamed(goal, user_name));
        let endings = self.ask("prove", vec![list(compiled.collect()), budget])?;
        let proof = |ending: &Term| match doubt_in(ending) {
            _ if *ending == Term::atom("proved") => Proof::Proved,
            Some(doubt) => Proof::Undecided(doubt),
            None => Proof::Failed,
        };
        let proofs: Vec<_> = endings.iter().flat_map(Term::children).map(proof).collect();
        let whole = proofs.len() == goals.len();
        whole
            .then_some(proofs)
            .ok_or_else(|| EngineError("Scryer's reply could not be read.".into()))
    }

    /// At most `limit` instances of `template`, within `budget` inferences in all.
    pub(crate) fn solve(
        &mut self,
        template: &Term,
        goal: &Term,
        limit: usize,
        budget: u64,
    ) -> Result<Solutions, EngineError> {
        let result = self.ask(
            "solve",
            vec![template.clone(), goal.clone(), number(limit as u64), number(budget)],
        )?;
        Ok(match result.as_ref().and_then(|it| it.args_of("solutions")) {
            Some([Term::List(instances, _), ending, Term::List(output, _)]) => Solutions {
                instances: instances.clone(),
                ending: ending.clone(),
                output: output.clone(),
            },
            _ => Solutions {
                instances: Vec::new(),
                ending: Term::atom("budget"),
                output: Vec::new(),
            },
        })
    }
}

fn renamed(goal: &Term, rename: fn(&str) -> String) -> Term {
    let renamed = goal.as_goal().map(|(name, args)| Term::apply(rename(name), args.to_vec()));
    renamed.unwrap_or_else(|| Term::atom("fail"))
}

fn doubt_in(ending: &Term) -> Option<Doubt> {
    match ending.as_goal().map(|(name, args)| (&**name, args)) {
        Some(("complete", _)) => None,
        Some(("threw", [ball])) => match ball.args_of("error") {
            Some([cause, _]) if *cause == Term::atom("instantiation_error") => Some(Doubt::Unbound),
            Some([cause, _]) if cause.args_of("resource_error").is_some() => Some(Doubt::Budget),
            _ => Some(Doubt::Exception),
        },
        _ => Some(Doubt::Budget),
    }
}

/// Numbers the variables from 0, in order of appearance.
pub(crate) fn renumber(term: &mut Term, seen: &mut Vec<u32>) {
    match term {
        Term::Var(number) => {
            let known = seen.iter().position(|it| it == number);
            seen.extend(known.is_none().then_some(*number));
            *number = known.unwrap_or(seen.len() - 1) as u32;
        }
        Term::Compound(_, args) => args.iter_mut().for_each(|arg| renumber(arg, seen)),
        Term::List(items, tail) => {
            items.iter_mut().chain(tail.as_deref_mut()).for_each(|item| renumber(item, seen))
        }
        _ => {}
    }
}

impl Fallback for Scryer {
    fn route(&self, predicate: &Indicator) -> Option<Route> {
        dialect::lookup(&predicate.name, predicate.arity).map(|known| known.route)
    }

    fn answers(&mut self, goal: &Term, limit: usize) -> Result<Answers, EngineError> {
        self.prepare(None, &[goal])?;
        let compiled = renamed(goal, library_name);
        let Solutions { mut instances, ending, .. } =
            self.solve(goal, &compiled, limit, CALL_BUDGET)?;
        instances.iter_mut().for_each(|instance| renumber(instance, &mut Vec::new()));
        Ok(Answers { instances, cut_short: doubt_in(&ending) })
    }

    fn prove(
        &mut self,
        program: &[Clause],
        goals: &[&Term],
        budget: u64,
    ) -> Result<Vec<Proof>, EngineError> {
        let mut proofs = Vec::with_capacity(goals.len());
        self.prepare(Some(program), goals)?;
        for batch in goals.chunks(GOALS_A_QUESTION) {
            // This replaces a machine that has had too much traffic.
            self.prepare(Some(program), batch)?;
            proofs.extend(self.prove_batch(batch, budget)?);
        }
        Ok(proofs)
    }
}
