//! How much room words take in a cell. It errs on the wide side: a line too many only leaves a gap,
//! and a line too few hides a name.

use rust_xlsxwriter::utility::cell_autofit_width;
use unicode_width::UnicodeWidthChar;

use crate::export::layout::CellStyle;

pub const POINTS_A_PIXEL: f64 = 0.75;
/// The size of the workbook's own type, for which its widths are known.
pub const USUAL_SIZE: f64 = 11.0;
/// In those pixels: a letter that is not known, for each of the cells that it takes in a terminal.
const UNKNOWN_LETTER: u32 = 10;
/// Printers and other programs set type a little wider than Excel's screen.
const ALLOWANCE: f64 = 1.04;
const BOLD_ALLOWANCE: f64 = 1.08;
/// In points, at both sides of a cell together.
const PADDING: f64 = 3.0;
/// From one line to the next, in type sizes.
const LEADING: f64 = 1.25;
/// For the border, in points.
const RULE: f64 = 1.0;

/// Excel's limit, in points.
pub const TALLEST_ROW: f64 = 409.0;

pub struct TextMeasure {
    points_a_pixel: f64,
}

#[derive(Debug, PartialEq)]
pub struct WrapResult {
    pub lines: usize,
    pub breaks_a_word: bool,
}

impl TextMeasure {
    pub fn new(type_size: f64, style: CellStyle) -> Self {
        let allowance = match style {
            CellStyle::Heading | CellStyle::Band | CellStyle::Marked | CellStyle::Note => {
                BOLD_ALLOWANCE
            }
            _ => ALLOWANCE,
        };
        Self {
            points_a_pixel: allowance * POINTS_A_PIXEL * type_size / USUAL_SIZE,
        }
    }

    /// Lines end at spaces and after hyphens, and in a word only if it is wider than the cell.
    pub fn wrap(&self, text: &str, cell_width: f64) -> WrapResult {
        let room = cell_width - PADDING;
        let mut lines = 1;
        let mut breaks_a_word = false;
        let mut used = 0.0;
        for word in text.split_inclusive([' ', '-']) {
            let width = self.width(word.trim_end());
            if used > 0.0 && used + width > room {
                lines += 1;
                used = 0.0;
            }
            breaks_a_word |= width > room;
            for letter in word.chars() {
                let width = self.width_of(letter);
                if letter != ' ' && used > 0.0 && used + width > room {
                    lines += 1;
                    used = 0.0;
                }
                used += width;
            }
        }
        WrapResult {
            lines,
            breaks_a_word,
        }
    }

    /// On one line, in points.
    pub fn width(&self, text: &str) -> f64 {
        text.chars().map(|letter| self.width_of(letter)).sum()
    }

    fn width_of(&self, letter: char) -> f64 {
        let pixels = if letter.is_ascii() {
            cell_autofit_width(letter.encode_utf8(&mut [0])) - cell_autofit_width("")
        } else {
            UNKNOWN_LETTER * letter.width().unwrap_or(0) as u32
        };
        self.points_a_pixel * f64::from(pixels)
    }
}

/// In points.
pub fn row_height(type_size: f64, lines: usize) -> f64 {
    (LEADING * type_size * lines as f64 + RULE).min(TALLEST_ROW)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_name_wraps_between_its_words_until_one_is_too_wide() {
        let ruler = TextMeasure::new(11.0, CellStyle::Plain);
        let wrapped = |width| {
            let wrapped = ruler.wrap("Katherine Montgomery-Hall, MD", width);
            (wrapped.lines, wrapped.breaks_a_word)
        };
        assert_eq!(
            [170.0, 130.0, 75.0, 55.0].map(wrapped),
            [(1, false), (2, false), (3, false), (4, true)]
        );
    }

    #[test]
    fn wide_letters_take_their_room() {
        let ruler = TextMeasure::new(11.0, CellStyle::Plain);
        assert_eq!(ruler.wrap("心臓血管外科の麻酔", 80.0).lines, 3);
        assert_eq!(ruler.wrap("abcdefghi", 80.0).lines, 1);
    }
}
