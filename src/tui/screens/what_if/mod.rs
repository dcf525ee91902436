//! What-if: trial settings beside the stored ones, solved again on every key; and the four studies.

mod calendar;
mod curve;
mod draw;
mod hiring;
mod list;
mod parameters;
mod studies;
mod totals;
mod trial;

use ratatui::layout::Rect;
use strum::VariantArray;

use crate::analysis::{Study, StudyKind};
use crate::department::{Result, WhatIf};
use crate::error::refuse;
use crate::model::{Month, NewSetting, format};
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Notice;
use crate::tui::keys::Scope;
use crate::tui::refusal::UiRefusal;
use crate::tui::task::Task;
use crate::tui::widgets::{Surface, TextField};
use curve::{Curve, Sweep};
use hiring::HiringDialog;
use parameters::Parameter;
use trial::TrialSettings;

#[derive(Default)]
pub struct WhatIfScreen {
    trial: TrialSettings,
    selected: usize,
    is_typing: bool,
    /// It answers at once, and stands in until `with_names` has.
    numbers: Task<WhatIfQuery, WhatIf>,
    with_names: Task<WhatIfQuery, Option<WhatIf>>,
    curve: Task<Sweep, Curve>,
    shown: Option<StudyKind>,
    study: Task<(StudyKind, WhatIfQuery), Study>,
    offset: usize,
}

#[derive(Clone, PartialEq)]
pub struct WhatIfQuery {
    month: Month,
    settings: Vec<NewSetting>,
}

impl WhatIfScreen {
    fn solution(&self) -> Option<&WhatIf> {
        let with_names = self.with_names.current().and_then(Option::as_ref);
        with_names.or(self.numbers.latest())
    }

    fn query(&self, context: &Context) -> WhatIfQuery {
        WhatIfQuery {
            month: context.month(),
            settings: self.trial.settings(context),
        }
    }

    fn parameter(&self, context: &Context) -> Option<Parameter> {
        parameters::all(context).into_iter().nth(self.selected)
    }

    fn apply(&self, context: &mut Context) -> Result<()> {
        let settings = self.trial.checked_settings(context)?;
        if settings.is_empty() {
            refuse!(UiRefusal::NoTrial);
        }
        let seen = context.state.clone();
        context.propose(&seen, move |now| now.config().change_settings(&settings))
    }

    fn list_moves(&self, context: &mut Context) {
        let mut lines = vec!["On duty/on call, now → in the trial:".to_owned()];
        match self.solution() {
            Some(solution) if !solution.moves.is_empty() => {
                lines.extend(format::strings(&solution.moves));
            }
            _ => return context.show_message("No day moves."),
        }
        context.open(Notice::text("Days that move", lines));
    }

    fn act_on_trial(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let Some(parameter) = self.parameter(context) else {
            return Ok(());
        };
        match action {
            Action::Back => self.is_typing = false,
            Action::Save => self.apply(context)?,
            Action::Remove => self.trial = TrialSettings::default(),
            Action::Reset => self.trial.reset(&parameter),
            Action::Less => self.trial.nudge(&parameter, -1.0, context),
            Action::More => self.trial.nudge(&parameter, 1.0, context),
            Action::Explain => self.list_moves(context),
            Action::Hire => context.open(HiringDialog::new(self.query(context))),
            _ => {
                self.selected = action.moved_index(self.selected, parameters::all(context).len());
                self.trial.select_fields();
                self.is_typing = true;
            }
        }
        Ok(())
    }

    fn act_on_study(&mut self, action: Action, context: &Context) {
        match action {
            Action::Run => self.study.run_again(),
            Action::Back if self.study.is_running() => self.study.cancel(),
            Action::Back => {
                self.shown = None;
                self.is_typing = false;
            }
            _ => self.offset = context.scrolled(self.offset, action),
        }
    }
}

impl View for WhatIfScreen {
    fn scope(&self) -> Scope {
        match self.shown {
            Some(_) => Scope::Study,
            None => Scope::WhatIf,
        }
    }

    fn enter(&mut self) {
        self.is_typing = true;
    }

    fn takes_digits(&self) -> bool {
        self.is_typing && self.shown.is_none()
    }

    fn field(&mut self, context: &Context) -> Option<&mut TextField> {
        let parameter = self.parameter(context).filter(|_| self.takes_digits())?;
        Some(self.trial.field_mut(&parameter))
    }

    fn department_changed(&mut self, context: &Context) {
        self.trial.drop_stored(context);
    }

    fn sync(&mut self, context: &mut Context) {
        let env = context.task_env();
        let query = self.query(context);
        if let Some(kind) = self.shown {
            return self.study.request_slow(
                (kind, query),
                env,
                |state, (kind, query), progress| {
                    let trial = state.with_settings(&query.settings)?;
                    trial.reports().study(kind, query.month, progress)
                },
            );
        }
        if let Some(parameter) = self
            .parameter(context)
            .filter(|parameter| !parameter.needs_names())
        {
            let sweep = Sweep::of(&parameter, &query.settings, context);
            self.curve.request_slow(sweep, env, Curve::solve);
        }
        self.numbers.request(query.clone(), env, |state, query, _| {
            state.trials().what_if(query.month, &query.settings)
        });
        if context.state.plans().has_staff_list() && !self.numbers.is_running() {
            self.with_names
                .request_slow(query, env, |state, query, progress| {
                    state
                        .trials()
                        .what_if_with_names(query.month, &query.settings, progress)
                });
        } else {
            self.with_names.clear();
        }
    }

    fn offers(&self, action: Action, context: &Context) -> bool {
        match action {
            Action::Save | Action::Remove | Action::Explain => {
                !self.trial.settings(context).is_empty()
            }
            Action::Hire => context.state.plans().has_staff_list(),
            _ => self.study.offers(action),
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match action {
            Action::Earlier | Action::Later => context.move_date(action),
            Action::NextView => {
                let next = self.shown.map_or(0, |kind| kind as usize + 1);
                self.shown = StudyKind::VARIANTS.get(next).copied();
                self.offset = 0;
            }
            _ if self.shown.is_some() => self.act_on_study(action, context),
            _ => self.act_on_trial(action, context)?,
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        match self.shown {
            Some(kind) => draw::study(self, kind, surface, area, context),
            None => draw::trial(self, surface, area, context),
        }
    }
}
