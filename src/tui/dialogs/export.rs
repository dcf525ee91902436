//! Asking what to write, in which format and under which name.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{ChoiceId, FieldId, Form, FormValues, Notice};
use crate::department::{ExportKind, ExportRequest, Result};
use crate::export::FileFormat;
use crate::tui::context::Context;
use crate::tui::event::Reply;

#[derive(Clone, PartialEq)]
pub struct ExportOffer {
    pub export: ExportRequest,
    pub name: String,
    pub stem: String,
}

struct ExportFields {
    format: ChoiceId<FileFormat>,
    /// `None` where there is only the `first` offer.
    offer: Option<ChoiceId<ExportOffer>>,
    first: ExportOffer,
    file: FieldId,
}

impl ExportOffer {
    pub fn list(subject: ExportKind, name: &str, stem: &str) -> Self {
        Self {
            export: ExportRequest::of(subject),
            name: name.to_owned(),
            stem: stem.to_owned(),
        }
    }
}

pub fn export_form(first: ExportOffer, others: Vec<ExportOffer>) -> Form {
    let mut form = Form::new(format!("Export {}", first.name));
    let formats = first.export.kind.formats().iter().copied();
    let format = form.choice("As", formats, &FileFormat::Xlsx, FileFormat::to_string);
    let offers = [first.clone()].into_iter().chain(others.iter().cloned());
    let has_others = !others.is_empty();
    let offer = has_others.then(|| form.choice("What", offers, &first, |offer| offer.name.clone()));
    let file = form.field("File name", "");
    let entries = Rc::new(ExportFields {
        format,
        offer,
        first,
        file,
    });
    let hinted = entries.clone();
    form.with_hint(move |values| Some(format!("Writes {}", hinted.path(values).display())))
        .on_submit(move |values, context| {
            write(entries.offer(values).export, entries.path(values), context)
        })
}

impl ExportFields {
    fn offer(&self, values: &FormValues) -> ExportOffer {
        let chosen = self.offer.as_ref().map(|offer| values.chosen(offer));
        chosen.unwrap_or_else(|| self.first.clone())
    }

    /// A typed extension overrides the chosen format.
    fn path(&self, values: &FormValues) -> PathBuf {
        let stem = match values.text(self.file) {
            "" => self.offer(values).stem,
            typed if FileFormat::of(Path::new(typed)).is_ok() => return typed.into(),
            typed => typed.to_owned(),
        };
        format!("{stem}.{}", values.chosen(&self.format).extension()).into()
    }
}

fn write(export: ExportRequest, path: PathBuf, context: &mut Context) -> Result<()> {
    let question = export.question_about(&path)?;
    let question = question.map(|why| Notice::text("Replace the file?", [why]));
    let write = move |context: &mut Context| {
        context.with_department(move |department| {
            let warnings = department.export(&export, &path)?;
            let written = format!("Wrote {}.", path.display());
            Ok(Reply::Exported { written, warnings })
        });
    };
    match question {
        Some(question) => context.open(question.confirming(write)),
        None => write(context),
    }
    Ok(())
}
