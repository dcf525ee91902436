//! The day's table, with a row for each service.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Cell, Row};

use super::draft::Draft;
use crate::department::ServiceCall;
use crate::model::format::{self, Currency};
use crate::present::call::NOBODY;
use crate::tui::theme;
use crate::tui::widgets::{Columns, Surface, Viewport, cells, fit, right, widest};

pub const HEADING_ROWS: u16 = 2;
const NARROWEST_NAMES: u16 = 7;
const WIDEST_NAMES: u16 = 28;
const COUNT: u16 = 4;
const FIELD: u16 = 6;
const CALL: u16 = 6;
const HOURS: u16 = 6;
const CHANCE: u16 = 6;
const LEAST_MONEY: u16 = 7;
/// The place of the booked hours among the columns.
const FIELD_COLUMN: usize = 3;
const WIDEST_GAP: u16 = 3;

pub struct DayTable<'a> {
    pub drafts: &'a [Draft],
    /// One for each draft, once the advice has come.
    pub calls: Option<&'a [ServiceCall]>,
    pub selected: usize,
    pub is_typing: bool,
    pub currency: &'a Currency,
}

impl DayTable<'_> {
    pub fn draw(&self, surface: &mut Surface, area: Rect) {
        let money = self.money_width();
        let figures = [
            COUNT, COUNT, FIELD, CALL, HOURS, money, CHANCE, HOURS, money,
        ];
        let gaps = cells(figures.len());
        let spare = area.width.saturating_sub(figures.iter().sum::<u16>());
        let names = widest(self.drafts.iter().map(|draft| &draft.place.service));
        let names = names
            .min(spare.saturating_sub(gaps))
            .clamp(NARROWEST_NAMES, WIDEST_NAMES);
        let gap = (spare.saturating_sub(names) / gaps).clamp(1, WIDEST_GAP);
        let columns = Columns::new([names].into_iter().chain(figures), gap, area.width);

        let viewport = Viewport::new(area, HEADING_ROWS, self.drafts.len()).around(self.selected);
        let overtime = HOURS + money + CHANCE + 2 * gap;
        let idle = HOURS + money + gap;
        let rows = viewport.indices().map(|index| self.row(index, names));
        viewport.draw(
            surface,
            columns.table(heading(overtime, idle).into_iter().chain(rows)),
        );
        viewport.select_on_click(surface);
        for (index, line) in viewport.rows() {
            if let Some(&cell) = columns.areas(line).get(FIELD_COLUMN) {
                let has_focus = self.is_typing && index == self.selected;
                self.drafts[index].booked.draw(surface, cell, has_focus);
            }
        }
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

    /// The field's cell is left empty, for the field to draw itself in.
    fn row(&self, index: usize, name_width: u16) -> Row<'static> {
        let draft = &self.drafts[index];
        let name = Span::styled(
            fit(&draft.place.service, name_width),
            theme::of_row(index == self.selected),
        );
        let mut row = vec![Cell::from(name)];
        if let Some(call) = self.calls.map(|calls| &calls[index]) {
            row.push(right(call.staffing.regular.to_string()).into());
            row.push(right(call.staffing.on_call.to_string()).into());
            row.push(Cell::from(""));
            row.extend(self.advice(call, draft));
        }
        Row::new(row)
    }

    /// The cells after the field.
    fn advice(&self, call: &ServiceCall, draft: &Draft) -> Vec<Cell<'static>> {
        let remark =
            |text: String, style| vec![Cell::from(text).style(style).column_span(u16::MAX)];
        if draft.fault().is_some() {
            return remark("? write hours like 7.5 or 7:30".to_owned(), theme::CAUTION);
        }
        if draft.booked.value().is_empty() && draft.is_unsaved() {
            return remark(
                "s erases the saved hours; r keeps them".to_owned(),
                theme::CAUTION,
            );
        }
        if call.booked_hours.is_none() {
            let so_far = call.booked_so_far.map(|so_far| format!("so far {so_far}"));
            return remark(so_far.unwrap_or_default(), theme::MUTED);
        }
        let mut cells = vec![Cell::from(number_called(call))];
        if call.has_nobody_with(call.called) {
            cells.extend(remark(NOBODY.to_owned(), theme::BAD));
        } else if let Some(option) = call.chosen() {
            let figures = [
                format::hours(option.overtime_hours),
                self.currency.amount(option.cost_split.overtime),
                format::percent(option.overtime_chance),
                format::hours(option.idle_hours),
                self.currency.amount(option.cost_split.idle),
            ];
            cells.extend(figures.map(|figure| right(figure).into()));
        }
        cells
    }
}

/// `overtime` and `idle` are the widths of those groups of columns.
fn heading(overtime: u16, idle: u16) -> [Row<'static>; 2] {
    let group = |title: &str, width: u16| Cell::from(format!("{title:─^0$}", usize::from(width)));
    let mut upper =
        Vec::from(["", "On", "On", "Booked", "Call "].map(|word| Cell::from(right(word))));
    upper.push(group(" Overtime ", overtime).column_span(3));
    upper.push(group(" Idle ", idle).column_span(2));
    let mut lower = vec![Line::from("Service")];
    lower.extend(
        [
            "duty", "call", "hours", "in ", "hours", "cost", "chance", "hours", "cost",
        ]
        .map(right),
    );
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
