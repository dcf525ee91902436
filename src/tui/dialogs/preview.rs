//! What an import would store, with the means to correct it first.

use std::path::PathBuf;

use ratatui::layout::Rect;

use super::{import_forms, keep_form};
use crate::department::{Department, Intent, Snapshot};
use crate::error::{Result, refuse};
use crate::import::{self, ColumnGuess, ImportSummary, Options};
use crate::tui::changes;
use crate::tui::context::{Context, Launch, Request, View};
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Page};

pub struct Preview {
    files: Vec<PathBuf>,
    options: Options,
    reading: Task<u64, Reading>,
    /// Whether to go ahead without being asked, if the files read cleanly.
    is_eager: bool,
    offset: usize,
}

struct Reading {
    columns: Vec<ColumnGuess>,
    result: Result<(Intent, ImportSummary)>,
}

/// Her own files never mix with the sample: they start a department.
fn starts_afresh(context: &Context) -> bool {
    context.snapshot.simulated
        || (context.snapshot.path.is_none() && context.snapshot.records.log.entries().is_empty())
}

fn new_department(launch: &Launch) -> Result<Department> {
    let mut department = Department::unsaved()?;
    department.assume(launch.today, &[]).map(|()| department)
}

fn read(onto: &Snapshot, files: Vec<PathBuf>, options: Options) -> Result<(Intent, ImportSummary)> {
    let (proposal, summary) = onto.import(&files, &options)?;
    let again = move |now: &Snapshot| now.import(&files, &options).map(|(proposal, _)| proposal);
    Ok((Intent::new(proposal, again), summary))
}

impl Preview {
    pub fn new(files: Vec<PathBuf>, options: Options) -> Self {
        Self {
            files,
            options,
            reading: Task::default(),
            is_eager: false,
            offset: 0,
        }
    }

    /// For files named on the command line.
    pub fn at_launch(files: Vec<PathBuf>) -> Self {
        Self {
            is_eager: true,
            ..Self::new(files, Options::default())
        }
    }

    fn accept(&self, context: &mut Context) -> Result<()> {
        let Some(reading) = self.reading.current() else {
            return Ok(());
        };
        let Ok((intent, summary)) = &reading.result else {
            refuse!("Correct it first: c for the columns, o for options.")
        };
        context.requests.push(Request::Close);
        let intent = intent.clone();
        if !starts_afresh(context) {
            // The preview has been her question.
            context.ask_clerk(|department| {
                let pending = department.prepare(intent)?;
                changes::commit(department, pending)
            });
            return Ok(());
        }
        let launch = context.launch.clone();
        context.ask_clerk(move |department| {
            let mut own = new_department(&launch)?;
            let pending = own.prepare(intent)?;
            let stored = changes::commit(&mut own, pending)?;
            *department = own;
            department.assume(None, &launch.settings).map(|()| stored)
        });
        let lines = summary
            .tables
            .iter()
            .flat_map(|table| table.lines())
            .map(|(label, text)| format!("{label}: {text}\n"));
        let understood = if self.is_eager {
            lines.collect::<String>() + "\n"
        } else {
            String::new()
        };
        context.requests.push(Request::Show(0));
        context.open(keep_form(&understood, context));
        Ok(())
    }
}

impl View for Preview {
    fn scope(&self) -> Scope {
        Scope::Preview
    }

    fn sync(&mut self, context: &mut Context) {
        let files = self.files.clone();
        let options = self.options.clone();
        let launch = context.launch.clone();
        let onto = (!starts_afresh(context)).then(|| context.snapshot.clone());
        self.reading
            .want(context.version, &context.mailbox, move |_| {
                let onto = onto.map_or_else(
                    || new_department(&launch).map(|new| new.snapshot().clone()),
                    Ok,
                )?;
                let columns = files
                    .first()
                    .map(|file| import::columns(file, &options))
                    .unwrap_or_default();
                Ok(Reading {
                    columns,
                    result: read(&onto, files, options),
                })
            });
        let is_clean = |reading: &Reading| {
            reading
                .result
                .as_ref()
                .is_ok_and(|(_, summary)| summary.all_warnings().next().is_none())
        };
        if self.is_eager
            && let Some(reading) = self.reading.current()
        {
            if is_clean(reading) {
                _ = self.accept(context);
            }
            self.is_eager = false;
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let files = self.files.clone();
        let options = self.options.clone();
        let again = move |options, context: &mut Context| {
            context.requests.push(Request::CloseAll);
            context.open(Self::new(files.clone(), options));
        };
        match (action, self.reading.current()) {
            (Action::Back, _) => context.requests.push(Request::Close),
            (Action::Accept, _) => self.accept(context)?,
            (Action::Edit, _) => context.open(import_forms::options(options, again)),
            (Action::Columns, Some(reading)) if !reading.columns.is_empty() => context.open(
                import_forms::columns(reading.columns.clone(), options, again),
            ),
            _ => context.scroll(&mut self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let mut page = Page::new(Canvas::dialog_width(area));
        match page
            .awaiting(self.reading.state(), "Reading")
            .map(|reading| &reading.result)
        {
            Some(Ok((_, summary))) => {
                for table in &summary.tables {
                    table
                        .lines()
                        .iter()
                        .for_each(|(label, text)| _ = page.labelled(label, 10, text, theme::PLAIN));
                    page.gap();
                }
                let effect = if starts_afresh(context) {
                    "Enter starts your own department from this."
                } else {
                    "Enter stores this, and u can undo it."
                };
                page.warnings(summary.all_warnings())
                    .gap()
                    .styled(effect, theme::STRONG);
            }
            Some(Err(error)) => {
                page.styled(&error.to_string(), theme::BAD).gap().styled(
                    "Here, c does the work of --map, and o that of the other flags.",
                    theme::STRONG,
                );
            }
            None => {}
        }
        let inside = canvas.dialog(area, "Import: nothing is stored yet", page.lines.len());
        canvas.scrolled(inside, page.lines, self.offset);
    }
}
