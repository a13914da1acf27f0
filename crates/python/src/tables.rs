//! A classifier's tables, which come as the texts of files and go through the usual import.

use std::collections::BTreeMap;

use refute::unstable::NATIVE;
use refute_events::tables::{Choices, Kind};
use refute_import::schema::Role;
use refute_import::{Converted, convert};
use refute_logic::{Reader, Term};
use refute_model::predict::{self, Sink, Source};
use refute_model::{Model, Schema};
use refute_share::Work;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::tell;

#[derive(Deserialize)]
pub struct Tables {
    /// Each path and text. The target's table is first.
    files: Vec<(String, String)>,
    target: String,
    kinds: Vec<(usize, usize, Kind)>,
    /// The cell of each class, and its weight.
    classes: BTreeMap<String, u32>,
}

impl Tables {
    pub fn import(&self) -> Result<Work, String> {
        let files = Vec::from_iter(
            self.files.iter().map(|(path, text)| (path.clone(), text.as_bytes().to_vec())),
        );
        let choices = Choices {
            target: Some(self.target.clone()),
            kinds: self.kinds.clone(),
            ..Choices::default()
        };
        let Converted { mut work, notes } = convert(&files, &[], &choices)?;
        let schema = Schema::read(&work.sources.bk)?.unwrap_or_default();
        let (_, target) = schema.target().ok_or("The table has no target.")?;
        let keys = schema.0[0].columns.iter().filter(|it| it.kind == Role::Identifier);
        tell(
            "import",
            json!({ "notes": notes, "keys": Vec::from_iter(keys.map(|it| &it.heading)) }),
        );

        let class_in = |example: &Term| example.children().next()?.children().nth(1).cloned();
        let classes =
            Reader::new(&work.sources.examples).flatten().filter_map(|it| class_in(&it.term));
        let classes = BTreeMap::from_iter(classes.map(|it| (target.cell(&it), it)));
        let can_be_weighed =
            |it: &Term| matches!(it, Term::Atom(_) | Term::Int(-0x7FFF_FFFF..=0x7FFF_FFFF));
        if !classes.keys().eq(self.classes.keys()) || !classes.values().all(can_be_weighed) {
            return Err("Some classes are not read as they are written.".into());
        }
        let weighted = classes.values().zip(self.classes.values()).filter(|it| *it.1 != 1);
        work.sources
            .bias
            .extend(weighted.map(|(class, weight)| format!("class_weight({class},{weight}).\n")));
        tell("classes", true.into());
        Ok(work)
    }
}

#[derive(Deserialize)]
pub struct Prediction {
    model: String,
    files: Vec<(String, String)>,
}

/// The clause that decides each row.
struct Decisions(Vec<Option<usize>>);

impl Sink for Decisions {
    fn start(&mut self, _: &[String], _: &[usize]) -> Result<(), String> {
        Ok(())
    }

    fn take(&mut self, prediction: &predict::Prediction) -> Result<(), String> {
        self.0.push(prediction.rule);
        Ok(())
    }
}

pub fn predict(Prediction { model, files }: &Prediction) -> Result<Value, String> {
    let model = Model::read("The classifier's model", model.as_bytes())?;
    let files = Vec::from_iter(files.iter().map(|(path, text)| Source::of(path, text.as_bytes())));
    let mut decisions = Decisions(Vec::new());
    let summary = model.predict(&files, None, &NATIVE.fallback, &mut decisions)?;
    Ok(json!({ "rules": decisions.0, "classes": model.classes(), "notes": summary.notes }))
}
