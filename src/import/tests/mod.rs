mod ahead;
mod cases;
mod daily;
mod dashboard;
mod lists;
mod people;
mod properties;
mod rooms;
mod workbooks;

use super::*;
use crate::model::{DayRecord, Records, ServiceId, date};

fn import_into(
    records: &Records,
    bytes: impl AsRef<[u8]>,
    options: &Options,
) -> Result<(Records, String), String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table");
    let mut edit = Edit::new(records);
    std::fs::write(&path, bytes).unwrap();
    let summary =
        read(&[path], options, date("2025-06-01"), &mut edit).map_err(|error| error.to_string())?;
    Ok((
        edit.records().clone(),
        summary.all_warnings().map(ToString::to_string).collect(),
    ))
}

fn import(bytes: impl AsRef<[u8]>) -> Records {
    import_into(&Records::default(), bytes, &Options::default())
        .unwrap()
        .0
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, words: &[&str]) -> String {
    let message = import_into(&Records::default(), bytes, &Options::default()).unwrap_err();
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
