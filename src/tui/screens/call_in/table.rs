//! The day's table, with a row for each service.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Cell, Row};
use strum::VariantArray;

use super::cursor::Cursor;
use super::draft::{CallDraft, CallField};
use crate::department::ServiceCall;
use crate::model::format::{self, Currency};
use crate::present::call::NOBODY;
use crate::tui::action::Action;
use crate::tui::theme;
use crate::tui::widgets::{ColumnLayout, Surface, Viewport, cells, fit, right, widest};

pub const HEADING_ROWS: u16 = 1;
const NARROWEST_NAMES: u16 = 7;
const WIDEST_NAMES: u16 = 28;
const WIDEST_GAP: u16 = 3;

pub struct DayTable<'a> {
    pub drafts: &'a [CallDraft],
    /// One for each draft, once the advice has come.
    pub calls: Option<&'a [ServiceCall]>,
    pub cursor: Cursor,
    pub is_typing: bool,
    pub can_move: bool,
    pub currency: &'a Currency,
}

#[derive(Clone, Copy, PartialEq, PartialOrd, VariantArray, derive_more::Display)]
enum DayColumn {
    Duty,
    #[display("List ")]
    List,
    Booked,
    Rooms,
    #[display("Call ")]
    Call,
    Moved,
    In,
    Overtime,
    Idle,
    Cost,
    #[display("Overtime chance")]
    Chance,
}

struct TableLayout {
    names: u16,
    columns: Vec<DayColumn>,
    gap: u16,
}

impl DayColumn {
    /// The first of those that give way to the services' names.
    const OPTIONAL: Self = Self::Cost;

    fn width(self) -> u16 {
        match self {
            Self::Duty | Self::In => 4,
            Self::List | Self::Rooms | Self::Call | Self::Moved => 5,
            Self::Booked => 6,
            Self::Overtime | Self::Idle => 8,
            Self::Cost => 9,
            Self::Chance => 15,
        }
    }
}

