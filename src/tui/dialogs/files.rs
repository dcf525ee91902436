//! Asking where to write.

use std::path::PathBuf;

use super::{Form, Notice};
use crate::department::Export;
use crate::error::{Result, refuse};
use crate::export::FileFormat;
use crate::tui::context::Context;
use crate::tui::event::Reply;
use crate::tui::objection::Objection;

/// Writes an export, asking first if that would replace a file.
pub fn export_to(export: Export, name: &str, context: &mut Context) -> Result<()> {
    let path = PathBuf::from(name);
    FileFormat::of(&path)?;
    let exists = path.exists();
    let write = move |context: &mut Context| {
        context.with_department(move |department| {
            department.export(&export, &path)?;
            Ok(Reply::Said(format!("Wrote {}.", path.display())))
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
