//! Share links: `#task=VERSION.LENGTH.DATA`, where `DATA` is `LENGTH` characters of base64url over
//! zlib over JSON. The length tells a cut-off link from a damaged one.

use std::io::{Read, Write};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::bufread::ZlibDecoder;
use flate2::write::ZlibEncoder;

use crate::work::MAX_INFLATED_BYTES;
use crate::{Error, Work};

/// Mail and chat programs tend to break a link of more characters than this.
pub const TRAVELS_UP_TO: usize = 8_000;

const VERSION: u32 = 1;
const KEY: &str = "task=";
const LINK: &str = "This link";

/// The fragment, without its `#`.
pub fn encode(work: &Work) -> Result<String, Error> {
    work.check_limits()?;
    let json = serde_json::to_vec(work).expect("work is plain data");
    if json.len() > MAX_INFLATED_BYTES {
        return Err(Error::over_bytes("The task", MAX_INFLATED_BYTES));
    }
    let mut deflater = ZlibEncoder::new(Vec::new(), Compression::default());
    let packed = deflater.write_all(&json).and_then(|()| deflater.finish());
    let data = URL_SAFE_NO_PAD.encode(packed.expect("writing to memory cannot fail"));
    Ok(format!("{KEY}{VERSION}.{}.{data}", data.len()))
}

/// The work in a URL or a fragment, or `None` when it has no `task` parameter.
pub fn decode(url_or_fragment: &str) -> Result<Option<Work>, Error> {
    let fragment = url_or_fragment.split_once('#').map_or(url_or_fragment, |(_, rest)| rest);
    let Some(value) = fragment.split('&').find_map(|part| part.strip_prefix(KEY)) else {
        let ends_inside_key = !fragment.is_empty() && KEY.starts_with(fragment);
        return if ends_inside_key { Err(Error::CutOff) } else { Ok(None) };
    };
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
    Ok(Some(work))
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
