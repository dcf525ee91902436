//! The form that sends out the roster, or the lists that it rests on.

use crate::department::{ExportKind, ExportRequest};
use crate::model::{Month, PersonId};
use crate::tui::dialogs::{ExportOffer, Form, export_form};

pub fn new(month: Month, name: PersonId) -> Form {
    let export = ExportRequest {
        month: Some(month),
        ..ExportRequest::of(ExportKind::Roster)
    };
    let personal = ExportOffer {
        name: format!("the days of {name}"),
        stem: format!("roster-{month}-{}", file_stem(&name)),
        export: ExportRequest {
            person: Some(name.into()),
            ..export.clone()
        },
    };
    let roster = ExportOffer {
        export,
        name: format!("the roster for {}", month.name()),
        stem: format!("roster-{month}"),
    };
    let others = vec![
        personal,
        ExportOffer::list(ExportKind::People, "the staff list", "people"),
        ExportOffer::list(ExportKind::Leave, "all leave", "leave"),
        ExportOffer::list(ExportKind::Wishes, "all wishes", "wishes"),
        ExportOffer::list(ExportKind::Holidays, "your holidays", "holidays"),
    ];
    export_form(roster, others)
}

/// Its letters and digits, which every system takes in a file's name.
fn file_stem(name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_alphanumeric());
    Vec::from_iter(words.filter(|word| !word.is_empty())).join("-")
}
