//! Where a table's header is, which column holds which field, and so what kind of table it is.

use std::collections::BTreeMap;

use super::fields::{self, Field, Meaning};
use super::source::Head;
use super::stamp::Stamp;
use super::{Kind, Options};

/// A row, or two, read as the names of columns.
#[derive(Clone, Debug)]
pub struct Header {
    /// Its last line.
    pub line: u32,
    pub names: Vec<String>,
    columns: BTreeMap<Field, (usize, Meaning)>,
    mapped: Vec<Field>,
    /// A field that two columns claim equally.
    contested: Option<(Field, usize, usize)>,
}

/// A column, and the field that it is read as.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnGuess {
    pub letters: String,
    pub header: String,
    pub field: Option<Field>,
}

/// The likeliest header among the first rows; `None` for an empty sheet.
pub fn find_header(head: &Head, options: &Options) -> Option<Header> {
    let singles = head
        .rows
        .iter()
        .map(|(line, names)| Header::new(*line, names.clone(), options));
    let stacked = head.rows.windows(2).filter_map(|pair| {
        let ((top_line, top), (line, bottom)) = (&pair[0], &pair[1]);
        let is_words = !bottom
            .iter()
            .any(|name| name.contains(|c: char| c.is_ascii_digit()));
        let has_meaning = bottom
            .iter()
            .any(|name| !fields::meanings(name).is_empty() || fields::unit(name).is_some());
        (*line == top_line + 1 && is_words && has_meaning)
            .then(|| Header::new(*line, stack(head, *top_line, top, bottom), options))
    });
    let headers: Vec<Header> = singles.chain(stacked).collect();
    let width = |header: &Header| header.names.iter().filter(|name| !name.is_empty()).count();
    headers.into_iter().rev().max_by_key(|header| {
        (
            header.score(),
            if header.score() == 0 {
                width(header)
            } else {
                0
            },
        )
    })
}

/// Two header rows as one: `Hours` merged over `Booked` and `Actual` gives `Hours Booked` and `Hours Actual`.
fn stack(head: &Head, top_line: u32, top: &[String], bottom: &[String]) -> Vec<String> {
    let name = |column: usize| {
        let merged = head
            .merges
            .iter()
            .find(|merge| merge.lines.contains(&top_line) && merge.columns.contains(&column));
        let above = top
            .get(merged.map_or(column, |merge| *merge.columns.start()))
            .cloned()
            .unwrap_or_default();
        let below = bottom.get(column).cloned().unwrap_or_default();
        let both = format!("{above} {below}").trim().to_owned();
        if fields::meanings(&both).is_empty() && !fields::meanings(&below).is_empty() {
            below
        } else {
            both
        }
    };
    (0..top.len().max(bottom.len())).map(name).collect()
}

/// A column's letters in a spreadsheet.
pub fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(column / 26 - 1))
    }
}

impl Header {
    fn new(line: u32, names: Vec<String>, options: &Options) -> Self {
        let mut header = Self {
            line,
            names,
            columns: BTreeMap::new(),
            mapped: Vec::new(),
            contested: None,
        };
        for (field, wanted) in options.map.iter().filter(|(_, wanted)| !wanted.is_empty()) {
            let exact = header.names.iter().position(|name| name == wanted);
            let similar = || {
                header
                    .names
                    .iter()
                    .position(|name| !name.is_empty() && fields::key(name) == fields::key(wanted))
            };
            let lettered = || (0..header.names.len()).find(|&column| letters(column) == *wanted);
            if let Some(column) = exact.or_else(similar).or_else(lettered) {
                header.columns.insert(
                    *field,
                    (
                        column,
                        Meaning {
                            field: *field,
                            rank: 0,
                            times_the_room: true,
                        },
                    ),
                );
                header.mapped.push(*field);
            }
        }
        let claims = header.names.iter().enumerate().flat_map(|(column, name)| {
            fields::meanings(name)
                .into_iter()
                .map(move |meaning| (column, meaning))
        });
        let is_ignored = |field: Field| {
            options.map.contains(&(field, String::new())) || header.mapped.contains(&field)
        };
        let mut claims: Vec<(usize, Meaning)> = claims
            .filter(|(_, meaning)| !is_ignored(meaning.field))
            .collect();
        claims.sort_by_key(|(_, meaning)| (meaning.field == Field::Weekday, meaning.rank));
        for (column, meaning) in claims {
            match header.columns.get(&meaning.field) {
                _ if header.columns.values().any(|(taken, _)| *taken == column) => {}
                None => _ = header.columns.insert(meaning.field, (column, meaning)),
                Some((first, held)) if held.rank == meaning.rank => {
                    header.contested = Some((meaning.field, *first, column))
                }
                Some(_) => {}
            }
        }
        header
    }

    /// How much of it was understood.
    pub fn score(&self) -> usize {
        let units = self
            .columns
            .values()
            .filter(|(column, _)| fields::unit(&self.names[*column]).is_some());
        2 * self.columns.len() + units.count()
    }

    /// Each column's letters, name and field. A first row with digits in it may be patients' data, and is not shown.
    pub fn describe(&self) -> Vec<ColumnGuess> {
        let is_header = self.score() > 2
            || !self
                .names
                .iter()
                .any(|name| name.contains(|c: char| c.is_ascii_digit()));
        let column = |(column, name): (usize, &String)| {
            let field = self
                .columns
                .iter()
                .find(|(_, (own, _))| *own == column)
                .map(|(field, _)| *field);
            ColumnGuess {
                letters: letters(column),
                header: if is_header {
                    name.clone()
                } else {
                    String::new()
                },
                field,
            }
        };
        self.names.iter().enumerate().map(column).collect()
    }

    fn has(&self, fields: &[Field]) -> bool {
        fields.iter().any(|field| self.columns.contains_key(field))
    }

    /// The columns with a name that was not understood.
    fn others(&self) -> Vec<usize> {
        let is_taken = |column: usize| self.columns.values().any(|(taken, _)| *taken == column);
        (0..self.names.len())
            .filter(|&column| !self.names[column].is_empty() && !is_taken(column))
            .collect()
    }

    fn kind(&self, options: &Options) -> Kind {
        use Field::*;
        let has_hours = self.has(&[Booked, Actual]);
        let is_about_cases = self.names.iter().any(|name| fields::marks_a_case(name))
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
            let key = fields::key(&self.names[*column]);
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
        let dates = self
            .others()
            .into_iter()
            .filter(|&column| Stamp::parse(&self.names[column]).is_some_and(Stamp::has_date));
        self.has(&[Field::Service]) && !self.has(&[Field::Date]) && dates.count() > 0
    }
}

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
            .any(|name| Stamp::parse(name).is_some_and(Stamp::has_date))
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
            let (one, other) = (letters(one), letters(other));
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
