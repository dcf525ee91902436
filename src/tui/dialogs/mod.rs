//! Boxes that open over a screen.

mod cover;
mod drop_draft;
mod export;
mod file_picker;
mod form;
pub mod frame;
mod help;
mod import_forms;
mod import_preview;
mod import_question;
mod leave;
mod notice;
mod save_as;
mod statement;

pub use cover::CoverDialog;
pub use drop_draft::drop_kept_draft;
pub use export::{ExportOffer, export_form};
pub use file_picker::FilePicker;
pub use form::{ChoiceId, FieldId, Form, FormValues};
pub use help::help;
pub use import_preview::{ImportPreview, start_new_department};
pub use leave::leave_form;
pub use notice::Notice;
pub use save_as::save_as_form;
pub use statement::StatementView;
