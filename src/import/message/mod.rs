//! The messages for when a file is wrong or doubtful.
//!
//! The rest of the import says *what* happened, as data, and the words for it stand here alone. A
//! message that offers a flag or a key carries the [`FrontEnd`] that will show it, and leaves the
//! naming of either to `Remedy`.

mod bad_option;
mod bad_row;
mod error;
mod flag;
mod problem;
mod question;
mod remedy;
mod warning;

pub use bad_option::BadOption;
pub use bad_row::{BadRow, CellError, RowError};
pub use error::{BadRows, ImportError};
pub use flag::ImportFlag;
pub use problem::{BadEvent, DocumentFormat, FileError, MissingColumn};
pub use question::{
    AnswerChoice, CellText, ColumnExcerpt, Question, QuestionKind, UnknownWords, a_table_of,
};
pub use remedy::FrontEnd;
pub use warning::{DateGap, ImportWarning, Resemblance, TableWarning};
