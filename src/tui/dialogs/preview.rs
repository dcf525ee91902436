//! What an import would store, with the means to correct it first.

use std::path::PathBuf;

use ratatui::layout::Rect;

use super::{frame, import_forms, import_question, keep_form};
use crate::department::{
    ChangeOutcome, Department, DepartmentState, Failure, Result, SeenProposal,
};
use crate::error::refuse;
use crate::import::{self, Answered, ColumnGuess, FrontEnd, ImportSummary, Options, Question};
use crate::tui::action::Action;
use crate::tui::context::{Context, Request, View};
use crate::tui::event::Reply;
use crate::tui::keys::Scope;
use crate::tui::objection::Objection;
use crate::tui::screen::Screen;
use crate::tui::task::Task;
use crate::tui::widgets::{Page, Surface};
use crate::tui::{changes, theme};

const LABEL_WIDTH: u16 = 10;

pub struct Preview {
    files: Vec<PathBuf>,
    options: Options,
    reading: Task<(), Reading>,
    /// Whether to go ahead without being asked, if the files read cleanly.
    is_eager: bool,
    /// How far it is scrolled, or the answer in hand.
    offset: usize,
}

struct Reading {
    /// Known even of a file that is refused, so that she can say what they mean.
    columns: Vec<ColumnGuess>,
    result: Read,
}

enum Read {
    Understood(Box<Understood>),
    /// With the file and the sheet that it is about.
    Asks(String, Question),
    Refused(Failure),
}

struct Understood {
    intent: SeenProposal,
    summary: ImportSummary,
    outcome: ChangeOutcome,
}

impl Preview {
    pub fn new(files: Vec<PathBuf>) -> Self {
        Self {
            files,
            options: Options {
                front_end: FrontEnd::Dashboard,
                ..Options::default()
            },
            reading: Task::default(),
            is_eager: false,
            offset: 0,
        }
    }

    /// For files named on the command line.
    pub fn at_launch(files: Vec<PathBuf>) -> Self {
        Self {
            is_eager: true,
            ..Self::new(files)
        }
    }

    fn accept(&self, understood: &Understood, context: &mut Context) {
        context.close();
        let intent = understood.intent.clone();
        if !starts_afresh(context) {
            return context.with_department(|department| store(department, intent));
        }
        start_afresh(intent, context);
        // Files that were taken without a preview are described here instead.
        let mut described = String::new();
        if self.is_eager {
            for table in &understood.summary.tables {
                for (label, text) in table.lines() {
                    described += &format!("{label}: {text}\n");
                }
            }
            described.push('\n');
        }
        context.open(keep_form(&described, context));
    }

    fn result(&self) -> Option<&Read> {
        Some(&self.reading.current()?.result)
    }

    /// Reads the files again with those answers.
    fn answer(&mut self, answered: Vec<Answered>) {
        let options = Options {
            answered,
            ..self.options.clone()
        };
        *self = Self {
            options,
            ..Self::new(self.files.clone())
        };
    }

    /// What a form calls with its new options.
    fn read_again(&self) -> impl Fn(Options, &mut Context) + use<> {
        let files = self.files.clone();
        move |options, context| {
            context.requests.push(Request::CloseAll);
            context.open(Self {
                options,
                ..Self::new(files.clone())
            });
        }
    }
}

impl View for Preview {
    fn scope(&self) -> Scope {
        match self.result() {
            Some(Read::Asks(..)) => Scope::Question,
            _ => Scope::Preview,
        }
    }

