//! Merged cells and size limits in Excel and OpenDocument files.

use rust_xlsxwriter::{Format, Workbook};

use super::*;

#[test]
fn merged_cells_and_two_header_rows() {
    let mut workbook = Workbook::new();
    let plain = Format::new();
    let sheet = workbook.add_worksheet();
    sheet
        .merge_range(0, 0, 0, 3, "March staffing", &plain)
        .unwrap();
    sheet
        .merge_range(1, 0, 2, 0, "Date", &plain)
        .unwrap()
        .merge_range(1, 1, 2, 1, "Service", &plain)
        .unwrap();
    sheet
        .merge_range(1, 2, 1, 3, "Minutes", &plain)
        .unwrap()
        .write_row(2, 2, ["Booked", "Actual"])
        .unwrap();
    sheet
        .merge_range(3, 0, 4, 0, "3 March 2025", &plain)
        .unwrap()
        .write_column(3, 1, ["A", "B"])
        .unwrap();
    sheet.write_row_matrix(3, 2, [[60, 90], [120, 30]]).unwrap();
    assert_eq!(
        hours(&import(workbook.save_to_buffer().unwrap()), &"B".into()),
        days([("03-03", 2.0, 0.5)])
    );
}

fn ods(rows: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let content = format!(
        "<office:document-content><table:table table:name=\"S\">{rows}</table:table>\
         </office:document-content>"
    );
    let manifest = "<manifest:manifest></manifest:manifest>";
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", manifest),
        ("content.xml", &content),
    ] {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn open_document_merges_are_filled() {
    let cell = |text: &str| match text {
        "" => "<table:covered-table-cell/>".to_owned(),
        _ => {
            let span = if text.starts_with("2025") {
                "table:number-rows-spanned=\"2\""
            } else {
                ""
            };
            format!(
                "<table:table-cell {span} office:value-type=\"string\">\
                 <text:p>{text}</text:p></table:table-cell>"
            )
        }
    };
    let rows = [
        ["date", "service", "booked_hours"],
        ["2025-03-03", "A", "8"],
        ["", "B", "4"],
    ];
    let rows = rows
        .map(|row| {
            format!(
                "<table:table-row>{}</table:table-row>",
                row.map(cell).concat()
            )
        })
        .concat();
    assert_eq!(
        hours(&import(ods(&rows)), &"B".into()),
        days([("03-03", 4.0, -1.0)])
    );
}

#[test]
fn a_small_workbook_that_claims_a_huge_sheet_is_refused() {
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .write(0, 0, "date")
        .unwrap()
        .write(1_048_575, 16_383, 1)
        .unwrap();
    assert_refused(workbook.save_to_buffer().unwrap(), &["over the limit"]);
    let repeated = "<table:table-row table:number-rows-repeated=\"1000000\">\
                    <table:table-cell table:number-columns-repeated=\"90\" \
                    office:value-type=\"float\" office:value=\"1\"/></table:table-row>";
    assert_refused(ods(repeated), &["over the limit"]);
    let services: String = (0..501)
        .map(|index| format!("2025-03-03,S{index},1\n"))
        .collect();
    assert_refused(
        format!("date,service,booked_hours\n{services}"),
        &["limit of 500 services"],
    );
}
