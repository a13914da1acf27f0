//! Holds every bundled task, and all that its lesson says, against a run of the binary.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use refute_events::{Check, Event, File, Outcome, Settings, Sources, Step};
use refute_share::lesson::{Lesson, Run, Target, Verdict, glossary, target};

struct Bundled {
    name: String,
    markdown: String,
    lesson: Lesson,
    sources: Sources,
}

fn examples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples")
}

fn bundled() -> Vec<Bundled> {
    let read = |folder: PathBuf| {
        let name = folder.file_name().unwrap().to_str().unwrap().to_owned();
        let markdown = fs::read_to_string(folder.join("lesson.md")).expect(&name);
        let lesson = Lesson::parse(&markdown).expect(&name);
        Bundled { sources: refute_cli::read_sources(&folder).expect(&name), name, markdown, lesson }
    };
    let paths = fs::read_dir(examples()).unwrap().map(|entry| entry.unwrap().path());
    let mut tasks: Vec<_> = paths.filter(|path| path.is_dir()).map(read).collect();
    tasks.sort_by_key(|task| task.lesson.order);
    tasks
}

struct Trace {
    steps: Vec<Step>,
    outcome: Outcome,
}

/// Also insists that the task gives no warning, and that Scryer agrees with the answer.
fn learn(name: &str, sources: &Sources, settings: &Settings) -> Trace {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("examples").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    let files =
        [(File::Bk, &sources.bk), (File::Bias, &sources.bias), (File::Examples, &sources.examples)];
    for (file, text) in files.into_iter().chain(sources.test.iter().map(|text| (File::Test, text)))
    {
        fs::write(folder.join(file.name()), text).unwrap();
    }
    let strategy = format!("--strategy={:?}", settings.strategy).to_lowercase();
    let output = Command::new(env!("CARGO_BIN_EXE_refute"))
        .current_dir(&folder)
        .args(["learn", ".", "--json", "--trace=trace.jsonl", &strategy])
        .arg(format!("--generator={:?}", settings.generator).to_lowercase())
        .args(settings.noisy.then_some("--noisy"))
        .output()
        .unwrap();
    let result: serde_json::Value = serde_json::from_slice(&output.stdout).expect(name);
    assert_eq!(result["diagnostics"], serde_json::json!([]), "{name}");

    let (mut steps, mut outcome, mut check) = (Vec::new(), None, None);
    for line in fs::read_to_string(folder.join("trace.jsonl")).unwrap().lines() {
        match serde_json::from_str(line).unwrap() {
            Event::Step(step) => steps.push(step),
            Event::Finished(finished) => outcome = Some(finished),
            Event::Checked(verdict) => check = Some(verdict),
            _ => {}
        }
    }
    assert_eq!(check, Some(Check::Agreed), "{name}: {result}");
    Trace { steps, outcome: outcome.expect(name) }
}

fn links(markdown: &str) -> impl Iterator<Item = &str> {
    markdown.split("](").skip(1).filter_map(|rest| rest.split(')').next())
}

fn unmet(verdicts: Vec<Verdict>) -> Vec<String> {
    verdicts.into_iter().filter(|verdict| !verdict.met).map(|verdict| verdict.wanted).collect()
}

/// Reports the faults of all the tasks at once.
fn assert_no_faults(faults_of: impl Fn(&Bundled) -> Vec<String>) {
    let named = |task: &Bundled| -> Vec<_> {
        faults_of(task).iter().map(|fault| format!("{}: {fault}", task.name)).collect()
    };
    let faults: Vec<_> = bundled().iter().flat_map(named).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn every_run_bears_out_the_claims_and_moments_of_its_lesson() {
    assert_no_faults(|Bundled { name, markdown, lesson, sources }| {
        let Trace { steps, outcome } = learn(name, sources, &lesson.settings);
        let run = Run { settings: &lesson.settings, outcome: &outcome };
        let claims = lesson.check_claims(&run);
        assert!(!claims.is_empty(), "{name} claims nothing");
        let mut faults = unmet(claims);
        for link in links(markdown) {
            if matches!(target(link), Some(Target::Moment(moment)) if lesson.moment(moment, &steps).is_none())
            {
                faults.push(format!("{link} never comes"));
            }
        }
        // Continue shows one moment, and stepping turns the pages forwards.
        let moments =
            lesson.pages.iter().filter_map(|it| lesson.moment(it.moment.as_ref()?, &steps));
        let moments = Vec::from_iter(moments.map(|at| (at.step, at.stage)));
        let is_in_order = moments.is_sorted_by(|first, second| first < second);
        if lesson.is_course()
            && (!is_in_order || moments.len() != markdown.matches("(moment:").count())
        {
            faults.push("its moments are not one to a page, in the order of the run".into());
        }
        let looks = lesson.exercise.iter().flat_map(|exercise| &exercise.looks);
        faults.extend(
            looks
                .filter(|it| !sources.text(it.0).contains(&it.1))
                .map(|it| format!("{} is not there to look at", it.1)),
        );
        if lesson.exercise.as_ref().is_some_and(|exercise| unmet(exercise.check(&run)).is_empty()) {
            faults.push("the exercise is solved before the student starts".into());
        }
        faults
    });
}

#[test]
fn every_model_answer_solves_its_exercise() {
    assert_no_faults(|Bundled { name, lesson, sources, .. }| {
        let Some(exercise) = &lesson.exercise else { return Vec::new() };
        let (mut sources, mut settings) = (sources.clone(), lesson.settings.clone());
        exercise.solve(&mut sources, &mut settings);
        let outcome = learn(&format!("{name}-solved"), &sources, &settings).outcome;
        unmet(exercise.check(&Run { settings: &settings, outcome: &outcome }))
    });
}

#[test]
fn every_link_leads_somewhere() {
    let text = fs::read_to_string(examples().join("glossary.md")).unwrap();
    let (terms, tasks) = (glossary(&text), bundled());
    for link in tasks.iter().flat_map(|task| links(&task.markdown)).chain(links(&text)) {
        let leads_somewhere = match target(link) {
            Some(Target::Term(id)) => terms.iter().any(|term| term.id == id),
            Some(Target::Example(name)) => tasks.iter().any(|task| task.name == name),
            Some(Target::Moment(_)) => continue,
            None => link.starts_with("https://"),
        };
        assert!(leads_somewhere, "{link}");
    }
}

#[test]
fn the_picker_has_one_order_and_starts_with_the_course() {
    let lessons: Vec<_> = bundled().into_iter().map(|task| task.lesson).collect();
    assert!(lessons.is_sorted_by(|first, second| first.order < second.order));
    let groups: Vec<_> = lessons.chunk_by(|first, second| first.group == second.group).collect();
    for (index, group) in groups.iter().enumerate() {
        assert!(groups[..index].iter().all(|earlier| earlier[0].group != group[0].group));
    }
    for (lesson, number) in groups[0].iter().zip(1..) {
        assert!(lesson.is_course() && lesson.order == number, "{}", lesson.title);
        assert!(lesson.exercise.as_ref().is_some_and(|exercise| !exercise.hint.is_empty()));
    }
}