impl DayTable<'_> {
    pub fn draw(&self, surface: &mut Surface, area: Rect) {
        let layout = self.layout(area.width);
        let widths = layout.columns.iter().map(|column| column.width());
        let columns = ColumnLayout::new(
            [layout.names].into_iter().chain(widths),
            layout.gap,
            area.width,
        );
        let viewport =
            Viewport::new(area, HEADING_ROWS, self.drafts.len()).around(self.cursor.service);
        let rows = viewport.indices().map(|index| self.row(index, &layout));
        viewport.draw(
            surface,
            columns.table([heading(&layout)].into_iter().chain(rows)),
        );
        viewport.select_on_click(surface);
        for (index, line) in viewport.rows() {
            let draft = &self.drafts[index];
            let after_the_name = columns.areas(line).into_iter().skip(1);
            for (column, cell) in layout.columns.iter().zip(after_the_name) {
                if *column == DayColumn::Booked {
                    let has_focus = self.has_focus(Cursor::on_hours(index));
                    draft.hours.draw(surface, cell, has_focus);
                } else if *column == DayColumn::Rooms {
                    let has_focus = self.has_focus(Cursor::on_rooms(index));
                    draft.rooms.draw(surface, cell, has_focus);
                    surface.on_click(cell, Action::SelectSecond(index));
                }
            }
        }
    }

    fn has_focus(&self, field: Cursor) -> bool {
        self.is_typing && field == self.cursor
    }

    /// Rooms get a column once there are any, and moves where anyone could.
    fn layout(&self, width: u16) -> TableLayout {
        let mut calls = self.calls.into_iter().flatten();
        let has_rooms = self.cursor.field == CallField::Rooms
            || self.drafts.iter().any(CallDraft::has_rooms)
            || calls.any(|call| call.rooms.is_some());
        let mut columns = DayColumn::VARIANTS.to_vec();
        columns.retain(|column| match column {
            DayColumn::Rooms => has_rooms,
            DayColumn::Moved => self.can_move,
            _ => true,
        });
        let spare = |columns: &[DayColumn]| {
            width.saturating_sub(columns.iter().map(|column| column.width() + 1).sum())
        };
        let names = widest(self.drafts.iter().map(|draft| &draft.service_day.service));
        let names = names.clamp(NARROWEST_NAMES, WIDEST_NAMES);
        while spare(&columns) < names && columns.last() >= Some(&DayColumn::OPTIONAL) {
            columns.pop();
        }
        let names = names.min(spare(&columns)).max(NARROWEST_NAMES);
        let gap = 1 + spare(&columns).saturating_sub(names) / cells(columns.len());
        TableLayout {
            names,
            columns,
            gap: gap.min(WIDEST_GAP),
        }
    }

    fn row(&self, index: usize, layout: &TableLayout) -> Row<'static> {
        let draft = &self.drafts[index];
        let name = Span::styled(
            fit(&draft.service_day.service, layout.names),
            theme::of_row(index == self.cursor.service),
        );
        let mut row = vec![Cell::from(name)];
        let Some(call) = self.calls.map(|calls| &calls[index]) else {
            return Row::new(row);
        };
        for &column in &layout.columns {
            if let Some(remark) = remark_from(column, call, draft) {
                row.push(Cell::from(remark).column_span(u16::MAX));
                break;
            }
            row.push(self.cell(column, call, draft).into());
        }
        Row::new(row)
    }

    /// The fields' cells are left for them to draw themselves in.
    fn cell(&self, column: DayColumn, call: &ServiceCall, draft: &CallDraft) -> Line<'static> {
        let expected = call.expected.as_ref();
        let figure = match column {
            DayColumn::Booked => return Line::default(),
            DayColumn::Rooms => return Line::styled(assumed_rooms(call, draft), theme::MUTED),
            DayColumn::Call => return number_called(call),
            DayColumn::Moved => {
                let moves = format::moves(call.borrowed, call.lent);
                return right(Span::styled(moves, theme::GOOD.bold()));
            }
            DayColumn::In => return right(Span::styled(call.people_in.to_string(), theme::STRONG)),
            DayColumn::Duty => Some(call.staffing.regular.to_string()),
            DayColumn::List => Some(format!("{} ", call.staffing.on_call)),
            DayColumn::Overtime => expected.map(|day| format::hours_with_unit(day.overtime_hours)),
            DayColumn::Idle => expected.map(|day| format::hours_with_unit(day.idle_hours)),
            DayColumn::Cost => expected.map(|day| self.currency.amount(day.expected_cost)),
            DayColumn::Chance => expected.map(|day| format::percent(day.overtime_chance)),
        };
        right(figure.unwrap_or_default())
    }
}

/// Words that take the place of `column` and all after it.
fn remark_from(column: DayColumn, call: &ServiceCall, draft: &CallDraft) -> Option<Span<'static>> {
    if column == DayColumn::Overtime && call.has_nobody() {
        return Some(Span::styled(NOBODY, theme::BAD));
    }
    if column != DayColumn::Call {
        return None;
    }
    let hint = match draft.invalid_field() {
        Some(CallField::Hours) => "? write hours like 7.5 or 7:30",
        Some(CallField::Rooms) => "? write a whole number of rooms",
        None if draft.is_erased() => "s erases the saved hours; r keeps them",
        None if draft.lacks_hours() => "type its booked hours too",
        None if call.booked_hours.is_none() => {
            return Some(Span::styled("no hours yet", theme::MUTED));
        }
        None => return None,
    };
    Some(Span::styled(hint, theme::CAUTION))
}

/// In an empty field, what the advice takes the rooms to be: the schedule's `14`, or about `~14`.
fn assumed_rooms(call: &ServiceCall, draft: &CallDraft) -> String {
    match (call.rooms, call.usual_rooms) {
        _ if !draft.rooms.value().is_empty() => String::new(),
        (Some(rooms), _) => rooms.to_string(),
        (None, Some(rooms @ 1..)) => format!("~{rooms}"),
        (None, _) => String::new(),
    }
}

fn heading(layout: &TableLayout) -> Row<'static> {
    let figures = layout
        .columns
        .iter()
        .map(|column| right(column.to_string()));
    Row::new([Line::from("Service")].into_iter().chain(figures)).style(theme::MUTED)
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
        theme::MANUAL
    };
    if call.all_called() > 0 {
        style = style.reversed();
    }
    right(vec![
        Span::styled(format!("{:^3}", call.all_called()), style),
        Span::styled(mark, theme::CAUTION.bold()),
    ])
}
