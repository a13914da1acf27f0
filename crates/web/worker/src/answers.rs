//! Answers the page's questions about a task and the events of its run.

use std::rc::Rc;

use refute_events::query::{Figure, Illustration};
use refute_events::{Diagnostic, Event, Outcome, Rule, Settings, Sources};
use refute_guide::{Case, Tools, advise, change_to_admit, load_inferred, offers, rivals};
use refute_inspect::{Horizon, Illustrator, Inspector, facts_about};
use refute_learner::subsearch::WORK_A_SECOND;
use refute_learner::{Host, Limits};
use refute_mark::{InputFile, Pile, csv};
use refute_messages::{Bytes, Job, Marks, OwnMarks, Request, Subject, Transcript};
use refute_picture::figures;
use refute_scryer::Scryer;
use refute_share::folder::export_all;
use refute_share::{Position, Stage};
use refute_task::Task;

use crate::clingo::WebClingo;
use crate::files::import;
use crate::homework::{self, with_marker};
use crate::host::{self, json};
use crate::qr::qr_code;
use crate::scryer::{fallback, scryer_for};
use crate::search::{MEMORY_BYTES, load};

/// Guidance is rationed by work. This only ends it on a very large task, or a very slow machine.
const SECONDS_FOR_GUIDANCE: f64 = 30.0;

pub struct Desk {
    diagnostics: Vec<Diagnostic>,
    study: Option<Study>,
    files: Vec<InputFile>,
    /// The same files, once they have been taken for hand-ins.
    pile: Option<Pile>,
}

/// A task without errors, and what has been worked out about it so far.
struct Study {
    sources: Sources,
    settings: Settings,
    task: Rc<Task>,
    inspector: Option<Inspector>,
    console: Option<Scryer>,
    illustrator: Option<Illustrator>,
}

impl Desk {
    pub fn open(Job { sources, settings, inferred, files, .. }: Job) -> Self {
        let clingo = &mut WebClingo::First;
        let (task, diagnostics) = match inferred {
            Some(bias) => (load_inferred(&sources, &bias, &settings, clingo), Vec::new()),
            None => load(&sources, &settings),
        };
        let files =
            files.into_iter().map(|(path, bytes)| (path, bytes.map(|it| it.get()))).collect();
        Self {
            diagnostics,
            study: task.map(|task| Study::new(sources, settings, task)),
            files,
            pile: None,
        }
    }

    pub fn observe(&mut self, event: &Event) {
        if let Some(study) = &mut self.study {
            study.inspector().observe(event);
        }
    }

    fn pile(&mut self) -> &Pile {
        self.pile.get_or_insert_with(|| Pile::gather(std::mem::take(&mut self.files)))
    }

    pub fn answer(&mut self, request: Request) -> Result<String, String> {
        let study = self.study.as_mut().ok_or("The task has errors. Mend those first.");
        Ok(match request {
            Request::Diagnostics => json(&self.diagnostics),
            Request::Console { program, query } => json(&study?.console(&program, &query)?),
            Request::Marks { programs } => json(&study?.marks(&programs)?),
            Request::Tree { program, example } => {
                json(&study?.inspector().tree(&program, example)?)
            }
            Request::Values { template } => json(&study?.inspector().values(&template)?),
            Request::Complete { outcome } => json(&study?.complete(outcome)?),
            Request::Recheck { outcome } => json(&crate::search::recheck(&study?.task, &outcome)),
            Request::Facts { examples } => json(&facts_about(&study?.task, &examples)),
            Request::Import { choices, is_confirmed } => {
                json(&import(&self.files, &choices, is_confirmed)?)
            }
            Request::Export { works } => {
                json(&Bytes::new(&export_all(&works).map_err(|it| it.to_string())?))
            }
            Request::QrCode { url } => json(&qr_code(&url)?),
            Request::Goals { exercise, work, outcome } => {
                json(&with_marker(*exercise, 0, |marker, it| marker.check(it, &work, outcome))?)
            }
            Request::Review { exercise, seconds } => {
                json(&with_marker(*exercise, seconds, |marker, it| marker.review(it))?)
            }
            Request::HandIns { exercise } => json(&homework::table(self.pile(), *exercise)?),
            Request::Mark { exercise, index, seconds } => {
                json(&homework::row(self.pile(), *exercise, index, seconds)?)
            }
            Request::HandIn { index } => json(&self.pile().open(index)?),
            Request::Spreadsheet { table } => json(&csv(&table)),
            Request::Gallery { skipped, each } => {
                json(&study?.illustrator().gallery(skipped, each)?)
            }
            Request::Illustrations { program, examples } => {
                json(&study?.illustrations(program.as_deref(), &examples)?)
            }
            Request::Figure(subject) => json(&study?.figure(subject)?),
            Request::Latex { program } => json(&figures::latex(&program)),
            Request::Encoded { step, program } => {
                json(&study?.inspector().encoded(step, &program)?)
            }
            Request::Remaining { step, size } => json(&study?.inspector().remaining(step, size)),
            Request::Map => json(&study?.inspector().map(&mut WebClingo::First)),
            Request::Program { index } => json(&study?.mapped().program(index)),
            Request::Constraint { number } => json(&study?.mapped().constraint(number)),
            Request::WhyNot { text, at } => {
                json(&study?.mapped().why_not_yet(&text, horizon(at), &mut WebClingo::First))
            }
            Request::Own { text } => {
                let (size, marks) = study?.inspector().own_marks(&text, &fallback)?;
                json(&OwnMarks { size, marks: Marks::new(&marks) })
            }
            Request::Admit { text } => {
                json(&study?.guide(|case, tools| change_to_admit(case, &text, tools)))
            }
            Request::Advice { outcome } => {
                json(&study?.guide(|case, tools| advise(case, outcome.as_ref(), tools)))
            }
            Request::Offers { outcome } => {
                json(&study?.guide(|case, tools| offers(case, &outcome, tools)))
            }
            Request::Rivals { outcome } => {
                json(&study?.guide(|case, tools| rivals(case, &outcome, WORK_A_SECOND / 2, tools)))
            }
        })
    }
}

