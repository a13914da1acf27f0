//! A run is the same every time, and whoever watches it.

use std::cell::Cell;

use refute_events::{Event, Interim, Strategy};
use refute_learner::Host;

use crate::features::last;
use crate::random_task::{Family, world};
use crate::support::{Setup, seeds};

#[test]
fn a_run_is_the_same_every_time() {
    for setup in Strategy::ALL.map(|it| last().with(it)) {
        assert_eq!(setup.run().events, setup.run().events);
    }
}

fn with_detail(setup: &Setup, detail: u64) -> Setup {
    let mut setup = setup.clone();
    setup.limits.detail = detail;
    setup
}

#[test]
fn a_summarised_run_starts_with_the_same_steps() {
    for setup in Strategy::ALL.map(|it| last().with(it)) {
        let (run, brief) = (setup.run(), with_detail(&setup, 10).run());
        assert!(brief.events.iter().any(|it| matches!(it, Event::Summarised { .. })));
        assert!(brief.steps().take(2).eq(run.steps().take(2)));
    }
}

/// The outcome counts the programs tested, the constraints and the undecided proofs.
#[test]
fn how_much_is_reported_changes_nothing_in_the_outcome() {
    let families = [Family::LongRules, Family::Cyclic, Family::Throwing, Family::Inventing];
    let random =
        families.into_iter().flat_map(|it| seeds(4).map(move |seed| world(it, seed).task()));
    for task in random.chain([last()]) {
        let [hempel, combo] = [Strategy::Hempel, Strategy::Combo].map(|it| task.with(it));
        for setup in [hempel, combo.on_clingo(), combo.clone().noisy(), combo] {
            let watched = setup.run().outcome;
            for detail in [0, 10] {
                let outcome = with_detail(&setup, detail).run().outcome;
                assert_eq!(outcome, watched, "{:?}\n{}", setup.settings, setup.task.bias.asp);
            }
        }
    }
}

/// Its clock runs so fast that progress is always due.
#[derive(Default)]
struct Hurried {
    seconds: Cell<f64>,
    progress_reports: usize,
    interims: Vec<Interim>,
    declines: bool,
}

impl Host for Hurried {
    fn seconds(&self) -> f64 {
        self.seconds.replace(self.seconds.get() + 1.0)
    }

    fn stop_requested(&mut self) -> bool {
        false
    }

    fn emit(&mut self, event: Event) {
        self.progress_reports += usize::from(matches!(event, Event::Progress(_)));
    }

    fn interim(&mut self, interim: Interim) {
        self.interims.push(interim);
    }

    fn wants_interim(&self) -> bool {
        !self.declines
    }
}

#[test]
fn interim_advice_follows_each_progress_report_unless_the_host_declines() {
    let mut host = Hurried::default();
    last().run_in(&mut host);
    assert_eq!(host.interims.len(), host.progress_reports);
    assert!(host.interims[0].advice.concat().contains("Allow more time"), "{:?}", host.interims[0]);

    let mut declining = Hurried { declines: true, ..Hurried::default() };
    last().run_in(&mut declining);
    assert_eq!((declining.progress_reports, declining.interims), (host.progress_reports, vec![]));
}
