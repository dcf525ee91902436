//! A document as one web page, which needs no script and asks nothing of any server.
//!
//! A phone gets lists and small calendars. Paper gets the print layouts that a workbook has.

mod calendar;
mod call_sheet;
mod plan;
mod print_tables;
mod roster;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::document::{Document, DocumentBody};
use crate::model::text;

const STYLE: &str = include_str!("style.css");
/// Even markup that slipped through could load nothing and run nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/// `None` for a statement, since pay is not for everyone's phone.
pub fn page(document: &Document) -> Option<Vec<u8>> {
    let contents = match &document.contents {
        DocumentBody::Plan(printout) => plan::contents(printout),
        DocumentBody::Roster(printout) => roster::contents(printout),
        DocumentBody::CallSheet(sheet) => call_sheet::contents(sheet),
        DocumentBody::Statement(_) => return None,
    };
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            (head(document))
            body {
                header.tentative[document.is_tentative()] {
                    strong { (document.status()) }
                    " "
                    span { "Made " (document.made) }
                }
                main {
                    h1 { (document.title()) }
                    @if document.is_tentative() {
                        p.caution { "This is a draft, and may still change." }
                    }
                    @if let Some(basis) = document.basis() {
                        p.aside { (basis) }
                    }
                    (contents)
                    p.aside { "This page does not update itself. A newer one replaces it." }
                }
                (print_tables::all(document))
            }
        }
    };
    Some(text::printable(&page.into_string()).as_bytes().to_vec())
}

fn head(document: &Document) -> Markup {
    html! {
        head {
            meta charset="utf-8";
            meta http-equiv="Content-Security-Policy" content=(POLICY);
            meta name="viewport" content="width=device-width, initial-scale=1";
            meta name="color-scheme" content="light dark";
            meta name="robots" content="noindex";
            // Without one, a browser asks the server for an icon.
            link rel="icon" href="data:,";
            title { (document.full_title()) }
            style { (PreEscaped(STYLE)) }
        }
    }
}

fn notes(notes: &[String]) -> Markup {
    html! {
        @for note in notes {
            p.note { (note) }
        }
    }
}
