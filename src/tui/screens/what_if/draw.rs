//! How the panels share the screen.

use ratatui::layout::{Constraint, Layout, Rect};
use strum::VariantArray;

use super::list::ParameterList;
use super::parameters::as_number;
use super::{WhatIfScreen, calendar, studies, totals};
use crate::analysis::StudyKind;
use crate::department::{CurvePoint, WhatIf};
use crate::tui::context::Context;
use crate::tui::screens::{DOT, NUMBERS_ALONE, is_tall, on_top, titled};
use crate::tui::widgets::{Page, Surface};

const NARROWEST_LIST: u16 = 36;
const WIDEST_LIST: u16 = 44;
/// With more rows than this, the curve would crowd out the calendar's details.
const TALLEST_CURVE: u16 = 14;
const TOTALS_ROWS: u16 = 11;
/// Any wider, and a total would stand far from its name.
const WIDEST_TOTALS: u16 = 48;

pub fn trial(screen: &WhatIfScreen, surface: &mut Surface, area: Rect, context: &Context) {
    let is_trial = !screen.trial.settings(context).is_empty();
    let state = if is_trial {
        "a trial, not stored"
    } else {
        "type or nudge a figure"
    };
    let mut title = ["What if", &context.month().name(), state].join(DOT);
    if context.state.plans().has_staff_list() {
        let has_names = screen
            .solution()
            .is_some_and(|solution| solution.names.is_some());
        let basis = if has_names {
            "with names"
        } else {
            NUMBERS_ALONE
        };
        title = [&title, basis].join(DOT);
    }
    let body = titled(surface, area, &title);
    let list_width = (body.width / 3).clamp(NARROWEST_LIST, WIDEST_LIST);
    let [left, right] = Layout::horizontal([Constraint::Length(list_width), Constraint::Fill(1)])
        .spacing(if is_tall(area) { 5 } else { 2 })
        .areas(body);
    let list = ParameterList {
        trial: &screen.trial,
        selected: screen.selected,
        is_typing: screen.is_typing,
        context,
    };
    let below_list = list.draw(surface, left);

    let Some(solution) = screen.solution() else {
        let mut page = Page::new(right.width);
        page.status(screen.numbers.status(), "Solving");
        return surface.render(right, page);
    };
    let charts = if below_list.height >= TOTALS_ROWS {
        surface.render(below_list, totals::in_full(solution, below_list, context));
        right
    } else {
        let width = right.width.min(WIDEST_TOTALS);
        let mut page = totals::summary(solution, width, context);
        if is_tall(area) {
            page.gap();
        }
        on_top(surface, right, page)
    };
    draw_charts(screen, solution, surface, charts, context);
}

fn draw_charts(
    screen: &WhatIfScreen,
    solution: &WhatIf,
    surface: &mut Surface,
    area: Rect,
    context: &Context,
) {
    let above_curve = Rect {
        height: area
            .height
            .saturating_sub((area.height / 3).min(TALLEST_CURVE)),
        ..area
    };
    let mut page = calendar::page(solution, above_curve, context);
    if is_tall(area) {
        page.gap();
    }
    let below = on_top(surface, area, page);
    let Some(parameter) = screen.parameter(context) else {
        return;
    };
    if let Some(names) = solution.names.as_ref().filter(|_| parameter.needs_names()) {
        surface.render(
            below,
            totals::of_rules(names, below.width.min(WIDEST_TOTALS), context),
        );
    } else if let Some(curve) = screen
        .curve
        .latest()
        .filter(|curve| curve.is_of(&parameter, solution.month))
    {
        let trial = screen
            .trial
            .change(&parameter, context)
            .and_then(Result::ok);
        let tried = trial.and_then(|setting| as_number(&setting.value));
        // The curve is by numbers alone, so the trial's point on it must be too.
        let tried = tried.zip(screen.numbers.latest());
        let tried = tried.map(|(value, numbers)| CurvePoint {
            value,
            cost: numbers.trial.cost,
        });
        curve.draw(surface, below, &parameter, tried, context);
    }
}

pub fn study(
    screen: &WhatIfScreen,
    kind: StudyKind,
    surface: &mut Surface,
    area: Rect,
    context: &Context,
) {
    let position = format!(
        "study {} of {}",
        kind as usize + 1,
        StudyKind::VARIANTS.len()
    );
    let mut title = [kind.question(), &context.month().name(), &position].join(DOT);
    if context.state.plans().has_staff_list() {
        title = [&title, NUMBERS_ALONE].join(DOT);
    }
    if !screen.trial.settings(context).is_empty() {
        title = [&title, "under the trial"].join(DOT);
    }
    let body = titled(surface, area, &title);
    let mut page = Page::new(body.width);
    page.status(screen.study.status(), "Solving");
    if let Some(study) = screen.study.current() {
        studies::write(&mut page, study, context.currency());
    }
    surface.scrolled(body, page, screen.offset);
}
