//! What the import remembers of the planner's files.

use serde::Serialize;

use crate::department::DepartmentState;
use crate::model::SavedAnswers;

pub const NONE_YET: &str = "No answers are remembered. When an import has to ask about a file, \
    your answer is kept here, for the next file with the same headers.";

#[derive(Serialize)]
pub struct RememberedAnswers<'a> {
    pub number: usize,
    pub headers: &'a str,
    #[serde(flatten)]
    pub saved: &'a SavedAnswers,
}

pub fn all(state: &DepartmentState) -> Vec<RememberedAnswers<'_>> {
    let all_saved = (1..).zip(state.imports().saved_answers());
    let remembered = all_saved.map(|(number, (headers, saved))| RememberedAnswers {
        number,
        headers,
        saved,
    });
    remembered.collect()
}

impl RememberedAnswers<'_> {
    pub fn lines(&self) -> [(&'static str, String); 3] {
        [
            ("File", self.saved.file.clone()),
            ("Headers", self.headers.to_owned()),
            ("Answers", self.saved.describe()),
        ]
    }
}
