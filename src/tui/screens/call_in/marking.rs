//! The keys of the list of names.

use std::cell::RefCell;
use std::rc::Rc;

use super::CallInScreen;
use super::names::{self, CallStatus, NameRow};
use crate::department::{CallAnswer, Result};
use crate::error::refuse;
use crate::model::{PersonId, ServiceDay, ServiceId};
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::dialogs::{Form, leave_form};
use crate::tui::refusal::UiRefusal;

/// Where the form of a move leaves its answer, for the screen to take up.
pub type ChosenService = Rc<RefCell<Option<(NameRow, ServiceId)>>>;

impl CallInScreen {
    pub(super) fn show_names(&mut self, context: &Context) -> Result<()> {
        let report = self.report(context).ok_or(UiRefusal::NoHoursTyped)?;
        if names::rows(report).is_empty() {
            refuse!(UiRefusal::ListWithoutNames);
        }
        self.selected_name = Some(0);
        Ok(())
    }

    pub(super) fn mark(
        &mut self,
        action: Action,
        index: usize,
        context: &mut Context,
    ) -> Result<()> {
        let rows = self.report(context).map(names::rows).unwrap_or_default();
        let index = action.moved_index(index, rows.len());
        self.selected_name = Some(index);
        match (action, rows.get(index)) {
            (Action::Back | Action::Names, _) => self.selected_name = None,
            (Action::Reset, _) => self.drafts.forget_names(self.date(context)),
            (Action::Decline, Some(row)) => self.decline(row, context)?,
            (Action::Come, Some(row)) => self.come(row, context)?,
            (Action::Move, Some(row)) => context.open(self.move_form(row, context)?),
            (Action::Leave, Some(row)) => {
                let date = self.date(context);
                self.draft_for(&row.service, context).forget(&row.name);
                context.open(leave_form(context.state.clone(), row.name.clone(), date));
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn take_chosen_service(&mut self, context: &Context) {
        let Some((row, service)) = self.chosen_service.take() else {
            return;
        };
        if matches!(
            row.status,
            CallStatus::Off | CallStatus::Asked | CallStatus::FromOutside
        ) {
            self.answer(&row.service, &row.name, CallAnswer::Withdrawn, context);
            self.answer(&service, &row.name, CallAnswer::Comes, context);
        } else {
            self.draft_for(&row.service, context)
                .move_to(&row.name, service);
        }
    }

    /// Someone on duty can decline only a move.
    fn decline(&mut self, row: &NameRow, context: &Context) -> Result<()> {
        let NameRow { name, service, .. } = row;
        self.check_has_hours(service, context)?;
        match row.status {
            CallStatus::ToPhone | CallStatus::Called | CallStatus::Backup => {
                self.answer(service, name, CallAnswer::Declines, context)
            }
            CallStatus::Declined | CallStatus::FromOutside => {
                self.answer(service, name, CallAnswer::Withdrawn, context);
            }
            CallStatus::Asked => self
                .draft_for(service, context)
                .not_to_ask
                .push(name.clone()),
            CallStatus::OnDuty if row.moved_to.is_some() => {
                self.draft_for(service, context)
                    .move_to(name, service.clone());
            }
            CallStatus::OnDuty | CallStatus::Off => refuse!(UiRefusal::NotOnCall(name.clone())),
        }
        Ok(())
    }

    fn come(&mut self, row: &NameRow, context: &Context) -> Result<()> {
        self.check_has_hours(&row.service, context)?;
        if matches!(row.status, CallStatus::OnDuty | CallStatus::FromOutside) {
            refuse!(UiRefusal::AlreadyWorking(row.name.clone()));
        }
        self.answer(&row.service, &row.name, CallAnswer::Comes, context);
        Ok(())
    }

    fn move_form(&self, row: &NameRow, context: &Context) -> Result<Form> {
        self.check_has_hours(&row.service, context)?;
        let date = self.date(context);
        let is_eligible = |service: &&ServiceId| {
            **service == row.service
                || self.check_has_hours(service, context).is_ok()
                    && context
                        .state
                        .call_in()
                        .can_work_in(&row.name, service, date)
        };
        let services = context.state.services().open_on(date).filter(is_eligible);
        let services: Vec<ServiceId> = services.cloned().collect();
        if services.len() < 2 || row.status == CallStatus::Declined {
            refuse!(UiRefusal::NowhereToMove(row.name.clone()));
        }
        let now = row.moved_to.as_ref().unwrap_or(&row.service);
        let other = services
            .iter()
            .find(|service| *service != now)
            .unwrap_or(now)
            .clone();
        let mut form = Form::new(format!("Where {} works", row.name));
        let choice = form.choice("In", services, &other, ServiceId::to_string);
        let chosen = self.chosen_service.clone();
        let row = row.clone();
        Ok(form.on_submit(move |values, _| {
            chosen.replace(Some((row.clone(), values.chosen(&choice))));
            Ok(())
        }))
    }

    fn answer(
        &mut self,
        service: &ServiceId,
        name: &PersonId,
        answer: CallAnswer,
        context: &Context,
    ) {
        let draft = self.draft_for(service, context);
        draft.forget(name);
        draft.answers.insert(name.clone(), answer);
    }

    fn check_has_hours(&self, service: &ServiceId, context: &Context) -> Result<()> {
        let day = ServiceDay::new(service, self.date(context));
        if self
            .drafts
            .of(day, &context.state)
            .entry()
            .booked_hours
            .is_none()
        {
            refuse!(UiRefusal::NoHoursTyped);
        }
        Ok(())
    }
}
