//! Share links: `#task=VERSION.LENGTH.DATA`, where `DATA` is `LENGTH` characters of base64url over
//! zlib over JSON. The length tells a cut-off link from a damaged one. A short link has the same
//! without the sources, as `#example=NAME&with=...`.

use std::io::{Read, Write};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::bufread::ZlibDecoder;
use flate2::write::ZlibEncoder;
use refute_events::Sources;

use crate::work::{MAX_INFLATED_BYTES, VERSION};
use crate::{Error, Work};

/// Mail and chat programs tend to break a link of more characters than this.
pub const TRAVELS_UP_TO: usize = 8_000;

const KEY: &str = "task=";
const LINK: &str = "This link";

/// The fragment, without its `#`.
pub fn encode(work: &Work) -> Result<String, Error> {
    Ok(format!("{KEY}{}", pack(work)?))
}

/// The fragment for work whose sources and lesson are those of `example`, a task that the site has.
pub fn encode_short(work: &Work, example: &Work) -> Result<String, Error> {
    let name = format!("example={}", example.example.as_deref().unwrap_or_default());
    if work == example {
        return Ok(name);
    }
    let title = if work.title == example.title { String::new() } else { work.title.clone() };
    let rest =
        Work { title, example: None, sources: Sources::default(), lesson: None, ..work.clone() };
    Ok(format!("{name}&with={}", pack(&rest)?))
}

/// The work of a short link, given that of the example that it names.
pub fn decode_short(url_or_fragment: &str, example: Work) -> Result<Work, Error> {
    let Some(value) = parameter(url_or_fragment, "with") else { return Ok(example) };
    let (rest, Work { title, example, sources, lesson, .. }) = (unpack(value)?, example);
    let title = if rest.title.is_empty() { title } else { rest.title };
    Ok(Work { title, example, sources, lesson, ..rest })
}

fn fragment_of(url_or_fragment: &str) -> &str {
    url_or_fragment.split_once('#').map_or(url_or_fragment, |(_, rest)| rest)
}

pub fn parameter<'a>(url_or_fragment: &'a str, name: &str) -> Option<&'a str> {
    let mut pairs = fragment_of(url_or_fragment).split('&');
    pairs.find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
}

fn pack(work: &Work) -> Result<String, Error> {
    work.check_limits()?;
    let json = serde_json::to_vec(work).expect("work is plain data");
    if json.len() > MAX_INFLATED_BYTES {
        return Err(Error::over_bytes("The task", MAX_INFLATED_BYTES));
    }
    let mut deflater = ZlibEncoder::new(Vec::new(), Compression::default());
    let packed = deflater.write_all(&json).and_then(|()| deflater.finish());
    let data = URL_SAFE_NO_PAD.encode(packed.expect("writing to memory cannot fail"));
    Ok(format!("{}.{}.{data}", work.version(), data.len()))
}

/// The work in a URL or a fragment, or `None` when it has no `task` parameter.
pub fn decode(url_or_fragment: &str) -> Result<Option<Work>, Error> {
    let fragment = fragment_of(url_or_fragment);
    match parameter(url_or_fragment, "task") {
        Some(value) => unpack(value).map(Some),
        None if !fragment.is_empty() && KEY.starts_with(fragment) => Err(Error::CutOff),
        None => Ok(None),
    }
}

fn unpack(value: &str) -> Result<Work, Error> {
    let value = without_line_wraps(value);
    let (version, rest) = leading_number(&value)?;
    if version > VERSION {
        return Err(Error::Newer { what: LINK.into(), version });
    }
    let (length, rest) = leading_number(rest)?;
    // Whatever follows the data is ignored: often the full stop of a sentence around the link.
    let data = rest.as_bytes().get(..length as usize).ok_or(Error::CutOff)?;
    let json = String::from_utf8(inflate(data)?).map_err(|cause| Error::damaged(LINK, cause))?;
    let work: Work = serde_json::from_str(&json).map_err(|cause| Error::damaged(LINK, cause))?;
    work.check_limits()?;
    Ok(work)
}

/// A mail program wraps a long link, and the browser then escapes the breaks.
fn without_line_wraps(value: &str) -> String {
    let joined: String = value.split_whitespace().collect();
    ["%20", "%0A", "%0a", "%0D", "%0d"].iter().fold(joined, |text, gap| text.replace(gap, ""))
}

fn leading_number(text: &str) -> Result<(u32, &str), Error> {
    let unreadable = || Error::damaged(LINK, "it does not start with a version and a length");
    match text.split_once('.') {
        Some((digits, rest)) => Ok((digits.parse().map_err(|_| unreadable())?, rest)),
        None if text.bytes().all(|byte| byte.is_ascii_digit()) => Err(Error::CutOff),
        None => Err(unreadable()),
    }
}

fn inflate(data: &[u8]) -> Result<Vec<u8>, Error> {
    let altered = || Error::damaged(LINK, "some of its characters were changed on the way");
    let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| altered())?;
    let mut json = Vec::new();
    let mut inflater = ZlibDecoder::new(packed.as_slice()).take(MAX_INFLATED_BYTES as u64 + 1);
    inflater.read_to_end(&mut json).map_err(|_| altered())?;
    if json.len() > MAX_INFLATED_BYTES {
        return Err(Error::over_bytes("The task in this link", MAX_INFLATED_BYTES));
    }
    Ok(json)
}
