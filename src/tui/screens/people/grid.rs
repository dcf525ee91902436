//! People by days, with each person's totals.

use chrono::Datelike;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Cell, Row};

use super::marks;
use super::totals::{self, TotalColumn, TotalsPeriod};
use crate::model::{Date, ServiceId};
use crate::roster::RosterReport;
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{ColumnLayout, Surface, Viewport, cells, fit, right, widest};

const HEADING_ROWS: u16 = 2;
const NARROWEST_NAMES: u16 = 8;
const WIDEST_NAMES: u16 = 28;
const WIDEST_DAY: u16 = 3;

/// A column for each week, so that the gaps between them show where a week begins.
pub struct RosterGrid<'a> {
    roster: &'a RosterReport,
    weeks: Vec<Vec<Date>>,
    name_width: u16,
    day_width: u16,
    totals: &'static [TotalColumn],
    columns: ColumnLayout,
    selected: usize,
    context: &'a Context,
}

#[derive(PartialEq)]
enum GridRow<'a> {
    Service(&'a ServiceId),
    Person(usize),
}

impl<'a> RosterGrid<'a> {
    pub fn new(
        roster: &'a RosterReport,
        selected: usize,
        period: TotalsPeriod,
        room: u16,
        context: &'a Context,
    ) -> Self {
        let weeks = roster.month.weeks(context.state.settings.week_start);
        let weeks: Vec<Vec<Date>> = weeks
            .into_iter()
            .map(|week| week.into_iter().flatten().collect())
            .collect();
        let days = cells(roster.month.days().count());
        let names = (widest(roster.people.iter().map(|person| &person.name)) + 1)
            .clamp(widest(marks::SHORT_KEY.lines()) + 1, WIDEST_NAMES);
        let beside = |totals: &[TotalColumn]| {
            let widths = totals.iter().map(|total| total.width(&roster.people) + 1);
            room.saturating_sub(widths.sum::<u16>() + cells(weeks.len()))
        };
        let has_room_for_all = beside(totals::all()) >= names + 2 * days;
        let totals = if has_room_for_all {
            totals::all()
        } else {
            period.totals()
        };
        let spare = beside(totals);
        let day_width = (spare.saturating_sub(names) / days).clamp(1, WIDEST_DAY);
        let name_width = names
            .min(spare.saturating_sub(days * day_width))
            .max(NARROWEST_NAMES);

        let mut widths = vec![name_width];
        widths.extend(weeks.iter().map(|week| day_width * cells(week.len())));
        widths.extend(totals.iter().map(|total| total.width(&roster.people)));
        Self {
            roster,
            weeks,
            name_width,
            day_width,
            totals,
            columns: ColumnLayout::new(widths, 1, room),
            selected,
            context,
        }
    }

    pub fn draw(&self, surface: &mut Surface, area: Rect) {
        let mut items = Vec::new();
        let people = &self.roster.people;
        for (index, person) in people.iter().enumerate() {
            if index == 0 || people[index - 1].service != person.service {
                items.push(GridRow::Service(&person.service));
            }
            items.push(GridRow::Person(index));
        }
        let selected = items
            .iter()
            .position(|item| *item == GridRow::Person(self.selected));
        let viewport = Viewport::new(area, HEADING_ROWS, items.len()).around(selected.unwrap_or(0));
        let mut rows = Vec::new();
        for (index, line) in viewport.rows() {
            match items[index] {
                GridRow::Service(service) => {
                    let name = Cell::from(service.to_string()).column_span(u16::MAX);
                    rows.push(Row::new([name]).style(theme::HEADING));
                }
                GridRow::Person(index) => {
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
        let mut heading = vec![Text::from(marks::SHORT_KEY)];
        for week in &self.weeks {
            let initial = |&date: &Date| self.over_day(date, &date.weekday().to_string()[..1]);
            heading.push(Text::from(vec![
                self.numbers(week),
                week.iter().map(initial).collect(),
            ]));
        }
        let two_lines = |total: &TotalColumn| Text::from_iter([total.group, total.heading]);
        heading.extend(self.totals.iter().map(two_lines));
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
        let style = if date == self.context.date {
            theme::HEADING
        } else if self.context.state.is_weekend_or_holiday(date) {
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
                let mut mark = marks::of(person, date, &self.context.state);
                if is_selected && date == self.context.date {
                    mark = mark.style(theme::SELECTED);
                }
                marks.extend([Span::raw(fit("", self.day_width - 1)), mark]);
            }
            row.push(marks);
        }
        row.extend(self.totals.iter().map(|total| right((total.value)(person))));
        Row::new(row).style(if is_selected {
            theme::STRONG
        } else {
            theme::PLAIN
        })
    }
}
