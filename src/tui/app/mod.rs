//! The dashboard's state: which view is in front, and the order in which events reach it.

mod input;
mod replies;

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;
use std::sync::mpsc::Sender;

use crossterm::event::Event as Input;
use enum_map::EnumMap;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position};
use ratatui::text::{Line, Text};

use super::action::Action;
use super::capabilities::Capabilities;
use super::chrome::{self, WindowLayout};
use super::context::{AppRequest, Context, LaunchOptions, View};
use super::department_thread::DepartmentThread;
use super::event::{Event, Mailbox};
use super::keys::{self, Scope};
use super::screen::Screen;
use super::widgets::{FrameInfo, Surface};
use super::{screens, symbols, theme};
use crate::department::{Department, DepartmentState, Result};

pub struct App {
    pub(super) context: Context,
    screens: EnumMap<Screen, Box<dyn View>>,
    shown: Screen,
    /// The last is in front.
    dialogs: Vec<Box<dyn View>>,
    last_frame: FrameInfo,
    /// The log entries that this dashboard made, which it may undo without a question.
    own_changes: BTreeSet<i64>,
    /// Input that waits for a pending change or quick answer, so that it acts on the updated
    /// screen.
    typed_ahead: VecDeque<Input>,
    capabilities: Capabilities,
    ending: Option<Result<()>>,
}

impl App {
    pub fn new(
        launch: LaunchOptions,
        open: impl FnOnce() -> Result<Department> + Send + 'static,
        events: &Sender<Event>,
        capabilities: Capabilities,
    ) -> Result<Self> {
        let mailbox = Mailbox::new(events.clone());
        let state = DepartmentState::blank();
        let context = Context {
            date: state.today,
            state,
            version: 0,
            launch: Arc::new(launch),
            department: DepartmentThread::start(open, mailbox.clone())?,
            mailbox,
            message: None,
            scroll_limit: 0,
            requests: Vec::new(),
        };
        Ok(Self {
            context,
            screens: EnumMap::from_fn(screens::new),
            shown: Screen::default(),
            dialogs: Vec::new(),
            last_frame: FrameInfo::default(),
            own_changes: BTreeSet::new(),
            typed_ahead: VecDeque::new(),
            capabilities,
            ending: None,
        })
    }

    pub fn is_finished(&self) -> bool {
        self.ending.is_some()
    }

    pub fn finish(self) -> Result<()> {
        self.context.department.finish();
        self.ending.unwrap_or(Ok(()))
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Terminate => self.ending = Some(Ok(())),
            Event::Terminal(input) if quits_at_once(&input) => self.ending = Some(Ok(())),
            Event::Terminal(input) => self.typed_ahead.push_back(input),
            Event::CannotOpen(error) => self.ending = Some(Err(error)),
            Event::JobDone(state, reply) => {
                self.context.department.job_done();
                self.receive(state, reply);
            }
            Event::ExternalChange(state, reply) => self.receive(state, reply),
            Event::Wake => {}
        }
        while self.is_open() && !self.is_finished() {
            self.sync();
            let is_busy = self.context.department.is_busy() || self.front().is_loading();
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

    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<Position> {
        let mut surface = Surface::new(buffer);
        match WindowLayout::of(surface.area()) {
            Some(frame) => self.draw_in(&frame, &mut surface),
            None => surface.render(surface.area(), Text::from(chrome::TOO_SMALL)),
        }
        self.last_frame = surface.drawn;
        self.context.scroll_limit = self.last_frame.scroll_limit;
        if !self.capabilities.has_colour {
            theme::strip_colour(buffer);
        }
        if !self.capabilities.has_symbols {
            symbols::simplify(buffer);
        }
        self.last_frame.cursor
    }

    fn draw_in(&self, frame: &WindowLayout, surface: &mut Surface) {
        let context = &self.context;
        chrome::tabs::draw(surface, frame.tabs, self.shown);
        if self.is_open() {
            self.screens[self.shown].draw(surface, frame.body, context);
            chrome::status::draw(surface, frame.status, self.shown, context);
        } else {
            surface.line(frame.body, Line::styled("Opening…", theme::MUTED));
        }
        if let Some((front, behind)) = self.dialogs.split_last() {
            let backdrop = behind.iter().rfind(|dialog| dialog.fills_the_screen());
            for dialog in backdrop.into_iter().chain([front]) {
                surface.fade(frame.body.outer(Margin::new(1, 0)));
                dialog.draw(surface, frame.body, context);
            }
        }
        chrome::footer::draw(surface, frame.footer, self.front(), context);
    }

    fn is_open(&self) -> bool {
        self.context.version > 0
    }

    fn front(&self) -> &dyn View {
        let dialog = self.dialogs.last();
        dialog.unwrap_or(&self.screens[self.shown]).as_ref()
    }

    fn front_mut(&mut self) -> (&mut dyn View, &mut Context) {
        let dialog = self.dialogs.last_mut();
        let view = dialog.unwrap_or(&mut self.screens[self.shown]);
        (view.as_mut(), &mut self.context)
    }

    /// Carries out the views' requests, and lets those on show ask for their work.
    fn sync(&mut self) {
        loop {
            for request in std::mem::take(&mut self.context.requests) {
                self.apply(request);
            }
            self.screens[self.shown].sync(&mut self.context);
            if let Some(dialog) = self.dialogs.last_mut() {
                dialog.sync(&mut self.context);
            }
            if self.context.requests.is_empty() {
                return;
            }
        }
    }

    fn apply(&mut self, request: AppRequest) {
        match request {
            AppRequest::Open(dialog) => self.dialogs.push(dialog),
            AppRequest::Close => {
                self.dialogs.pop();
            }
            AppRequest::CloseAll => self.dialogs.clear(),
            AppRequest::Show(screen) => {
                self.shown = screen;
                self.screens[screen].enter();
            }
            AppRequest::Quit => self.ending = Some(Ok(())),
        }
    }
}

fn quits_at_once(input: &Input) -> bool {
    let action = input
        .as_key_event()
        .and_then(|key| keys::action(Scope::Everywhere, key));
    action == Some(Action::QuitNow)
}
