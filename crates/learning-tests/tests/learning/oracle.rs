//! A brute-force learner that shares nothing with the real one: it lists every program of a tiny
//! Datalog bias and evaluates it bottom up.

use std::collections::{BTreeMap, BTreeSet};

pub const DOMAIN: usize = 5;

/// A unary or binary relation over the domain, a bit for each tuple.
pub type Relation = u32;

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: String,
    pub arity: usize,
    pub holds: Relation,
    pub types: Option<Vec<u8>>,
    /// For each argument, whether it is an input.
    pub inputs: Option<Vec<bool>>,
    /// It gives no answer unless other literals bind its arguments.
    pub only_tests: bool,
}

/// A symbol's index, and variables.
pub type Atom = (usize, Vec<usize>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    pub head: usize,
    pub body: Vec<Atom>,
}

/// Symbol 0 is the target.
#[derive(Clone, Debug)]
pub struct World {
    pub symbols: Vec<Symbol>,
    pub max_vars: usize,
    pub max_body: usize,
    pub max_clauses: usize,
    pub recursion: bool,
    pub invention: bool,
    pub positives: Relation,
    pub negatives: Relation,
}

pub fn tuple(values: impl IntoIterator<Item = usize>) -> Relation {
    1 << values.into_iter().fold(0, |code, value| code * DOMAIN + value)
}

pub fn size(program: &[&Rule]) -> u32 {
    program.iter().map(|rule| 1 + rule.body.len() as u32).sum()
}

