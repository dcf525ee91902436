use super::GlobalArgs;
use super::globals::ServiceHours;
use super::output::{caveats, outcome_text, table, warn, wrapped};
use super::usage_error::{AnywayFlag, UsageError};
use crate::department::{CallAnswer, CallEntry, CallReport, DepartmentState, Result, ServiceCall};
use crate::error::refuse;
use crate::model::format::{self, Currency};
use crate::model::{
    CallRefusal, Date, KeyValue, Loan, PersonId, ServiceId, calendar, settings, text,
};
use crate::present;
use crate::present::steps::{self, Verb};

/// Say whom to call in and whom to move, given the booked hours and rooms
///
/// With no hours, it takes the bookings stored for that date, and shows a saved call for as long as
/// that stands. With hours, it decides those services anew, and lends among them.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard call --save
  callboard call General=96.5 Neuro=21:30 --rooms General=12
  callboard call --declined \"Jade Wren\" --came \"Amber Auk\" --save
  callboard call 2027-01-04 General=96.5 --called General=1 --save")]
pub struct CallArgs {
    /// A date, unless it is tomorrow; then any service's booked hours, or `none` to erase those
    /// saved
    #[arg(value_name = "[DATE] [SERVICE=BOOKED_HOURS]")]
    words: Vec<String>,
    /// Beside the hours given, take the stored bookings of all other services
    #[arg(long)]
    all: bool,
    /// The most rooms running at once, or `none` for unknown [default: the day's stored ones, or
    /// its schedule's]
    #[arg(long, value_name = "SERVICE=N")]
    rooms: Vec<KeyValue>,
    /// The number really called from the list, where it is not the advice
    #[arg(long, value_name = "SERVICE=N")]
    called: Vec<KeyValue>,
    /// Someone on the list, or named to be asked, who does not come; the advice is worked out
    /// without her
    #[arg(long, value_name = "NAME")]
    declined: Vec<String>,
    /// Someone who comes, though she is off or was not advised; for another service than the one
    /// that needs her, add =SERVICE
    #[arg(long, value_name = "NAME")]
    came: Vec<String>,
    /// A move of your own. Without names, give the service that lends
    #[arg(long = "move", value_name = "NAME=SERVICE")]
    moves: Vec<KeyValue>,
    /// Someone who is not to be moved
    #[arg(long, value_name = "NAME")]
    stay: Vec<String>,
    /// Move nobody, beyond your own moves
    #[arg(long)]
    no_lending: bool,
    /// Store the day in the history
    #[arg(long)]
    save: bool,
    #[command(flatten)]
    anyway: AnywayFlag,
}

/// One day's entries, while the flags are added to them.
struct CallEntries<'a> {
    state: &'a DepartmentState,
    date: Date,
    all: Vec<CallEntry>,
}

impl CallArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let (report, stored) = if self.save {
            let (report, outcome) = department.change_with_report(|now| {
                let report = self.advise(now)?;
                self.anyway.answer(report.questions())?;
                Ok((now.call_in().save_call(&report)?, report))
            })?;
            (report, Some(outcome))
        } else {
            (self.advise(department.state())?, None)
        };
        let state = department.state();
        warn(stored.iter().flat_map(|outcome| &outcome.warnings));
        warn(&report.warnings);
        for call in &report.services {
            warn(&call.question);
            warn(&call.warnings);
        }
        globals.print(state, &report, || {
            let mut paragraphs = describe(&report, state);
            paragraphs.extend(stored.as_ref().map(outcome_text));
            paragraphs
        })
    }

    fn advise(&self, state: &DepartmentState) -> Result<CallReport> {
        let mut entries = self.booked(state)?;
        let services = state.services();
        for KeyValue { name, value } in &self.rooms {
            let rooms =
                settings::rooms(value).map_err(|why| why.at(format!("--rooms {name}={value}")))?;
            entries.of(&services.named(name)?)?.rooms = rooms.into();
        }
        for KeyValue { name, value } in &self.called {
            let called = settings::people(value)
                .map_err(|why| why.at(format!("--called {name}={value}")))?;
            entries.of(&services.named(name)?)?.called = Some(called);
        }
        let mut asked = Vec::new();
        for typed in &self.declined {
            let name = state.staff().person_named(typed)?;
            if state.call_in().is_involved(&name, entries.date)? {
                entries.add_answer(typed, CallAnswer::Declines)?;
            } else {
                asked.push(name);
            }
        }
        for name in &self.came {
            entries.add_answer(name, CallAnswer::Comes)?;
        }
        for KeyValue { name, value } in &self.moves {
            entries.add_move(name, services.named(value)?)?;
        }
        for name in &self.stay {
            let name = state.staff().person_named(name)?;
            let entry = entries.for_person(&name)?;
            let to = entry.service.clone();
            let name = Some(name);
            entry.loans.push(Loan { to, name });
        }
        for entry in &mut entries.all {
            entry.may_lend = !self.no_lending;
        }
        for name in asked {
            entries.add_refusal_of_stand_in(name)?;
        }
        state.call_in().call(entries.date, &entries.all)
    }

    fn booked<'a>(&self, state: &'a DepartmentState) -> Result<CallEntries<'a>> {
        let (date, bookings) = match &self.words[..] {
            [service] if state.services().named(service).is_ok() => {
                refuse!(UsageError::NeedsHours(service.clone()))
            }
            [date, bookings @ ..] if !date.contains('=') => (date.as_str(), bookings),
            bookings => ("tomorrow", bookings),
        };
        let date = calendar::parse_date(date, state.today)?;
        let entry = |text: &String| {
            let ServiceHours { service, hours } = ServiceHours::read(text, state)?;
            Ok(CallEntry {
                booked_hours: hours,
                is_erased: hours.is_none(),
                recalculate: true,
                ..CallEntry::blank(service)
            })
        };
        let mut all: Vec<CallEntry> = bookings.iter().map(entry).collect::<Result<_>>()?;
        if all.is_empty() || self.all {
            let mut stored = state.call_in().stored_entries(date);
            stored.retain(|entry| all.iter().all(|given| given.service != entry.service));
            all.extend(stored);
        }
        if all
            .iter()
            .all(|entry| entry.booked_hours.is_none() && !entry.is_erased)
        {
            refuse!(UsageError::NoBookings(date));
        }
        Ok(CallEntries { state, date, all })
    }
}

