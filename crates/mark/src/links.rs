//! Finds Refute's links in a text, however mail, a word processor or a web page has wrapped, quoted
//! or escaped them. A link has few kinds of character and says how long it is, so the text can lose
//! all its layout first.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use refute_share::{decode_text, link};
use rustc_hash::FxHashSet;

const STARTS: [&str; 2] = ["#task=", "#example="];
/// What a web page may put in a link, and what it stands for.
const MARKUP: [(&str, &str); 7] = [
    ("<wbr>", ""),
    ("<br>", ""),
    ("<br/>", ""),
    ("&gt;", ""),
    ("&nbsp;", ""),
    ("&#61;", "="),
    ("&#x3D;", "="),
];
/// A text with one of these has each link several times: as an address, as its text, in each part.
const SIGNS_OF_REPEATS: [&str; 4] = ["href=", "HYPERLINK", "Content-Type:", "safelinks"];

pub struct Found {
    /// From 1.
    pub line: usize,
    pub fragment: String,
}

/// `None` if there are too many to look through.
pub fn links_in(bytes: &[u8], most: usize) -> Option<Vec<Found>> {
    // A binary bookmark has its address as plain bytes, among zeros that would pass for UTF-16.
    let is_bookmark = bytes.starts_with(b"bplist");
    let text = if is_bookmark { String::from_utf8_lossy(bytes).into() } else { decode_text(bytes) };
    let flat = Flat::of(&text).unescaped();
    let mut starts =
        Vec::from_iter(STARTS.iter().flat_map(|it| flat.text.match_indices(it)).map(|it| it.0));
    if starts.len() > most {
        return None;
    }
    starts.sort_unstable();
    let found = starts.into_iter().map(|start| Found {
        line: flat.line_starts.partition_point(|&it| it <= start),
        fragment: fragment_at(&flat.text[start..]).into(),
    });
    let has_repeats = SIGNS_OF_REPEATS.iter().any(|it| flat.text.contains(it));
    Some(without_repeats(found.collect(), has_repeats))
}

/// In a plain list, two students who gave no name may well have made the same link.
fn without_repeats(mut found: Vec<Found>, has_repeats: bool) -> Vec<Found> {
    let is_named =
        |text: &str| link::decode(text).ok().flatten().is_some_and(|it| !it.student.is_empty());
    let mut seen = FxHashSet::default();
    found.retain(|it| seen.insert(it.fragment.clone()) || !has_repeats && !is_named(&it.fragment));
    // The text of an address may be only its start.
    let is_abridged = |text: &str| {
        let start = text.trim_end_matches('.');
        seen.iter().any(|other| other.len() > text.len() && other.starts_with(start))
    };
    found.retain(|it| !has_repeats || !is_abridged(&it.fragment));
    found
}

/// The link that the text starts with, without what follows it.
fn fragment_at(text: &str) -> &str {
    let value = text.find('=').map_or(0, |at| at + 1);
    let is_foreign = |it: char| !it.is_ascii_alphanumeric() && !"-_.".contains(it);
    let link = &text[..text[value..].find(is_foreign).map_or(text.len(), |at| value + at)];
    let mut parts = link.splitn(3, '.').skip(1);
    let (length, data) = (parts.next().and_then(|it| it.parse::<usize>().ok()), parts.next());
    let surplus = length.zip(data).map_or(0, |(length, data)| data.len().saturating_sub(length));
    &link[..link.len() - surplus]
}

/// A text with no white space, and where each of its lines began.
#[derive(Default)]
struct Flat {
    text: String,
    line_starts: Vec<usize>,
    is_quoted_printable: bool,
}

impl Flat {
    fn of(text: &str) -> Self {
        // In quoted-printable, the `=` of every link is `=3D`, and one at the end of a line is a break.
        let is_quoted_printable = text.replace("=\n", "").contains("=3D");
        let mut flat = Self { is_quoted_printable, ..Self::default() };
        let (is_rtf, mut part) = (text.starts_with("{\\rtf"), Part::Plain);
        for line in text.lines() {
            flat.line_starts.push(flat.text.len());
            let line =
                line.trim_start_matches(|it: char| it == '>' || it.is_whitespace()).trim_end();
            part = part.after(line);
            match part {
                Part::Base64 if let Ok(bytes) = STANDARD.decode(line) => {
                    flat.push(&String::from_utf8_lossy(&bytes));
                }
                _ if is_rtf => flat.push(&without_rtf_controls(line)),
                _ => flat
                    .push(line.strip_suffix('=').filter(|_| is_quoted_printable).unwrap_or(line)),
            }
        }
        flat
    }

    fn push(&mut self, text: &str) {
        self.text.extend(text.split_whitespace());
    }

    /// Escapes may be cut by a line's end, so they are read once the lines are joined.
    fn unescaped(mut self) -> Self {
        if self.is_quoted_printable {
            self = self.rewritten(|rest| hexadecimal(rest, '='));
        }
        // A link that Outlook has wrapped for safety is wrapped again when the mail is passed on.
        for _ in 0..2 {
            self = self.rewritten(|rest| hexadecimal(rest, '%'));
        }
        self.rewritten(|rest| {
            let (markup, meant) = MARKUP.iter().find(|it| rest.starts_with(it.0))?;
            Some((markup.len(), meant.chars().next()))
        })
    }

    /// `escape` says how long the one at the start of a text is, and what it stands for.
    fn rewritten(self, escape: impl Fn(&str) -> Option<(usize, Option<char>)>) -> Self {
        let (mut text, mut at) = (String::with_capacity(self.text.len()), 0);
        let (mut line_starts, mut line) = (self.line_starts, 0);
        while let Some(first) = self.text[at..].chars().next() {
            while line_starts.get(line).is_some_and(|&start| start <= at) {
                line_starts[line] = text.len();
                line += 1;
            }
            let (length, meant) =
                escape(&self.text[at..]).unwrap_or((first.len_utf8(), Some(first)));
            text.extend(meant.filter(|it| !it.is_whitespace()));
            at += length;
        }
        Self { text, line_starts, ..self }
    }
}

fn hexadecimal(text: &str, sign: char) -> Option<(usize, Option<char>)> {
    let digits = text.strip_prefix(sign)?.get(..2).filter(|it| !it.starts_with('+'))?;
    let byte = u8::from_str_radix(digits, 16).ok()?;
    Some((3, Some(byte.into())))
}

/// Where in a mail a line is.
#[derive(Clone, Copy)]
enum Part {
    Plain,
    HeaderOfBase64,
    Base64,
}

impl Part {
    fn after(self, line: &str) -> Self {
        match self {
            _ if line.eq_ignore_ascii_case("Content-Transfer-Encoding: base64") => {
                Self::HeaderOfBase64
            }
            Self::HeaderOfBase64 if line.is_empty() => Self::Base64,
            Self::Base64 if line.starts_with("--") => Self::Plain,
            _ => self,
        }
    }
}

/// A control word is a backslash, letters and a number. Braces only group.
fn without_rtf_controls(line: &str) -> String {
    let mut pieces = line.split('\\');
    let first = pieces.next().unwrap_or_default();
    let rest = pieces.map(|piece| {
        let piece = piece.trim_start_matches(|it: char| it.is_ascii_alphabetic());
        piece.trim_start_matches(|it: char| it.is_ascii_digit() || it == '-')
    });
    String::from_iter([first].into_iter().chain(rest)).replace(['{', '}'], "")
}