pub fn subsets<'a, T>(
    items: &'a [T],
    most: usize,
    so_far: &mut Vec<&'a T>,
    visit: &mut impl FnMut(&[&'a T]),
) {
    for (at, item) in items.iter().enumerate().filter(|_| most > 0) {
        so_far.push(item);
        visit(so_far);
        subsets(&items[at + 1..], most - 1, so_far, visit);
        so_far.pop();
    }
}

/// The target's relation in the least model.
pub fn consequences(symbols: &[Symbol], program: &[&Rule]) -> Relation {
    let mut model: Vec<Relation> = symbols.iter().map(|symbol| symbol.holds).collect();
    loop {
        let before = model.clone();
        for rule in program {
            let vars = rule.body.iter().flat_map(|atom| &atom.1).max().unwrap() + 1;
            for code in 0..DOMAIN.pow(vars as u32) {
                let value = |var: usize| code / DOMAIN.pow(var as u32) % DOMAIN;
                let holds = |(symbol, args): &Atom| {
                    model[*symbol] & tuple(args.iter().map(|&it| value(it))) != 0
                };
                if rule.body.iter().all(holds) {
                    model[rule.head] |= tuple((0..symbols[rule.head].arity).map(value));
                }
            }
        }
        if model == before {
            return model[0];
        }
    }
}

impl World {
    /// Every allowed rule for `head`, in every spelling. `callees` may stand in its body.
    pub fn rules(&self, head: usize, callees: &[usize]) -> Vec<Rule> {
        let mut atoms: Vec<Atom> = Vec::new();
        for &symbol in callees {
            for first in 0..self.max_vars {
                match self.symbols[symbol].arity {
                    1 => atoms.push((symbol, vec![first])),
                    _ => atoms.extend(
                        (0..self.max_vars)
                            .filter(|&it| it != first)
                            .map(|it| (symbol, vec![first, it])),
                    ),
                }
            }
        }
        let mut rules = Vec::new();
        subsets(&atoms, self.max_body, &mut Vec::new(), &mut |body| {
            let rule = Rule { head, body: body.iter().copied().cloned().collect() };
            if self.allows(&rule) {
                rules.push(rule);
            }
        });
        rules
    }

    fn allows(&self, rule: &Rule) -> bool {
        let head = &self.symbols[rule.head];
        let head_vars: BTreeSet<usize> = (0..head.arity).collect();
        let is_input = |symbol: &Symbol, at: usize| symbol.inputs.as_ref().is_some_and(|it| it[at]);
        let given = |&var: &usize| head.inputs.is_none() || is_input(head, var);
        let mut bound: BTreeSet<usize> = head_vars.iter().copied().filter(given).collect();
        let (mut linked, mut runnable) = (head_vars.clone(), BTreeSet::new());
        for (at, (symbol, args)) in rule.body.iter().enumerate().cycle().take(self.max_body.pow(2))
        {
            let symbol = &self.symbols[*symbol];
            if args.iter().any(|var| linked.contains(var)) {
                linked.extend(args);
            }
            let needed = |place| symbol.only_tests || is_input(symbol, place);
            if args.iter().enumerate().all(|(place, var)| !needed(place) || bound.contains(var)) {
                bound.extend(args);
                runnable.insert(at);
            }
        }
        let mut types = BTreeMap::new();
        let head_atom = (rule.head, Vec::from_iter(head_vars.clone()));
        let well_typed = rule.body.iter().chain([&head_atom]).all(|(symbol, args)| {
            let mut typed = args.iter().zip(self.symbols[*symbol].types.iter().flatten());
            typed.all(|(var, wanted)| *types.entry(var).or_insert(wanted) == wanted)
        });
        let same_inputs = |(symbol, args): &Atom| {
            *symbol == rule.head
                && head_vars.iter().filter(|var| given(var)).all(|&var| args[var] == var)
        };
        let used: BTreeSet<usize> = rule.body.iter().flat_map(|atom| atom.1.clone()).collect();
        well_typed
            && used == linked
            && runnable.len() == rule.body.len()
            && !rule.body.iter().any(same_inputs)
    }

    pub fn target_rules(&self) -> Vec<Rule> {
        self.rules(0, &Vec::from_iter(usize::from(!self.recursion)..self.symbols.len()))
    }

    /// The same world with one more symbol, for each way to declare that symbol.
    fn with_each_invention(&self) -> Vec<Self> {
        let directed = self.symbols.iter().any(|it| it.inputs.is_some());
        let typed = self.symbols.iter().any(|it| it.types.is_some());
        let mut worlds = Vec::new();
        for arity in 1..=self.symbols.iter().map(|it| it.arity).max().unwrap() {
            let choices = |open: bool| if open { 0..1 << arity } else { 0..1 };
            for (inputs, types) in
                choices(directed).flat_map(|a| choices(typed).map(move |b| (a, b)))
            {
                let mut world = self.clone();
                world.symbols.push(Symbol {
                    name: format!("helper{}", self.symbols.len()),
                    arity,
                    holds: 0,
                    types: typed.then(|| (0..arity).map(|at| types >> at & 1).collect()),
                    inputs: directed.then(|| (0..arity).map(|at| inputs >> at & 1 == 1).collect()),
                    only_tests: false,
                });
                worlds.push(world);
            }
        }
        worlds
    }

    /// Visits each program of at most `max_clauses` clauses, with its world. Some come twice, and
    /// some have a useless clause.
    pub fn each_program(&self, visit: &mut impl FnMut(&World, &[&Rule])) {
        self.each_program_inventing(self.symbols.len(), visit);
    }

    fn each_program_inventing(
        &self,
        first_invented: usize,
        visit: &mut impl FnMut(&World, &[&Rule]),
    ) {
        let invented = first_invented..self.symbols.len();
        let mut rules = self.target_rules();
        for head in invented.clone() {
            let may_call = |&it: &usize| {
                if it == 0 || it == head {
                    self.recursion
                } else {
                    it < first_invented || it > head
                }
            };
            rules.extend(
                self.rules(head, &Vec::from_iter((0..self.symbols.len()).filter(may_call))),
            );
        }
        subsets(&rules, self.max_clauses, &mut Vec::new(), &mut |program| {
            let defined = |symbol| program.iter().any(|rule| rule.head == symbol);
            let called =
                |symbol| program.iter().any(|rule| rule.body.iter().any(|atom| atom.0 == symbol));
            if defined(0) && invented.clone().all(|symbol| defined(symbol) && called(symbol)) {
                visit(self, program);
            }
        });
        if self.invention && invented.len() + 1 < self.max_clauses {
            for world in self.with_each_invention() {
                world.each_program_inventing(first_invented, visit);
            }
        }
    }

    /// The least size for each set of examples that some program proves.
    pub fn sizes_by_coverage(&self) -> BTreeMap<Relation, u32> {
        let mut sizes = BTreeMap::from([(0, 0)]);
        self.each_program(&mut |world, program| {
            let proved = consequences(&world.symbols, program) & (self.positives | self.negatives);
            let least = sizes.entry(proved).or_insert(u32::MAX);
            *least = size(program).min(*least);
        });
        sizes
    }

    /// The same for unions of any number of plain rules, leaving out those that cost `bound` or
    /// more already. Without a bound, no negative may be proved.
    pub fn sizes_of_unions(&self, bound: Option<u32>) -> BTreeMap<Relation, u32> {
        let plain = Self { max_clauses: 1, recursion: false, invention: false, ..self.clone() };
        let mut sizes = BTreeMap::from([(0, 0)]);
        for (proved, size) in plain.sizes_by_coverage() {
            for (others, rest) in sizes.clone() {
                let (proved, size) = (proved | others, size + rest);
                let wrong = (proved & self.negatives).count_ones();
                if bound.map_or(wrong == 0, |bound| size + wrong < bound) {
                    let least = sizes.entry(proved).or_insert(size);
                    *least = size.min(*least);
                }
            }
        }
        sizes
    }

    pub fn errors(&self, proved: Relation) -> u32 {
        (self.positives & !proved | self.negatives & proved).count_ones()
    }

    /// What a printed program proves, by this module's own reading and evaluation of it.
    pub fn proved_by(&self, program: &[refute_events::Rule]) -> Relation {
        let mut symbols = self.symbols.clone();
        let mut atom = |text: &String| {
            let (name, args) = text.split_once('(').unwrap();
            let args: Vec<usize> =
                args.bytes().step_by(2).map(|it| usize::from(it - b'A')).collect();
            if symbols.iter().all(|it| it.name != name) {
                symbols.push(Symbol { name: name.into(), arity: args.len(), ..symbols[0].clone() });
            }
            (symbols.iter().position(|it| it.name == name).unwrap(), args)
        };
        let rule = |it: &refute_events::Rule| Rule {
            head: atom(&it.head).0,
            body: it.body.iter().map(&mut atom).collect(),
        };
        let rules: Vec<Rule> = program.iter().map(rule).collect();
        consequences(&symbols, &Vec::from_iter(&rules))
    }
}
