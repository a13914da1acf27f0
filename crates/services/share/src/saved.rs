//! Saved work: one JSON object with a format version. A zip's `refute.json` is the same.

use serde::{Deserialize, Serialize};

use crate::work::VERSION;
use crate::{Error, Work};

#[derive(Serialize, Deserialize)]
struct Saved<W> {
    version: u32,
    work: W,
}

#[derive(Deserialize)]
struct Header {
    version: u32,
}

pub fn encode(work: &Work) -> String {
    encode_as(work.version(), work)
}

pub(crate) fn encode_as(version: u32, work: &Work) -> String {
    serde_json::to_string(&Saved { version, work }).expect("work is plain data")
}

/// Has no size limit: what the user typed always comes back.
pub fn decode(text: &str) -> Result<Work, Error> {
    decode_as("The saved work", text)
}

pub(crate) fn decode_as(what: &str, text: &str) -> Result<Work, Error> {
    let damaged = |cause| Error::damaged(what, cause);
    // The version is read alone, since a newer one may have any shape.
    let Header { version } = serde_json::from_str(text).map_err(damaged)?;
    if version > VERSION {
        return Err(Error::Newer { what: what.into(), version });
    }
    Ok(serde_json::from_str::<Saved<Work>>(text).map_err(damaged)?.work)
}
