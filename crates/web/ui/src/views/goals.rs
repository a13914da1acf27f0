//! The goals in the form of a lesson, each with how the starting task and the model answer fare.

use leptos::prelude::*;
use refute_events::program_text;
use refute_share::lesson::{self, Goal};

use super::parts::{Field, aside, icon_button, live, nothing, problem, switch, tick};
use super::writing::faults_of;
use crate::glue;
use crate::state::App;

/// What to choose, the condition that it starts as, and its sentence. `{…}` is filled in from the
/// task and its run.
const KINDS: [[&str; 3]; 13] = [
    [
        "Refute finds a program that fits",
        "status optimal",
        "Refute finds a program that fits every example.",
    ],
    ["… of a certain size", "status optimal & size = {size}", "The answer has size {size}."],
    ["… that calls a predicate", "calls {call}", "The answer uses `{call}`."],
    [
        "… that is right on extra examples",
        "fits {examples}",
        "The answer is right on examples that it was not given.",
    ],
    ["… that is exactly this one", "answer {answer}", "The answer is the intended program."],
    ["The student's program fits the examples", "program fits", "Your program fits the examples."],
    [
        "… and extra examples",
        "program fits {examples}",
        "Your program is right on further examples.",
    ],
    ["… and is short", "program size < 8", "Your program has fewer than 8 literals."],
    ["The background is unchanged", "unchanged bk.pl", "The background knowledge is as it was."],
    ["The bias is unchanged", "unchanged bias.pl", "The bias is as it was."],
    ["No example is removed", "keeps exs.pl", "Every example is still there."],
    [
        "Exactly one example is added",
        "added exs.pl = 1 & keeps exs.pl",
        "There is one more example.",
    ],
    ["Something else", "tested < 100", "Refute tests fewer than 100 programs."],
];

/// As it is typed.
#[derive(Clone)]
struct Written {
    is_secret: bool,
    condition: String,
    sentence: String,
}

type Goals = StoredValue<Vec<Written>>;

pub fn goals(app: App) -> AnyView {
    let read = |line: &String| {
        let (key, value) =
            line.split_once(':').filter(|it| ["goal", "secret"].contains(&it.0.trim()))?;
        let (condition, sentence) = Goal::parts(value);
        Some(Written {
            is_secret: key.trim() == "secret",
            condition: condition.trim().into(),
            sentence: sentence.trim().into(),
        })
    };
    let list: Goals =
        StoredValue::new(app.writing.outline().header.iter().filter_map(read).collect());
    let count = RwSignal::new(list.read_value().len());
    let add = move |event| {
        let select = event_target::<web_sys::HtmlSelectElement>(&event);
        let Some([_, condition, sentence]) = KINDS.get((select.selected_index() - 1) as usize)
        else {
            return;
        };
        select.set_selected_index(0);
        let goal = Written {
            is_secret: false,
            condition: filled_in(app, condition),
            sentence: filled_in(app, sentence),
        };
        change(app, list, &|it| it.push(goal.clone()));
        count.set(list.read_value().len());
        glue::reveal(".add-goal");
    };
    let options = KINDS.map(|[name, ..]| view! { <option>{name}</option> }.into_any());
    view! {
        <h3>"Goals"</h3>
        {live(move || Vec::from_iter((0..count.get()).map(|index| goal(app, list, index, count))))}
        <select class="add-goal" aria-label="Add a goal" on:change=add>
            <option>"Add a goal…"</option>
            {Vec::from(options)}
        </select>
    }
    .into_any()
}

fn change(app: App, list: Goals, edit: &dyn Fn(&mut Vec<Written>)) {
    edit(&mut list.write_value());
    let line = |Written { is_secret, condition, sentence }: &Written| {
        let (key, bar) = (
            if *is_secret { "secret" } else { "goal" },
            if sentence.trim().is_empty() { "" } else { " | " },
        );
        format!("{key}: {}{bar}{}", condition.trim(), sentence.trim())
    };
    app.writing.edit_lesson(&|it| {
        it.replace(&["goal", "secret"], list.read_value().iter().map(line).collect())
    });
}

fn filled_in(app: App, text: &str) -> String {
    let run = app.search.run.read_untracked();
    let (best, target) = (run.best(), glue::target_name());
    let call = best.and_then(|it| it.program.first()?.body.first()?.split('(').next());
    let values = [
        ("{size}", best.map_or(3, |it| it.size).to_string()),
        ("{call}", call.unwrap_or(&target).into()),
        ("{examples}", format!("pos({target}(…)). neg({target}(…)).")),
        (
            "{answer}",
            best.map_or(format!("{target}(…):- …."), |it| {
                program_text(&it.program).replace('\n', " ")
            }),
        ),
    ];
    values.iter().fold(text.into(), |text, (gap, value)| text.replace(gap, value))
}

fn goal(app: App, list: Goals, index: usize, count: RwSignal<usize>) -> AnyView {
    let Written { is_secret, condition, sentence } = list.read_value()[index].clone();
    let remove = move || {
        change(app, list, &|it| _ = it.remove(index));
        count.set(list.read_value().len());
    };
    let set_secret = move |is_secret| change(app, list, &|it| it[index].is_secret = is_secret);
    let set_sentence =
        move |text: String| change(app, list, &|it| it[index].sentence.clone_from(&text));
    let set_condition =
        move |text: String| change(app, list, &|it| it[index].condition.clone_from(&text));
    view! {
        <div class="goal" role="group" aria-label=format!("Goal {}", index + 1)>
            <div class="writing-bar">
                <h4>{format!("Goal {}", index + 1)}</h4>
                {live(move || standing(app, index))}
                <span title="Only your own copy has it, so it counts only in marking">
                    {switch("Secret", is_secret, set_secret)}
                </span>
                {icon_button("close", "Remove this goal", remove)}
            </div>
            {Field::named("In words", 0).with(sentence, set_sentence)}
            {Field { is_code: true, ..Field::named("Condition", 1) }.with(condition, set_condition)}
            {live(move || {
                app.task.lesson.track();
                list.read_value().get(index).map_or(nothing(), |it| remark(app, index, it))
            })}
        </div>
    }
    .into_any()
}

fn remark(app: App, index: usize, written: &Written) -> AnyView {
    if written.condition.contains('…') {
        return problem("Replace each … with your own.");
    }
    let tells = Goal::parse(&written.condition).is_ok_and(|it| it.spells_out_the_answer());
    let warning = (tells && !written.is_secret).then(|| {
        aside("A student who unpacks the link can read this answer, unless the goal is secret.")
    });
    (faults_of(app, lesson::Field::Goal(index)), warning).into_any()
}

fn standing(app: App, index: usize) -> AnyView {
    let review = app.writing.review.get().and_then(Result::ok);
    let verdicts = review
        .iter()
        .flat_map(|it| [("start ", Some(&it.start)), ("model answer ", it.model.as_ref())]);
    let marks = verdicts.filter_map(|(name, all)| {
        Some(view! { <span>{name} {tick(all?.get(index)?.met)}</span> }.into_any())
    });
    view! { <span class="aside standing">{Vec::from_iter(marks)}</span> }.into_any()
}
