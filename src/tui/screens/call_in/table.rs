//! The day's table, with a row for each service.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Cell, Row};

use super::cursor::{Cursor, Figure};
use super::draft::Draft;
use crate::department::ServiceCall;
use crate::model::format::{self, Currency};
use crate::present::call::NOBODY;
use crate::solve::CallOption;
use crate::tui::action::Action;
use crate::tui::theme;
use crate::tui::widgets::{Columns, Surface, Viewport, cells, fit, right, widest};

pub const HEADING_ROWS: u16 = 2;
const NARROWEST_NAMES: u16 = 7;
const WIDEST_NAMES: u16 = 28;
const COUNT: u16 = 4;
const FIELD: u16 = 6;
const ROOMS: u16 = 5;
const CALL: u16 = 6;
const HOURS: u16 = 6;
const CHANCE: u16 = 6;
const LEAST_MONEY: u16 = 7;
/// The place of the booked hours among the columns. The rooms come next.
const FIELD_COLUMN: usize = 3;
const WIDEST_GAP: u16 = 3;

pub struct DayTable<'a> {
    pub drafts: &'a [Draft],
    /// One for each draft, once the advice has come.
    pub calls: Option<&'a [ServiceCall]>,
    pub cursor: Cursor,
    pub is_typing: bool,
    pub currency: &'a Currency,
}

/// The widths that depend on what is shown. A column that is left out has none.
#[derive(Clone, Copy)]
struct Widths {
    names: u16,
    rooms: Option<u16>,
    chance: Option<u16>,
    money: u16,
    gap: u16,
}

impl Widths {
    /// Of the columns after the names.
    fn figures(self) -> Vec<u16> {
        let mut figures = vec![COUNT, COUNT, FIELD];
        figures.extend(self.rooms);
        figures.extend([CALL, HOURS, self.money]);
        figures.extend(self.chance);
        figures.extend([HOURS, self.money]);
        figures
    }

    /// The cells of `width` that the figures leave, for the names and the gaps.
    fn spare_of(self, width: u16) -> u16 {
        width.saturating_sub(self.figures().iter().sum())
    }

    fn gaps(self) -> u16 {
        cells(self.figures().len())
    }
}

impl DayTable<'_> {
    pub fn draw(&self, surface: &mut Surface, area: Rect) {
        let widths = self.widths(area.width);
        let columns = Columns::new(
            [widths.names].into_iter().chain(widths.figures()),
            widths.gap,
            area.width,
        );
        let viewport =
            Viewport::new(area, HEADING_ROWS, self.drafts.len()).around(self.cursor.service);
        let rows = viewport.indices().map(|index| self.row(index, widths));
        viewport.draw(
            surface,
            columns.table(heading(widths).into_iter().chain(rows)),
        );
        viewport.select_on_click(surface);
        for (index, line) in viewport.rows() {
            let draft = &self.drafts[index];
            let cells = columns.areas(line);
            if let Some(&cell) = cells.get(FIELD_COLUMN) {
                draft
                    .hours
                    .draw(surface, cell, self.has_focus(Cursor::on_hours(index)));
            }
            if let Some(&cell) = widths.rooms.and(cells.get(FIELD_COLUMN + 1)) {
                draft
                    .rooms
                    .draw(surface, cell, self.has_focus(Cursor::on_rooms(index)));
                surface.on_click(cell, Action::SelectSecond(index));
            }
        }
    }

    fn has_focus(&self, field: Cursor) -> bool {
        self.is_typing && field == self.cursor
    }

    /// Rooms get a column once there are any, and then take the chance's where names would be cut.
    fn widths(&self, width: u16) -> Widths {
        let mut calls = self.calls.into_iter().flatten();
        let has_rooms = self.cursor.figure == Figure::Rooms
            || self.drafts.iter().any(Draft::has_rooms)
            || calls.any(|call| call.rooms.is_some());
        let mut widths = Widths {
            names: widest(self.drafts.iter().map(|draft| &draft.place.service)),
            rooms: has_rooms.then_some(ROOMS),
            chance: Some(CHANCE),
            money: self.money_width(),
            gap: 1,
        };
        if has_rooms && widths.spare_of(width) < widths.names + widths.gaps() {
            widths.chance = None;
        }
        let spare = widths.spare_of(width);
        let names = widths.names.min(spare.saturating_sub(widths.gaps()));
        widths.names = names.clamp(NARROWEST_NAMES, WIDEST_NAMES);
        widths.gap = (spare.saturating_sub(widths.names) / widths.gaps()).clamp(1, WIDEST_GAP);
        widths
    }

    fn money_width(&self) -> u16 {
        let chosen = self
            .calls
            .into_iter()
            .flatten()
            .filter_map(ServiceCall::chosen);
        let sums = chosen.flat_map(|option| [option.cost_split.overtime, option.cost_split.idle]);
        widest(sums.map(|sum| self.currency.amount(sum))).max(LEAST_MONEY)
    }

    /// The fields' cells are left for them to draw themselves in.
    fn row(&self, index: usize, widths: Widths) -> Row<'static> {
        let draft = &self.drafts[index];
        let name = Span::styled(
            fit(&draft.place.service, widths.names),
            theme::of_row(index == self.cursor.service),
        );
        let mut row = vec![Cell::from(name)];
        if let Some(call) = self.calls.map(|calls| &calls[index]) {
            row.push(right(call.staffing.regular.to_string()).into());
            row.push(right(call.staffing.on_call.to_string()).into());
            row.push(Cell::from(""));
            row.extend(widths.rooms.map(|_| assumed_rooms(call, draft)));
            row.extend(self.advice(call, draft, widths));
        }
        Row::new(row)
    }

    /// The cells after the fields.
    fn advice(&self, call: &ServiceCall, draft: &Draft, widths: Widths) -> Vec<Cell<'static>> {
        let remark =
            |text: String, style| vec![Cell::from(text).style(style).column_span(u16::MAX)];
        let caution = match draft.misspelt() {
            Some(Figure::Hours) => Some("? write hours like 7.5 or 7:30"),
            Some(Figure::Rooms) => Some("? write a whole number of rooms"),
            None if draft.is_erased() => Some("s erases the saved hours; r keeps them"),
            None if draft.lacks_hours() => Some("type its booked hours too"),
            None => None,
        };
        if let Some(caution) = caution {
            return remark(caution.to_owned(), theme::CAUTION);
        }
        if call.booked_hours.is_none() {
            let so_far = call.booked_so_far.map(|so_far| format!("so far {so_far}"));
            return remark(so_far.unwrap_or_default(), theme::MUTED);
        }
        let mut cells = vec![Cell::from(number_called(call))];
        if call.has_nobody_with(call.called) {
            cells.extend(remark(NOBODY.to_owned(), theme::BAD));
        } else if let Some(option) = call.chosen() {
            let figures = self.figures(option, widths).into_iter();
            cells.extend(figures.map(|figure| right(figure).into()));
        }
        cells
    }

    fn figures(&self, option: &CallOption, widths: Widths) -> Vec<String> {
        let mut figures = vec![
            format::hours(option.overtime_hours),
            self.currency.amount(option.cost_split.overtime),
        ];
        figures.extend(
            widths
                .chance
                .map(|_| format::percent(option.overtime_chance)),
        );
        figures.push(format::hours(option.idle_hours));
        figures.push(self.currency.amount(option.cost_split.idle));
        figures
    }
}

