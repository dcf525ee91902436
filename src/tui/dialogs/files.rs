//! Asking where to write.

use std::path::PathBuf;

use super::{Form, Notice};
use crate::department::Export;
use crate::error::{Result, refuse};
use crate::export::FileFormat;
use crate::tui::context::Context;
use crate::tui::event::Reply;

/// Writes an export, asking first if that would replace a file.
pub fn export_to(export: Export, name: &str, context: &mut Context) -> Result<()> {
    let path = PathBuf::from(name);
    FileFormat::of(&path)?;
    let exists = path.exists();
    let write = move |context: &mut Context| {
        context.ask_clerk(move |department| {
            department
                .export(&export, &path)
                .map(|()| Reply::Said(format!("Wrote {}.", path.display())))
        });
    };
    if exists {
        context.open(
            Notice::text("Replace the file?", [format!("{name} is already there.")])
                .confirming(write),
        );
    } else {
        write(context);
    }
    Ok(())
}

/// The offer to keep an unsaved department, below what was `understood` of its files.
pub fn keep_form(understood: &str, context: &Context) -> Form {
    let keep = |values: &[String], context: &mut Context| {
        let path = PathBuf::from(&values[0]);
        if values[0].is_empty() || path.exists() {
            refuse!(
                "Give a name that is not taken. To add to a department that exists, open it and import there."
            );
        }
        context.ask_clerk(move |department| {
            department
                .keep_as(&path)
                .map(|()| Reply::Said(format!("Kept as {}.", path.display())))
        });
        Ok(())
    };
    let note = format!(
        "{understood}Once it is kept, every change is saved at once. Esc goes on without a file."
    );
    Form::new("Keep this as your department?", keep)
        .note(note)
        .field("File", context.launch.path.display().to_string())
}
