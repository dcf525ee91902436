//! Any usual text encoding and line ending, as a stream of UTF-8 with line feeds.

use std::io::{self, Read};

use chardetng::EncodingDetector;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::bytes::Bytes;

const CHUNK: usize = 1 << 16;
/// Room for a character that began in the chunk before.
const CARRIED_OVER: usize = 8;
/// The bytes in which to look for a byte-order mark or for UTF-16.
const START_BYTES: u64 = 512;
/// The detector is slow, so it sees only this many chunks.
const CHUNKS_TO_GUESS_FROM: usize = 8;
/// Another encoding seldom forms a UTF-8 letter by chance, let alone this many to each bad byte.
const SOUND_LETTERS_PER_STRAY_BYTE: usize = 4;

/// Whether a detected encoding is a guess. Unicode shows itself.
pub fn is_guess(detected: &'static Encoding) -> bool {
    ![UTF_8, UTF_16LE, UTF_16BE].contains(&detected)
}

/// By its byte-order mark, by the zero bytes of UTF-16, as UTF-8 if it is valid but for stray
/// bytes, and else by a guess.
pub fn detect(bytes: &mut dyn Bytes) -> io::Result<&'static Encoding> {
    let mut start = Vec::new();
    bytes.take(START_BYTES).read_to_end(&mut start)?;
    if let Some((encoding, _)) = Encoding::for_bom(&start) {
        Ok(encoding)
    } else if every_other_is_mostly_zero(&start, 1) {
        Ok(UTF_16LE)
    } else if every_other_is_mostly_zero(&start, 0) {
        Ok(UTF_16BE)
    } else if is_utf8(bytes)? {
        Ok(UTF_8)
    } else {
        guess(bytes)
    }
}

/// In UTF-16, one of the two bytes of each Latin letter is zero.
fn every_other_is_mostly_zero(bytes: &[u8], first: usize) -> bool {
    let every_other = bytes.iter().skip(first).step_by(2);
    let zeros = every_other.filter(|&&byte| byte == 0).count();
    let pairs = bytes.len() / 2;
    2 * zeros > pairs
}

fn is_utf8(bytes: &mut dyn Bytes) -> io::Result<bool> {
    let mut decoder = UTF_8.new_decoder_without_bom_handling();
    let mut decoded = vec![0; CHUNK + CARRIED_OVER];
    let mut is_valid = true;
    read_chunks_while(bytes, |chunk| {
        let is_last = chunk.is_empty();
        let (result, ..) = decoder.decode_to_utf8_without_replacement(chunk, &mut decoded, is_last);
        is_valid = result == DecoderResult::InputEmpty;
        is_valid
    })?;
    Ok(is_valid)
}

fn guess(bytes: &mut dyn Bytes) -> io::Result<&'static Encoding> {
    let mut detector = EncodingDetector::new();
    let mut chunks_seen = 0;
    let mut sound_letters = 0;
    let mut stray_bytes = 0;
    read_chunks_while(bytes, |chunk| {
        // Nothing is learned from plain ASCII.
        if !chunk.is_ascii() {
            detector.feed(chunk, false);
            chunks_seen += 1;
            for run in chunk.utf8_chunks() {
                sound_letters += run.valid().chars().filter(|c| !c.is_ascii()).count();
                stray_bytes += run.invalid().len();
            }
        }
        chunks_seen < CHUNKS_TO_GUESS_FROM
    })?;
    if sound_letters > SOUND_LETTERS_PER_STRAY_BYTE * stray_bytes {
        return Ok(UTF_8);
    }
    Ok(detector.guess(None, false))
}

/// Gives each chunk from the start, and then an empty one, for as long as `wants_more`.
fn read_chunks_while(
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
    let lines = LineFeeds {
        text,
        after_return: false,
    };
    Ok(lines.chain(b"\n".as_slice()))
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
            if !self.after_return && !buffer[..length].contains(&b'\r') {
                return Ok(length);
            }
            let mut kept = 0;
            for index in 0..length {
                let byte = buffer[index];
                let is_second_of_pair = self.after_return && byte == b'\n';
                if !is_second_of_pair {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.after_return = byte == b'\r';
            }
            // To give no bytes would say that the text has ended.
            if kept > 0 || length == 0 {
                return Ok(kept);
            }
        }
    }
}
