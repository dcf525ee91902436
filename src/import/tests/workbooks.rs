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

/// Two days of A, the second of them hidden.
fn with_a_hidden_row(is_filtered: bool) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("R & D").unwrap();
    let rows = [
        ["date", "service", "booked"],
        ["2025-03-03", "A", "8"],
        ["2025-03-04", "A", "9"],
    ];
    sheet
        .write_row_matrix(0, 0, rows)
        .unwrap()
        .set_row_hidden(2)
        .unwrap();
    if is_filtered {
        sheet.autofilter(0, 0, 2, 2).unwrap();
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn rows_that_a_filter_hides_are_asked_about_and_other_hidden_ones_warned_of() {
    let days_with = |bytes, typed| {
        let (records, warned) = import_into(&Records::default(), bytes, &flags(typed)).unwrap();
        (
            hours(&records, &"A".into()).len(),
            warned.contains("hidden"),
        )
    };
    assert!(question(&Records::default(), with_a_hidden_row(true)).contains("line 3"));
    assert_eq!(
        days_with(with_a_hidden_row(true), "--hidden-rows|skip"),
        (1, true)
    );
    assert_eq!(
        days_with(with_a_hidden_row(true), "--hidden-rows|read"),
        (2, false)
    );
    assert_eq!(days_with(with_a_hidden_row(false), ""), (2, true));

    let row = |attribute: &str, cells: [&str; 3]| {
        let cell = |text| {
            format!(
                "<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>"
            )
        };
        format!(
            "<table:table-row {attribute}>{}</table:table-row>",
            cells.map(cell).concat()
        )
    };
    let rows = row("", ["date", "service", "booked"])
        + &row("table:visibility=\"filter\"", ["2025-03-03", "A", "8"]);
    assert!(question(&Records::default(), ods(&rows)).contains("--hidden-rows skip"));
}

#[test]
fn a_bare_number_counts_its_days_from_the_workbooks_own_epoch() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row(0, 0, ["date", "service", "booked"])
        .unwrap();
    sheet
        .write(1, 0, 44_257)
        .unwrap()
        .write(1, 1, "A")
        .unwrap()
        .write(1, 2, 8)
        .unwrap();
    let mut plain =
        zip::ZipArchive::new(std::io::Cursor::new(workbook.save_to_buffer().unwrap())).unwrap();
    let mut from_1904 = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for index in 0..plain.len() {
        let entry = plain.by_index(index).unwrap();
        from_1904
            .start_file(
                entry.name().unwrap(),
                zip::write::SimpleFileOptions::default(),
            )
            .unwrap();
        let xml = std::io::read_to_string(entry)
            .unwrap()
            .replace("<workbookPr ", "<workbookPr date1904=\"1\" ");
        std::io::Write::write_all(&mut from_1904, xml.as_bytes()).unwrap();
    }
    let records = import(from_1904.finish().unwrap().into_inner());
    assert_eq!(hours(&records, &"A".into()), days([("03-03", 8.0, -1.0)]));
}

#[test]
fn a_sheet_that_is_named_for_what_does_not_count_is_left_out() {
    let mut workbook = Workbook::new();
    for (sheet, name) in [("Approved", "Ada Quill"), ("Denied", "Ben Rook")] {
        let rows = [["name", "from", "to"], [name, "2025-07-07", "2025-07-08"]];
        workbook
            .add_worksheet()
            .set_name(sheet)
            .unwrap()
            .write_row_matrix(0, 0, rows)
            .unwrap();
    }
    let (records, warned) =
        import_into(&staff(), workbook.save_to_buffer().unwrap(), &flags("")).unwrap();
    assert!(leave_in(&records) == ["Ada 07-07 07-08"] && warned.contains("\"Denied\""));
}
