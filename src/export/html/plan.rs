//! The month's numbers: a calendar for each service.

use maud::{Markup, html};

use super::{calendar, notes};
use crate::export::layout::plan::cell;
use crate::export::printouts::PlanPrintout;
use crate::model::{DateRange, format};

pub fn contents(printout: &PlanPrintout) -> Markup {
    let month = printout.plan.month;
    html! {
        p { (PlanPrintout::LEGEND) }
        div.columns {
            @for service in printout.plan.services() {
                section {
                    h2 { (service) }
                    (calendar::month(printout.ctx, month, |date| cell(printout, service, date)))
                }
            }
        }
        (notes(&printout.notes(DateRange::from(month))))
        (notes(&format::strings(&printout.workload_changes)))
    }
}
