//! Asking where to write.

use std::path::PathBuf;

use super::{Form, Notice};
use crate::department::Export;
use crate::error::{Result, refuse};
use crate::export::FileFormat;
use crate::tui::context::Context;
use crate::tui::event::Reply;
use crate::tui::objection::Objection;

/// Asks where to write `what`. The file's name begins as the `stem`.
pub fn export_form(export: Export, what: &str, stem: &str) -> Form {
    let mut form = Form::new(format!("Export {what}")).with_note("End the name in .xlsx or .csv.");
    let file = form.field("File", format!("{stem}.xlsx"));
    form.on_submit(move |answers, context| export_to(export.clone(), answers.text(file), context))
}

/// Writes an export, asking first if that would replace a file.
pub fn export_to(export: Export, name: &str, context: &mut Context) -> Result<()> {
    let path = PathBuf::from(name);
    FileFormat::of(&path)?;
    let exists = path.exists();
    let write = move |context: &mut Context| {
        context.with_department(move |department| {
            department.export(&export, &path)?;
            let written = format!("Wrote {}.", path.display());
            let warnings = export.warnings(department.snapshot())?;
            Ok(Reply::Wrote { written, warnings })
        });
    };
    if exists {
        let question = Notice::text("Replace the file?", [format!("{name} is already there.")]);
        context.open(question.confirming(write));
    } else {
        write(context);
    }
    Ok(())
}

/// The offer to keep an unsaved department, below what was `understood` of its files.
pub fn keep_form(understood: &str, context: &Context) -> Form {
    let promise = "Once it is kept, every change is saved at once. Esc goes on without a file.";
    let mut form =
        Form::new("Keep this as your department?").with_note(format!("{understood}{promise}"));
    let file = form.field("File", context.launch.path.display());
    form.on_submit(move |answers, context| {
        let path = PathBuf::from(answers.text(file));
        if path.as_os_str().is_empty() || path.exists() {
            refuse!(Objection::NameTaken);
        }
        context.with_department(move |department| {
            department.keep_as(&path)?;
            Ok(Reply::Said(format!("Kept as {}.", path.display())))
        });
        Ok(())
    })
}
