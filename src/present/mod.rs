//! The words and tables that the command line and the dashboard both show. A table's first row is
//! its heading.

pub mod costs;
pub mod demand;
pub mod history;
pub mod plan;
pub mod review;
pub mod studies;

pub type Rows = Vec<Vec<String>>;

/// A row of a table, from anything that can be shown.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;

pub fn with_heading(heading: Vec<String>, rows: impl IntoIterator<Item = Vec<String>>) -> Rows {
    [heading].into_iter().chain(rows).collect()
}

/// Whether a column holds figures, which line up on the right.
pub fn is_column_of_figures(rows: &Rows, column: usize) -> bool {
    let cells = || {
        rows.iter()
            .skip(1)
            .filter_map(|row| row.get(column))
            .filter(|cell| !cell.is_empty())
    };
    let is_figure = |cell: &&String| {
        let digits = cell.chars().filter(char::is_ascii_digit).count();
        (digits > 0 || cell.starts_with('–'))
            && cell.chars().filter(|c| c.is_alphabetic()).count() <= 3.max(digits)
    };
    column > 0 && 2 * cells().filter(is_figure).count() >= cells().count()
}
