use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::format;

/// The planner's answers about imported files that share a header row.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SavedAnswers {
    pub file: String,
    /// By what was asked, such as `unit` or `column for date`. Only the import reads them.
    pub answers: BTreeMap<String, String>,
}

impl SavedAnswers {
    pub fn describe(&self) -> String {
        let answers = self.answers.iter();
        format::commas(answers.map(|(topic, answer)| format!("{topic}: {answer}")))
    }
}
