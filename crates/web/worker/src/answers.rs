//! Answers the page's questions about a task and the events of its run.

use refute::unstable::Session;
use refute::unstable::policy::{USUAL_SECONDS_A_FOLD, WORK_FOR_UNASKED_RIVALS};
use refute_events::query::{Figure, Illustration};
use refute_events::{Diagnostic, Outcome, Rule};
use refute_inspect::{Horizon, Illustrator, Inspector, facts_about};
use refute_logic::Indicator;
use refute_mark::{InputFile, Pile, csv};
use refute_messages::{
    Bytes, Import, Job, Marks, OwnMarks, Part, Reply, Request, SECONDS_A_TRIAL, Subject,
    Transcript, Usage, read_events,
};
use refute_model::Model;
use refute_model::folds::{Evaluation, Fold, USUAL_FOLDS};
use refute_picture::figures;
use refute_scenes::{comparison, workbench};
use refute_scryer::Scryer;
use refute_share::folder::export_all;
use refute_share::{Position, Stage};
use refute_task::Role;

use crate::classic::ClassicRun;
use crate::clingo::WebClingo;
use crate::files::import;
use crate::homework::{self, with_marker};
use crate::html;
use crate::platform::BROWSER;
use crate::predictions::{Predictions, are_new_rows};
use crate::qr::qr_code;
use crate::scryer::{fallback, scryer_for};
use crate::search::{open, recheck, stage_deadline};

pub struct Desk {
    diagnostics: Vec<Diagnostic>,
    study: Option<Study>,
    files: Vec<InputFile>,
    /// The same files, once they have been taken for hand-ins.
    pile: Option<Pile>,
    predictions: Option<Predictions>,
}

/// A task without errors, and what has been worked out about it so far.
struct Study {
    session: Session,
    is_for_a_list: bool,
    classic: Option<ClassicRun>,
    inspector: Option<Inspector>,
    console: Option<Scryer>,
    illustrator: Option<Illustrator>,
    /// Those that cross-validation has been through.
    folds: Vec<Fold>,
}

impl Desk {
    pub fn open(Job { sources, settings, inferred, files, .. }: Job) -> Self {
        let (session, diagnostics) = match inferred {
            Some(bias) => (BROWSER.reopen(sources, &settings, &bias), Vec::new()),
            None => open(sources, &settings),
        };
        let files =
            files.into_iter().map(|(path, bytes)| (path, bytes.map(|it| it.get()))).collect();
        Self { diagnostics, study: session.map(Study::new), files, pile: None, predictions: None }
    }

    /// The page has read these events too, and has told the user of any that cannot be read.
    pub fn observe(&mut self, lines: &str) {
        match &mut self.study {
            Some(Study { classic: Some(run), .. }) => run.observe(lines),
            // A decision list has no place in the history of a search.
            Some(study) if !study.is_for_a_list => {
                read_events(lines).flatten().for_each(|it| study.inspector().observe(&it))
            }
            _ => {}
        }
    }

    fn pile(&mut self) -> &Pile {
        self.pile.get_or_insert_with(|| Pile::gather(std::mem::take(&mut self.files)))
    }

