use super::Context;
use super::context::ServiceHours;
use super::misuse::Misuse;
use super::output::{caveats, table, told, warn, wrapped};
use crate::department::{CallEntry, CallReport, ServiceCall, Snapshot};
use crate::error::{Result, refuse};
use crate::model::format::{self, Currency};
use crate::model::{Assignment, ServiceId, calendar, settings};
use crate::present;

/// Say how many to call in, given the booked hours and rooms
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard call General=96.5 Neuro=21:30
  callboard call General=96.5 --rooms General=12
  callboard call 2027-01-04 General=96.5 --called General=1 --save")]
pub struct Args {
    /// A date, unless it is tomorrow; then each service's booked hours, or `none` to erase those
    /// saved
    #[arg(required = true, value_name = "[DATE] SERVICE=BOOKED_HOURS")]
    words: Vec<String>,
    /// The most rooms running at once, or `none` for unknown [default: the day's stored ones, or
    /// its schedule's]
    #[arg(long, value_name = "SERVICE=N")]
    rooms: Vec<Assignment>,
    /// The number really called, where it is not the advice
    #[arg(long, value_name = "SERVICE=N")]
    called: Vec<Assignment>,
    /// Someone on the list who does not come; the next is called in her place
    #[arg(long, value_name = "NAME")]
    pass_over: Vec<String>,
    /// Store the day in the history
    #[arg(long)]
    save: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut department = context.open()?;
        let mut report = self.advise(department.snapshot())?;
        let save = |now: &Snapshot| {
            report = self.advise(now)?;
            now.save_call(&report)
        };
        let stored = self.save.then(|| department.change(save)).transpose()?;
        warn(stored.iter().flat_map(|outcome| &outcome.warnings));
        warn(&report.warnings);
        for call in &report.services {
            warn(&call.question);
            warn(&call.warnings);
        }
        let snapshot = department.snapshot();
        context.print(snapshot, &report, || {
            let date = format::date(report.date);
            let mut paragraphs = vec![format!("Call-in for {date}{}", caveats(snapshot))];
            for call in &report.services {
                paragraphs.push(describe(call, &snapshot.settings.currency));
            }
            paragraphs.extend(stored.as_ref().map(told));
            paragraphs
        })
    }

    fn advise(&self, snapshot: &Snapshot) -> Result<CallReport> {
        let (date, bookings) = match &self.words[..] {
            [date, bookings @ ..] if !date.contains('=') && !bookings.is_empty() => {
                (date.as_str(), bookings)
            }
            bookings => ("tomorrow", bookings),
        };
        let date = calendar::parse_date(date, snapshot.today)?;
        let entry = |text: &String| {
            let ServiceHours { service, hours } = ServiceHours::read(text, &snapshot.records)?;
            Ok(CallEntry {
                booked_hours: hours,
                is_erased: hours.is_none(),
                ..CallEntry::blank(service)
            })
        };
        let mut entries: Vec<CallEntry> = bookings.iter().map(entry).collect::<Result<_>>()?;
        for Assignment { name, value } in &self.rooms {
            let rooms =
                settings::rooms(value).map_err(|why| why.at(format!("--rooms {name}={value}")))?;
            let service = snapshot.records.service_named(name)?;
            entry_of(&mut entries, &service)?.rooms = rooms.into();
        }
        for Assignment { name, value } in &self.called {
            let called = settings::people(value)
                .map_err(|why| why.at(format!("--called {name}={value}")))?;
            let service = snapshot.records.service_named(name)?;
            entry_of(&mut entries, &service)?.called = Some(called);
        }
        for name in &self.pass_over {
            let name = snapshot.person_named(name)?;
            if let Some(service) = snapshot.service_listing(&name, date)? {
                entry_of(&mut entries, &service)?.passed_over.push(name);
            }
        }
        snapshot.call(date, &entries)
    }
}

fn entry_of<'a>(entries: &'a mut [CallEntry], service: &ServiceId) -> Result<&'a mut CallEntry> {
    match entries.iter_mut().find(|entry| entry.service == *service) {
        Some(entry) => Ok(entry),
        None => refuse!(Misuse::NotBooked(service.clone())),
    }
}

fn describe(call: &ServiceCall, currency: &Currency) -> String {
    let mut lines = vec![present::call::verdict(call)];
    if call.booked_hours.is_some() {
        lines.push(table(present::call::options(call, currency)));
        lines.extend(call.thresholds_in_words().map(|words| wrapped([words])));
    }
    lines.join("\n")
}
