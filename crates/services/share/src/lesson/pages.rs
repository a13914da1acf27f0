//! A lesson's text, cut into the pages that are read one at a time.

/// Text without headings is cut into pages of about this length.
const WORDS_A_PAGE: usize = 75;

#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    /// Markdown.
    pub text: String,
    /// The first moment that it links to.
    pub moment: Option<String>,
}

fn first_moment(text: &str) -> Option<String> {
    Some(text.split_once("](moment:")?.1.split_once(')')?.0.into())
}

/// A heading starts a page. If there are none, so does a paragraph that links to a moment.
pub fn pages(text: &str) -> Vec<Page> {
    let by_headings = text.contains("\n## ");
    let mut pages: Vec<String> = Vec::new();
    let (mut words, mut is_in_code) = (0, false);
    for block in text.split("\n\n").filter(|block| !block.trim().is_empty()) {
        let own_words = block.split_whitespace().count();
        let continues = |page: &String| match by_headings {
            true => !block.starts_with("## "),
            false if is_in_code || page.ends_with(':') => true,
            false => words + own_words <= WORDS_A_PAGE && first_moment(block).is_none(),
        };
        match pages.last_mut() {
            Some(page) if continues(page) => *page += &format!("\n\n{block}"),
            _ => {
                pages.push(block.into());
                words = 0;
            }
        }
        words += own_words;
        is_in_code ^= block.matches("```").count() % 2 == 1;
    }
    pages.into_iter().map(|text| Page { moment: first_moment(&text), text }).collect()
}
