//! What an import would store, with the means to correct it first.

use std::path::PathBuf;

use ratatui::layout::Rect;

use super::{frame, import_forms, import_question, save_as_form};
use crate::department::{
    ChangeOutcome, Department, DepartmentState, Failure, Result, SeenProposal,
};
use crate::error::refuse;
use crate::import::{ColumnGuess, FrontEnd, ImportOptions, ImportSummary, Question, ScopedAnswer};
use crate::tui::action::Action;
use crate::tui::context::{AppRequest, Context, View};
use crate::tui::event::Reply;
use crate::tui::keys::Scope;
use crate::tui::refusal::UiRefusal;
use crate::tui::screen::Screen;
use crate::tui::task::Task;
use crate::tui::widgets::{Page, Surface};
use crate::tui::{changes, theme};

const LABEL_WIDTH: u16 = 10;

pub struct ImportPreview {
    files: Vec<PathBuf>,
    options: ImportOptions,
    reading: Task<(), ReadFiles>,
    skips_preview: bool,
    /// The scroll offset, or the selected answer.
    offset: usize,
}

struct ReadFiles {
    /// Known even of a refused file, so that they can be mapped by hand.
    columns: Vec<ColumnGuess>,
    result: ReadOutcome,
}

enum ReadOutcome {
    Ready(Box<ReadyImport>),
    /// With the file and the sheet that it is about.
    NeedsAnswer(String, Question),
    Refused(Failure),
}

struct ReadyImport {
    proposal: SeenProposal,
    summary: ImportSummary,
    outcome: ChangeOutcome,
}

impl ImportPreview {
    pub fn new(files: Vec<PathBuf>) -> Self {
        Self {
            files,
            options: ImportOptions {
                front_end: FrontEnd::Dashboard,
                ..ImportOptions::default()
            },
            reading: Task::default(),
            skips_preview: false,
            offset: 0,
        }
    }

    pub fn at_launch(files: Vec<PathBuf>) -> Self {
        Self {
            skips_preview: true,
            ..Self::new(files)
        }
    }

    fn accept(&self, ready: &ReadyImport, context: &mut Context) {
        context.close();
        let proposal = ready.proposal.clone();
        if !starts_new_department(context) {
            return context.with_department(|department| store(department, proposal));
        }
        start_new_department(proposal, context);
        // Files that were taken without a preview are described here instead.
        let mut described = String::new();
        if self.skips_preview {
            for table in &ready.summary.tables {
                for (label, text) in table.lines() {
                    described += &format!("{label}: {text}\n");
                }
            }
            described.push('\n');
        }
        context.open(save_as_form(&described, context));
    }

    fn result(&self) -> Option<&ReadOutcome> {
        Some(&self.reading.current()?.result)
    }

    fn answer(&mut self, answered: Vec<ScopedAnswer>) {
        let options = ImportOptions {
            answered,
            ..self.options.clone()
        };
        *self = Self {
            options,
            ..Self::new(self.files.clone())
        };
    }

    fn read_again(&self) -> impl Fn(ImportOptions, &mut Context) + use<> {
        let files = self.files.clone();
        move |options, context| {
            context.requests.push(AppRequest::CloseAll);
            context.open(Self {
                options,
                ..Self::new(files.clone())
            });
        }
    }
}

impl View for ImportPreview {
    fn scope(&self) -> Scope {
        match self.result() {
            Some(ReadOutcome::NeedsAnswer(..)) => Scope::Question,
            _ => Scope::Preview,
        }
    }

