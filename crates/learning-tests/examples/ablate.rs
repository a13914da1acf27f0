//! For `scripts/bench --ablate`: runs `combo` on one task with one thing switched off.
//!
//! ```text
//! ablate                                   lists what can be switched off
//! ablate TASK SECONDS exact|noisy [NAME]   prints when each better solution came, and the end
//! ```

use std::path::Path;
use std::time::Instant;

use refute_clingo::NativeClingo;
use refute_events::{Best, Event, Settings, Sources, Status, Strategy};
use refute_learner::ablation::{Ablation, SHORTCUTS, learn_with, prunings};
use refute_learner::{Engines, Host, Limits};
use refute_scryer::{Machine, Scryer};
use serde_json::json;

const LIMITS: Limits = Limits { detail: 0, memory_bytes: 2 << 30 };

struct Stopwatch {
    started: Instant,
    timeout: f64,
    /// The cost of each better solution, with its time.
    solutions: Vec<(u32, f64)>,
}

impl Host for Stopwatch {
    fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn stop_requested(&mut self) -> bool {
        self.seconds() > self.timeout
    }

    fn emit(&mut self, event: Event) {
        if let Event::Improved(Best { solution: true, size, confusion, .. }) = event {
            self.solutions.push((size + confusion.fn_ + confusion.fp, self.seconds()));
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut names = SHORTCUTS.iter().copied().chain(prunings(Strategy::Combo));
    let words = Vec::from_iter(std::env::args().skip(1));
    let [folder, timeout, cost, without @ ..] = &words[..] else {
        println!("{}", json!(Vec::from_iter(names)));
        return Ok(());
    };
    let known =
        |name: &String| names.find(|it| it == name).ok_or(format!("no {name} to switch off"));
    let without = without.first().map(known).transpose()?;

    let read = |name| std::fs::read_to_string(Path::new(folder).join(name)).unwrap_or_default();
    let sources =
        Sources { bk: read("bk.pl"), bias: read("bias.pl"), examples: read("exs.pl"), test: None };
    let settings = Settings { noisy: cost == "noisy", ..Settings::default() };
    let (task, diagnostics) = refute_task::load(&sources, &settings, &mut NativeClingo::default());
    let task = task.ok_or(format!("{folder} does not load: {diagnostics:?}"))?;

    let engines = Engines {
        generate: &mut NativeClingo::default(),
        combine: &mut NativeClingo::default(),
        fallback: Box::new(Scryer::new(&task.background, Box::<Machine>::default())),
    };
    let host = &mut Stopwatch {
        started: Instant::now(),
        timeout: timeout.parse()?,
        solutions: Vec::new(),
    };
    let ablation = Ablation { without, ..Ablation::default() };
    let outcome = learn_with(ablation, &task, &settings, LIMITS, engines, host);
    let verdict = matches!(outcome.status, Status::Optimal | Status::NoSolution);
    let (verdict, tested) = (verdict.then(|| host.seconds()), outcome.progress.programs_tested);
    println!("{}", json!({ "solutions": host.solutions, "verdict": verdict, "tested": tested }));
    Ok(())
}
