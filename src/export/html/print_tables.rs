//! What the page prints: a table for each sheet, whose head stands on every page.

use maud::{Markup, html};

use crate::export::document::Document;
use crate::export::layout::Orientation;
use crate::export::paper::{PRINTED_SCALE, PrintSheet, TypesetRow};

/// A browser has its own type and margins, so its rows are kept this far below a workbook's.
const ROW_SCALE: f64 = 0.9;

pub fn all(document: &Document) -> Markup {
    html! {
        @for sheet in document.sheets() {
            (table(&sheet))
        }
    }
}

fn table(sheet: &PrintSheet) -> Markup {
    let percent = |width: &f64| 100.0 * width / sheet.orientation.width();
    html! {
        table.poster.landscape[sheet.orientation == Orientation::Landscape] {
            colgroup {
                @for width in &sheet.widths {
                    col style=(format!("width:{:.2}%", percent(width)));
                }
            }
            thead { @for line in &sheet.top { (row(line)) } }
            tbody { @for line in &sheet.body { (row(line)) } }
        }
    }
}

fn row(line: &TypesetRow) -> Markup {
    let type_size = PRINTED_SCALE * line.type_size;
    let height = PRINTED_SCALE * ROW_SCALE * line.height;
    let style = format!("font-size:{type_size:.1}pt;height:{height:.1}pt");
    html! {
        tr.title[line.is_title] style=(style) {
            @for cell in &line.cells {
                td class={ (cell.style) " " (cell.align) } colspan=[(cell.span > 1).then_some(cell.span)] {
                    (cell.text)
                }
            }
        }
    }
}
