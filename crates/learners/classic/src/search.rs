//! What a learner works with while it looks for the next clause of one target, or of one class.

use std::rc::Rc;

use refute_events::classic::{Counts, Scene};
use refute_events::{Covers, Rule, Test};
use refute_logic::{Clause, Term, variable_name};
use refute_space::Bits;
use refute_task::{Bias, Objective, Predicate, Role, Task};

use crate::clause::Draft;
use crate::cover::Coverage;
use crate::covering::{Concept, Stop};
use crate::logic::{text, tidy};
use crate::modes::Modes;
use crate::recursion::Descent;
use crate::remarks::Remarks;
use crate::report::Reporter;
use crate::world::World;

pub struct Search<'r> {
    pub bias: &'r Bias,
    pub is_noisy: bool,
    /// From [`learnable`].
    pub examples: &'r [Option<Term>],
    pub world: &'r mut World,
    pub coverage: Coverage,
    pub reporter: Reporter<'r>,
    pub remarks: Remarks,
    /// How many clauses have been counted on the examples.
    pub tested: u64,

    pub modes: Rc<Modes>,
    /// The positives that no clause covers yet.
    pub left: Bits,
    pub negatives: Bits,
    /// Those two, and the positives that are covered.
    pub all: Bits,
    class: Option<Class>,
    clauses: Vec<Rule>,
    /// That of the clauses so far.
    pub descent: Descent,
}

#[derive(Clone)]
pub struct Class {
    pub position: usize,
    pub value: Term,
}

/// Each example that is a ground goal of a target. That of a decision list goes without its class.
pub fn learnable(task: &Task) -> Vec<Option<Term>> {
    let class_argument = Objective::of(&task.bias).class_argument;
    let targets = Vec::from_iter(task.bias.predicates.iter().filter(|it| it.role == Role::Target));
    let own = |atom: &Term| {
        let (name, args) = atom.as_goal().filter(|_| atom.is_ground())?;
        targets.iter().find(|it| it.name == *name && it.arity == args.len())?;
        let kept = args.iter().enumerate().filter(|it| Some(it.0) != class_argument);
        Some(Term::apply(name.clone(), kept.map(|it| it.1.clone()).collect()))
    };
    task.examples.atoms().map(own).collect()
}

impl Class {
    fn head(&self, head: &Term, class: Term) -> Term {
        let (name, args) = head.as_goal().expect("a head is a goal");
        Term::apply(
            name.clone(),
            [&args[..self.position], &[class], &args[self.position..]].concat(),
        )
    }

    /// As a rule of a decision list, which is right however it is called.
    fn rule(&self, Clause { head, body }: &Clause) -> Rule {
        let var = Term::Var(u32::MAX - 1);
        let clause = tidy(&Clause { head: self.head(head, var), body: body.clone() });
        let own = clause.head.children().nth(self.position).map_or(0, |it| it.var_count() - 1);
        let mut rule = text(&clause);
        rule.body
            .extend(["!".into(), format!("{}={}", variable_name(own), self.value.as_operand())]);
        rule
    }

    pub fn default_rule(&self, target: &Predicate) -> Rule {
        let head = Term::apply(target.name.clone(), vec![Term::Var(0); target.arity - 1]);
        Rule {
            head: self.head(&head, self.value.clone()).with_names(&["_".into()]),
            body: Vec::new(),
        }
    }
}

impl<'r> Search<'r> {
    /// Call [`Self::turn_to`] next.
    pub fn new(
        task: &'r Task,
        examples: &'r [Option<Term>],
        is_noisy: bool,
        world: &'r mut World,
        reporter: Reporter<'r>,
    ) -> Self {
        Self {
            bias: &task.bias,
            is_noisy,
            examples,
            modes: Rc::new(Modes::of(&task.bias.predicates[0], &task.bias, world)),
            world,
            coverage: Coverage::default(),
            reporter,
            remarks: Remarks::default(),
            tested: 0,
            left: Bits::default(),
            negatives: Bits::default(),
            all: Bits::default(),
            class: None,
            clauses: Vec::new(),
            descent: Descent::new(0),
        }
    }

    pub fn turn_to(&mut self, Concept { target, class, positives, negatives }: &Concept) {
        self.modes = Rc::new(Modes::of(target, self.bias, self.world));
        (self.left, self.negatives) = (positives.clone(), negatives.clone());
        (self.all, self.class) = (self.in_play(), class.clone());
        (self.clauses, self.descent) = (Vec::new(), Descent::new(target.arity));
    }

    pub fn poll(&mut self) -> Result<(), Stop> {
        self.reporter.poll(self.world.work, self.tested)
    }

