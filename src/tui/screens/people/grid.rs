//! People by days, with each person's totals.

use chrono::Datelike;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Cell, Row};

use crate::model::{Date, Place, ServiceId, format};
use crate::roster::{PersonMonth, Roster};
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{Columns, Surface, Viewport, cells, fit, right, widest, width};

const HEADING_ROWS: u16 = 2;
const TOTALS: [&str; 4] = ["Duty", "Call", "Wknd", "Called"];
const LEGEND: &str = "D duty  c call\n~ leave";
const NARROWEST_NAMES: u16 = 8;
const WIDEST_NAMES: u16 = 28;
/// In cells. Days this wide have room for their own numbers.
const WIDEST_DAY: u16 = 3;

/// A column for each week, so that the gaps between them show where a week begins.
pub struct Grid<'a> {
    roster: &'a Roster,
    weeks: Vec<Vec<Date>>,
    name_width: u16,
    day_width: u16,
    columns: Columns,
    selected: usize,
    context: &'a Context,
}

#[derive(PartialEq)]
enum Item<'a> {
    Service(&'a ServiceId),
    Person(usize),
}

impl<'a> Grid<'a> {
    pub fn new(roster: &'a Roster, selected: usize, room: u16, context: &'a Context) -> Self {
        let weeks = roster.month.weeks(context.snapshot.settings.week_start);
        let weeks: Vec<Vec<Date>> = weeks
            .into_iter()
            .map(|week| week.into_iter().flatten().collect())
            .collect();
        let days = cells(roster.month.days().count());
        let totals = TOTALS.map(width);
        let gaps = cells(weeks.len() + totals.len());
        let spare = room.saturating_sub(totals.iter().sum::<u16>() + gaps);
        let names = (widest(roster.people.iter().map(|person| &person.name)) + 1)
            .clamp(widest(LEGEND.lines()) + 2, WIDEST_NAMES);
        let day_width = (spare.saturating_sub(names) / days).clamp(1, WIDEST_DAY);
        let name_width = names
            .min(spare.saturating_sub(days * day_width))
            .max(NARROWEST_NAMES);

        let mut widths = vec![name_width];
        widths.extend(weeks.iter().map(|week| day_width * cells(week.len())));
        widths.extend(totals);
        Self {
            roster,
            weeks,
            name_width,
            day_width,
            columns: Columns::new(widths, 1, room),
            selected,
            context,
        }
    }

    pub fn draw(&self, surface: &mut Surface, area: Rect) {
        let mut items = Vec::new();
        let people = &self.roster.people;
        for (index, person) in people.iter().enumerate() {
            if index == 0 || people[index - 1].service != person.service {
                items.push(Item::Service(&person.service));
            }
            items.push(Item::Person(index));
        }
        let in_hand = items
            .iter()
            .position(|item| *item == Item::Person(self.selected));
        let viewport = Viewport::new(area, HEADING_ROWS, items.len()).around(in_hand.unwrap_or(0));
        let mut rows = Vec::new();
        for (place, line) in viewport.rows() {
            match items[place] {
                Item::Service(service) => {
                    let name = Cell::from(service.to_string()).column_span(u16::MAX);
                    rows.push(Row::new([name]).style(theme::HEADING));
                }
                Item::Person(index) => {
                    rows.push(self.row(index));
                    self.take_clicks(surface, line, index);
                }
            }
        }
        viewport.draw(surface, self.columns.table(rows).header(self.heading()));
    }

    fn take_clicks(&self, surface: &mut Surface, line: Rect, row: usize) {
        surface.on_click(line, Action::Select(row));
        for (week, area) in self
            .weeks
            .iter()
            .zip(self.columns.areas(line).iter().skip(1))
        {
            let mut cell = Rect {
                width: self.day_width,
                ..*area
            };
            for &date in week {
                surface.on_click(cell, Action::SelectDay { row, date });
                cell.x += self.day_width;
            }
        }
    }

    fn heading(&self) -> Row<'static> {
        let mut heading = vec![Text::from(LEGEND)];
        for week in &self.weeks {
            let initial = |&date: &Date| self.over_day(date, &date.weekday().to_string()[..1]);
            heading.push(Text::from(vec![
                self.numbers(week),
                week.iter().map(initial).collect(),
            ]));
        }
        heading.extend(TOTALS.map(|total| Text::from(vec![Line::default(), total.into()])));
        Row::new(heading).height(HEADING_ROWS).style(theme::MUTED)
    }

    /// Each day's number where there is room, and else that of the week's first, so that none run
    /// together.
    fn numbers(&self, week: &[Date]) -> Line<'static> {
        if self.day_width == WIDEST_DAY {
            return week
                .iter()
                .map(|&date| self.over_day(date, &date.day().to_string()))
                .collect();
        }
        let room = usize::from(self.day_width) * week.len();
        let first = week
            .first()
            .map(|date| format!("{:>1$}", date.day(), self.day_width.into()));
        first
            .filter(|number| number.len() <= room)
            .unwrap_or_default()
            .into()
    }

    fn over_day(&self, date: Date, text: &str) -> Span<'static> {
        let calendar = self.context.snapshot.rules().calendar();
        let style = if date == self.context.date {
            theme::HEADING
        } else if calendar.is_weekend_or_holiday(date) {
            theme::CAUTION
        } else {
            theme::MUTED
        };
        Span::styled(format!("{text:>0$}", usize::from(self.day_width)), style)
    }

    fn row(&self, index: usize) -> Row<'static> {
        let person = &self.roster.people[index];
        let is_selected = index == self.selected;
        let pointer = if is_selected { '›' } else { ' ' };
        let mut row = vec![Line::from(fit(
            &format!("{pointer}{}", person.name),
            self.name_width,
        ))];
        for week in &self.weeks {
            let mut marks = Line::default();
            for &date in week {
                let mut mark = self.mark(person, date);
                if is_selected && date == self.context.date {
                    mark = mark.style(theme::SELECTED);
                }
                marks.extend([Span::raw(fit("", self.day_width - 1)), mark]);
            }
            row.push(marks);
        }
        let totals = [
            person.duty_days.to_string(),
            person.on_call_days.to_string(),
            person.weekend_days.to_string(),
            format::or_dash(person.share_called, format::percent),
        ];
        row.extend(totals.map(right));
        Row::new(row).style(if is_selected {
            theme::STRONG
        } else {
            theme::PLAIN
        })
    }

    fn mark(&self, person: &PersonMonth, date: Date) -> Span<'static> {
        let records = &self.context.snapshot.records;
        let name = &person.name;
        let crew = self.roster.crew(&person.service, date);
        let came = crew.is_some_and(|crew| crew.who_came().contains(name));
        let is_employed = records
            .people
            .get(name)
            .is_some_and(|entry| entry.is_employed_on(date));
        match crew.map_or(Place::Off, |crew| crew.place_of(name)) {
            Place::OnDuty => Span::raw("D"),
            Place::OnCall if came => Span::styled("C", theme::OWN),
            Place::OnCall => Span::styled("c", theme::GOOD.bold()),
            Place::Off if !is_employed => Span::raw(" "),
            Place::Off if records.on_leave(name, date) => Span::styled("~", theme::CAUTION),
            Place::Off => Span::styled("·", theme::MUTED),
        }
    }
}