    fn sync(&mut self, context: &mut Context) {
        let files = self.files.clone();
        let options = self.options.clone();
        let afresh = starts_new_department(context).then(|| context.launch.clone());
        self.reading
            .request((), context.task_env(), move |state, (), _| match afresh {
                Some(launch) => Ok(read(launch.new_department()?.state(), files, options)),
                None => Ok(read(state, files, options)),
            });
        if self.skips_preview
            && let Some(reading) = self.reading.current()
        {
            if let ReadOutcome::Ready(ready) = &reading.result
                && ready.summary.all_warnings().next().is_none()
            {
                self.accept(ready, context);
            }
            self.skips_preview = false;
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let options = self.options.clone();
        match (action, self.reading.current()) {
            (Action::Back, _) => context.close(),
            (Action::Accept, Some(reading)) => match &reading.result {
                ReadOutcome::Ready(ready) => self.accept(ready, context),
                ReadOutcome::NeedsAnswer(_, question) => {
                    let mut answered = options.answered;
                    answered.extend(question.answered_by(self.offset));
                    self.answer(answered);
                }
                ReadOutcome::Refused(_) => refuse!(UiRefusal::UnreadFile),
            },
            (Action::Reset, _) => {
                let mut answered = options.answered;
                answered.pop().ok_or(UiRefusal::NothingAnswered)?;
                self.answer(answered);
            }
            (Action::Edit, _) => context.open(import_forms::options(options, self.read_again())),
            (Action::Columns, Some(ReadFiles { columns, .. })) if !columns.is_empty() => {
                context.open(import_forms::columns(
                    columns.clone(),
                    options,
                    self.read_again(),
                ));
            }
            _ => {
                self.offset = match self.result() {
                    Some(ReadOutcome::NeedsAnswer(_, question)) => {
                        action.moved_index(self.offset, question.choices.len())
                    }
                    _ => context.scrolled(self.offset, action),
                }
            }
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let mut page = frame::page(area);
        let mut offset = self.offset;
        let mut title = "Import: nothing is stored yet";
        match self.result() {
            Some(ReadOutcome::Ready(ready)) => describe(&mut page, ready, context),
            Some(ReadOutcome::NeedsAnswer(source, question)) => {
                import_question::write(&mut page, source, question, self.offset);
                offset = 0;
                title = "Import: a question first";
            }
            Some(ReadOutcome::Refused(error)) => {
                page.styled(&error.to_string(), theme::BAD);
            }
            None => {
                page.status(self.reading.status(), "Reading");
            }
        }
        if !self.options.answered.is_empty() && self.result().is_some() {
            page.note("b takes back your last answer.");
        }
        frame::draw_page(surface, area, title, page, offset);
    }
}

/// Real files never mix with the sample: they start a department.
fn starts_new_department(context: &Context) -> bool {
    let state = &context.state;
    state.simulated || (state.path.is_none() && state.log().entries().is_empty())
}

pub fn start_new_department(proposal: SeenProposal, context: &mut Context) {
    let launch = context.launch.clone();
    context.with_department(move |department| {
        let mut fresh = launch.new_department()?;
        let stored = store(&mut fresh, proposal)?;
        *department = fresh;
        department.set_trial(None, &launch.settings)?;
        Ok(stored)
    });
    context.requests.push(AppRequest::Show(Screen::Month));
}

fn read(onto: &DepartmentState, files: Vec<PathBuf>, options: ImportOptions) -> ReadFiles {
    let columns_of = |file: &PathBuf| onto.imports().columns(file, &options);
    ReadFiles {
        columns: files.first().map(columns_of).unwrap_or_default(),
        result: try_import(onto, files, options).unwrap_or_else(ReadOutcome::Refused),
    }
}

fn try_import(
    onto: &DepartmentState,
    files: Vec<PathBuf>,
    options: ImportOptions,
) -> Result<ReadOutcome> {
    let (proposal, summary) = match onto.imports().import(&files, &options) {
        Ok(read) => read,
        Err(failure) => match failure.question() {
            Some((source, question)) => {
                return Ok(ReadOutcome::NeedsAnswer(source, question.clone()));
            }
            None => refuse!(failure),
        },
    };
    let again = move |now: &DepartmentState| {
        let (proposal, _) = now.imports().import(&files, &options)?;
        Ok(proposal)
    };
    Ok(ReadOutcome::Ready(Box::new(ReadyImport {
        outcome: proposal.outcome()?,
        proposal: SeenProposal::new(proposal, again),
        summary,
    })))
}

/// With no further question, since the preview has been one.
fn store(department: &mut Department, proposal: SeenProposal) -> Result<Reply> {
    let pending = department.prepare(proposal)?;
    changes::commit(department, pending)
}

fn describe(page: &mut Page, ready: &ReadyImport, context: &Context) {
    let summary = &ready.summary;
    for table in &summary.tables {
        for (label, text) in table.lines() {
            page.labelled(label, LABEL_WIDTH, &text);
        }
        page.gap();
    }
    for replacement in &summary.replaces {
        page.labelled("Changes", LABEL_WIDTH, &replacement.to_string());
    }
    page.gap().warnings(summary.all_warnings()).gap();
    for line in ready.outcome.if_stored() {
        page.text(&line);
    }
    let effect = if starts_new_department(context) {
        "Enter starts your own department from this."
    } else {
        "Enter stores this, and u can undo it."
    };
    page.gap().styled(effect, theme::STRONG);
}