    pub fn atom(&self, example: usize) -> Term {
        self.examples[example].clone().expect("only such examples are in play")
    }

    /// The examples that the next clause is judged on.
    pub fn in_play(&self) -> Bits {
        let mut both = self.left.clone();
        both.unite(&self.negatives);
        both
    }

    pub fn covered(&mut self, clause: &Draft, among: &Bits) -> Bits {
        self.tested += 1;
        self.coverage.of(clause, among, &self.negatives, self.world)
    }

    pub fn count(&self, covered: &Bits) -> Counts {
        let within = |examples| covered.count_within(examples) as u32;
        Counts { positive: within(&self.left), negative: within(&self.negatives) }
    }

    /// Whether the program's recursion would still end, with this clause.
    pub fn is_safe(&mut self, clause: &Draft) -> bool {
        !clause.is_recursive() || self.descent.with(clause, &self.all, self.world).is_some()
    }

    /// Returns it as the program has it, and all the examples that it covers.
    pub fn accept(&mut self, clause: &Draft) -> (Rule, Bits) {
        let covered = self.coverage.of(clause, &self.all, &self.negatives, self.world);
        let (finished, negatives) = (clause.finished(), self.count(&covered).negative);
        let rule =
            self.class.as_ref().map_or_else(|| text(&tidy(&finished)), |it| it.rule(&finished));
        self.show(clause, &covered, |search| {
            let positives = covered.and(&search.left).iter().map(|it| it as u32).collect();
            Scene::Cover { clause: rule.clone(), positives, negatives }
        });
        self.left.remove_all(&covered);
        if let Some(descent) = self.descent.with(clause, &self.all, self.world) {
            self.descent = descent;
        }
        self.remarks.is_recursive |= clause.is_recursive();
        self.clauses.push(rule.clone());
        (rule, covered)
    }

    /// On one positive, or on all that are left.
    pub fn give_up(&mut self, seed: Option<usize>, why: String) {
        let head = self.atom(seed.or(self.left.first_from(0)).unwrap_or_default());
        let fact = Clause { head, body: Vec::new() };
        let named = seed.map(|_| format!("The first is `{:.200}`. ", self.text(&fact).head));
        self.remarks.first_failure.get_or_insert(named.unwrap_or_default() + &why);
        self.show_untested(&fact, Scene::NoClause { seed: seed.map(|it| it as u32), why });
    }
}

/// The steps.
impl Search<'_> {
    pub fn is_watched(&self) -> bool {
        self.reporter.is_watched()
    }

    /// With its class in its head, if it is for one.
    pub fn text(&self, clause: &Clause) -> Rule {
        text(&self.with_class(clause))
    }

    fn with_class(&self, Clause { head, body }: &Clause) -> Clause {
        let head = self.class.as_ref().map_or(head.clone(), |it| it.head(head, it.value.clone()));
        Clause { head, body: body.clone() }
    }

    /// `scene` is called only if someone watches, so it must not change the search.
    pub fn show(&mut self, clause: &Draft, covered: &Bits, scene: impl FnOnce(&Self) -> Scene) {
        let shown = self.is_watched().then(|| {
            // A recursive clause proves nothing without the others.
            let earlier = self.clauses.iter().filter(|_| clause.is_recursive()).cloned();
            let program =
                earlier.chain([text(&tidy(&self.with_class(&clause.finished())))]).collect();
            let missed = self.left.minus(covered).first_from(0).map(|it| it as u32);
            let proved = self.negatives.and(covered).first_from(0).filter(|_| self.class.is_none());
            let covers = match (covered.meets(&self.left), missed) {
                (false, _) => Covers::None,
                (true, Some(_)) => Covers::Some,
                (true, None) => Covers::All,
            };
            let wrongly_proved = proved.map(|it| it as u32);
            (
                program,
                Test {
                    covers,
                    missed,
                    wrongly_proved,
                    negatives_tested: self.class.is_none(),
                    ..UNTESTED
                },
                scene(self),
            )
        });
        self.reporter.step(shown);
    }

    /// For a clause that covers its seed by the way that it was made.
    pub fn show_untested(&mut self, clause: &Clause, scene: Scene) {
        let shown = self.is_watched().then(|| (vec![self.text(clause)], UNTESTED, scene));
        self.reporter.step(shown);
    }

    pub fn show_dropped(&mut self, clause: Rule) {
        self.reporter.step(Some((vec![clause.clone()], UNTESTED, Scene::Redundant { clause })));
    }
}

const UNTESTED: Test = Test {
    covers: Covers::Some,
    missed: None,
    wrongly_proved: None,
    negatives_tested: false,
    undecided: false,
    put_off: false,
    not_functional: None,
    cost: None,
};
