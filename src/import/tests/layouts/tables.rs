//! The known department, and its tables with other headers, split and joined columns, and decoys.

use std::collections::BTreeMap;

use chrono::{NaiveDateTime, TimeDelta};
use rand::RngExt;
use rand_chacha::ChaCha8Rng as Rng;

use super::sheet::{Sheet, Written, one_of};
use crate::import::choices::Kind;
use crate::model::calendar::shifted;
use crate::model::{Date, Records, Span, date};

pub const PATIENT: &str = "Secret";
const SERVICES: [&str; 2] = ["General", "Main OR"];
const NAMES: [(&str, &str); 4] = [
    ("Ada", "Quill"),
    ("Ben", "Rook"),
    ("Ada", "Rook"),
    ("Zoë", "Marsh"),
];
const DATE: [&str; 2] = ["|Surgery|Op|Case|Proc", "Date|Dt"];
/// With some that are not known, which their values or a question must settle.
const SERVICE: [&str; 1] =
    ["Service|Svc|Specialty|Team|Surgical Service|Service Name|Dept|Dept|Fach"];
const START: &str = "Start|Begin|Strt";
const END: &str = "End|Stop|Finish";

pub struct Truth {
    cases: Vec<Case>,
    leave: Vec<Span>,
}

#[derive(Clone)]
struct Case {
    number: usize,
    service: &'static str,
    start: NaiveDateTime,
    booked: i64,
    actual: i64,
    is_urgent: bool,
    is_cancelled: bool,
}

impl Case {
    fn end(&self) -> NaiveDateTime {
        self.start + TimeDelta::minutes(self.actual)
    }

    /// Blank for a case that did not take place.
    fn if_done(&self, value: String) -> String {
        if self.is_cancelled {
            String::new()
        } else {
            value
        }
    }
}

fn fte(person: usize) -> f64 {
    [1.0, 0.5][person % 2]
}

/// What was stored of that kind, in the words of [`Truth::rows`].
pub fn rows_of(kind: Kind, records: &Records) -> Vec<String> {
    let mut rows = Vec::new();
    for (service, date, day) in records.history.iter() {
        let minutes = [day.booked_hours, day.actual_hours]
            .map(|hours| hours.map(|own| (60.0 * own).round() as i64));
        rows.push(format!("{service} {date} {minutes:?}"));
    }
    for (name, person) in records.people.iter().filter(|_| kind == Kind::People) {
        rows.push(format!(
            "{name} {} {}",
            person.first_terms.service, person.first_terms.fte
        ));
    }
    for (name, spells) in &records.leave {
        rows.extend(spells.iter().map(|spell| format!("{name} {spell}")));
    }
    rows.extend(records.holidays.keys().map(Date::to_string));
    rows.sort();
    rows
}

impl Truth {
    pub fn new(rng: &mut Rng) -> Self {
        let first = shifted(date("2025-04-01"), rng.random_range(0..25));
        let mut cases = Vec::new();
        for day in first.iter_days().take(rng.random_range(1..6)) {
            for service in SERVICES {
                for place in 0..rng.random_range(2..5) {
                    let is_urgent = place > 0 && rng.random_bool(0.2);
                    cases.push(Case {
                        number: 52_001 + cases.len(),
                        service,
                        start: day
                            .and_hms_opt(7 + 5 * place, rng.random_range(0..60), 0)
                            .unwrap(),
                        booked: 15 * rng.random_range(2..12),
                        actual: 3 * rng.random_range(15..70),
                        is_urgent,
                        is_cancelled: place > 0 && !is_urgent && rng.random_bool(0.15),
                    });
                }
            }
        }
        let spell = |_| {
            let from = shifted(date("2025-07-01"), rng.random_range(0..20));
            let to = shifted(from, rng.random_range(0..9));
            Span { from, to }
        };
        let leave = NAMES.map(spell).into();
        Self { cases, leave }
    }

    /// Booked and actual minutes.
    fn days(&self) -> BTreeMap<(Date, &'static str), [i64; 2]> {
        let mut days: BTreeMap<_, [i64; 2]> = BTreeMap::new();
        for case in &self.cases {
            let [booked, actual] = days.entry((case.start.date(), case.service)).or_default();
            *booked += if case.is_urgent { 0 } else { case.booked };
            *actual += if case.is_cancelled { 0 } else { case.actual };
        }
        days
    }

    pub fn rows(&self, kind: Kind) -> Vec<String> {
        let people = NAMES
            .iter()
            .enumerate()
            .map(|(place, (first, last))| (place, format!("{first} {last}")));
        let mut rows: Vec<String> = match kind {
            Kind::People => people
                .map(|(place, name)| format!("{name} General {}", fte(place)))
                .collect(),
            Kind::Leave => people
                .map(|(place, name)| format!("{name} {}", self.leave[place]))
                .collect(),
            _ => {
                let days = self.days().into_iter();
                days.map(|((date, service), minutes)| {
                    format!("{service} {date} {:?}", minutes.map(Some))
                })
                .collect()
            }
        };
        rows.sort();
        rows
    }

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

