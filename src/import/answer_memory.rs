//! The answers that bear on one table: those that were remembered, and those to remember.

use std::path::Path;

use super::answers::Answer;
use crate::model::{Edit, Fact, Records, text};

#[derive(Clone, Debug, Default)]
pub struct AnswerMemory {
    pub headers: String,
    pub remembered: Vec<Answer>,
    pub recalled: Vec<Answer>,
    pub given: Vec<Answer>,
}

impl AnswerMemory {
    pub fn of(headers: String, records: &Records) -> Self {
        let known = records.saved_answers.get(&headers);
        Self {
            remembered: known.map(Answer::stored_in).unwrap_or_default(),
            headers,
            ..Self::default()
        }
    }

    /// The first remembered answer that `pick` takes, which then counts as used.
    pub fn recall<T>(&mut self, pick: impl Fn(&Answer) -> Option<T>) -> Option<T> {
        let mut remembered = self.remembered.iter();
        let (answer, picked) = remembered.find_map(|answer| Some((answer, pick(answer)?)))?;
        if !self.recalled.contains(answer) {
            self.recalled.push(answer.clone());
        }
        Some(picked)
    }

    pub fn note_given(&mut self, answer: Answer) {
        if !self.given.contains(&answer) && !self.recalled.contains(&answer) {
            self.given.push(answer);
        }
    }

    pub fn keep(&self, file: &Path, edit: &mut Edit) -> Vec<Answer> {
        let is_new = |answer: &&Answer| !self.remembered.contains(answer);
        let new = Vec::from_iter(self.given.iter().filter(is_new).cloned());
        if !new.is_empty() {
            let stored = edit.records().saved_answers.get(&self.headers);
            let mut layout = stored.cloned().unwrap_or_default();
            layout.file = text::clean(&file.file_name().unwrap_or_default().to_string_lossy());
            let answers = new.iter().map(|answer| (answer.topic(), answer.value()));
            layout.answers.extend(answers);
            edit.set(Fact::Layout(self.headers.clone(), Some(layout)));
        }
        new
    }
}
