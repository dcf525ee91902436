//! A table of text, which each front end lays out in its own way.

pub struct Table {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<String>>,
}

#[derive(Clone)]
pub struct Column {
    pub heading: String,
    /// Figures line up on the right, and are never cut short.
    pub is_figure: bool,
    pub is_optional: bool,
}

macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;

/// A table with a row for each item. Each [`Column`] is written beside its cell.
macro_rules! table_of {
    ($item:pat in $items:expr; $($kind:ident($heading:expr) $(.$option:ident())? => $cell:expr,)*) => {
        $crate::present::Table::new(
            [$($crate::present::Column::$kind($heading)$(.$option())?),*],
            IntoIterator::into_iter($items).map(|$item| $crate::present::row![$($cell),*]),
        )
    };
}
pub(crate) use table_of;

impl Table {
    pub fn new(
        columns: impl IntoIterator<Item = Column>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        Self {
            columns: columns.into_iter().collect(),
            rows: rows.into_iter().collect(),
        }
    }

    /// `None` where no column has one.
    pub fn headings(&self) -> Option<Vec<String>> {
        let headings = self.columns.iter().map(|column| column.heading.clone());
        let headings: Vec<String> = headings.collect();
        headings
            .iter()
            .any(|heading| !heading.is_empty())
            .then_some(headings)
    }
}

impl Column {
    pub fn text(heading: impl Into<String>) -> Self {
        Self {
            heading: heading.into(),
            is_figure: false,
            is_optional: false,
        }
    }

    pub fn figure(heading: impl Into<String>) -> Self {
        Self {
            is_figure: true,
            ..Self::text(heading)
        }
    }

    pub fn optional(self) -> Self {
        Self {
            is_optional: true,
            ..self
        }
    }
}
