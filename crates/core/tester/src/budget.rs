//! How long a proof may take. There is one budget, and it never reads the clock. A bounded test gets
//! less, and what it cannot settle is left open.

use refute_events::MAX_BUDGET;
use refute_logic::Term;
use refute_prover::Budget;
use refute_task::Background;

/// Enough for textbook programs. Each program that loops may take all of it.
const LEAST_DEFAULT: u64 = 200_000;
/// Room for a quadratic program, such as naive reverse.
const STEPS_A_CELL_SQUARED: u64 = 4;
/// A proof that loops should still end within seconds.
const MOST_DEFAULT: u64 = 20_000_000;
/// A bounded test allows what a linear program needs. A *unit* is a cell of the example, a clause of
/// the BK, or a step of counting up to its largest integer.
const USUAL_STEPS: u64 = 1_000;
const USUAL_STEPS_A_UNIT: u64 = 12;
const BASE_DEPTH: u64 = 20;
const DEPTH_A_UNIT: u64 = 2;
/// Beyond this a number is taken for a label, not for something that a program counts to.
const MAX_COUNT: u64 = 10_000;

/// How hard to try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// A bounded test of a sub-program, where an undecided proof only loses some pruning.
    Part,
    /// A bounded test of a hypothesis.
    Hypothesis,
    /// A look at one more order of it. There are many, so none gets more than the usual steps.
    Glance,
    /// The whole budget.
    Whole,
    /// The same, and no proof gains from the tables that another has filled.
    Answer,
}

pub struct Budgets {
    pub steps: u64,
    /// For each example: its cells, and how far a recursion over it may have to go.
    examples: Vec<(u32, u32)>,
}

/// How many cells a term has, and its largest number.
#[derive(Clone, Copy, Default)]
struct Extent {
    cells: u64,
    largest: u64,
}

impl Extent {
    fn add(mut self, term: &Term) -> Self {
        self.cells += 1;
        if let Term::Int(value) = term {
            self.largest = self.largest.max(value.unsigned_abs().min(MAX_COUNT));
        }
        term.children().fold(self, Self::add)
    }
}

impl Budgets {
    pub fn new<'t>(
        chosen: Option<usize>,
        background: &Background,
        examples: impl Iterator<Item = &'t Term>,
    ) -> Self {
        let (clauses, count) = (&background.clauses, background.clauses.count() as u64);
        let terms = clauses.loose().iter().flat_map(|it| it.body.iter().chain([&it.head]));
        let terms = terms.chain(clauses.constants());
        let shared = terms.fold(Extent::default(), Extent::add);
        let budget = |atom: &Term| {
            let own = Extent::default().add(atom);
            // A recursion may walk the example, count to a number, or follow the facts.
            let units = own.cells + own.largest.max(shared.largest) + count;
            (own.cells.min(MOST_DEFAULT) as u32, units.min(MOST_DEFAULT) as u32)
        };
        let examples: Vec<(u32, u32)> = examples.map(budget).collect();
        let cells = examples.iter().map(|it| u64::from(it.0)).max().unwrap_or(0);
        let default = (STEPS_A_CELL_SQUARED * cells * cells).next_multiple_of(LEAST_DEFAULT);
        let default = default.clamp(LEAST_DEFAULT, MOST_DEFAULT);
        Self { steps: chosen.map_or(default, |it| it.clamp(1, MAX_BUDGET) as u64), examples }
    }

    /// For a goal that is made of the examples' parts.
    pub fn of_any_goal(&self) -> Budget {
        let largest = (0..self.examples.len()).max_by_key(|&it| self.examples[it]);
        largest.map_or(Budget::of(self.steps), |it| self.of(it, Effort::Glance))
    }

    pub fn of(&self, example: usize, effort: Effort) -> Budget {
        let (cells, units) = self.examples[example];
        let (squared, units) = (u64::from(cells).pow(2), u64::from(units));
        let usual_steps = (USUAL_STEPS + USUAL_STEPS_A_UNIT * units + squared / 2).min(self.steps);
        let depth = (BASE_DEPTH + DEPTH_A_UNIT * units) as u32;
        match effort {
            Effort::Part => Budget { depth, thorough: false, ..Budget::of(usual_steps) },
            Effort::Hypothesis => Budget { depth, usual_steps, ..Budget::of(self.steps) },
            Effort::Glance => Budget { depth, ..Budget::of(usual_steps) },
            Effort::Whole | Effort::Answer => Budget::of(self.steps),
        }
    }
}
