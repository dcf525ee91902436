//! Asking where to keep a new department.

use std::path::PathBuf;

use super::Form;
use crate::error::refuse;
use crate::tui::context::Context;
use crate::tui::event::Reply;
use crate::tui::refusal::UiRefusal;

pub fn save_as_form(understood: &str, context: &Context) -> Form {
    let note = "Once it is kept, every change is saved at once. Esc goes on without a file.";
    let mut form =
        Form::new("Keep this as your department?").with_note(format!("{understood}{note}"));
    let file = form.field("File", context.launch.path.display());
    form.on_submit(move |values, context| {
        let path = PathBuf::from(values.text(file));
        if path.as_os_str().is_empty() || path.exists() {
            refuse!(UiRefusal::NameTaken);
        }
        context.with_department(move |department| {
            department.save_as(&path)?;
            Ok(Reply::Message(format!("Kept as {}.", path.display())))
        });
        Ok(())
    })
}
