//! The words and tables that the command line and the dashboard both show.

pub mod answers;
pub mod call;
pub mod costs;
pub mod demand;
pub mod history;
pub mod people;
pub mod plan;
pub mod review;
pub mod revision;
pub mod statement;
pub mod steps;
pub mod studies;
mod table;

pub use table::{Column, Table};
pub(crate) use table::{row, table_of};
