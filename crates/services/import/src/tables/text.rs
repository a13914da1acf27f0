//! Decodes a file a block at a time, so that a long table is never in memory whole.

use std::io::{self, Cursor, Read};

use refute_share::decode_text;

const BLOCK_BYTES: u64 = 1 << 20;

/// Reads as UTF-8 with `\n` line ends, whatever the file has.
pub struct Decoded<R> {
    input: R,
    /// What has been read past the end of the last block.
    raw: Vec<u8>,
    block: Cursor<String>,
}

impl<R: Read> Decoded<R> {
    pub fn new(input: R) -> io::Result<Self> {
        let mut decoded = Self { input, raw: Vec::new(), block: Cursor::default() };
        decoded.next_block()?;
        Ok(decoded)
    }

    /// Whole lines from the start of the file, until something is read.
    pub fn start(&self) -> &str {
        self.block.get_ref()
    }

    fn next_block(&mut self) -> io::Result<()> {
        let end = loop {
            let added = (&mut self.input).take(BLOCK_BYTES).read_to_end(&mut self.raw)?;
            if (added as u64) < BLOCK_BYTES {
                break self.raw.len();
            }
            if let Some(end) = last_line_end(&self.raw) {
                break end;
            }
        };
        // Two values that look the same should be the same.
        self.block = Cursor::new(decode_text(&self.raw[..end]).replace('\u{a0}', " "));
        // The next block needs the mark of UTF-16 too.
        let mark = if matches!(self.raw[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) { 2 } else { 0 };
        self.raw.drain(mark..end);
        Ok(())
    }
}

fn last_line_end(bytes: &[u8]) -> Option<usize> {
    let wide = |end: [u8; 2]| Some(2 * bytes.as_chunks().0.iter().rposition(|it| *it == end)? + 2);
    match bytes {
        [0xFF, 0xFE, ..] => wide([b'\n', 0]),
        [0xFE, 0xFF, ..] => wide([0, b'\n']),
        // UTF-16 with no mark is told by the whole of it.
        _ if bytes.contains(&0) => None,
        _ => {
            let is_end = |pair: &[u8]| pair[0] == b'\n' || pair[0] == b'\r' && pair[1] != b'\n';
            Some(bytes.windows(2).rposition(is_end)? + 1)
        }
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.block.position() == self.block.get_ref().len() as u64 {
            self.next_block()?;
        }
        self.block.read(buffer)
    }
}
