//! Events to actions, and actions to the view in front.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;
use std::sync::mpsc::Sender;

use crossterm::event::{Event as Input, KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::clerk::Clerk;
use super::context::{Context, Launch, Request, View};
use super::dialogs::{self, Notice};
use super::event::{Event, Question, Reply};
use super::keys::{self, Action, Scope};
use super::widgets::Canvas;
use super::{changes, chrome, screens, theme};
use crate::department::{Department, Outcome, Snapshot};
use crate::error::{Error, Result};
use crate::model::{Reversal, format};

pub struct App {
    pub(super) context: Context,
    screens: [Box<dyn View>; 8],
    shown: usize,
    dialogs: Vec<Box<dyn View>>,
    /// What a click does where, as last drawn.
    targets: Vec<(Rect, Action)>,
    /// The log entries that this dashboard made, which it may undo without a question.
    own_changes: BTreeSet<i64>,
    /// Input that waits for a change to be stored or a quick answer to come, so that it acts on what she would see.
    typed_ahead: VecDeque<Input>,
    has_colour: bool,
    ending: Option<Result<()>>,
}

impl App {
    pub fn new(
        launch: Launch,
        open: impl FnOnce() -> Result<Department> + Send + 'static,
        events: &Sender<Event>,
        has_colour: bool,
    ) -> Result<Self> {
        let mailbox = Arc::new(events.clone());
        let snapshot = Snapshot::blank();
        let context = Context {
            date: snapshot.today,
            snapshot,
            version: 0,
            launch: Arc::new(launch),
            clerk: Clerk::start(open, mailbox.clone())?,
            jobs_with_clerk: 1.into(),
            mailbox,
            message: None,
            scroll_limit: 0,
            requests: Vec::new(),
        };
        Ok(Self {
            context,
            screens: screens::all(),
            shown: 0,
            dialogs: Vec::new(),
            targets: Vec::new(),
            own_changes: BTreeSet::new(),
            typed_ahead: VecDeque::new(),
            has_colour,
            ending: None,
        })
    }

    pub fn is_finished(&self) -> bool {
        self.ending.is_some()
    }

    /// Waits until every change is stored.
    pub fn finish(self) -> Result<()> {
        self.context.clerk.dismiss();
        self.ending.unwrap_or(Ok(()))
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Terminate => self.ending = Some(Ok(())),
            Event::Terminal(Input::Key(key))
                if keys::action(Scope::Everywhere, key) == Some(Action::QuitNow) =>
            {
                self.ending = Some(Ok(()))
            }
            Event::Terminal(input) => self.typed_ahead.push_back(input),
            Event::Answered(None, Err(error)) => self.ending = Some(Err(error)),
            Event::Answered(snapshot, reply) => {
                self.context.jobs_with_clerk.update(|jobs| jobs - 1);
                self.receive(snapshot, reply);
            }
            Event::Noticed(snapshot, reply) => self.receive(Some(snapshot), reply),
            Event::Wake => {}
        }
        while self.is_open() && !self.is_finished() {
            self.sync();
            let is_busy = self.context.jobs_with_clerk.get() > 0 || self.front().0.is_catching_up();
            let Some(input) = self.typed_ahead.pop_front_if(|_| !is_busy) else {
                break;
            };
            self.input(input);
        }
    }

    #[cfg(test)]
    pub fn has_typed_ahead(&self) -> bool {
        !self.typed_ahead.is_empty()
    }

    fn is_open(&self) -> bool {
        self.context.version > 0
    }

    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<Position> {
        let mut canvas = Canvas::new(buffer);
        let front = self.dialogs.last().unwrap_or(&self.screens[self.shown]);
        let typing = self.dialogs.is_empty() && front.takes_digits();
        let context = self.is_open().then_some(&self.context);
        if let (Some(body), Some(context)) = (
            chrome::draw(&mut canvas, self.shown, typing, front.scope(), context),
            context,
        ) {
            let footer = canvas
                .targets
                .iter()
                .filter(|(area, _)| area.y >= body.bottom())
                .copied()
                .collect();
            self.screens[self.shown].draw(&mut canvas, body, context);
            if let Some(dialog) = self.dialogs.last() {
                (canvas.targets, canvas.cursor, canvas.scroll_limit) = (footer, None, 0);
                canvas.fade(body);
                dialog.draw(&mut canvas, body, context);
            }
        }
        let Canvas {
            targets,
            cursor,
            scroll_limit,
            ..
        } = canvas;
        (self.targets, self.context.scroll_limit) = (targets, scroll_limit);
        if !self.has_colour {
            theme::drain_colour(buffer);
        }
        cursor
    }

    fn front(&mut self) -> (&mut dyn View, &mut Context) {
        (
            self.dialogs
                .last_mut()
                .unwrap_or(&mut self.screens[self.shown])
                .as_mut(),
            &mut self.context,
        )
    }

    fn input(&mut self, input: Input) {
        match input {
            Input::Key(key) => self.press(key),
            Input::Paste(text) => {
                let (view, context) = self.front();
                view.field(context)
                    .into_iter()
                    .for_each(|field| field.paste(&text));
            }
            Input::Mouse(MouseEvent {
                kind, column, row, ..
            }) => {
                let clicked = || {
                    self.targets
                        .iter()
                        .rev()
                        .find(|(area, _)| area.contains(Position::new(column, row)))
                        .map(|target| target.1)
                };
                let action = match kind {
                    MouseEventKind::ScrollUp => Some(Action::Up),
                    MouseEventKind::ScrollDown => Some(Action::Down),
                    MouseEventKind::Down(MouseButton::Left) => clicked(),
                    _ => None,
                };
                action.into_iter().for_each(|action| self.act(action));
            }
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        let (view, context) = self.front();
        context.message = None;
        if !view.field(context).is_some_and(|field| field.press(key))
            && let Some(action) = keys::action(view.scope(), key)
        {
            self.act(action);
        }
    }

    fn act(&mut self, action: Action) {
        let context = &mut self.context;
        match action {
            Action::Screen(index) => context.requests.push(Request::Show(index)),
            Action::Help => context.open(dialogs::help(
                screens::TITLES[self.shown],
                self.screens[self.shown].scope(),
            )),
            Action::Import => context.open(dialogs::Picker::default()),
            Action::Quit => self.quit(),
            Action::Next | Action::Previous
                if !self.screens[self.shown].has_field_for(action, context) =>
            {
                let step = if action == Action::Next {
                    1
                } else {
                    self.screens.len() - 1
                };
                context
                    .requests
                    .push(Request::Show((self.shown + step) % self.screens.len()));
            }
            Action::Undo => self.reverse(Reversal::Undo),
            Action::Redo => self.reverse(Reversal::Redo),
            _ => {
                let (view, context) = self.front();
                if let Err(error) = view.act(action, context) {
                    self.complain(&error);
                }
            }
        }
    }

    fn quit(&mut self) {
        let (context, snapshot) = (&self.context, &self.context.snapshot);
        let unkept = (snapshot.path.is_none()
            && !snapshot.simulated
            && snapshot.records.log.entries().len() > 1)
            .then_some("this department is not kept in a file (s on Data keeps it)");
        let unsaved: Vec<&str> = self
            .screens
            .iter()
            .filter_map(|screen| screen.unsaved(context))
            .chain(unkept)
            .collect();
        if unsaved.is_empty() || snapshot.simulated {
            return self.context.requests.push(Request::Quit);
        }
        let question = format!("Quit anyway? At present {}.", format::list(&unsaved));
        self.context.open(
            Notice::text("Not saved", [question])
                .confirming(|context| context.requests.push(Request::Quit)),
        );
    }

    fn reverse(&mut self, reversal: Reversal) {
        if self
            .context
            .snapshot
            .records
            .log
            .next_to(reversal)
            .is_none()
        {
            let refusal = format!("There is nothing to {}.", reversal.name().to_lowercase());
            return self.complain(&Error::Invalid(refusal));
        }
        let own = self.own_changes.clone();
        self.context
            .ask_clerk(move |department| changes::reverse(department, reversal, &own));
    }

    fn receive(&mut self, snapshot: Option<Snapshot>, reply: Result<Reply>) {
        let was_open = self.is_open();
        let shown = &self.context.snapshot;
        let newer = snapshot
            .filter(|new| !Arc::ptr_eq(&new.records, &shown.records) || new.today != shown.today);
        let is_other_version = newer.as_ref().is_some_and(|new| {
            new.path == shown.path
                && new.simulated == shown.simulated
                && !new.records.log.continues(&shown.records.log)
        });
        if let Some(snapshot) = newer {
            self.show(snapshot);
        }
        match reply {
            Ok(Reply::Seen) if was_open => self.mention_latest_change(),
            Ok(Reply::Seen) => self.greet(),
            Ok(Reply::Said(message)) => self.context.say(message),
            Ok(Reply::Stored(outcome)) => self.report(&outcome),
            Ok(Reply::Asks(question)) => {
                let Question {
                    title,
                    paragraphs,
                    pending,
                } = *question;
                self.context
                    .open(Notice::text(title, paragraphs).confirming(|context| {
                        context.ask_clerk(|department| changes::commit(department, pending));
                    }));
            }
            Err(error) => self
                .context
                .open(Notice::text("That did not work", [error.to_string()])),
        }
        if is_other_version {
            self.own_changes.clear();
            let news = "Another version of the department file has been put in its place. \
                You now see that one, and changes that only the old one had are not in it.";
            self.context
                .open(Notice::text("The file was replaced", [news.to_owned()]));
        }
    }

    fn show(&mut self, snapshot: Snapshot) {
        let context = &mut self.context;
        // Another department starts afresh, so that nothing typed or worked out for the last one carries over.
        if context.snapshot.records.log.entries().is_empty()
            || snapshot.simulated != context.snapshot.simulated
        {
            context.date = screens::first_day(&snapshot);
            self.screens = screens::all();
            self.screens[self.shown].enter();
            self.own_changes.clear();
        }
        context.snapshot = snapshot;
        context.version += 1;
        for screen in &mut self.screens {
            screen.department_changed(context);
        }
    }

    fn greet(&mut self) {
        let context = &mut self.context;
        if !context.launch.files.is_empty() {
            context.open(dialogs::Preview::at_launch(context.launch.files.clone()));
        } else if !context.snapshot.unread_settings.is_empty() {
            context.open(Notice::text(
                "Take note",
                context.snapshot.unread_settings.clone(),
            ));
        }
    }

    fn mention_latest_change(&mut self) {
        let latest = self.context.snapshot.records.log.entries().last();
        let latest = latest.filter(|entry| !self.own_changes.contains(&entry.id));
        self.context.message = latest.map(|entry| {
            Ok(format!(
                "Latest change, by {}: {}.",
                entry.who, entry.summary
            ))
        });
    }

    /// She has been asked about any corrections, so only the news and the warnings are shown.
    fn report(&mut self, outcome: &Outcome) {
        self.own_changes.extend(outcome.log_id);
        self.context.say(outcome.message());
        let news = outcome.news();
        if !news.is_empty() || !outcome.warnings.is_empty() {
            let title = if news.is_empty() {
                "Take note"
            } else {
                "Who must be told"
            };
            self.context.open(Notice::text(
                title,
                [vec![outcome.message()], outcome.warnings.clone(), news].concat(),
            ));
        }
    }

    fn complain(&mut self, error: &Error) {
        match error.to_string() {
            short if short.chars().count() < 76 => self.context.message = Some(Err(short)),
            long => self
                .context
                .open(Notice::text("That cannot be done", [long])),
        }
    }

    /// Carries out the views' requests, and lets those on show ask for their work.
    fn sync(&mut self) {
        loop {
            for request in std::mem::take(&mut self.context.requests) {
                match request {
                    Request::Open(dialog) => self.dialogs.push(dialog),
                    Request::Close => _ = self.dialogs.pop(),
                    Request::CloseAll => self.dialogs.clear(),
                    Request::Show(index) => {
                        self.shown = index;
                        self.screens[index].enter();
                    }
                    Request::Quit => self.ending = Some(Ok(())),
                }
            }
            self.screens[self.shown].sync(&mut self.context);
            self.dialogs
                .last_mut()
                .into_iter()
                .for_each(|dialog| dialog.sync(&mut self.context));
            if self.context.requests.is_empty() {
                return;
            }
        }
    }
}
