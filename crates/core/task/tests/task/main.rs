//! The task language: what loads, what it means, and what is said when it is wrong.

mod accepted;
mod consulting;
mod diagnostics;
mod restrictions;

use refute_clingo::NativeClingo;
use refute_events::{Settings, Sources};
use refute_task::Task;

/// A small sound task, with these lines added from line 3 of each file.
fn sources(bk: &str, bias: &str, examples: &str) -> Sources {
    Sources {
        bk: format!("parent(ann,bob). parent(bob,cat).\nfemale(ann).\n{bk}"),
        bias: format!("head_pred(gran,2).\nbody_pred(parent,2).\n{bias}"),
        examples: format!("pos(gran(ann,cat)).\nneg(gran(ann,bob)).\n{examples}"),
        test: None,
    }
}

/// The task, and each diagnostic as `error bk.pl:3:1 message`.
fn load(sources: &Sources) -> (Option<Task>, Vec<String>) {
    let (task, found) =
        refute_task::load(sources, &Settings::default(), &mut NativeClingo::default());
    let line = |it: &refute_events::Diagnostic| {
        let severity = format!("{:?}", it.severity).to_lowercase();
        format!("{severity} {}:{}:{} {}", it.file.name(), it.line, it.column, it.message)
    };
    (task, found.iter().map(line).collect())
}

#[track_caller]
fn clean(sources: &Sources) -> Task {
    let (task, diagnostics) = load(sources);
    assert_eq!(diagnostics, [""; 0]);
    task.unwrap()
}
