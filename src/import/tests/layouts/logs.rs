//! Its cases, as logs with other headers, split times, repeated rows and decoys.

use chrono::{NaiveDateTime, TimeDelta};
use rand::RngExt;
use rand_chacha::ChaCha8Rng as Rng;

use super::sheet::{Sheet, Written, one_of};
use super::tables::{DATE, SERVICE};
use super::truth::{Case, PATIENT, Truth};
use crate::import::choices::FileKind;
use crate::model::date;

const START: &str = "Start|Begin|Strt";
const END: &str = "End|Stop|Finish";

impl Truth {
    /// One log, perhaps with rows repeated; or two that overlap.
    pub fn case_logs(&self, rng: &mut Rng) -> Vec<Written> {
        let cases = &self.cases;
        match rng.random_range(0..4) {
            0 => [&cases[..cases.len() / 2 + 1], &cases[cases.len() / 3..]]
                .map(|part| case_log(rng, part, true))
                .into(),
            1 => {
                let rows = cases
                    .iter()
                    .flat_map(|case| vec![case.clone(); rng.random_range(1..3)]);
                let rows = Vec::from_iter(rows);
                vec![case_log(rng, &rows, true)]
            }
            _ => {
                let has_identifier = rng.random();
                vec![case_log(rng, cases, has_identifier)]
            }
        }
    }
}

fn case_log(rng: &mut Rng, cases: &[Case], has_identifier: bool) -> Written {
    let mut sheet = Sheet::new(rng);
    let style = sheet.style;
    let each =
        |value: &dyn Fn(&Case) -> String| Vec::from_iter(cases.iter().map(value)).into_iter();
    if has_identifier {
        sheet.add(
            rng,
            &["Case|Log|Encounter", "ID|No|Number"],
            each(&|case| case.number.to_string()),
        );
    }
    sheet.add(
        rng,
        &["Patient|Patient Name|MRN"],
        each(&|case| format!("{PATIENT} {}", case.number)),
    );
    sheet.add(rng, &SERVICE, each(&|case| case.service.into()));
    let mut bands = Vec::new();
    if rng.random_bool(0.2) {
        let mut above = None;
        let dates = cases.iter().map(|case| Some(case.start.date()));
        bands
            .extend(dates.map(|date| date.filter(|_| std::mem::replace(&mut above, date) != date)));
    } else {
        sheet.add(rng, &DATE, each(&|case| style.date(case.start.date())));
    }
    let booked = [
        "Booked|Bkd|Sched|Est|Planned|Expected",
        "Minutes|Mins|Duration|Dur|Len|Time (min)",
    ];
    sheet.add(rng, &booked, each(&|case| case.booked.to_string()));
    add_what_happened(rng, &mut sheet, cases);

    let [urgent, elective, header] = *[
        ["Y", "N", "Add On|Emergency|Urgent Flag"],
        ["Emergent", "Elective", "Priority|Case Type|Case Class"],
    ]
    .get(rng.random_range(0..2))
    .unwrap();
    sheet.add(
        rng,
        &[header],
        each(&|case| if case.is_urgent { urgent } else { elective }.into()),
    );
    let [cancelled, done, header] = *[
        ["1", "0", "Cancelled|Cancel Ind"],
        ["Canceled", "Completed", "Status|Case Status|Outcome"],
    ]
    .get(rng.random_range(0..2))
    .unwrap();
    sheet.add(
        rng,
        &[header],
        each(&|case| if case.is_cancelled { cancelled } else { done }.into()),
    );

    let later = |minutes: i64| {
        each(&move |case| style.clock((case.start + TimeDelta::minutes(minutes)).time()))
    };
    for (header, values) in [
        ("Scheduled Time|Sched Start|Planned Start Time", later(-10)),
        (
            "Time Out|Incision|PACU In|Check In|Antibiotic Time",
            later(20),
        ),
        ("PACU Out|Discharge Time|Tourniquet End", later(300)),
        (
            "Turnover Minutes|PACU Duration|Delay Mins|Age|Blood Loss",
            each(&|_| "35".into()),
        ),
        (
            "Birth Date|Admit Date|Created Dt|DOB",
            each(&|_| style.date(date("2001-02-20"))),
        ),
        (
            "Surgeon|Anesthesiologist|Procedure Name|Patient Class",
            each(&|_| "Dr Fenn".into()),
        ),
    ] {
        if rng.random_bool(0.4) {
            sheet.add(rng, &[header], values);
        }
    }
    sheet.write(rng, FileKind::Cases, &bands)
}

/// A duration; or a start and an end, as times, as stamps, or each with its date beside it.
fn add_what_happened(rng: &mut Rng, sheet: &mut Sheet, cases: &[Case]) {
    let style = sheet.style;
    let each = |value: &dyn Fn(&Case) -> String| {
        Vec::from_iter(cases.iter().map(|case| case.if_done(value(case)))).into_iter()
    };
    let form = rng.random_range(0..4);
    if form == 0 {
        let header = ["Actual|Act|OR|In Room|Anesthesia", "Minutes|Mins|Duration"];
        return sheet.add(rng, &header, each(&|case| case.actual.to_string()));
    }
    let (stage, sides) = match rng.random_range(0..3) {
        0 => (
            one_of(rng, "Anesthesia|Anes|Actual|Anaesthetic"),
            [START, END],
        ),
        1 => (one_of(rng, "Wheels|Room|Pt|OR|Theatre"), ["In", "Out"]),
        _ => ("Actual Case", [START, END]),
    };
    let moments: [fn(&Case) -> NaiveDateTime; 2] = [|case| case.start, Case::end];
    for (side, moment) in sides.into_iter().zip(moments) {
        let side = one_of(rng, side);
        if form == 1 {
            sheet.add(
                rng,
                &[stage, side, "|Dttm|Date Time"],
                each(&|case| style.stamp(moment(case))),
            );
            continue;
        }
        sheet.add(
            rng,
            &[stage, side, "Time|Tm"],
            each(&|case| style.clock(moment(case).time())),
        );
        if form == 2 {
            sheet.add(
                rng,
                &[stage, side, "Date|Dt"],
                each(&|case| style.date(moment(case).date())),
            );
        }
    }
}