impl Study {
    fn new(sources: Sources, settings: Settings, task: Task) -> Self {
        Self {
            sources,
            settings,
            task: Rc::new(task),
            inspector: None,
            console: None,
            illustrator: None,
        }
    }

    fn guide<T>(&self, ask: impl FnOnce(Case, &mut Tools) -> T) -> T {
        let tools = &mut Tools {
            generate: &mut WebClingo::First,
            combine: &mut WebClingo::Second,
            fallback: &fallback,
            host: &mut Deadline(host::seconds() + SECONDS_FOR_GUIDANCE),
            limits: Limits { detail: 0, memory_bytes: MEMORY_BYTES },
        };
        ask(Case { sources: &self.sources, settings: &self.settings, task: &self.task }, tools)
    }

    fn inspector(&mut self) -> &mut Inspector {
        self.inspector.get_or_insert_with(|| {
            Inspector::new(self.task.clone(), &self.settings, fallback(&self.task.background))
        })
    }

    /// The inspector, once it has enumerated the space.
    fn mapped(&mut self) -> &mut Inspector {
        self.inspector().space(&mut WebClingo::First);
        self.inspector()
    }

    fn illustrator(&mut self) -> &Illustrator {
        self.illustrator
            .get_or_insert_with(|| Illustrator::new(self.task.clone(), &self.sources.bk))
    }

    fn illustrations(
        &mut self,
        program: Option<&[Rule]>,
        examples: &[u32],
    ) -> Result<Vec<Illustration>, String> {
        self.illustrator();
        self.inspector();
        let Self { illustrator: Some(illustrator), inspector, .. } = self else { unreachable!() };
        examples
            .iter()
            .map(|&example| illustrator.example(example, inspector.as_mut().zip(program)))
            .collect()
    }

    fn figure(&mut self, subject: Subject) -> Result<Figure, String> {
        let clingo = &mut WebClingo::First;
        Ok(match subject {
            Subject::Program(program) => figures::program(&program),
            Subject::Tree { program, example } => {
                figures::tree(&self.inspector().tree(&program, example)?)
            }
            Subject::Map(moment) => figures::map(&self.inspector().map(clingo), moment),
            Subject::Lattice(moment, tested, blamed) => {
                self.inspector().lattice(moment, &tested, &blamed, clingo)?
            }
        })
    }

    fn marks(&mut self, programs: &[Vec<Rule>]) -> Result<Vec<Marks>, String> {
        programs.iter().map(|program| Ok(Marks::new(&self.inspector().marks(program)?))).collect()
    }

    fn complete(&mut self, outcome: Outcome) -> Result<Outcome, String> {
        let (settings, fallback) = (self.settings.clone(), fallback(&self.task.background));
        self.inspector().complete(outcome, &settings, fallback)
    }

    fn console(&mut self, program: &str, query: &str) -> Result<Transcript, String> {
        let scryer = self.console.get_or_insert_with(|| scryer_for(&self.task.background));
        let said = scryer.console(program, query)?;
        Ok(Transcript { output: said.output, answers: said.answers, cut_short: said.cut_short })
    }
}

fn horizon(at: Position) -> Horizon {
    let through = |stage| at.step.saturating_sub((at.stage < stage).into());
    Horizon {
        tested: through(Stage::Test),
        combined: through(Stage::Combine),
        constrained: through(Stage::Constrain),
    }
}

/// A host that shows nothing.
struct Deadline(f64);

impl Host for Deadline {
    fn seconds(&self) -> f64 {
        host::seconds()
    }

    fn stop_requested(&mut self) -> bool {
        host::seconds() > self.0
    }

    fn emit(&mut self, _: Event) {}
}
