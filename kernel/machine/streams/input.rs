//! Input streams. Text is decoded into a buffer by whole lines, so a token is never cut in two.

use crate::syntax::lexer::{Token, clause_tokens};
use crate::syntax::pretokenized;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Seek, SeekFrom};

const RELEASED_BYTES: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EofAction {
    Error,
    Code,
    Reset,
}

impl EofAction {
    pub const NAMES: [(&str, EofAction); 3] =
        [("error", EofAction::Error), ("eof_code", EofAction::Code), ("reset", EofAction::Reset)];
}

pub enum Source {
    /// All of the text is in the buffer.
    Memory,
    File(BufReader<File>),
    /// A source that may block, so no more is read from it than is needed.
    Pipe(Box<dyn BufRead>),
}

pub struct Input {
    source: Source,
    buffer: String,
    /// The table of the buffer's tokens, if it is an embedded library.
    tokens: &'static [u8],
    /// How much of the buffer has been read.
    cursor: usize,
    /// The position in the source of the start of the buffer.
    start: u64,
    /// How many bytes of the source have taken two in the buffer.
    widened: u64,
    is_exhausted: bool,
    pub is_past_end: bool,
    pub eof_action: EofAction,
    pub line: usize,
    pub column: usize,
}

/// The line and column after some text, from those before it.
pub fn position_after(text: &str, (line, column): (usize, usize)) -> (usize, usize) {
    match text.rfind('\n') {
        Some(last) => (
            line + text.bytes().filter(|byte| *byte == b'\n').count(),
            text[last + 1..].chars().count(),
        ),
        None => (line, column + text.chars().count()),
    }
}

impl Input {
    pub fn from_source(source: Source) -> Input {
        Input {
            source,
            buffer: String::new(),
            tokens: &[],
            cursor: 0,
            start: 0,
            widened: 0,
            is_exhausted: false,
            is_past_end: false,
            eof_action: EofAction::Error,
            line: 1,
            column: 0,
        }
    }

    pub fn from_text(buffer: String) -> Input {
        Input { buffer, ..Input::from_source(Source::Memory) }
    }

    pub fn pretokenized(text: String, tokens: &'static [u8]) -> Input {
        Input { tokens, ..Input::from_text(text) }
    }

    /// The tokens of the first clause in `rest`.
    pub fn clause_tokens(&self, lenient: bool) -> Vec<Token> {
        let known =
            lenient.then(|| pretokenized::clause_at(self.tokens, &self.buffer, self.cursor));
        known.flatten().unwrap_or_else(|| clause_tokens(self.rest(), lenient))
    }

    pub fn may_block(&self) -> bool {
        matches!(self.source, Source::Pipe(_))
    }

    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    /// The buffered text that is still to be read.
    pub fn rest(&self) -> &str {
        &self.buffer[self.cursor..]
    }

    pub fn consume(&mut self, bytes: usize) {
        (self.line, self.column) = self.position_of(bytes);
        self.cursor += bytes;
    }

    /// The line and column of an offset into `rest`.
    pub fn position_of(&self, offset: usize) -> (usize, usize) {
        position_after(&self.rest()[..offset], (self.line, self.column))
    }

    /// The whole line around an offset into `rest`.
    pub fn line_at(&self, offset: usize) -> &str {
        let (before, after) = self.buffer.split_at(self.cursor + offset);
        let start = before.rfind('\n').map_or(0, |newline| newline + 1);
        self.buffer[start..before.len() + after.find('\n').unwrap_or(after.len())]
            .trim_end_matches('\r')
    }

    /// A line, if it is in the buffer. It takes time in proportion to its distance.
    pub fn line_numbered(&self, number: usize) -> Option<&str> {
        let before = &self.buffer[..self.cursor];
        let start = before.rfind('\n').map_or(0, |newline| newline + 1);
        match number.checked_sub(self.line) {
            Some(ahead) => self.buffer[start..].split('\n').nth(ahead),
            None => before[..start].rsplit('\n').nth(self.line - number),
        }
    }

