//! The dashboard's state: which view is in front, and the order in which events reach it.

mod input;
mod replies;

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;
use std::sync::mpsc::Sender;

use crossterm::event::Event as Input;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::clerk::Clerk;
use super::context::{Context, Launch, Request, View};
use super::event::Event;
use super::keys::{self, Action, Scope};
use super::widgets::Canvas;
use super::{chrome, screens, theme};
use crate::department::{Department, Snapshot};
use crate::error::Result;

pub struct App {
    pub(super) context: Context,
    screens: [Box<dyn View>; 8],
    shown: usize,
    dialogs: Vec<Box<dyn View>>,
    /// What a click does where, as last drawn.
    targets: Vec<(Rect, Action)>,
    /// The log entries that this dashboard made, which it may undo without a question.
    own_changes: BTreeSet<i64>,
    /// Input that waits for a change to be stored or a quick answer to come, so that it acts on
    /// what she would see.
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

    /// Carries out the views' requests, and lets those on show ask for their work.
    fn sync(&mut self) {
        loop {
            for request in std::mem::take(&mut self.context.requests) {
                match request {
                    Request::Open(dialog) => self.dialogs.push(dialog),
                    Request::Close => {
                        self.dialogs.pop();
                    }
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
