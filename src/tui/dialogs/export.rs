//! Asking what to write, in which format and under which name.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{Answers, Chosen, Form, Notice, Typed};
use crate::department::{ExportKind, ExportRequest, Result};
use crate::export::FileFormat;
use crate::tui::context::Context;
use crate::tui::event::Reply;

/// Something that the form can write.
#[derive(Clone, PartialEq)]
pub struct Offer {
    pub export: ExportRequest,
    /// In a sentence.
    pub name: String,
    /// Of the file, where she gives none.
    pub stem: String,
}

struct Entries {
    format: Chosen<FileFormat>,
    /// `None` where there is only the `first` offer.
    offer: Option<Chosen<Offer>>,
    first: Offer,
    file: Typed,
}

impl Offer {
    /// All of a list.
    pub fn list(subject: ExportKind, name: &str, stem: &str) -> Self {
        Self {
            export: ExportRequest::of(subject),
            name: name.to_owned(),
            stem: stem.to_owned(),
        }
    }
}

/// It has the formats of the `first` offer, which is the one in hand.
pub fn export_form(first: Offer, others: Vec<Offer>) -> Form {
    let mut form = Form::new(format!("Export {}", first.name));
    let formats = first.export.kind.formats().iter().copied();
    let format = form.choice("As", formats, &FileFormat::Xlsx, FileFormat::to_string);
    let offers = [first.clone()].into_iter().chain(others.iter().cloned());
    let has_others = !others.is_empty();
    let offer = has_others.then(|| form.choice("What", offers, &first, |own| own.name.clone()));
    let file = form.field("File name", "");
    let entries = Rc::new(Entries {
        format,
        offer,
        first,
        file,
    });
    let hinted = entries.clone();
    form.with_hint(move |answers| Some(format!("Writes {}", hinted.path(answers).display())))
        .on_submit(move |answers, context| {
            write(
                entries.offer(answers).export,
                entries.path(answers),
                context,
            )
        })
}

impl Entries {
    fn offer(&self, answers: &Answers) -> Offer {
        let chosen = self.offer.as_ref().map(|offer| answers.chosen(offer));
        chosen.unwrap_or_else(|| self.first.clone())
    }

    /// An extension that she types comes before the format in hand.
    fn path(&self, answers: &Answers) -> PathBuf {
        let stem = match answers.text(self.file) {
            "" => self.offer(answers).stem,
            typed if FileFormat::of(Path::new(typed)).is_ok() => return typed.into(),
            typed => typed.to_owned(),
        };
        format!("{stem}.{}", answers.chosen(&self.format).extension()).into()
    }
}

/// It asks first if that would replace someone's own work.
fn write(export: ExportRequest, path: PathBuf, context: &mut Context) -> Result<()> {
    let question = export.question_about(&path)?;
    let question = question.map(|why| Notice::text("Replace the file?", [why]));
    let write = move |context: &mut Context| {
        context.with_department(move |department| {
            let warnings = department.export(&export, &path)?;
            let written = format!("Wrote {}.", path.display());
            Ok(Reply::Wrote { written, warnings })
        });
    };
    match question {
        Some(question) => context.open(question.confirming(write)),
        None => write(context),
    }
    Ok(())
}
