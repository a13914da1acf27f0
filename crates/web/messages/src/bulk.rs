//! What a search sends by the thousand. It stays text, which crosses to the page in one piece where
//! objects would cross a field at a time. docs/page.md has the measurement.

use refute_events::classic::FRAME_LINE;
use refute_events::{Constraint, Event, Method};
use serde::{Deserialize, Serialize};

/// Some of a task's examples, in order.
#[derive(Serialize, Deserialize)]
pub struct Examples {
    /// The number of the first.
    pub first: u32,
    /// A line for each: its line number in `exs.pl`, a space and the start of its text.
    pub lines: String,
}

/// Each event of some JSON Lines, or why it cannot be read. Only a worker reads frames.
pub fn read_events(lines: &str) -> impl Iterator<Item = Result<Event, String>> {
    lines
        .lines()
        .filter(|it| !it.starts_with(FRAME_LINE))
        .map(|line| read_event(line).map_err(|error| error.to_string()))
}

/// From a JSON list.
pub fn read_constraints(list: &str) -> Result<Vec<Constraint>, String> {
    serde_json::from_str(list).map_err(|error| error.to_string())
}

/// The fields of those events that have no type of their own.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Fields {
    version: u32,
    strategy: Method,
    noisy: bool,
    positives: u32,
    negatives: u32,
    size: u32,
    step: u64,
    after_step: u64,
}

/// Left to itself, serde reads a tagged enum into a buffer first, which is slow and takes a second
/// reader for every type in it.
fn read_event(line: &str) -> serde_json::Result<Event> {
    use serde_json::from_str;
    let name = line.strip_prefix(r#"{"event":""#).and_then(|rest| rest.split('"').next());
    Ok(match name.unwrap_or_default() {
        "step" => Event::Step(from_str(line)?),
        "improved" => Event::Improved(from_str(line)?),
        "progress" => Event::Progress(from_str(line)?),
        "finished" => Event::Finished(from_str(line)?),
        "checked" => Event::Checked(from_str(line)?),
        name => {
            let Fields { version, strategy, noisy, positives, negatives, size, step, after_step } =
                from_str(line)?;
            match name {
                "started" => Event::Started {
                    version,
                    strategy: strategy.exact(),
                    noisy,
                    positives,
                    negatives,
                },
                "size" => Event::Size { size, step },
                "summarised" => Event::Summarised { after_step },
                _ => return Err(serde::de::Error::custom("an event is of no known kind")),
            }
        }
    })
}
