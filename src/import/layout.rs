//! Whether a header has the columns that its kind of table needs, and which of them are used.

use std::collections::BTreeMap;

use super::cell::Cell;
use super::choices::Kind;
use super::field::Field::{self, *};
use super::header::{Header, letters};
use super::kind_guess::guess_kind;
use super::message::{MissingColumn, Problem};
use super::options::Options;
use super::source::Row;
use super::written_time::WrittenTime;

const DAILY_FIGURES: &[Field] = &[Booked, Actual, Regular, OnCall, Called, Rooms];

/// A header that has what its kind of table needs.
#[derive(Debug)]
pub struct Layout {
    pub kind: Kind,
    /// The header's last line.
    pub line: u32,
    pub names: Vec<String>,
    /// The columns that are used.
    pub columns: BTreeMap<Field, usize>,
    /// The fields whose columns the planner named.
    pub mapped: Vec<Field>,
    pub grid: Option<Grid>,
}

/// Availability with a column for each service, or for each date.
#[derive(Debug)]
pub struct Grid {
    /// What the names of those columns are.
    pub across: Field,
    pub columns: Vec<usize>,
}

/// The fields that a kind of table is read by.
struct Wanted {
    /// One of each group must be there.
    needed: &'static [&'static [Field]],
    optional: &'static [Field],
}

impl Layout {
    pub fn new(mut header: Header, options: &Options) -> Result<Self, Problem> {
        let kind = options.kind.unwrap_or_else(|| guess_kind(&header, options));
        if kind == Kind::People {
            read_as_employment(&mut header);
        }
        if !header.has(ScheduledStart) {
            header.claims.remove(&ScheduledEnd);
        }
        let grid = Grid::of(&header, kind);
        let wanted = match grid {
            Some(_) => Wanted::BY_A_GRID,
            None => Wanted::by(kind),
        };
        check_needed(&header, kind, &wanted, options)?;
        if grid.is_none() && is_row_of_data(&header) {
            return Err(Problem::NoHeader);
        }
        header.claims.retain(|field, _| wanted.includes(*field));
        check_uncontested(&header, options)?;
        if kind == Kind::Cases {
            choose_case_times(&mut header, options)?;
        }
        let columns = header
            .claims
            .iter()
            .map(|(field, claim)| (*field, claim.column));
        Ok(Self {
            kind,
            line: header.line,
            columns: columns.collect(),
            names: header.names,
            mapped: header.mapped,
            grid,
        })
    }

    /// Blank where no column holds the field.
    pub fn cell<'a>(&self, row: &Row<'a>, field: Field) -> Cell<&'a str> {
        match self.columns.get(&field) {
            Some(&column) => row.cell(column),
            None => Cell::Blank,
        }
    }

    /// The used columns, less those that only help to count rooms or to learn how days fill.
    pub fn essential_columns(&self) -> impl Iterator<Item = usize> {
        let rests_on_schedule = self.rests_on_schedule();
        let is_essential = move |field: Field| match field {
            Room | BookedOn => false,
            _ => rests_on_schedule || !field.places_a_case(),
        };
        let columns = self.columns.iter();
        columns.filter_map(move |(&field, &column)| is_essential(field).then_some(column))
    }

    /// Whether scheduled times are all that a log has for its dates, or for its hours. Only then
    /// does one that cannot be read make a bad row: schedules also hold words such as "to follow".
    pub fn rests_on_schedule(&self) -> bool {
        let lacks = |fields: &[Field]| !fields.iter().any(|&field| self.has(field));
        self.kind == Kind::Cases && (lacks(&[Date, Start]) || lacks(&[Booked, Actual, End]))
    }

    pub fn has(&self, field: Field) -> bool {
        self.columns.contains_key(&field)
    }
}

impl Grid {
    fn of(header: &Header, kind: Kind) -> Option<Self> {
        if kind != Kind::Availability || header.has(Available) {
            return None;
        }
        Some(Self {
            across: if header.has(Date) { Service } else { Date },
            columns: header.unknown_columns(),
        })
    }
}

impl Wanted {
    const BY_A_GRID: Self = Self {
        needed: &[&[Date, Service]],
        optional: &[Weekday],
    };