    /// A row for each service and day, or a column for each service.
    pub fn daily_table(&self, rng: &mut Rng) -> Written {
        let mut sheet = Sheet::new(rng);
        let style = sheet.style;
        let days = self.days();
        let figures = ["Booked|Sched|Planned", "Actual|Act"].map(|words| one_of(rng, words));
        let in_hours = |minutes: i64| style.number(minutes as f64 / 60.0);
        if rng.random() {
            sheet.add(rng, &DATE, days.keys().map(|(date, _)| style.date(*date)));
            sheet.add(
                rng,
                &SERVICE,
                days.keys().map(|(_, service)| service.to_string()),
            );
            for (place, figure) in figures.into_iter().enumerate() {
                sheet.add(
                    rng,
                    &[figure, "Hours|Hrs|"],
                    days.values().map(|own| in_hours(own[place])),
                );
            }
            sheet.add(
                rng,
                &["Overtime Hours|Cases|Week|Forecast Hours"],
                days.keys().map(|_| "3".into()),
            );
        } else {
            sheet.add(
                rng,
                &DATE,
                days.keys().step_by(2).map(|(date, _)| style.date(*date)),
            );
            for (first, service) in SERVICES.into_iter().enumerate() {
                for (place, figure) in figures.into_iter().enumerate() {
                    let own = days
                        .values()
                        .skip(first)
                        .step_by(2)
                        .map(|own| in_hours(own[place]));
                    sheet.add_exactly(&format!("{service}: {figure} hours"), own);
                }
            }
        }
        sheet.write(rng, Kind::History, &[])
    }

    pub fn plain_staff_list(&self) -> String {
        let rows = NAMES.map(|(first, last)| format!("\n{first} {last},General"));
        format!("name,service{}", rows.concat())
    }

    pub fn staff_list(&self, rng: &mut Rng) -> Written {
        let mut sheet = Sheet::new(rng);
        let style = sheet.style;
        let people = || 0..NAMES.len();
        add_names(rng, &mut sheet, &NAMES, false);
        sheet.add(rng, &SERVICE, people().map(|_| "General".into()));
        sheet.add(
            rng,
            &["FTE|WTE|Contract FTE"],
            people().map(|place| style.number(fte(place))),
        );
        if rng.random() {
            sheet.add(
                rng,
                &["Start|Hire", "Date"],
                people().map(|_| style.date(date("2019-08-21"))),
            );
            sheet.add(
                rng,
                &["End|Contract End", "Date"],
                people().map(|_| style.date(date("2031-07-31"))),
            );
        }
        sheet.add(
            rng,
            &["Manager|Emergency Contact|Supervisor Name"],
            people().map(|_| "Cy Fenn".into()),
        );
        sheet.write(rng, Kind::People, &[])
    }

    /// With a last row that was declined.
    pub fn leave_list(&self, rng: &mut Rng) -> Written {
        let mut sheet = Sheet::new(rng);
        let style = sheet.style;
        let declined = Span::only(date("2025-09-15"));
        let spells = || self.leave.iter().chain([&declined]);
        add_names(rng, &mut sheet, &[&NAMES[..], &NAMES[..1]].concat(), true);
        let starts = spells().map(|spell| style.date(spell.from));
        sheet.add(
            rng,
            &["From|Start|Start Date|Leave Begins|First Day|Date From"],
            starts,
        );
        if rng.random_bool(0.3) {
            sheet.add(
                rng,
                &["Return|Return Date|Back On"],
                spells().map(|spell| style.date(shifted(spell.to, 1))),
            );
        } else {
            let ends = spells().map(|spell| style.date(spell.to));
            sheet.add(
                rng,
                &["To|End|Finish Date|Leave Ends|Last Day|Thru|Until|Expiry"],
                ends,
            );
        }
        let [granted, refused] = [
            "Approved|Granted|confirmed",
            "Denied|REJECTED|Withdrawn|Nope",
        ]
        .map(|words| one_of(rng, words));
        let statuses =
            spells().map(|spell| if *spell == declined { refused } else { granted }.to_owned());
        sheet.add(rng, &["Status|Approval|Request Status|State"], statuses);
        for (header, value) in [
            (
                "Submitted|Request Date|Created On",
                style.date(date("2025-02-20")),
            ),
            ("Approved By|Manager|Cover", "Ben Rook".to_owned()),
            ("Dept|Service", "General".to_owned()),
            ("Leave Type|Reason|Notes", "Annual".to_owned()),
        ] {
            if rng.random() {
                sheet.add(rng, &[header], spells().map(|_| value.clone()));
            }
        }
        sheet.write(rng, Kind::Leave, &[])
    }
}

fn add_names(rng: &mut Rng, sheet: &mut Sheet, names: &[(&str, &str)], are_known: bool) {
    let header = "Name|Employee Name|Provider|Doctor|Full Name|Staff Member";
    match rng.random_range(0..3) {
        0 => {
            sheet.add(
                rng,
                &["First Name|Forename|Given Name"],
                names.iter().map(|name| name.0.into()),
            );
            sheet.add(
                rng,
                &["Last Name|Surname|Family Name"],
                names.iter().map(|name| name.1.into()),
            );
        }
        1 if are_known => {
            let last_first = names
                .iter()
                .map(|(first, last)| format!("{last}, {first}").to_uppercase());
            sheet.add(rng, &[header], last_first);
        }
        _ => sheet.add(
            rng,
            &[header],
            names.iter().map(|(first, last)| format!("{first} {last}")),
        ),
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
    sheet.write(rng, Kind::Cases, &bands)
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
