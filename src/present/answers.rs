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
    pub layout: &'a SavedAnswers,
}

pub fn all(state: &DepartmentState) -> Vec<RememberedAnswers<'_>> {
    let layouts = (1..).zip(state.imports().saved_answers());
    let remembered = layouts.map(|(number, (headers, layout))| RememberedAnswers {
        number,
        headers,
        layout,
    });
    remembered.collect()
}

impl RememberedAnswers<'_> {
    pub fn lines(&self) -> [(&'static str, String); 3] {
        [
            ("File", self.layout.file.clone()),
            ("Headers", self.headers.to_owned()),
            ("Answers", self.layout.describe()),
        ]
    }
}