    fn by(kind: Kind) -> Self {
        match kind {
            Kind::History => Self {
                needed: &[&[Date], &[Service], DAILY_FIGURES],
                // The last four are for rows that turn out to be cases.
                optional: &[
                    Recommended,
                    Holiday,
                    Available,
                    Weekday,
                    Room,
                    ScheduledStart,
                    ScheduledEnd,
                    BookedOn,
                ],
            },
            Kind::Bookings => Self {
                needed: &[&[Date], &[Service], &[Booked]],
                optional: &[Rooms, DaysAhead, AsOf, Weekday],
            },
            Kind::Cases => Self {
                needed: &[
                    &[Date, Start, ScheduledStart],
                    &[Service],
                    &[Booked, Actual, End, ScheduledEnd],
                ],
                optional: &[Urgent, Cancelled, Weekday, Room, BookedOn],
            },
            Kind::Availability => Self {
                needed: &[&[Date], &[Service], &[Available]],
                optional: &[Weekday],
            },
            Kind::Holidays => Self {
                needed: &[&[Date]],
                optional: &[Holiday, Name, Weekday],
            },
            Kind::People => Self {
                needed: &[&[Name], &[Service]],
                optional: &[
                    Fte,
                    Days,
                    Starts,
                    Ends,
                    Also,
                    Shifts,
                    MaxListed,
                    MaxWeekends,
                    ValidFrom,
                ],
            },
            Kind::Leave => Self {
                needed: &[&[Name], &[Start, Date]],
                optional: &[End],
            },
            Kind::Wishes => Self {
                needed: &[&[Name], &[Start, Date], &[Wish]],
                optional: &[End],
            },
            Kind::Roster => Self {
                needed: &[&[Date], &[Service], &[Name], &[Role]],
                optional: &[Weekday],
            },
        }
    }

    fn includes(&self, field: Field) -> bool {
        self.optional.contains(&field) || self.needed.iter().any(|group| group.contains(&field))
    }
}

/// In a staff list, a start date and an end date are her first and last days.
fn read_as_employment(header: &mut Header) {
    for (given, meant) in [(Start, Starts), (End, Ends)] {
        if header.holds_dates(given) {
            let claim = header.claims[&given];
            header.claims.entry(meant).or_insert(claim);
        }
    }
}

fn check_needed(
    header: &Header,
    kind: Kind,
    wanted: &Wanted,
    options: &Options,
) -> Result<(), Problem> {
    for &any_of in wanted.needed {
        let is_given = any_of == [Service] && options.service.is_some();
        if header.has_any(any_of) || is_given {
            continue;
        }
        let kind_is_doubtful =
            options.kind.is_none() && kind == Kind::History && !header.has_any(DAILY_FIGURES);
        return Err(Problem::MissingColumn(MissingColumn {
            any_of,
            header_line: header.line,
            kind_is_doubtful,
            front_end: options.front_end,
        }));
    }
    Ok(())
}

/// Whether it holds a date, and passes for a header only because the planner named its columns.
fn is_row_of_data(header: &Header) -> bool {
    let has_date = header.names.iter().any(|name| WrittenTime::is_date(name));
    has_date && header.claims.len() == header.mapped.len()
}

/// Either of two weekday columns will do, since they only check the dates.
fn check_uncontested(header: &Header, options: &Options) -> Result<(), Problem> {
    match header.contest {
        Some(contest) if header.has(contest.field) && contest.field != Weekday => {
            Err(Problem::ContestedField {
                field: contest.field,
                first: letters(contest.first),
                second: letters(contest.second),
                front_end: options.front_end,
            })
        }
        _ => Ok(()),
    }
}

/// Of a case's duration and its start and end, drops the one that should not time it.
fn choose_case_times(header: &mut Header, options: &Options) -> Result<(), Problem> {
    if !header.has(End) {
        return Ok(());
    }
    if !header.has(Start) {
        if !header.has(Actual) {
            return Err(Problem::EndWithoutStart {
                front_end: options.front_end,
            });
        }
        header.claims.remove(&End);
        return Ok(());
    }
    let times_the_room = |field| {
        let claim = header.claims.get(&field);
        claim.is_some_and(|claim| claim.meaning.times_the_room)
    };
    let only_times_are_the_rooms =
        times_the_room(Start) && times_the_room(End) && !times_the_room(Actual);
    let planner_chose_times = header.mapped.contains(&End) && !header.mapped.contains(&Actual);
    if only_times_are_the_rooms || planner_chose_times {
        header.claims.remove(&Actual);
    }
    Ok(())
}
