//! Advice and rival programs, as sentences for a terminal and as JSON.

use refute_events::guidance::{Advice, Line, Remedy, Rivals};
use refute_events::{Setup, program_text};
use serde::Serialize;

#[derive(Clone, Serialize)]
pub struct Cure {
    program: String,
    size: u32,
    lines: Vec<Line>,
    flags: Vec<String>,
    /// The flags to leave out.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    without: Vec<String>,
}

#[derive(Clone, Serialize)]
pub struct Other {
    program: String,
    differs_on: String,
    proves_it: bool,
}

impl Cure {
    pub fn of(remedy: &Remedy, settings: &Setup) -> Self {
        let new = remedy.change.settings.as_ref().unwrap_or(settings);
        let limits = [
            ("vars", settings.max_vars, new.max_vars),
            ("body", settings.max_body, new.max_body),
            ("clauses", settings.max_clauses, new.max_clauses),
        ];
        let raised = limits.into_iter().filter(|it| it.1 != it.2);
        let raised = raised.filter_map(|(name, _, most)| Some(format!("--max-{name} {}", most?)));
        Self {
            program: program_text(&remedy.program),
            size: remedy.size,
            lines: remedy.change.lines.clone(),
            flags: raised.chain((new.noisy && !settings.noisy).then(|| "--noisy".into())).collect(),
            without: Vec::from_iter((settings.noisy && !new.noisy).then(|| "--noisy".into())),
        }
    }
}

pub fn others(rivals: &Rivals, are_larger: bool) -> Vec<Other> {
    let other = |it: &refute_events::guidance::Rival| Other {
        program: program_text(&it.program),
        differs_on: it.differs_on.clone(),
        proves_it: it.proves_it,
    };
    rivals.programs.iter().filter(|it| it.is_larger == are_larger).map(other).collect()
}

pub fn indented(text: &str) -> String {
    text.lines().filter(|it| !it.is_empty()).map(|line| format!("\n  {line}")).collect()
}

pub fn about_advice(Advice { remedies, notes }: &Advice, settings: &Setup) -> Vec<String> {
    let remedies = remedies.iter().map(|remedy| {
        let Cure { program, lines, flags, without, size } = Cure::of(remedy, settings);
        let but = match remedy.errors {
            0 => String::new(),
            1 => " all but 1 example".into(),
            errors => format!(" all but {errors} examples"),
        };
        let edits = lines.iter().map(|Line { file, text, replaces }| match replaces {
            Some(old) => format!("In {}, replace {old} with {text}", file.name()),
            None => format!("Add to {}: {text}", file.name()),
        });
        let flags = flags.iter().map(|it| format!("Run with {it}"));
        let flags = flags.chain(without.iter().map(|it| format!("Run without {it}")));
        format!(
            "With {}, this program of size {size} fits{but}:{}\nTo allow it:{}",
            remedy.allows,
            indented(&program),
            indented(&Vec::from_iter(edits.chain(flags)).join("\n")),
        )
    });
    remedies.chain(notes.iter().cloned()).collect()
}

pub fn about_rivals(rivals: &Rivals) -> Vec<String> {
    let more = if rivals.is_complete { "" } else { " There may be more." };
    let [others, larger] = [false, true].map(|it| others(rivals, it));
    let mut sentences = vec![match others.len() {
        0 if rivals.is_complete => {
            "No other program of this size was found that fits and behaves differently.".into()
        }
        0 => {
            "No other program of this size was found that fits and behaves differently, but not all \
             were tried."
                .into()
        }
        1 => format!("1 other program fits and is no larger, but behaves differently.{more}"),
        many => {
            format!("{many} other programs fit and are no larger, but behave differently.{more}")
        }
    }];
    let describe = |Other { program, differs_on, proves_it }: &Other| {
        let does = if *proves_it { "proves" } else { "does not prove" };
        format!("This one {does} {differs_on}:{}", indented(program))
    };
    sentences.extend(others.iter().map(describe));
    sentences.extend(larger.first().map(|_| "Some that are a little larger fit too.".into()));
    sentences.extend(larger.iter().map(describe));
    sentences.extend(rivals.question.iter().map(|it| {
        format!("Is {0} true? Add pos({0}). or neg({0}). to exs.pl to choose among them.", it.goal)
    }));
    sentences
}
