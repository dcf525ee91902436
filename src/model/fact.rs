use serde::{Deserialize, Serialize};

use super::{
    Adoption, Assignment, Booking, BookingSnapshots, ContractedDays, Crew, Date, DayRecord,
    HolidayMark, Leave, Loan, Month, Override, Person, PersonId, Published, SavedAnswers,
    SavedCall, ServiceEntry, ServiceId, SettingKey, Wish, format,
};

/// One thing that a department knows: a key, and its value or `None` for "not set".
///
/// Every change is a list of facts, and its undoing is the list of facts that they replaced. The
/// change log holds them as JSON, so these names are part of the file format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fact {
    Setting(String, Option<String>),
    /// A setting from a date on.
    Rate(String, Date, Option<String>),
    History(ServiceId, Date, Option<DayRecord>),
    /// The bookings so far of a service and date, as of an earlier date.
    Booked {
        service: ServiceId,
        date: Date,
        as_of: Date,
        booking: Option<Booking>,
    },
    Snapshots(ServiceId, Date, Option<BookingSnapshots>),
    Available(ServiceId, Date, Option<u32>),
    Override(ServiceId, Date, Option<Override>),
    Published(ServiceId, Date, Option<Published>),
    Crew(ServiceId, Date, Option<Crew>),
    /// A crew of a kept draft, which later solves stay close to.
    Draft(ServiceId, Date, Option<Crew>),
    Call(ServiceId, Date, Option<SavedCall>),
    Adoption(Option<Adoption>),
    Service(ServiceId, Option<ServiceEntry>),
    Holiday(Date, Option<HolidayMark>),
    Person(PersonId, Option<Person>),
    Leave(PersonId, Option<Vec<Leave>>),
    Wish(PersonId, Date, Option<Wish>),
    /// An assignment made by hand, which the solver never moves.
    Pin(PersonId, Date, Option<Assignment>),
    /// By the month's first day.
    Owed(PersonId, Date, Option<ContractedDays>),
    /// A name in imported files, case-folded, and the service that it counts towards.
    Alias(String, Option<ServiceId>),
    /// By the headers of the imported files that have it.
    Layout(String, Option<SavedAnswers>),
}

impl Fact {
    pub const NOT_SET: &str = "not set";

    pub fn service_day(&self) -> Option<(&ServiceId, Date)> {
        match self {
            Self::History(service, date, _)
            | Self::Override(service, date, _)
            | Self::Published(service, date, _)
            | Self::Call(service, date, _)
            | Self::Crew(service, date, _) => Some((service, *date)),
            _ => None,
        }
    }

    pub fn is_snapshot(&self) -> bool {
        matches!(self, Self::Booked { .. } | Self::Snapshots(..))
    }

    pub fn setting_key(&self) -> Option<SettingKey> {
        match self {
            Self::Setting(key, _) | Self::Rate(key, ..) => key.parse().ok(),
            _ => None,
        }
    }

    /// The first day whose record it changes. `None` for facts that only inform the advice.
    pub fn effective_date(&self) -> Option<Date> {
        match self {
            Self::Rate(_, from, _) => Some(*from),
            _ => self.service_day().map(|(_, date)| date),
        }
    }

    pub fn subject(&self) -> String {
        let dated = |what: &str, service: &ServiceId, date: &Date| {
            format!("{what} for {service} on {}", format::date(*date))
        };
        match self {
            Self::Setting(key, _) => format!("the setting {key}"),
            Self::Rate(key, from, _) => format!("the setting {key} from {}", format::date(*from)),
            Self::History(service, date, _) => dated("the history", service, date),
            Self::Booked { service, date, .. } | Self::Snapshots(service, date, _) => {
                dated("the bookings so far", service, date)
            }
            Self::Available(service, date, _) => dated("the availability", service, date),
            Self::Override(service, date, _) => dated("the override", service, date),
            Self::Published(service, date, _) => dated("the published plan", service, date),
            Self::Crew(service, date, _) => dated("the roster", service, date),
            Self::Call(service, date, _) => dated("the call", service, date),
            Self::Draft(service, date, _) => dated("the kept draft", service, date),
            Self::Adoption(_) => "the adopted costs".to_owned(),
            Self::Service(service, _) => format!("the service {service}"),
            Self::Holiday(date, _) => format!("the holiday on {}", format::date(*date)),
            Self::Person(name, _) => format!("the staff entry of {name}"),
            Self::Leave(name, _) => format!("the leave of {name}"),
            Self::Wish(name, date, _) => format!("the wish of {name} for {}", format::date(*date)),
            Self::Pin(name, date, _) => format!("the pin of {name} on {}", format::date(*date)),
            Self::Owed(name, first, _) => {
                format!("the days that {name} owes in {}", Month::of(*first).name())
            }
            Self::Alias(name, _) => format!("the merging of {name}"),
            Self::Layout(headers, _) => format!("the answers for files with {headers}"),
        }
    }

    pub fn value(&self) -> String {
        let value = match self {
            Self::Setting(_, text) | Self::Rate(.., text) => text.clone(),
            Self::Alias(_, service) => service.as_ref().map(ServiceId::to_string),
            Self::Layout(_, layout) => layout.as_ref().map(SavedAnswers::describe),
            Self::History(.., record) => record.as_ref().map(DayRecord::to_string),
            Self::Booked { booking, .. } => {
                booking.map(|booking| format!("{} h so far", format::hours(booking.booked_hours)))
            }
            Self::Snapshots(.., all) => {
                all.as_ref().map(|all| format::count(all.len(), "snapshot"))
            }
            Self::Available(.., people) => people.map(|people| people.to_string()),
            Self::Override(.., set) => set.as_ref().map(|set| set.staffing.to_string()),
            Self::Published(.., day) => day.map(|day| day.staffing.to_string()),
            Self::Adoption(adoption) => adoption.map(|_| "adopted".to_owned()),
            Self::Crew(.., crew) | Self::Draft(.., crew) => crew.as_ref().map(|crew| {
                let regular = format::commas(&crew.regular);
                let on_call = format::commas(&crew.on_call);
                format!("{regular} / {on_call}")
            }),
            Self::Call(.., saved) => saved.as_ref().map(|saved| match &saved.loans[..] {
                [] => "nobody moved".to_owned(),
                loans => Loan::describe(loans),
            }),
            Self::Service(_, entry) => entry.as_ref().map(ServiceEntry::describe),
            Self::Holiday(_, mark) => mark.as_ref().map(|mark| mark.name().to_owned()),
            Self::Person(_, person) => person.as_ref().map(Person::describe),
            Self::Wish(.., wish) => wish.map(|wish| wish.to_string()),
            Self::Pin(.., assignment) => assignment.as_ref().map(Assignment::to_string),
            Self::Owed(.., contracted) => {
                contracted
                    .as_ref()
                    .map(|contracted| match &contracted.lost[..] {
                        [] => contracted.days.to_string(),
                        lost => format!("{} less {}", contracted.days, format::days(lost)),
                    })
            }
            Self::Leave(_, leaves) => leaves.as_ref().map(|leaves| {
                format::commas(
                    leaves
                        .iter()
                        .map(|Leave { from, to }| format!("{from} to {to}")),
                )
            }),
        };
        value.unwrap_or_else(|| Self::NOT_SET.to_owned())
    }
}