    pub fn discard(&mut self) {
        self.consume(self.rest().len());
    }

    /// Takes note that the end was read. A terminal can then give more.
    pub fn pass_end(&mut self) {
        self.is_past_end = self.eof_action != EofAction::Reset;
        self.is_exhausted = self.is_past_end;
    }

    /// Gives back the memory of what has been read of a large text, which can then not be sought.
    pub fn release_read_text(&mut self) {
        // The current line is kept. Its size is estimated, because a search for its start at every
        // clause would be quadratic in a file of one line.
        let earlier_lines = self.cursor.saturating_sub(self.column * char::MAX.len_utf8());
        if earlier_lines > RELEASED_BYTES.max(self.rest().len() / 2) && self.tokens.is_empty() {
            self.compact();
            self.buffer.shrink_to_fit();
        }
    }

    /// Forgets the lines that have been read.
    fn compact(&mut self) {
        let line_start = self.buffer[..self.cursor].rfind('\n').map_or(0, |newline| newline + 1);
        self.buffer.drain(..line_start);
        self.cursor -= line_start;
        self.start += line_start as u64;
    }

    /// Adds a line from elsewhere than the source, or notes that there are no more.
    pub(super) fn supply(&mut self, line: Option<&str>) {
        self.compact();
        self.buffer.extend(line.into_iter().flat_map(|line| [line, "\n"]));
        self.is_exhausted = line.is_none();
    }

    fn reader(&mut self) -> Option<&mut dyn BufRead> {
        match &mut self.source {
            Source::Memory => None,
            Source::File(file) => Some(file),
            Source::Pipe(pipe) => Some(pipe),
        }
    }

    pub(super) fn fill(&mut self) -> io::Result<bool> {
        // From a file the buffer doubles, so that a long term is not scanned again for each line.
        let wanted = if self.may_block() { 1 } else { self.rest().len().max(1) };
        let (mut bytes, is_exhausted) = (vec![], self.is_exhausted);
        if let Some(reader) = self.reader().filter(|_| !is_exhausted) {
            while bytes.len() < wanted && reader.read_until(b'\n', &mut bytes)? > 0 {}
        }
        self.is_exhausted = bytes.is_empty();
        if !self.is_exhausted {
            self.compact();
        }
        let is_first = self.start == 0 && self.buffer.is_empty();
        // What is not UTF-8 is taken as Latin-1, so that no byte is lost.
        for chunk in bytes.utf8_chunks() {
            self.buffer.push_str(chunk.valid());
            self.buffer.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
            self.widened += chunk.invalid().len() as u64;
        }
        if is_first && self.buffer.starts_with('\u{FEFF}') {
            self.cursor = '\u{FEFF}'.len_utf8();
        }
        Ok(!self.is_exhausted)
    }

    /// The next byte of a binary stream, which has no buffer of text.
    pub fn byte(&mut self, consume: bool) -> io::Result<Option<u8>> {
        let Some(reader) = self.reader() else { return Ok(None) };
        let byte = reader.fill_buf()?.first().copied();
        let count = usize::from(consume && byte.is_some());
        reader.consume(count);
        self.start += count as u64;
        Ok(byte)
    }

    /// The position in the source. It is exact unless the buffer holds bytes that are not UTF-8.
    pub fn offset(&self) -> u64 {
        (self.start + self.cursor as u64).saturating_sub(self.widened)
    }

    pub fn seek(&mut self, offset: u64) -> io::Result<()> {
        match &mut self.source {
            Source::File(file) => {
                self.start = file.seek(SeekFrom::Start(offset))?;
                self.buffer.clear();
                (self.cursor, self.widened) = (0, 0);
            }
            Source::Memory if self.buffer.is_char_boundary(offset as usize) => {
                self.cursor = offset as usize
            }
            _ => return Err(io::ErrorKind::NotSeekable.into()),
        }
        (self.is_exhausted, self.is_past_end) = (false, false);
        Ok(())
    }
}
