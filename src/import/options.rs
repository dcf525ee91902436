//! What the planner can tell the importer when a file does not say.

use clap::{Args, ValueEnum};

use super::answers::{ALL_OTHER_WORDS, Answer, ScopedAnswer};
use super::choices::{DateOrder, FileKind, GridContents, HiddenRows, Unit, WordMeaning};
use super::field::Field;
use super::glossary::word_key;
use super::limits::LONGEST_TURNOVER_MINUTES;
use super::message::{BadOption, FrontEnd};
use crate::model::duration::DecimalMark;
use crate::model::text;

#[derive(Clone, Debug, Default, Args)]
pub struct ImportOptions {
    /// Say which column holds a field, by its header or its letter; FIELD= ignores the field
    #[arg(long, value_name = "FIELD=COLUMN", value_parser = parse_mapping)]
    pub map: Vec<(Field, String)>,
    /// Say what a status, a reason or a task means, as in "OR day=skip"; * is every unknown word
    #[arg(long, value_name = "WORD=SENSE", value_parser = parse_meaning)]
    pub means: Vec<(String, WordMeaning)>,
    /// The service of a table that has no service column
    #[arg(long, value_name = "NAME", value_parser = parse_service)]
    pub service: Option<String>,
    /// Count one service towards another, now and in later imports
    #[arg(long, value_name = "FROM=TO", value_parser = ImportOptions::parse_merger)]
    pub merge_service: Vec<(String, String)>,
    /// How to read 03/04/2025
    #[arg(long)]
    pub date_order: Option<DateOrder>,
    /// The unit of durations whose header gives none
    #[arg(long)]
    pub unit: Option<Unit>,
    /// How to read 1,250 where the column does not tell
    #[arg(long)]
    pub decimal: Option<DecimalMark>,
    /// The kind of table, where its header does not tell
    #[arg(long)]
    pub kind: Option<FileKind>,
    /// What the figures of a grid of services by dates are
    #[arg(long)]
    pub cells: Option<GridContents>,
    /// Whether the rows that a workbook's filter hides count
    #[arg(long)]
    pub hidden_rows: Option<HiddenRows>,
    /// The encoding of a text file, such as windows-1250, where the guess is wrong
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// Read only this sheet of a workbook
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// Minutes added to each case of a case log
    #[arg(long, value_name = "MINUTES", default_value = "0")]
    #[arg(value_parser = ImportOptions::parse_turnover)]
    pub turnover: f64,
    /// The day on which a forward schedule was made [default: today]
    #[arg(long, value_name = "DATE")]
    pub as_of: Option<String>,
    /// Store the good rows, and say how many bad ones were left
    #[arg(long)]
    pub skip_bad_rows: bool,
    /// End the stored people, and remove the coming leave, that a newer list no longer has
    #[arg(long)]
    pub replace: bool,
    /// The answers given in the dashboard, each for the table that asked.
    #[arg(skip)]
    pub answered: Vec<ScopedAnswer>,
    /// Whose words the errors and warnings use for these options.
    #[arg(skip)]
    pub front_end: FrontEnd,
}

impl ImportOptions {
    pub fn parse_merger(text: &str) -> Result<(String, String), BadOption> {
        let (from, to) = text.split_once('=').ok_or(BadOption::NotAMerger)?;
        Ok((parse_service(from)?, parse_service(to)?))
    }

    pub fn parse_turnover(text: &str) -> Result<f64, BadOption> {
        DecimalMark::number_with_either(text.trim())
            .filter(|minutes| (0.0..=LONGEST_TURNOVER_MINUTES).contains(minutes))
            .ok_or(BadOption::NotATurnover)
    }

    pub(super) fn for_headers(&self, headers: &str) -> Self {
        let mut options = self.clone();
        for answered in self
            .answered
            .iter()
            .filter(|saved| saved.headers == headers)
        {
            answered.answer.add_to(&mut options);
        }
        options
    }

    pub(super) fn named_columns(&self) -> impl Iterator<Item = (Field, &str)> {
        self.map
            .iter()
            .filter(|(_, column)| !column.is_empty())
            .map(|(field, column)| (*field, column.as_str()))
    }

    pub(super) fn ignores(&self, field: Field) -> bool {
        self.map.contains(&(field, String::new()))
    }

    pub fn maps(&self, field: Field) -> bool {
        self.map.iter().any(|(mapped, _)| *mapped == field)
    }
}

impl Answer {
    /// Adds it to `options`, unless they say otherwise already. Says whether it did.
    pub fn add_to(&self, options: &mut ImportOptions) -> bool {
        fn fill<T>(option: &mut Option<T>, value: T) -> bool {
            let is_open = option.is_none();
            option.get_or_insert(value);
            is_open
        }
        match self.clone() {
            Self::FileKind(kind) => fill(&mut options.kind, kind),
            Self::GridContents(cells) => fill(&mut options.cells, cells),
            Self::DateOrder(order) => fill(&mut options.date_order, order),
            Self::Unit(unit) => fill(&mut options.unit, unit),
            Self::Decimal(mark) => fill(&mut options.decimal, mark),
            Self::Encoding(name) => fill(&mut options.encoding, name),
            Self::HiddenRows(rows) => fill(&mut options.hidden_rows, rows),
            Self::Column(field, _) if options.maps(field) => false,
            Self::Column(field, column) => {
                options.map.push((field, column));
                true
            }
            Self::Means { word, meaning, .. } => {
                options.means.push((word, meaning));
                true
            }
        }
    }
}

fn parse_mapping(text: &str) -> Result<(Field, String), BadOption> {
    let (field, column) = text.split_once('=').ok_or(BadOption::NotAMapping)?;
    let field = Field::named(field).ok_or(BadOption::NoSuchField)?;
    Ok((field, column.trim().to_owned()))
}

fn parse_meaning(text: &str) -> Result<(String, WordMeaning), BadOption> {
    let (word, meaning) = text.rsplit_once('=').ok_or(BadOption::NotAMeaning)?;
    let meaning =
        WordMeaning::from_str(meaning.trim(), true).map_err(|_| BadOption::NotAMeaning)?;
    match word.trim() {
        ALL_OTHER_WORDS => Ok((ALL_OTHER_WORDS.to_owned(), meaning)),
        _ => Ok((word_key(word), meaning)),
    }
}

fn parse_service(text: &str) -> Result<String, BadOption> {
    let name = text::clean(text);
    if name.is_empty() {
        return Err(BadOption::NamelessService);
    }
    Ok(name)
}