/// In an empty field, what the advice takes the rooms to be: the schedule's `14`, or about `~14`.
fn assumed_rooms(call: &ServiceCall, draft: &Draft) -> Cell<'static> {
    let text = match (call.rooms, call.usual_rooms) {
        _ if !draft.rooms.value().is_empty() => String::new(),
        (Some(rooms), _) => rooms.to_string(),
        (None, Some(rooms @ 1..)) => format!("~{rooms}"),
        (None, _) => String::new(),
    };
    Cell::from(text).style(theme::MUTED)
}

fn heading(widths: Widths) -> [Row<'static>; 2] {
    let group = |title: &str, parts: &[u16]| {
        let width = parts.iter().sum::<u16>() + widths.gap * cells(parts.len() - 1);
        Cell::from(format!("{title:─^0$}", usize::from(width))).column_span(cells(parts.len()))
    };
    let mut upper = vec!["", "On", "On", "Booked"];
    upper.extend(widths.rooms.map(|_| ""));
    upper.push("Call ");
    let mut upper: Vec<Cell> = upper.into_iter().map(|word| right(word).into()).collect();
    let mut overtime = vec![HOURS, widths.money];
    overtime.extend(widths.chance);
    upper.push(group(" Overtime ", &overtime));
    upper.push(group(" Idle ", &[HOURS, widths.money]));

    let mut lower = vec!["duty", "call", "hours"];
    lower.extend(widths.rooms.map(|_| "rooms"));
    lower.extend(["in ", "hours", "cost"]);
    lower.extend(widths.chance.map(|_| "chance"));
    lower.extend(["hours", "cost"]);
    let lower = [Line::from("Service")]
        .into_iter()
        .chain(lower.into_iter().map(right));
    [Row::new(upper), Row::new(lower)].map(|row| row.style(theme::MUTED))
}

fn number_called(call: &ServiceCall) -> Line<'static> {
    let is_advice = call.called == call.call;
    let mark = if call.question.is_some() {
        "?"
    } else if !call.warnings.is_empty() {
        "!"
    } else if !is_advice {
        "*"
    } else {
        " "
    };
    let mut style = if is_advice {
        theme::GOOD.bold()
    } else {
        theme::OWN
    };
    if call.called > 0 {
        style = style.reversed();
    }
    right(vec![
        Span::styled(format!("{:^3}", call.called), style),
        Span::styled(mark, theme::CAUTION.bold()),
    ])
}