    pub fn answer(&mut self, request: Request) -> Result<Reply, String> {
        let study = self.study.as_mut().ok_or("The task has errors. Mend those first.");
        Ok(match request {
            Request::Diagnostics => self.diagnostics.clone().into(),
            Request::Console { program, query } => study?.console(&program, &query)?.into(),
            Request::Workbench { clauses: [one, other] } => {
                let declared = study.iter().flat_map(|it| &it.session.task.bias.predicates);
                let own =
                    declared.filter(|it| it.role == Role::Background && it.numerical.is_none());
                let predicates = Vec::from_iter(own.map(|it| Indicator::new(&it.name, it.arity)));
                workbench([&one, &other], &predicates)?.into()
            }
            Request::Panel { step, is_over } => {
                let Study { classic, session, .. } = study?;
                classic
                    .as_ref()
                    .ok_or("This run has no such steps.")?
                    .panel(step, is_over, session)
                    .into()
            }
            Request::Comparison { trials, is_noisy } => {
                comparison(&trials, is_noisy, SECONDS_A_TRIAL).into()
            }
            Request::Marks { programs } => study?.marks(&programs)?.into(),
            Request::Tree { program, example } => {
                study?.inspector().tree(&program, example)?.into()
            }
            Request::Values { template } => study?.inspector().values(&template)?.into(),
            Request::Complete { outcome } => study?.complete(outcome)?.into(),
            Request::Recheck { outcome } => recheck(&study?.session.task, &outcome).into(),
            Request::Facts { examples } => facts_about(&study?.session.task, &examples).into(),
            Request::Usage { outcome } => study?.usage(&outcome).into(),
            Request::Folds { done } => study?.next_fold(done)?.into(),
            Request::Predictions { model, dates, part } => {
                let question = (model, dates);
                let known = self.predictions.take().filter(|it| it.question == question);
                let made = known.map_or_else(|| Predictions::make(question, &self.files), Ok)?;
                let predictions = self.predictions.insert(made);
                match part {
                    Part::Overview => predictions.overview().into(),
                    Part::Rows(start, end) => predictions.page(start..end).into(),
                    Part::Download => Bytes::new(&predictions.csv).into(),
                }
            }
            Request::Import { model, .. } if are_new_rows(&model, &self.files) => {
                Import { are_new_rows: true, ..Import::default() }.into()
            }
            Request::Import { choices, is_confirmed, .. } => {
                import(&self.files, &choices, is_confirmed)?.into()
            }
            Request::Export { works } => {
                Bytes::new(&export_all(&works).map_err(|it| it.to_string())?).into()
            }
            Request::QrCode { url } => qr_code(&url)?.into(),
            Request::Goals { exercise, work, outcome } => {
                with_marker(*exercise, 0, |marker, it| marker.check(it, &work, outcome))?.into()
            }
            Request::Review { exercise, seconds } => {
                with_marker(*exercise, seconds, |marker, it| marker.review(it))?.into()
            }
            Request::HandIns { exercise } => homework::table(self.pile(), *exercise)?.into(),
            Request::Mark { exercise, index, seconds } => {
                homework::row(self.pile(), *exercise, index, seconds)?.into()
            }
            Request::HandIn { index } => self.pile().open(index)?.into(),
            Request::Spreadsheet { table } => csv(&table).into(),
            Request::Gallery { skipped, each } => {
                study?.illustrator().gallery(skipped, each)?.into()
            }
            Request::Illustrations { program, examples } => {
                study?.illustrations(program.as_deref(), &examples)?.into()
            }
            Request::Figure(subject) => study?.figure(subject)?.into(),
            Request::Latex { program } => figures::latex(&program).into(),
            Request::Encoded { step, program } => {
                study?.inspector().encoded(step, &program)?.into()
            }
            Request::Remaining { step, size } => study?.inspector().remaining(step, size).into(),
            Request::Map => study?.inspector().map(&mut WebClingo::First).into(),
            Request::Program { index } => study?.mapped().program(index).into(),
            Request::Constraint { number } => study?.mapped().constraint(number).into(),
            Request::WhyNot { text, at } => {
                study?.mapped().why_not_yet(&text, horizon(at), &mut WebClingo::First).into()
            }
            Request::Own { text } => {
                let (size, marks) = study?.inspector().own_marks(&text, &fallback)?;
                OwnMarks { size, marks: Marks::new(&marks) }.into()
            }
            Request::Admit { text } => study?.session.change_to_admit(&text).into(),
            Request::Advice { outcome } => {
                study?.session.advice(outcome.as_ref(), stage_deadline(), &mut ()).into()
            }
            Request::Offers { outcome } => study?.session.offers(&outcome).into(),
            Request::Rivals { outcome } => {
                let work = WORK_FOR_UNASKED_RIVALS;
                study?.session.rivals(&outcome, work, stage_deadline(), &mut ()).into()
            }
        })
    }
}

