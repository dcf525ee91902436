//! The form that sends out the roster, or the lists that it rests on.

use crate::department::{ExportKind, ExportRequest};
use crate::model::{Month, PersonId};
use crate::tui::dialogs::{Form, Offer, export_form};

pub fn new(month: Month, name: PersonId) -> Form {
    let export = ExportRequest {
        month: Some(month),
        ..ExportRequest::of(ExportKind::Roster)
    };
    let hers = Offer {
        name: format!("the days of {name}"),
        stem: format!("roster-{month}-{}", fit_for_a_file(&name)),
        export: ExportRequest {
            person: Some(name.into()),
            ..export.clone()
        },
    };
    let roster = Offer {
        export,
        name: format!("the roster for {}", month.name()),
        stem: format!("roster-{month}"),
    };
    let others = vec![
        hers,
        Offer::list(ExportKind::People, "the staff list", "people"),
        Offer::list(ExportKind::Leave, "all leave", "leave"),
        Offer::list(ExportKind::Wishes, "all wishes", "wishes"),
        Offer::list(ExportKind::Holidays, "your holidays", "holidays"),
    ];
    export_form(roster, others)
}

/// Its letters and digits, which every system takes in a file's name.
fn fit_for_a_file(name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_alphanumeric());
    Vec::from_iter(words.filter(|word| !word.is_empty())).join("-")
}
