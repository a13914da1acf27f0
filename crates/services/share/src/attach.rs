//! Finds the files that a task's file loads, and encloses them in its text. It goes by the look of the
//! directives, since the page has no Prolog reader. The loader decides what is really loaded.

use refute_events::enclosed::{enclose, enclosed, paths_for};

use crate::work::MAX_FILE_BYTES;
use crate::{Error, file_named};

const LOADERS: [&str; 6] =
    ["consult(", "include(", "ensure_loaded(", "use_module(", "load_files(", "["];
const MAX_FILES: usize = 200;
const LONGEST_DIRECTIVE: usize = 5_000;

/// `read` is given paths within the task's folder.
pub fn attach(
    text: &mut String,
    read: &mut dyn FnMut(&str) -> Result<Option<String>, Error>,
) -> Result<(), Error> {
    let mut known = Vec::from_iter(enclosed(text).1.iter().map(|it| it.name.to_owned()));
    let mut scanned = 0;
    while scanned < text.len() && known.len() < MAX_FILES {
        let sources = sources_in(&text[scanned..]);
        scanned = text.len();
        for source in sources {
            for path in paths_for(&source).into_iter().filter(|it| file_named(it).is_none()) {
                if known.contains(&path) {
                    break;
                }
                let Some(content) = read(&path)? else { continue };
                enclose(text, &path, &content);
                if text.len() > MAX_FILE_BYTES {
                    return Err(Error::over_bytes(
                        "A file with those that it loads",
                        MAX_FILE_BYTES,
                    ));
                }
                known.push(path);
                break;
            }
        }
    }
    Ok(())
}

/// The text by itself and its files by name, unless [`attach`] would not put them back as they are.
pub(crate) fn detach(text: &str) -> Option<(&str, Vec<(&str, &str)>)> {
    let (own_end, files) = enclosed(text);
    files.first()?;
    let files = Vec::from_iter(files.into_iter().map(|it| (it.name, &text[it.range])));
    let mut again = text[..own_end].to_owned();
    let mut read = |path: &str| Ok(files.iter().find(|it| it.0 == path).map(|it| it.1.to_owned()));
    attach(&mut again, &mut read).ok()?;
    let are_prolog = files.iter().all(|it| it.0.ends_with(".pl"));
    (again == text && are_prolog).then_some((&text[..own_end], files))
}

fn sources_in(text: &str) -> Vec<String> {
    let mut sources = Vec::new();
    for (at, _) in text.match_indices(":-").chain(text.match_indices("?-")) {
        let before = text[..at].trim_end_matches([' ', '\t']);
        let rest = text[at + 2..].trim_start();
        let starts_sentence = before.is_empty() || before.ends_with(['\n', '.', '\u{feff}']);
        if !starts_sentence || !LOADERS.iter().any(|it| rest.starts_with(it)) {
            continue;
        }
        let rest = &rest[..rest.floor_char_boundary(LONGEST_DIRECTIVE)];
        let is_full_stop = |&(at, _): &(usize, _)| rest[..at].trim_end().ends_with([')', ']']);
        let directive =
            &rest[..rest.match_indices('.').find(is_full_stop).map_or(rest.len(), |it| it.0)];
        if directive.contains("(library(") && !directive.contains(',') {
            continue;
        }
        for (at, piece) in directive.split(['\'', '"']).enumerate() {
            let words =
                piece.split_inclusive(|it: char| "()[],".contains(it) || it.is_whitespace());
            let words = words
                .filter(|it| !it.ends_with('('))
                .map(|it| it.trim().trim_matches([')', '[', ']', ',']));
            match at % 2 {
                0 => sources.extend(words.filter(|it| !it.is_empty()).map(String::from)),
                _ => sources.push(piece.into()),
            }
        }
    }
    sources
}
