//! What is sent to people, and what each of its pages says at the top.

use std::fmt;

use chrono::NaiveTime;

use super::call_sheet::CallSheet;
use super::month::{WallPlan, WallRoster};
use crate::analysis::Statement;
use crate::model::{Date, MADE_BY_CALLBOARD, format};

pub struct Document<'a> {
    pub contents: Contents<'a>,
    pub made: Made,
    /// What it rests on, where that is less than it should be.
    pub caveats: Vec<String>,
}

pub enum Contents<'a> {
    Plan(WallPlan<'a>),
    Roster(WallRoster<'a>),
    CallSheet(CallSheet),
    Statement(Statement),
}

#[derive(Clone, Copy)]
pub struct Made {
    pub date: Date,
    /// `None` on a date that is not the clock's.
    pub time: Option<NaiveTime>,
}

impl Document<'_> {
    /// `Roster for January 2027`.
    pub(super) fn title(&self) -> String {
        match &self.contents {
            Contents::Plan(wall) => format!("Staffing for {}", wall.plan.month.name()),
            Contents::Roster(wall) => match &wall.only {
                Some(name) => format!("{name}, {}", wall.roster.month.name()),
                None => format!("Roster for {}", wall.roster.month.name()),
            },
            Contents::CallSheet(sheet) => format!("Call sheet for {}", format::date(sheet.date)),
            Contents::Statement(statement) => format!("Statement for {}", statement.month.name()),
        }
    }

    /// Whether nobody should rely on it yet.
    pub(super) fn is_tentative(&self) -> bool {
        match &self.contents {
            Contents::Plan(wall) => !wall.plan.published,
            Contents::Roster(wall) => !wall.roster.published,
            Contents::CallSheet(sheet) => sheet.undecided().next().is_some(),
            Contents::Statement(statement) => !statement.is_final,
        }
    }

    pub(super) fn status(&self) -> &'static str {
        match &self.contents {
            Contents::Statement(statement) => statement.status(),
            Contents::CallSheet(_) if !self.is_tentative() => "calls saved",
            _ => format::publication(!self.is_tentative()),
        }
    }

    /// `Roster for January 2027, draft`.
    pub(super) fn full_title(&self) -> String {
        format!("{}, {}", self.title(), self.status())
    }

    /// `Based on thin history.`
    pub(super) fn basis(&self) -> Option<String> {
        (!self.caveats.is_empty()).then(|| format!("Based on {}.", format::list(&self.caveats)))
    }

    /// Who made it and when, and what it rests on.
    pub(super) fn origin(&self) -> String {
        let mut sentences = vec![format!("{MADE_BY_CALLBOARD} {}.", self.made)];
        sentences.extend(self.basis());
        sentences.join(" ")
    }
}

/// `Tue 5 Jan 2027, 14:05`.
impl fmt::Display for Made {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format::date(self.date))?;
        match self.time {
            Some(time) => write!(f, ", {}", time.format("%H:%M")),
            None => Ok(()),
        }
    }
}
