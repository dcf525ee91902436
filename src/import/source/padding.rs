//! Some programs write `, "General"`. The CSV reader sees a quote only where a field begins.

use std::io::{self, Read};

pub struct Unpadded<R> {
    text: R,
    separator: u8,
    source: ParserState,
}

#[derive(Clone, Copy, PartialEq)]
enum ParserState {
    FieldStart,
    Plain,
    Quoted,
    /// After a quote within quotes, which either closes them or is the first of two.
    AfterQuote,
}

impl<R> Unpadded<R> {
    pub fn new(text: R, separator: char) -> Self {
        Self {
            text,
            separator: separator as u8,
            source: ParserState::FieldStart,
        }
    }

    fn keeps(&mut self, byte: u8) -> bool {
        self.source = match (self.source, byte) {
            (ParserState::FieldStart, b' ') => return false,
            (ParserState::FieldStart | ParserState::AfterQuote, b'"') => ParserState::Quoted,
            (ParserState::Quoted, b'"') => ParserState::AfterQuote,
            (ParserState::Quoted, _) => ParserState::Quoted,
            _ if byte == self.separator || byte == b'\n' => ParserState::FieldStart,
            _ => ParserState::Plain,
        };
        true
    }
}

impl<R: Read> Read for Unpadded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.text.read(buffer)?;
            let mut kept = 0;
            for index in 0..length {
                if self.keeps(buffer[index]) {
                    buffer[kept] = buffer[index];
                    kept += 1;
                }
            }
            // To give no bytes would say that the text has ended.
            if kept > 0 || length == 0 {
                return Ok(kept);
            }
        }
    }
}
