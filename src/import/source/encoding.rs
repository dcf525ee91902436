//! Any usual text encoding and line ending, as a stream of UTF-8 with line feeds.

use std::io::{self, Read};

use chardetng::EncodingDetector;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::Bytes;

const CHUNK: usize = 1 << 16;

/// By its byte-order mark, by the zero bytes of UTF-16, as UTF-8 if it is valid but for stray
/// bytes, and else by a guess.
pub fn detect(bytes: &mut dyn Bytes) -> io::Result<&'static Encoding> {
    let mut start = Vec::new();
    bytes.take(512).read_to_end(&mut start)?;
    let zeros = |offset: usize| {
        4 * start
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            > start.len()
    };
    match Encoding::for_bom(&start) {
        Some((encoding, _)) => return Ok(encoding),
        None if zeros(1) => return Ok(UTF_16LE),
        None if zeros(0) => return Ok(UTF_16BE),
        None => {}
    }
    let mut decoder = UTF_8.new_decoder_without_bom_handling();
    let mut decoded = vec![0; CHUNK + 8];
    let mut valid = true;
    for_each_chunk(bytes, |chunk| {
        valid = decoder
            .decode_to_utf8_without_replacement(chunk, &mut decoded, chunk.is_empty())
            .0
            == DecoderResult::InputEmpty;
        valid
    })?;
    if valid {
        return Ok(UTF_8);
    }
    // The detector is slow, and learns nothing from plain ASCII.
    let mut detector = EncodingDetector::new();
    let mut fed = 0;
    let mut sound = 0;
    let mut stray = 0;
    for_each_chunk(bytes, |chunk| {
        if !chunk.is_ascii() {
            detector.feed(chunk, false);
            fed += 1;
            for run in chunk.utf8_chunks() {
                sound += run
                    .valid()
                    .chars()
                    .filter(|letter| !letter.is_ascii())
                    .count();
                stray += run.invalid().len();
            }
        }
        fed < 8
    })?;
    Ok(if sound > 4 * stray {
        UTF_8
    } else {
        detector.guess(None, false)
    })
}

/// Gives each chunk from the start, and then an empty one, for as long as `wants_more`.
fn for_each_chunk(
    bytes: &mut dyn Bytes,
    mut wants_more: impl FnMut(&[u8]) -> bool,
) -> io::Result<()> {
    bytes.rewind()?;
    let mut chunk = vec![0; CHUNK];
    loop {
        let length = bytes.read(&mut chunk)?;
        if !wants_more(&chunk[..length]) || length == 0 {
            return Ok(());
        }
    }
}

/// The text from its start. It always ends in a line feed, so that the last line can be counted
/// like any other.
pub fn decode(bytes: &mut dyn Bytes, encoding: &'static Encoding) -> io::Result<impl Read> {
    bytes.rewind()?;
    let text = DecodeReaderBytesBuilder::new()
        .encoding(Some(encoding))
        .strip_bom(true)
        .build(bytes);
    Ok(LineFeeds {
        text,
        after_return: false,
    }
    .chain(&b"\n"[..]))
}

/// The CSV reader counts only line feeds, and would misnumber the lines of a file from Windows or
/// an old Mac.
struct LineFeeds<R> {
    text: R,
    after_return: bool,
}

impl<R: Read> Read for LineFeeds<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.text.read(buffer)?;
            let mut kept = 0;
            if !self.after_return && !buffer[..length].contains(&b'\r') {
                return Ok(length);
            }
            for index in 0..length {
                let byte = buffer[index];
                buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += usize::from(!(self.after_return && byte == b'\n'));
                self.after_return = byte == b'\r';
            }
            if kept > 0 || length == 0 {
                return Ok(kept);
            }
        }
    }
}
