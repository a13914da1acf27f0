//! `glossary.md`: each `## Name` heading starts a term.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// What follows `term:` in a link: the name in lower case, with hyphens for spaces.
    pub id: String,
    pub name: String,
    /// Markdown.
    pub text: String,
}

pub fn glossary(markdown: &str) -> Vec<Term> {
    let term = |section: &str| {
        let (name, text) = section.split_once('\n').unwrap_or((section, ""));
        let name = name.trim();
        Term {
            id: name.to_ascii_lowercase().replace(' ', "-"),
            name: name.into(),
            text: text.trim().into(),
        }
    };
    format!("\n{markdown}").split("\n## ").skip(1).map(term).collect()
}
