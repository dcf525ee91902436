//! An export for people to read, with what heads each of its pages.

use std::fmt;

use chrono::NaiveTime;

use super::call_sheet::CallSheet;
use super::printouts::{PlanPrintout, RosterPrintout};
use crate::analysis::Statement;
use crate::model::{Date, MADE_BY_CALLBOARD, format};

pub struct Document<'a> {
    pub contents: DocumentBody<'a>,
    pub made: Timestamp,
    pub caveats: Vec<String>,
}

pub enum DocumentBody<'a> {
    Plan(PlanPrintout<'a>),
    Roster(RosterPrintout<'a>),
    CallSheet(CallSheet),
    Statement(Statement),
}

#[derive(Clone, Copy)]
pub struct Timestamp {
    pub date: Date,
    /// `None` on a date that is not the clock's.
    pub time: Option<NaiveTime>,
}

impl Document<'_> {
    pub(super) fn title(&self) -> String {
        match &self.contents {
            DocumentBody::Plan(printout) => format!("Staffing for {}", printout.plan.month.name()),
            DocumentBody::Roster(printout) => match &printout.only {
                Some(name) => format!("{name}, {}", printout.roster.month.name()),
                None => format!("Roster for {}", printout.roster.month.name()),
            },
            DocumentBody::CallSheet(sheet) => {
                format!("Call sheet for {}", format::date(sheet.date))
            }
            DocumentBody::Statement(statement) => {
                format!("Statement for {}", statement.month.name())
            }
        }
    }

    pub(super) fn is_tentative(&self) -> bool {
        match &self.contents {
            DocumentBody::Plan(printout) => !printout.plan.published,
            DocumentBody::Roster(printout) => !printout.roster.published,
            DocumentBody::CallSheet(sheet) => sheet.undecided().next().is_some(),
            DocumentBody::Statement(statement) => !statement.is_final,
        }
    }

    pub(super) fn status(&self) -> &'static str {
        match &self.contents {
            DocumentBody::Statement(statement) => statement.status(),
            DocumentBody::CallSheet(_) if !self.is_tentative() => "calls saved",
            _ => format::publication(!self.is_tentative()),
        }
    }

    pub(super) fn full_title(&self) -> String {
        format!("{}, {}", self.title(), self.status())
    }

    pub(super) fn basis(&self) -> Option<String> {
        (!self.caveats.is_empty()).then(|| format!("Based on {}.", format::list(&self.caveats)))
    }

    pub(super) fn origin(&self) -> String {
        let mut sentences = vec![format!("{MADE_BY_CALLBOARD} {}.", self.made)];
        sentences.extend(self.basis());
        sentences.join(" ")
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format::date(self.date))?;
        match self.time {
            Some(time) => write!(f, ", {}", time.format("%H:%M")),
            None => Ok(()),
        }
    }
}
