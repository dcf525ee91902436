//! The form that sends out the roster, or the lists that it rests on.

use crate::department::{Export, Subject};
use crate::model::{Month, PersonId};
use crate::tui::dialogs::{Form, export_to};

#[derive(Clone, Copy, PartialEq)]
struct FileKind {
    name: &'static str,
    extension: &'static str,
}

const FILE_KINDS: [FileKind; 3] = [
    FileKind {
        name: "Excel workbook",
        extension: ".xlsx",
    },
    FileKind {
        name: "calendar",
        extension: ".ics",
    },
    FileKind {
        name: "table",
        extension: ".csv",
    },
];

#[derive(Clone, PartialEq)]
struct Contents {
    name: String,
    /// Of the file, where she gives none.
    stem: String,
    subject: Subject,
    person: Option<String>,
}

pub fn new(month: Month, name: PersonId) -> Form {
    let list = |name: &str, stem: &str, subject| Contents {
        name: name.to_owned(),
        stem: stem.to_owned(),
        subject,
        person: None,
    };
    let roster = list(
        "everyone's roster",
        &format!("roster-{month}"),
        Subject::Roster,
    );
    let hers = Contents {
        name: format!("{name}'s roster"),
        person: Some(name.into()),
        ..roster.clone()
    };
    let options = [
        roster.clone(),
        hers,
        list("the staff list", "people", Subject::People),
        list("all leave", "leave", Subject::Leave),
        list("all wishes", "wishes", Subject::Wishes),
        list("your holidays", "holidays", Subject::Holidays),
    ];
    let mut form = Form::new(format!("Export the roster for {}", month.name()))
        .with_note("Without a file name, it is named for what it holds.");
    let kind = form.choice("As", FILE_KINDS, &FILE_KINDS[0], |kind| {
        format!("{}, {}", kind.name, kind.extension)
    });
    let contents = form.choice("What", options, &roster, |contents| contents.name.clone());
    let file = form.field("File name", "");
    form.on_submit(move |answers, context| {
        let extension = answers.chosen(&kind).extension;
        let contents = answers.chosen(&contents);
        let stem = match answers.text(file).trim_end_matches(extension) {
            "" => &contents.stem,
            typed => typed,
        };
        let path = format!("{stem}{extension}");
        let export = Export {
            month: (contents.subject == Subject::Roster).then_some(month),
            person: contents.person,
            ..Export::of(contents.subject)
        };
        export_to(export, &path, context)
    })
}