impl Study {
    fn new(session: Session) -> Self {
        Self {
            is_for_a_list: session.task.bias.is_for_a_list(),
            classic: session.classic().map(ClassicRun::new),
            session,
            inspector: None,
            console: None,
            illustrator: None,
            folds: Vec::new(),
        }
    }

    fn inspector(&mut self) -> &mut Inspector {
        let Session { task, settings, .. } = &self.session;
        self.inspector.get_or_insert_with(|| {
            Inspector::new(task.clone(), settings, fallback(&task.background))
        })
    }

    /// The inspector, once it has enumerated the space.
    fn mapped(&mut self) -> &mut Inspector {
        self.inspector().space(&mut WebClingo::First);
        self.inspector()
    }

    fn illustrator(&mut self) -> &Illustrator {
        let Session { task, sources, .. } = &self.session;
        self.illustrator.get_or_insert_with(|| Illustrator::new(task.clone(), &sources.bk))
    }

    fn illustrations(
        &mut self,
        program: Option<&[Rule]>,
        examples: &[u32],
    ) -> Result<Vec<Illustration>, String> {
        self.illustrator();
        self.inspector();
        let Self { illustrator: Some(illustrator), inspector, classic, .. } = self else {
            unreachable!()
        };
        let mut draw = |example| match illustrator.example(example, inspector.as_mut().zip(program))
        {
            // Its clause is too large for its match to be drawn.
            Err(_) if classic.is_some() => illustrator.example(example, None),
            drawn => drawn,
        };
        examples.iter().map(|&it| draw(it)).collect()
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
        let marks = |program: &Vec<Rule>| match &mut self.classic {
            Some(run) => Ok(run.marks(program, &self.session)),
            None => self.inspector().marks(program),
        };
        programs.iter().map(marks).map(|marks| Ok(Marks::new(&marks?))).collect()
    }

    fn complete(&mut self, outcome: Outcome) -> Result<Outcome, String> {
        let Session { task, settings, .. } = &self.session;
        if self.classic.is_some() {
            return Ok(self.session.prolog().complete(outcome, task));
        }
        let (settings, fallback) = (settings.clone(), fallback(&task.background));
        self.inspector().complete(outcome, &settings, fallback)
    }

    fn usage(&self, outcome: &Outcome) -> Usage {
        let (scores, model) = (self.session.scores(outcome), self.session.model(outcome));
        let written = |write: fn(&Model) -> Result<String, String>| {
            model.as_ref().ok().and_then(|it| write(it).ok())
        };
        let row = |(example, class): (u32, Option<String>)| {
            (example, format!("gets {}", class.as_deref().unwrap_or("no class")))
        };
        Usage {
            scores: html::scores(&scores),
            wrong_rows: scores.wrong_rows.map(|all| all.into_iter().map(row).collect()),
            sentences: written(|it| Ok(it.sentences()?.join("\n") + "\n")),
            sql: written(Model::sql),
            model: model.map(|it| it.json()),
        }
    }

    /// Learns folds until so many are done. Says how many are left.
    fn next_fold(&mut self, done: usize) -> Result<(usize, String), String> {
        let (session, folds) = (&self.session, self.session.folds(USUAL_FOLDS, 0)?);
        while self.folds.len() < done.min(folds.count) {
            let sources = session.without_fold(&folds, self.folds.len());
            self.folds.push(BROWSER.learn_fold(sources, &session.setup, USUAL_SECONDS_A_FOLD)?);
        }
        Ok(match folds.count - self.folds.len() {
            0 => (0, html::evaluation(&Evaluation::of(self.folds.clone()))),
            left => (left, html::progress(self.folds.len(), folds.count)),
        })
    }

    fn console(&mut self, program: &str, query: &str) -> Result<Transcript, String> {
        let scryer = self.console.get_or_insert_with(|| scryer_for(&self.session.task.background));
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
