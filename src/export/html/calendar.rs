//! A month that is small enough for a phone: a word or a figure below each date.

use chrono::Datelike;
use maud::{Markup, html};

use crate::export::layout::PrintCell;
use crate::export::printouts::holiday_mark;
use crate::model::{Date, Month, PlanningContext, week_from};

pub fn month(ctx: PlanningContext, month: Month, cell: impl Fn(Date) -> PrintCell) -> Markup {
    let week_start = ctx.settings.week_start;
    let day = |date: Date| {
        let PrintCell { text, style, .. } = cell(date);
        html! {
            td class=(style) {
                time datetime=(date) { (date.day()) (holiday_mark(ctx, date)) }
                " "
                (text)
            }
        }
    };
    html! {
        table.calendar {
            tr {
                @for weekday in week_from(week_start) {
                    th scope="col" { (weekday) }
                }
            }
            @for week in month.weeks(week_start) {
                tr {
                    @for date in week {
                        (date.map_or(html! { td.outside {} }, day))
                    }
                }
            }
        }
    }
}
