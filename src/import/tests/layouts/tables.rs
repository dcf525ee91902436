//! Its days, its staff and their leave, with other headers, split and joined columns, and decoys.

use rand::RngExt;
use rand_chacha::ChaCha8Rng as Rng;

use super::sheet::{Sheet, Written, one_of};
use super::truth::{NAMES, SERVICES, Truth, fte};
use crate::import::choices::FileKind;
use crate::model::calendar::add_days;
use crate::model::{DateRange, date};

pub const DATE: [&str; 2] = ["|Surgery|Op|Case|Proc", "Date|Dt"];
/// With some that are not known, which their values or a question must settle.
pub const SERVICE: [&str; 1] =
    ["Service|Svc|Specialty|Team|Surgical Service|Service Name|Dept|Dept|Fach"];

impl Truth {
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
            for (index, figure) in figures.into_iter().enumerate() {
                sheet.add(
                    rng,
                    &[figure, "Hours|Hrs|"],
                    days.values().map(|day| in_hours(day[index])),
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
                for (index, figure) in figures.into_iter().enumerate() {
                    let hours = days
                        .values()
                        .skip(first)
                        .step_by(2)
                        .map(|day| in_hours(day[index]));
                    sheet.add_exactly(&format!("{service}: {figure} hours"), hours);
                }
            }
        }
        sheet.write(rng, FileKind::History, &[])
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
            people().map(|index| style.number(fte(index))),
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
        sheet.write(rng, FileKind::People, &[])
    }

    /// With a last row that was declined.
    pub fn leave_list(&self, rng: &mut Rng) -> Written {
        let mut sheet = Sheet::new(rng);
        let style = sheet.style;
        let declined = DateRange::single(date("2025-09-15"));
        let leaves = || self.leave.iter().chain([&declined]);
        add_names(rng, &mut sheet, &[&NAMES[..], &NAMES[..1]].concat(), true);
        let starts = leaves().map(|leave| style.date(leave.from));
        sheet.add(
            rng,
            &["From|Start|Start Date|Leave Begins|First Day|Date From"],
            starts,
        );
        if rng.random_bool(0.3) {
            sheet.add(
                rng,
                &["Return|Return Date|Back On"],
                leaves().map(|leave| style.date(add_days(leave.to, 1))),
            );
        } else {
            let ends = leaves().map(|leave| style.date(leave.to));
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
            leaves().map(|leave| if *leave == declined { refused } else { granted }.to_owned());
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
                sheet.add(rng, &[header], leaves().map(|_| value.clone()));
            }
        }
        sheet.write(rng, FileKind::Leave, &[])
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
