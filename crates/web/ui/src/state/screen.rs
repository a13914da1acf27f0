//! What is open on the screen. None of it is part of the task.

use leptos::prelude::*;

#[derive(Default)]
pub struct Screen {
    pub layout: RwSignal<Layout>,
    /// Whether the editors are unfolded in the presenter and embed views.
    pub editors_open: RwSignal<bool>,
    pub tab: RwSignal<Tab>,
    pub dialog: RwSignal<Option<Dialog>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
    Desk,
    Presenter,
    Embed,
}

impl Layout {
    pub fn name(self) -> &'static str {
        match self {
            Self::Desk => "desk",
            Self::Presenter => "presenter",
            Self::Embed => "embed",
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Search,
    Compare,
    Console,
    Own,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Dialog {
    Share,
    QrCode,
    HandIn,
    Marks,
    Course,
    Settings,
    Keys,
    Imported,
    Paste,
    Tables,
    Folds,
    Predictions,
    /// One term, or all of them.
    Glossary(Option<String>),
}
