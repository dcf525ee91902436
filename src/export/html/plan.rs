//! The month's numbers: a calendar for each service.

use maud::{Markup, html};

use super::{calendar, notes};
use crate::export::month::WallPlan;
use crate::export::poster::plan::cell;
use crate::model::{DateRange, format};

pub fn contents(wall: &WallPlan) -> Markup {
    let month = wall.plan.month;
    html! {
        p { (WallPlan::LEGEND) }
        div.columns {
            @for service in wall.plan.services() {
                section {
                    h2 { (service) }
                    (calendar::month(wall.rules, month, |date| cell(wall, service, date)))
                }
            }
        }
        (notes(&wall.notes(DateRange::from(month))))
        (notes(&format::strings(&wall.news)))
    }
}
