//! Which examples a clause covers.
//!
//! Literals that share no unbound variable cannot help or hinder each other. So a body is split into
//! such components, again after each literal, and none is retried because another has failed. What a
//! whole component makes of an example is remembered, as the next clause is likely to have it too.

use std::rc::Rc;

use refute_prover::Cell;
use refute_space::Bits;
use rustc_hash::FxHashMap;

use crate::clause::{Draft, Literal, Vars};
use crate::world::{Call, World};

/// The calls that one component may take on one example. Past that, the clause is taken to be wrong.
const MAX_CALLS: u64 = 50_000;
/// After so many such examples, it is taken to be wrong on the rest too.
const MAX_TOO_HARD: usize = 8;
/// Of what is remembered.
const MAX_BYTES: usize = 64 << 20;
const BYTES_A_LITERAL: usize = 200;
const WORK_A_CLAUSE: u64 = 10;

#[derive(Default)]
pub struct Coverage {
    /// By the relations and variables of the head and of its literals.
    components: FxHashMap<Vec<u32>, Component>,
    bytes: usize,
    /// Some test ran past [`MAX_CALLS`].
    pub has_given_up: bool,
}

struct Component {
    plan: Node,
    variables: usize,
    tested: Bits,
    holds: Bits,
    too_hard: Vec<usize>,
}

/// A call, and the components of the literals after it.
struct Node {
    call: Rc<Call>,
    given: Vars,
    found: Vars,
    rest: Vec<Node>,
}

/// A relation, and variables that are numbered within their component.
type Goal = (u32, Vars);

impl Coverage {
    /// Those of `among` that it covers.
    pub fn of(
        &mut self,
        clause: &Draft,
        among: &Bits,
        negatives: &Bits,
        world: &mut World,
    ) -> Bits {
        world.work += WORK_A_CLAUSE;
        let (mut covered, head) = (among.clone(), &clause.head.matcher);
        let body = Vec::from_iter(clause.body.iter().map(|it| &**it));
        let mut parts = components(&body, |it| &it.vars, |var| head.vars.contains(&var));
        parts.extend(parts.is_empty().then(Vec::new));
        for part in parts {
            let component = self.component(head, &part, world);
            let mut proof = Proof::new(component.variables, world);
            for example in covered.minus(&component.tested).iter() {
                component.tested.insert(example);
                let is_worth_trying = component.too_hard.len() < MAX_TOO_HARD;
                match is_worth_trying.then(|| proof.of(&component.plan, example)).flatten() {
                    Some(true) => component.holds.insert(example),
                    Some(false) => {}
                    None => component.too_hard.push(example),
                }
            }
            let too_hard =
                Vec::from_iter(component.too_hard.iter().filter(|it| covered.contains(**it)));
            covered.intersect(component.holds.words());
            too_hard
                .iter()
                .filter(|it| negatives.contains(***it))
                .for_each(|it| covered.insert(**it));
            self.has_given_up |= !too_hard.is_empty();
        }
        covered
    }

    fn component(
        &mut self,
        head: &Literal,
        part: &[&Literal],
        world: &mut World,
    ) -> &mut Component {
        let mut seen = Vars::new();
        let mut number = |var: &u32| {
            seen.extend((!seen.contains(var)).then_some(*var));
            seen.iter().position(|it| it == var).unwrap_or_default() as u32
        };
        let goal = |it: &&Literal| (it.relation, it.vars.iter().map(&mut number).collect());
        let goals: Vec<Goal> = [head].iter().chain(part).map(goal).collect();
        let key = goals.iter().flat_map(|it| [&it.0].into_iter().chain(&it.1)).copied().collect();
        if self.bytes > MAX_BYTES {
            (self.components, self.bytes) = Default::default();
        }
        self.components.entry(key).or_insert_with(|| {
            let (examples, mut is_bound) = (world.numbers.len(), vec![false; seen.len()]);
            self.bytes += examples / 4 + BYTES_A_LITERAL * goals.len();
            is_bound[0] = true;
            Component {
                plan: plan(&Vec::from_iter(&goals), &mut is_bound, world),
                variables: seen.len(),
                tested: Bits::empty(examples),
                holds: Bits::empty(examples),
                too_hard: Vec::new(),
            }
        })
    }
}

/// Groups the items that unbound variables connect. Each group keeps their order, and the shortest,
/// which is the quickest to fail, comes first.
fn components<'i, T>(
    items: &[&'i T],
    vars: impl Fn(&T) -> &[u32],
    is_bound: impl Fn(u32) -> bool,
) -> Vec<Vec<&'i T>> {
    let mut leader = Vars::from_iter(0..items.len() as u32);
    let root = |leader: &Vars, mut at: u32| {
        while leader[at as usize] != at {
            at = leader[at as usize];
        }
        at
    };
    let mut first_with = FxHashMap::default();
    for (item, at) in items.iter().zip(0..) {
        for &var in vars(item).iter().filter(|it| !is_bound(**it)) {
            let (one, other) =
                (root(&leader, *first_with.entry(var).or_insert(at)), root(&leader, at));
            leader[one.max(other) as usize] = one.min(other);
        }
    }
    let mut groups = vec![Vec::new(); items.len()];
    items.iter().zip(0..).for_each(|(item, at)| groups[root(&leader, at) as usize].push(*item));
    groups.retain(|it| !it.is_empty());
    groups.sort_by_key(Vec::len);
    groups
}

fn plan(goals: &[&Goal], is_bound: &mut [bool], world: &mut World) -> Node {
    let ((relation, vars), later) = goals.split_first().expect("a component has a goal");
    let call = world.call(*relation, vars.iter().map(|&it| is_bound[it as usize]).collect(), None);
    let (given, found): (Vars, Vars) = vars.iter().copied().partition(|&it| is_bound[it as usize]);
    found.iter().for_each(|&it| is_bound[it as usize] = true);
    let parts = components(later, |it| &it.1, |var| is_bound[var as usize]);
    Node { call, given, found, rest: parts.iter().map(|it| plan(it, is_bound, world)).collect() }
}

struct Proof<'w> {
    world: &'w mut World,
    values: Vec<Cell>,
    /// The answers of the calls that are under way.
    rows: Vec<Cell>,
    calls: u64,
}

impl<'w> Proof<'w> {
    fn new(variables: usize, world: &'w mut World) -> Self {
        Self { world, values: vec![Cell::default(); variables], rows: Vec::new(), calls: 0 }
    }

    /// `None` if it takes too many calls.
    fn of(&mut self, plan: &Node, example: usize) -> Option<bool> {
        (self.values[0], self.calls) = (self.world.numbers[example], 0);
        let holds = self.holds(plan);
        (holds || self.calls <= MAX_CALLS).then_some(holds)
    }

    fn holds(&mut self, Node { call, given, found, rest }: &Node) -> bool {
        self.calls += 1;
        if self.calls > MAX_CALLS {
            return false;
        }
        let (given, start) = (given.iter().map(|&it| self.values[it as usize]), self.rows.len());
        let holds = (0..self.world.answers(call, given, &mut self.rows)).any(|answer| {
            for (&var, &value) in found.iter().zip(&self.rows[start + answer * found.len()..]) {
                self.values[var as usize] = value;
            }
            rest.iter().all(|it| self.holds(it))
        });
        self.rows.truncate(start);
        holds
    }
}
