use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::format;

/// What the planner has told the import about the files that have one row of headers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct KnownLayout {
    /// The name of the file that she last answered for.
    pub file: String,
    /// By what was asked, such as `unit` or `column for date`. Only the import reads them.
    pub answers: BTreeMap<String, String>,
}

impl KnownLayout {
    /// Such as `kind: cases, unit: minutes`.
    pub fn in_words(&self) -> String {
        let answers = self.answers.iter();
        format::commas(answers.map(|(topic, answer)| format!("{topic}: {answer}")))
    }
}
