//! Rows of known heights, and the pages that they take.

use crate::export::layout::{CellStyle, Orientation, PrintRow};

/// Rows grow to fill a page, by at most this factor.
const MAX_STRETCH: f64 = 2.5;
/// In points, so that no rounding takes a filled page over into the next.
const LEFT_FREE: f64 = 2.0;
const CONTINUED: &str = ", continued";

/// A part of a layout that starts on a new page. Lengths are in points.
pub struct PrintSheet {
    pub name: String,
    pub orientation: Orientation,
    pub widths: Vec<f64>,
    /// At the top of each of its pages.
    pub top: Vec<TypesetRow>,
    pub body: Vec<TypesetRow>,
}

#[derive(Clone)]
pub struct TypesetRow {
    pub cells: PrintRow,
    pub type_size: f64,
    pub is_title: bool,
    pub height: f64,
    pub(super) breaks_a_word: bool,
}

impl PrintSheet {
    pub fn lines(&self) -> impl Iterator<Item = &TypesetRow> {
        self.top.iter().chain(&self.body)
    }

    pub(super) fn breaks_a_word(&self) -> bool {
        self.lines().any(|line| line.breaks_a_word)
    }

    pub(super) fn pages(&self) -> usize {
        let mut rest = &self.body[..];
        let mut pages = 0;
        while !rest.is_empty() {
            rest = &rest[self.fitting(rest)..];
            pages += 1;
        }
        pages.max(1)
    }

    /// A sheet for each of its pages. A group of rows stays together if it can, and otherwise has its
    /// band again.
    pub(super) fn page_by_page(self) -> Vec<Self> {
        let mut sheets: Vec<Self> = Vec::new();
        let mut rest = self.body.clone();
        while !rest.is_empty() || sheets.is_empty() {
            let body: Vec<TypesetRow> = rest.drain(..self.end_of_page(&rest)).collect();
            let band = body.iter().rfind(|line| line.is(CellStyle::Band));
            let goes_on = rest.first().is_some_and(TypesetRow::is_of_a_group);
            // Under a band that fills its page, no row would ever be reached.
            if goes_on && body.len() > 1 {
                rest.splice(..0, band.map(TypesetRow::continued));
            }
            sheets.push(Self {
                name: match sheets.len() {
                    0 => self.name.clone(),
                    earlier => format!("{} ({})", self.name, earlier + 1),
                },
                orientation: self.orientation,
                widths: self.widths.clone(),
                top: self.top.clone(),
                body,
            });
        }
        sheets
    }

    /// Shares what is left of a single page among the rows of its table.
    pub(super) fn fill_the_page(&mut self) {
        let spare = self.room() - height(&self.body) - LEFT_FREE;
        let table = self.body.iter_mut().filter(|line| line.is_of_a_group());
        let table: Vec<&mut TypesetRow> = table.collect();
        let table_height: f64 = table.iter().map(|line| line.height).sum();
        let stretch = (1.0 + spare / table_height).clamp(1.0, MAX_STRETCH);
        for line in table {
            line.height *= stretch;
        }
    }

    /// Before the last group that begins on the page, if all from there on then fits on the next.
    fn end_of_page(&self, lines: &[TypesetRow]) -> usize {
        let end = self.fitting(lines);
        let is_cut = lines.get(end).is_some_and(TypesetRow::is_of_a_group);
        match lines[..end]
            .iter()
            .rposition(|line| line.is(CellStyle::Band))
        {
            Some(band @ 1..) if band + 1 == end => band,
            Some(band @ 1..) if is_cut && height(&lines[band..]) <= self.room() => band,
            _ => end,
        }
    }

    /// How many of them go on a page. The first always does.
    fn fitting(&self, lines: &[TypesetRow]) -> usize {
        let mut left = self.room();
        let overflows = |line: &TypesetRow| {
            left -= line.height;
            left < 0.0
        };
        let first_beyond = lines.iter().position(overflows);
        first_beyond.map_or(lines.len(), |index| index.max(1))
    }

    /// On each page, below its top.
    fn room(&self) -> f64 {
        self.orientation.height() - height(&self.top)
    }
}

impl TypesetRow {
    /// A band for the rest of its group.
    fn continued(&self) -> Self {
        let mut band = self.clone();
        for cell in band
            .cells
            .iter_mut()
            .filter(|cell| !cell.text.ends_with(CONTINUED))
        {
            cell.text += CONTINUED;
        }
        band
    }

    fn is(&self, style: CellStyle) -> bool {
        self.cells.iter().all(|cell| cell.style == style)
    }

    fn is_of_a_group(&self) -> bool {
        !(self.is(CellStyle::Heading) || self.is(CellStyle::Band) || self.is(CellStyle::Note))
    }
}

fn height(lines: &[TypesetRow]) -> f64 {
    lines.iter().map(|line| line.height).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::layout::PrintCell;

    /// Capitals are bands. Five rows go on a page.
    fn pages_of(rows: &str) -> Vec<String> {
        let orientation = Orientation::Portrait;
        let line = |letter: char| {
            let is_band = letter.is_uppercase();
            TypesetRow {
                cells: vec![PrintCell::new(
                    letter,
                    if is_band {
                        CellStyle::Band
                    } else {
                        CellStyle::Plain
                    },
                )],
                type_size: 10.0,
                is_title: false,
                height: orientation.height() / 5.5,
                breaks_a_word: false,
            }
        };
        let sheet = PrintSheet {
            name: String::new(),
            orientation,
            widths: vec![1.0],
            top: Vec::new(),
            body: rows.chars().map(line).collect(),
        };
        let letters = |mut page: PrintSheet| {
            page.fill_the_page();
            assert_eq!(page.pages(), 1);
            page.lines().map(|line| &*line.cells[0].text).collect()
        };
        sheet.page_by_page().into_iter().map(letters).collect()
    }

    #[test]
    fn no_row_is_parted_from_its_band() {
        assert_eq!(pages_of("AabBc"), ["AabBc"]);
        assert_eq!(pages_of("AaBbcd"), ["Aa", "Bbcd"]);
        assert_eq!(pages_of("AabcBdefgh"), ["Aabc", "Bdefg", "B, continuedh"]);
        assert_eq!(pages_of("AaBbcdefg"), ["AaBbc", "B, continueddefg"]);
        assert_eq!(pages_of(""), [""]);
    }
}
