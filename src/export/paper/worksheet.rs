//! Writes a typeset sheet into a workbook.

use rust_xlsxwriter::{
    ColNum, Color, Format, FormatAlign, FormatBorder, RowNum, Worksheet, XlsxError,
};

use super::measure::{POINTS_A_PIXEL, TALLEST_ROW};
use super::{FOOT_MARGIN, MARGIN, PrintSheet, TypesetRow};
use crate::export::layout::{Align, CellStyle, Orientation, PrintCell};

const POINTS_AN_INCH: f64 = 72.0;
/// In inches: from the edge of the paper to a header or footer.
const EDGE: f64 = 0.3;
const PAGE_NUMBER: &str = "&RPage &P of &N";

const RULE: Color = Color::RGB(0xB4_BAC2);
const GREY: Color = Color::RGB(0x60_6670);
const BLUE: Color = Color::RGB(0xCF_DCEB);
const PALE_BLUE: Color = Color::RGB(0xE6_EDF5);
const PALE_GREY: Color = Color::RGB(0xF0_F0F0);
const PALE_GREEN: Color = Color::RGB(0xE2_F0D9);
const PALE_YELLOW: Color = Color::RGB(0xFF_F2CC);

impl PrintSheet {
    pub fn worksheet(&self) -> Result<Worksheet, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(&self.name)?;
        for (column, width) in (0..).zip(&self.widths) {
            sheet.set_column_width_pixels(column, (width / POINTS_A_PIXEL) as u32)?;
        }
        for (row, line) in (0..).zip(self.lines()) {
            line.write(&mut sheet, row)?;
        }
        let top_rows = self.top.len() as RowNum;
        sheet.set_repeat_rows(0, top_rows - 1)?;
        sheet.set_freeze_panes(top_rows, 0)?;
        sheet.set_print_fit_to_pages(1, self.pages().try_into().unwrap_or(u16::MAX));
        sheet.set_print_center_horizontally(true);
        sheet.set_screen_gridlines(false);
        set_up_page(&mut sheet, self.orientation);
        Ok(sheet)
    }
}

pub fn set_up_page(sheet: &mut Worksheet, orientation: Orientation) {
    let side = MARGIN / POINTS_AN_INCH;
    let foot = FOOT_MARGIN / POINTS_AN_INCH;
    sheet.set_margins(side, side, side, foot, EDGE, EDGE);
    sheet.set_footer(PAGE_NUMBER);
    match orientation {
        Orientation::Portrait => sheet.set_portrait(),
        Orientation::Landscape => sheet.set_landscape(),
    };
}

impl TypesetRow {
    fn write(&self, sheet: &mut Worksheet, row: RowNum) -> Result<(), XlsxError> {
        sheet.set_row_height(row, self.height.min(TALLEST_ROW))?;
        let mut column: ColNum = 0;
        for cell in &self.cells {
            let format = self.format(cell);
            let last = column + cell.span as ColNum - 1;
            if last > column {
                sheet.merge_range(row, column, row, last, &cell.text, &format)?;
            } else {
                sheet.write_string_with_format(row, column, &cell.text, &format)?;
            }
            column = last + 1;
        }
        Ok(())
    }

    fn format(&self, cell: &PrintCell) -> Format {
        let align = match cell.align {
            Align::Left => FormatAlign::Left,
            Align::Centre => FormatAlign::Center,
            Align::Right => FormatAlign::Right,
        };
        let words = Format::new()
            .set_font_size(self.type_size)
            .set_text_wrap()
            .set_align(align)
            .set_align(FormatAlign::VerticalCenter);
        let ruled = words.clone().set_border(FormatBorder::Thin);
        let ruled = ruled.set_border_color(RULE);
        match cell.style {
            CellStyle::Note if self.is_title => words.set_bold(),
            CellStyle::Note => words,
            CellStyle::Plain => ruled,
            CellStyle::Heading => ruled.set_bold().set_background_color(BLUE),
            CellStyle::Band => ruled.set_bold().set_background_color(PALE_BLUE),
            CellStyle::Shaded => ruled.set_background_color(PALE_GREY),
            CellStyle::OnCall => ruled.set_italic().set_background_color(PALE_GREEN),
            CellStyle::Marked => ruled.set_bold().set_background_color(PALE_YELLOW),
            CellStyle::Muted => ruled.set_font_color(GREY).set_background_color(PALE_GREY),
        }
    }
}
