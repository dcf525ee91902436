//! What kind of table a header is of, and whether it has the columns which that kind needs.

use std::collections::BTreeMap;

use super::field::Field;
use super::header::{Header, letters};
use super::meaning;
use super::written_time::WrittenTime;
use super::{Kind, Options};

/// A header that has what its kind of table needs.
#[derive(Clone, Debug)]
pub struct Layout {
    pub kind: Kind,
    pub line: u32,
    pub names: Vec<String>,
    /// The columns that are used.
    pub columns: BTreeMap<Field, usize>,
    pub mapped: Vec<Field>,
    /// For a grid of availability: the field that its column names hold, and those columns.
    pub grid: Option<(Field, Vec<usize>)>,
}

impl Layout {
    pub fn new(mut header: Header, options: &Options) -> Result<Self, String> {
        use Field::*;
        let kind = options.kind.unwrap_or_else(|| header.kind(options));
        if kind == Kind::People {
            header.read_as_employment();
        }
        let grid = (kind == Kind::Availability && !header.has(&[Available])).then(|| {
            (
                if header.has(&[Date]) { Service } else { Date },
                header.others(),
            )
        });
        let daily_figures: &[Field] = &[Booked, Actual, Regular, OnCall, Called];
        let (needed, optional): (&[&[Field]], &[Field]) = match kind {
            Kind::History => (
                &[&[Date], &[Service], daily_figures],
                &[Recommended, Holiday, Available, Weekday, Rooms],
            ),
            Kind::Bookings => (
                &[&[Date], &[Service], &[Booked]],
                &[Rooms, DaysAhead, AsOf, Weekday],
            ),
            Kind::Cases => (
                &[&[Date, Start], &[Service], &[Booked, Actual, End]],
                &[Urgent, Cancelled, Weekday],
            ),
            Kind::Availability if grid.is_some() => (&[&[Date, Service]], &[Weekday]),
            Kind::Availability => (&[&[Date], &[Service], &[Available]], &[Weekday]),
            Kind::Holidays => (&[&[Date]], &[Holiday, Name, Weekday]),
            Kind::People => (&[&[Name], &[Service]], &[Fte, Days, Starts, Ends]),
            Kind::Leave => (&[&[Name], &[Start, Date]], &[End]),
        };
        if let Some(missing) = needed
            .iter()
            .find(|any| !(header.has(any) || (**any == [Service] && options.service.is_some())))
        {
            let fields: Vec<String> = missing.iter().map(ToString::to_string).collect();
            let otherwise = if *missing == [Service] {
                ", or give --service NAME if it is all one service"
            } else {
                ""
            };
            let is_guess =
                options.kind.is_none() && kind == Kind::History && !header.has(daily_figures);
            let other_kind = if is_guess {
                " If it lists people or leave, say so with --kind."
            } else {
                ""
            };
            return Err(format!(
                "no {} column was found in its header (line {}). Name it, by header or letter, with \
                 --map {}=COLUMN{otherwise}.{other_kind}",
                fields.join(" or "),
                header.line,
                fields[0],
            ));
        }
        if header
            .names
            .iter()
            .any(|name| WrittenTime::parse(name).is_some_and(WrittenTime::has_date))
            && header.columns.len() == header.mapped.len()
            && grid.is_none()
        {
            return Err(
                "its first row holds data. Add a row of headers above it, such as date,service,booked_hours.".into()
            );
        }
        header.columns.retain(|field, _| {
            optional.contains(field) || needed.iter().any(|any| any.contains(field))
        });
        if let Some((field, one, other)) = header
            .contested
            .filter(|(field, ..)| header.has(&[*field]) && *field != Weekday)
        {
            let one = letters(one);
            let other = letters(other);
            return Err(format!(
                "columns {one} and {other} both look like {field}. \
                 Choose with --map {field}={one} or --map {field}={other}."
            ));
        }
        if kind == Kind::Cases {
            prefer_room_times(&mut header)?;
        }
        let columns = header
            .columns
            .iter()
            .map(|(field, (column, _))| (*field, *column))
            .collect();
        Ok(Self {
            kind,
            line: header.line,
            names: header.names,
            columns,
            mapped: header.mapped,
            grid,
        })
    }
}