impl CallEntries<'_> {
    fn of(&mut self, service: &ServiceId) -> Result<&mut CallEntry> {
        match self.all.iter_mut().find(|entry| entry.service == *service) {
            Some(entry) if entry.booked_hours.is_some() || entry.is_erased => Ok(entry),
            _ => refuse!(UsageError::NotBooked(service.clone())),
        }
    }

    /// A service that was not given gets an entry without hours, so that a problem with the person
    /// is reported first.
    fn for_person(&mut self, name: &PersonId) -> Result<&mut CallEntry> {
        let service = self
            .state
            .call_in()
            .service_for(name, self.date, &self.all)?;
        let given = self.all.iter().position(|entry| entry.service == service);
        Ok(match given {
            Some(index) => &mut self.all[index],
            None => self.all.push_mut(CallEntry::blank(service)),
        })
    }

    /// `typed` is a name, or `NAME=SERVICE`.
    fn add_answer(&mut self, typed: &str, answer: CallAnswer) -> Result<()> {
        let state = self.state;
        let (name, service) = match (state.staff().person_named(typed), typed.parse()) {
            (Err(_), Ok(KeyValue { name, value })) => {
                let service = state.services().named(&value)?;
                (state.staff().person_named(&name)?, Some(service))
            }
            (name, _) => (name?, None),
        };
        let contradicts =
            |entry: &CallEntry| entry.answers.get(&name).is_some_and(|&old| old != answer);
        if self.all.iter().any(contradicts) {
            refuse!(CallRefusal::Contradictory(name));
        }
        let entry = match service {
            Some(service) => self.of(&service)?,
            None => self.for_person(&name)?,
        };
        entry.answers.insert(name, answer);
        Ok(())
    }

    /// Someone who is off can decline only if advised as the stand-in. The call refuses any other
    /// such name.
    fn add_refusal_of_stand_in(&mut self, name: PersonId) -> Result<()> {
        let report = self.state.call_in().call(self.date, &self.all)?;
        let asks_them = |call: &&ServiceCall| call.ask.as_ref().is_some_and(|ask| ask.name == name);
        let has_declined = self.state.call_in().has_declined_to_come(&name, self.date);
        match report.services.iter().find(asks_them) {
            Some(call) => self.of(&call.service)?.not_to_ask.push(name),
            None if has_declined => {}
            None => self.add_answer(&name, CallAnswer::Declines)?,
        }
        Ok(())
    }

    /// `who` is a person, or the service of someone who has no name.
    fn add_move(&mut self, person: &str, to: ServiceId) -> Result<()> {
        let state = self.state;
        if let Some(lender) = text::find(state.services().all(), person) {
            self.of(lender)?.loans.push(Loan { to, name: None });
        } else {
            let name = state.staff().person_named(person)?;
            let entry = self.for_person(&name)?;
            let name = Some(name);
            entry.loans.push(Loan { to, name });
        }
        Ok(())
    }
}

/// The answer, the day at a glance, and then the reasons.
fn describe(report: &CallReport, state: &DepartmentState) -> Vec<String> {
    let currency = &state.settings.currency;
    let width = usize::from(Verb::WIDTH);
    let steps = steps::all(report, report.date < state.today, currency);
    let lines = steps
        .iter()
        .map(|step| format!("{:<width$}{}", step.verb.to_string(), step.describe()));
    let mut paragraphs = vec![
        format!(
            "Call-in for {}{}",
            format::date(report.date),
            caveats(state)
        ),
        Vec::from_iter(lines).join("\n"),
    ];
    if report.services.len() > 1 {
        paragraphs.push(table(present::call::overview(report, currency)));
        paragraphs.push(wrapped([present::call::total(report, currency)]));
    }
    paragraphs.extend(report.services.iter().map(|call| reasons(call, currency)));
    paragraphs
}

fn reasons(call: &ServiceCall, currency: &Currency) -> String {
    let mut lines = vec![wrapped([present::call::verdict(call)])];
    if call.booked_hours.is_some() {
        lines.push(table(present::call::options(call, currency)));
        lines.extend(call.describe_thresholds().map(|words| wrapped([words])));
    }
    lines.join("\n")
}
