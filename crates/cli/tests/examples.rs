//! Holds every bundled task, and all that its lesson says, against a run of the binary.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use refute::unstable::NATIVE;
use refute_events::classic::FRAME_LINE;
use refute_events::{Check, Event, File, Setup, Sources, Step};
use refute_mark::{Assignment, Marker};
use refute_share::Work;
use refute_share::lesson::{Lesson, Target, glossary, links, target};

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
        Bundled {
            sources: refute_native::read_sources(&folder).expect(&name),
            name,
            markdown,
            lesson,
        }
    };
    let paths = fs::read_dir(examples()).unwrap().map(|entry| entry.unwrap().path());
    let mut tasks: Vec<_> = paths.filter(|path| path.is_dir()).map(read).collect();
    tasks.sort_by_key(|task| task.lesson.order);
    tasks
}

/// Also insists that the task gives no warning, and that Scryer agrees with the answer.
fn learn(name: &str, sources: &Sources, settings: &Setup) -> Vec<Step> {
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

    let (mut steps, mut check) = (Vec::new(), None);
    for line in fs::read_to_string(folder.join("trace.jsonl")).unwrap().lines() {
        // These two are no `Event` under a classic learner.
        if line.starts_with(FRAME_LINE) || line.starts_with(r#"{"event":"started""#) {
            continue;
        }
        match serde_json::from_str(line).unwrap() {
            Event::Step(step) => steps.push(step),
            Event::Checked(verdict) => check = Some(verdict),
            _ => {}
        }
    }
    assert_eq!(check, Some(Check::Agreed), "{name}: {result}");
    steps
}

impl Bundled {
    fn work(&self) -> Work {
        let (sources, settings) = (self.sources.clone(), self.lesson.settings.clone());
        Work { sources, settings, lesson: Some(self.markdown.clone()), ..Work::default() }
    }
}

/// Reports the faults of all the tasks at once.
fn assert_no_faults(faults_of: impl Fn(&Bundled) -> Vec<String>) {
    let named = |task: &Bundled| -> Vec<_> {
        faults_of(task).iter().map(|fault| format!("{}: {fault}", task.name)).collect()
    };
    let faults: Vec<_> = bundled().iter().flat_map(named).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// Its claims hold, its moments come, and only the model answer solves its exercise.
#[test]
fn every_lesson_passes_the_review_that_an_author_gets() {
    assert_no_faults(|task| {
        assert!(!task.lesson.claims.is_empty(), "{} claims nothing", task.name);
        let marker = Marker { platform: NATIVE, seconds: f64::INFINITY };
        let review = marker.review(&Assignment::new(task.work()).unwrap());
        review.faults.into_iter().map(|it| it.sentence).collect()
    });
}

#[test]
fn every_task_and_model_answer_runs_cleanly_and_moments_are_in_order() {
    assert_no_faults(|task @ Bundled { name, markdown, lesson, sources }| {
        let steps = learn(name, sources, &lesson.settings);
        if lesson.exercise.is_some() {
            let solved = task.work().solved(lesson);
            learn(&format!("{name}-solved"), &solved.sources, &solved.settings);
        }
        let mut faults = Vec::new();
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
        faults
    });
}

/// A short link holds only a task's name, so the task that it names may never change.
#[test]
fn every_task_that_a_released_short_link_may_name_is_as_it_was() {
    let checksum = |task: &Bundled| {
        let mut sum = flate2::Crc::new();
        File::ALL.iter().for_each(|&file| sum.update(task.sources.text(file).as_bytes()));
        format!("{} {:08x}", task.name, sum.sum())
    };
    let now = Vec::from_iter(bundled().iter().map(checksum));
    let frozen = Vec::from_iter(include_str!("bundled-tasks.txt").lines());
    for line in &frozen {
        assert!(
            now.iter().any(|it| it == line),
            "{line} has changed: give the new task another name"
        );
    }
    let new = Vec::from_iter(now.iter().filter(|it| !frozen.contains(&it.as_str())));
    assert!(new.is_empty(), "add these to bundled-tasks.txt: {new:?}");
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
        assert!(lesson.exercise.as_ref().is_some_and(|exercise| !exercise.hints.is_empty()));
    }
}
