//! Files as editors save them.

use refute_events::File;
use refute_share::{decode_text, file_named};

const CLEAN: &str = "% “Œuvre” – 5 €\nlikes('Zoë',café).\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_unicode_form_gives_the_clean_text() {
    for clean in [CLEAN, "a.", "名前(一). % 😀\n", ""] {
        for mark in ["", "\u{feff}"] {
            for line_end in ["\n", "\r\n", "\r"] {
                let text = format!("{mark}{}", clean.replace('\n', line_end));
                assert_eq!(decode_text(text.as_bytes()), clean);
                assert_eq!(decode_text(&utf16(&text, u16::to_le_bytes)), clean);
                assert_eq!(decode_text(&utf16(&text, u16::to_be_bytes)), clean);
            }
        }
    }
}

#[test]
fn windows_1252_gives_the_clean_text() {
    assert_eq!(
        decode_text(b"% \x93\x8cuvre\x94 \x96 5 \x80\r\nlikes('Zo\xeb',caf\xe9).\r\n"),
        CLEAN
    );
}

#[test]
fn a_stray_zero_does_not_make_a_file_utf16() {
    let text = format!("{}\0", "fact(a).\n".repeat(10));
    assert_eq!(decode_text(text.as_bytes()), text);
}

#[test]
fn names_match_in_any_case() {
    assert_eq!(file_named("BK.PL"), Some(File::Bk));
    assert_eq!(file_named("Exs.pl.txt"), Some(File::Examples));
    assert_eq!(file_named("old-bias.pl"), None);
}
