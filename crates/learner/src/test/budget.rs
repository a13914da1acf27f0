//! How long a proof may take. It grows with the example and the BK, and never reads the clock.

use refute_logic::Term;
use refute_prover::Budget;
use refute_task::Background;

use super::Effort;

const BASE_STEPS: u64 = 200_000;
/// Room for a quadratic program, such as naive reverse.
const STEPS_A_CELL_SQUARED: u64 = 4;
const MAX_STEPS: u64 = 20_000_000;
const BASE_CALLS: u64 = 200;
const CALLS_A_UNIT: u64 = 4;
/// Beyond this a number is taken for a label, not for something that a program counts to.
const MAX_COUNT: u64 = 10_000;

pub struct Budgets {
    /// For each example: steps, and calls of the program's own predicates.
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
    pub fn new<'t>(background: &Background, examples: impl Iterator<Item = &'t Term>) -> Self {
        let terms = background.clauses.iter().flat_map(|it| it.body.iter().chain([&it.head]));
        let shared = terms.fold(Extent::default(), Extent::add);
        let budget = |atom: &Term| {
            let own = Extent::default().add(atom);
            // A recursion may walk the example, count to a number, or follow the facts.
            let units =
                own.cells + own.largest.max(shared.largest) + background.clauses.len() as u64;
            let steps = BASE_STEPS + STEPS_A_CELL_SQUARED * own.cells * own.cells;
            (steps.min(MAX_STEPS) as u32, (BASE_CALLS + CALLS_A_UNIT * units).min(MAX_STEPS) as u32)
        };
        Self { examples: examples.map(budget).collect() }
    }

    pub fn of(&self, example: usize, effort: Effort) -> Budget {
        let (steps, calls) = self.examples[example];
        let steps = u64::from(steps);
        match effort {
            Effort::Part => Budget { steps: steps / 20, calls, thorough: false },
            Effort::Hypothesis | Effort::Review => Budget { steps, calls, thorough: true },
            Effort::Answer => Budget { steps: 3 * steps, calls: u32::MAX, thorough: true },
        }
    }
}
