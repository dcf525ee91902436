mod ahead;
mod answers;
mod calendars;
mod cases;
mod daily;
mod dashboard;
mod kinds;
mod layouts;
mod leave;
mod lists;
mod meanings;
mod people;
mod properties;
mod rooms;
mod workbooks;

use super::*;
use crate::department::Failure;
use crate::model::{DayRecord, Records, ServiceId, date};

fn now() -> LocalClock {
    LocalClock {
        today: date("2025-06-01"),
        zone: "America/Chicago".parse::<TimeZone>().unwrap(),
    }
}

fn import_files(
    records: &Records,
    files: &[impl AsRef<[u8]>],
    options: &ImportOptions,
) -> Result<(Records, ImportSummary), ImportError> {
    let folder = tempfile::tempdir().unwrap();
    let mut paths = Vec::new();
    for (index, bytes) in files.iter().enumerate() {
        paths.push(folder.path().join(format!("table{index}")));
        std::fs::write(&paths[index], bytes).unwrap();
    }
    let mut edit = Edit::new(records);
    let summary = read(&paths, options, now(), &mut edit)?;
    Ok((edit.records().clone(), summary))
}

fn import_into(
    records: &Records,
    bytes: impl AsRef<[u8]>,
    options: &ImportOptions,
) -> Result<(Records, String), String> {
    let (records, summary) = import_files(records, &[bytes], options)
        .map_err(|failure| Failure::from(failure).to_string())?;
    Ok((
        records,
        summary.all_warnings().map(ToString::to_string).collect(),
    ))
}

/// Flags as on the command line, with a bar in place of each space between them.
fn flags(typed: &str) -> ImportOptions {
    #[derive(clap::Parser)]
    struct Import {
        #[command(flatten)]
        options: ImportOptions,
    }
    let words = ["import"]
        .into_iter()
        .chain(typed.split('|'))
        .filter(|word| !word.is_empty());
    <Import as clap::Parser>::parse_from(words).options
}

/// Ada Quill and Ben Rook, of service A.
fn staff() -> Records {
    let history = import("date,service,booked_hours\n2025-03-03,A,24");
    import_into(
        &history,
        "name,service\nAda Quill,A\nBen Rook,A",
        &flags(""),
    )
    .unwrap()
    .0
}

/// Each leave, as `Ada 07-07 07-08`.
fn leave_in(records: &Records) -> Vec<String> {
    let mut leaves = Vec::new();
    for (name, leave) in &records.leave {
        for range in leave {
            let [from, to] = [range.from, range.to].map(|date| date.format("%m-%d"));
            leaves.push(format!("{} {from} {to}", &name[..3]));
        }
    }
    leaves
}

#[track_caller]
fn question(records: &Records, bytes: impl AsRef<[u8]>) -> String {
    let failure = import_files(records, &[bytes], &flags(""))
        .map(|(_, read)| read)
        .unwrap_err();
    assert!(failure.question().is_some(), "{failure}");
    failure.to_string()
}

fn import(bytes: impl AsRef<[u8]>) -> Records {
    import_into(&Records::default(), bytes, &ImportOptions::default())
        .unwrap()
        .0
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, words: &[&str]) -> String {
    let message = import_into(&Records::default(), bytes, &ImportOptions::default()).unwrap_err();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
    message
}

/// One service's `(date, booked, actual)`, with −1 for unknown.
fn hours(records: &Records, service: &ServiceId) -> Vec<(String, f64, f64)> {
    let days = records.history.days(service);
    days.map(|(date, day)| {
        (
            date.format("%m-%d").to_string(),
            day.booked_hours.unwrap_or(-1.0),
            day.actual_hours.unwrap_or(-1.0),
        )
    })
    .collect()
}

fn days<const N: usize>(days: [(&str, f64, f64); N]) -> Vec<(String, f64, f64)> {
    days.map(|(date, booked, actual)| (date.to_owned(), booked, actual))
        .to_vec()
}