fn prefer_room_times(header: &mut Header) -> Result<(), String> {
    let in_room = |field| {
        header
            .columns
            .get(&field)
            .map(|(_, meaning)| meaning.times_the_room)
    };
    let timed_by_hand =
        header.mapped.contains(&Field::End) && !header.mapped.contains(&Field::Actual);
    match (
        in_room(Field::Start),
        in_room(Field::End),
        in_room(Field::Actual),
    ) {
        (None, Some(_), None) => {
            return Err(
                "it has an end column but no start. Name that with --map start=COLUMN.".into(),
            );
        }
        (None, Some(_), Some(_)) => _ = header.columns.remove(&Field::End),
        (Some(true), Some(true), Some(false)) => _ = header.columns.remove(&Field::Actual),
        (Some(_), Some(_), Some(_)) if timed_by_hand => _ = header.columns.remove(&Field::Actual),
        _ => {}
    }
    Ok(())
}

impl Header {
    fn kind(&self, options: &Options) -> Kind {
        use Field::*;
        let has_hours = self.has(&[Booked, Actual]);
        let is_about_cases = self.names.iter().any(|name| meaning::marks_a_case(name))
            || self.has(&[Urgent, Cancelled]);
        let spans_days = self.holds_dates(Start);
        let has_service = self.has(&[Service]) || options.service.is_some();
        match () {
            () if self.has(&[Regular, OnCall, Called]) => Kind::History,
            () if self.has(&[Name])
                && self.has(&[Start])
                && !self.has(&[Date, Fte])
                && self.has(&[End])
                && !has_hours
                && !is_about_cases
                && (spans_days || !has_service) =>
            {
                Kind::Leave
            }
            () if self.has(&[Name])
                && !self.has(&[Date])
                && (!self.has(&[End]) || self.has(&[Fte]))
                && !has_hours
                && !is_about_cases =>
            {
                Kind::People
            }
            () if is_about_cases
                || (self.has(&[Start]) && (self.has(&[End]) || !self.has(&[Date]))) =>
            {
                Kind::Cases
            }
            () if self.has(&[DaysAhead, AsOf]) && self.has(&[Booked]) && !self.has(&[Actual]) => {
                Kind::Bookings
            }
            () if has_hours => Kind::History,
            () if self.has(&[Available]) || self.dates_across() => Kind::Availability,
            () if self.has(&[Service]) || !self.has(&[Date]) => Kind::History,
            () if self.has(&[Holiday, Name]) || self.others().is_empty() => Kind::Holidays,
            () => Kind::Availability,
        }
    }

    /// Whether the header of a start or an end speaks of days, and not of times.
    fn holds_dates(&self, field: Field) -> bool {
        self.columns.get(&field).is_some_and(|(column, _)| {
            let key = meaning::key(&self.names[*column]);
            ["from", "until", "date", "day", "leave"]
                .iter()
                .any(|word| key.contains(word))
        })
    }

    /// In a staff list, a start date and an end date are her first and last days.
    fn read_as_employment(&mut self) {
        for (given, meant) in [(Field::Start, Field::Starts), (Field::End, Field::Ends)] {
            if self.holds_dates(given) {
                let column = self.columns[&given];
                self.columns.entry(meant).or_insert(column);
            }
        }
    }

    fn dates_across(&self) -> bool {
        let dates = self.others().into_iter().filter(|&column| {
            WrittenTime::parse(&self.names[column]).is_some_and(WrittenTime::has_date)
        });
        self.has(&[Field::Service]) && !self.has(&[Field::Date]) && dates.count() > 0
    }
}
