use super::remedy::FrontEnd;
use crate::import::field::Field;

#[derive(Clone, Debug)]
pub enum ImportFlag {
    Service,
    DateOrder,
    Unit,
    Decimal,
    GridContents,
    HiddenRows,
    Encoding,
    Sheet,
    Turnover,
    AsOf,
    Replace,
    Map(Field),
    Means(String),
    MergeService(String),
}

impl ImportFlag {
    pub fn name(&self, front_end: FrontEnd) -> String {
        let (flag, label) = match self {
            Self::Service => ("--service", "Service, if no column"),
            Self::DateOrder => ("--date-order", "Date order"),
            Self::Unit => ("--unit", "Unit"),
            Self::Decimal => ("--decimal", "Decimal mark"),
            Self::GridContents => ("--cells", "A grid holds"),
            Self::HiddenRows => ("--hidden-rows", "Filtered rows"),
            Self::Encoding => ("--encoding", "Encoding"),
            Self::Sheet => ("--sheet", "Sheet"),
            Self::Turnover => ("--turnover", "Turnover"),
            Self::AsOf => ("--as-of", "Schedule as of"),
            Self::Replace => ("--replace", "Stored, but not listed"),
            Self::Map(_) => ("--map", "What each column means"),
            Self::Means(_) => ("--means", "Words"),
            Self::MergeService(_) => ("--merge-service", "Merge"),
        };
        match front_end {
            FrontEnd::CommandLine => flag.to_owned(),
            FrontEnd::Dashboard => format!("\"{label}\""),
        }
    }

    pub fn why_it_has_no_effect(&self) -> String {
        match self {
            Self::Service => "each table names its own services, or needs none".into(),
            Self::DateOrder => "no date could be read two ways".into(),
            Self::Unit => "every length of time shows its own unit, or its header does".into(),
            Self::Decimal => "no number could be read two ways".into(),
            Self::GridContents => "no table is a grid of services by dates".into(),
            Self::HiddenRows => "no row is hidden".into(),
            Self::Encoding => "a workbook has its own".into(),
            Self::Sheet => "only a workbook has sheets".into(),
            Self::Turnover => "no table is read as a case log".into(),
            Self::AsOf => "no table has hours".into(),
            Self::Replace => "no table is a staff list or leave".into(),
            Self::Map(field) => format!("no table is of a kind that is read by {field}"),
            Self::Means(word) => format!("no column that could mean that has \"{word}\""),
            Self::MergeService(name) => format!("no table has {name}. It holds for later imports"),
        }
    }
}