    fn sync(&mut self, context: &mut Context) {
        let files = self.files.clone();
        let options = self.options.clone();
        let afresh = starts_afresh(context).then(|| context.launch.clone());
        self.reading
            .ask((), context.basis(), move |state, (), _| match afresh {
                Some(launch) => Ok(read(launch.new_department()?.state(), files, options)),
                None => Ok(read(state, files, options)),
            });
        if self.is_eager
            && let Some(reading) = self.reading.current()
        {
            if let Read::Understood(understood) = &reading.result
                && understood.summary.all_warnings().next().is_none()
            {
                self.accept(understood, context);
            }
            self.is_eager = false;
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let options = self.options.clone();
        match (action, self.reading.current()) {
            (Action::Back, _) => context.close(),
            (Action::Accept, Some(reading)) => match &reading.result {
                Read::Understood(understood) => self.accept(understood, context),
                Read::Asks(_, question) => {
                    let mut answered = options.answered;
                    answered.extend(question.answered_by(self.offset));
                    self.answer(answered);
                }
                Read::Refused(_) => refuse!(Objection::UnreadFile),
            },
            (Action::Reset, _) => {
                let mut answered = options.answered;
                answered.pop().ok_or(Objection::NothingAnswered)?;
                self.answer(answered);
            }
            (Action::Edit, _) => context.open(import_forms::options(options, self.read_again())),
            (Action::Columns, Some(Reading { columns, .. })) if !columns.is_empty() => {
                context.open(import_forms::columns(
                    columns.clone(),
                    options,
                    self.read_again(),
                ));
            }
            _ => {
                self.offset = match self.result() {
                    Some(Read::Asks(_, question)) => {
                        action.place_after(self.offset, question.choices.len())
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
            Some(Read::Understood(understood)) => describe(&mut page, understood, context),
            Some(Read::Asks(place, question)) => {
                import_question::write(&mut page, place, question, self.offset);
                offset = 0;
                title = "Import: a question first";
            }
            Some(Read::Refused(error)) => {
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

/// Her own files never mix with the sample: they start a department.
fn starts_afresh(context: &Context) -> bool {
    let state = &context.snapshot;
    state.simulated || (state.path.is_none() && state.records.log.entries().is_empty())
}

/// Puts a new department, made by `intent`, in the place of the one on show.
pub fn start_afresh(intent: SeenProposal, context: &mut Context) {
    let launch = context.launch.clone();
    context.with_department(move |department| {
        let mut own = launch.new_department()?;
        let stored = store(&mut own, intent)?;
        *department = own;
        department.set_trial(None, &launch.settings)?;
        Ok(stored)
    });
    context.requests.push(Request::Show(Screen::Month));
}

fn read(onto: &DepartmentState, files: Vec<PathBuf>, options: Options) -> Reading {
    let columns_of = |file: &PathBuf| import::columns(file, &options, &onto.records, onto.today);
    Reading {
        columns: files.first().map(columns_of).unwrap_or_default(),
        result: understand(onto, files, options).unwrap_or_else(Read::Refused),
    }
}

fn understand(onto: &DepartmentState, files: Vec<PathBuf>, options: Options) -> Result<Read> {
    let (proposal, summary) = match onto.import(&files, &options) {
        Ok(read) => read,
        Err(failure) => match failure.question() {
            Some((place, question)) => return Ok(Read::Asks(place, question.clone())),
            None => refuse!(failure),
        },
    };
    let again = move |now: &DepartmentState| {
        let (proposal, _) = now.import(&files, &options)?;
        Ok(proposal)
    };
    Ok(Read::Understood(Box::new(Understood {
        outcome: proposal.outcome()?,
        intent: SeenProposal::new(proposal, again),
        summary,
    })))
}

/// With no further question, since the preview has been one.
fn store(department: &mut Department, intent: SeenProposal) -> Result<Reply> {
    let pending = department.prepare(intent)?;
    changes::commit(department, pending)
}

fn describe(page: &mut Page, understood: &Understood, context: &Context) {
    let summary = &understood.summary;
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
    for line in understood.outcome.if_stored() {
        page.text(&line);
    }
    let effect = if starts_afresh(context) {
        "Enter starts your own department from this."
    } else {
        "Enter stores this, and u can undo it."
    };
    page.gap().styled(effect, theme::STRONG);
}
