//! One day: each service's people.

use maud::{Markup, html};

use crate::export::call_sheet::CallSheet;

pub fn contents(sheet: &CallSheet) -> Markup {
    html! {
        @if sheet.staffed().next().is_none() {
            p { (CallSheet::NOBODY) }
        }
        div.columns {
            @for section in sheet.staffed() {
                section {
                    h2 { (section.service) }
                    p.aside { (section.summary()) }
                    ul.names {
                        @for line in &section.lines {
                            li class=(line.style()) {
                                bdi { (line.who()) }
                                " "
                                span {
                                    (line.role)
                                    @if line.moved_from.is_some() { ", " (line.origin()) }
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}
