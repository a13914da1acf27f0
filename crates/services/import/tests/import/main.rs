mod aleph;
mod fuzz;
mod relations;
mod saved;
mod tables;

use refute_clingo::NativeClingo;
use refute_events::tables::Choices;
use refute_import::{Converted, convert};
use refute_task::Task;

fn files<T: AsRef<[u8]>>(all: &[(&str, T)]) -> Vec<(String, Vec<u8>)> {
    all.iter().map(|(name, content)| (name.to_string(), content.as_ref().to_vec())).collect()
}

fn learning(target: &str, positive: &str) -> Choices {
    let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
    Choices { target: given(target), positive: given(positive), ..Choices::default() }
}

/// It must load with no error and no warning.
#[track_caller]
fn imported<T: AsRef<[u8]>>(all: &[(&str, T)], choices: &Choices) -> Converted {
    let converted = convert(&files(all), &[], choices).unwrap_or_else(|it| panic!("{it}"));
    load(&converted);
    converted
}

#[track_caller]
fn load(Converted { work, .. }: &Converted) -> Task {
    let (task, found) =
        refute_task::load(&work.sources, &work.settings.settings(), &mut NativeClingo::default());
    assert_eq!(found, [], "{:#?}", work.sources);
    task.unwrap()
}

#[track_caller]
fn refused<T: AsRef<[u8]>>(all: &[(&str, T)], choices: &Choices, words: &str) {
    let message = convert(&files(all), &[], choices).err().expect("it is refused");
    assert!(message.contains(words), "{message}");
}

/// Its lines, without comments, on one line.
fn flat(text: &str) -> String {
    Vec::from_iter(text.lines().filter(|it| !it.is_empty() && !it.starts_with('%'))).join(" ")
}
