//! Asking where to keep a new department.

use std::path::PathBuf;

use super::Form;
use crate::error::refuse;
use crate::tui::context::Context;
use crate::tui::event::Reply;
use crate::tui::objection::Objection;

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
            department.save_as(&path)?;
            Ok(Reply::Said(format!("Kept as {}.", path.display())))
        });
        Ok(())
    })
}
