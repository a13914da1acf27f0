//! Texts that may be megabytes. They stay JavaScript's own strings, since copying them through
//! WebAssembly would hold the page up.

use js_sys::JsString;
use refute_events::File;
use serde::{Deserialize, Serialize};

use crate::glue;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Text(#[serde(with = "serde_wasm_bindgen::preserve")] pub JsString);

impl Default for Text {
    fn default() -> Self {
        Self("".into())
    }
}

impl From<Text> for String {
    fn from(text: Text) -> Self {
        text.0.into()
    }
}

/// It is written as [`refute_events::Sources`] is.
#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Texts {
    bk: Text,
    bias: Text,
    examples: Text,
    #[serde(skip_serializing_if = "Option::is_none")]
    test: Option<Text>,
}

impl Texts {
    /// A blank test.pl is no test.pl.
    pub fn in_editors() -> Self {
        let [bk, bias, examples, test] = File::ALL.map(|file| Text(glue::editor_text(file.name())));
        let has_test = !glue::editor_is_blank(File::Test.name());
        Self { bk, bias, examples, test: has_test.then_some(test) }
    }

    pub fn length(&self) -> u32 {
        let all = [&self.bk, &self.bias, &self.examples].into_iter().chain(&self.test);
        all.map(|text| text.0.length()).sum()
    }
}

impl From<Texts> for refute_events::Sources {
    fn from(Texts { bk, bias, examples, test }: Texts) -> Self {
        Self {
            bk: bk.into(),
            bias: bias.into(),
            examples: examples.into(),
            test: test.map(String::from),
        }
    }
}
