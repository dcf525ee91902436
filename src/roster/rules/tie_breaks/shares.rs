//! Duty, backup days, weekends and holidays are shared out by working time.
//!
//! This is Sainte-Laguë's method: n days cost n²/time, whose sum is least when days follow working
//! time. A surplus from earlier months is added to n.

use super::TieBreaker;
use crate::model::PersonId;
use crate::roster::person_roster::{DayMasks, PersonRoster};
use crate::roster::team::{Member, MemberContext, Team};
use crate::roster::workload::Workload;

/// It keeps the price finite for someone who is away all month.
const MIN_TIME: f64 = 0.02;
/// In days beyond a fair share.
const FAR_ABOVE_SHARE: f64 = 3.0;

struct Weight {
    points: f64,
    /// The most of an earlier surplus that one month makes up for, in days.
    carried: f64,
}

impl Weight {
    fn of(kind: Workload) -> Self {
        let (points, carried) = match kind {
            // Among people who are alike, earlier months only decide who gets the odd day.
            Workload::Duty | Workload::Backups => (30.0, 0.25),
            Workload::Weekends => (2.0, 2.0),
            Workload::Holidays => (4.0, 2.0),
        };
        Self { points, carried }
    }
}

pub struct EvenShares;

impl TieBreaker for EvenShares {
    fn points(&self, ctx: MemberContext, masks: DayMasks) -> f64 {
        let MemberContext { team, member } = ctx;
        let points = |kind: Workload| {
            let Weight { points, carried } = Weight::of(kind);
            let days = kind.count(masks, team.special_days);
            let surplus = member.surplus[kind].clamp(-carried, carried);
            points * (f64::from(days) + surplus).powi(2)
        };
        let all: f64 = Workload::ALL.map(points).iter().sum();
        all / member.working_time.max(MIN_TIME)
    }
}

/// People who are backups far more often than their share by working time. Backup days count
/// towards no contract, so where people are scarce they fall to those who work least.
pub fn too_often_backup(team: &Team, rosters: &[PersonRoster]) -> Vec<PersonId> {
    let months: Vec<(&Member, &PersonRoster)> = team.members.iter().zip(rosters).collect();
    let mut names = Vec::new();
    for service in months.chunk_by(|(one, _), (next, _)| one.home == next.home) {
        let backups = |roster: &PersonRoster| f64::from(roster.masks().backup.count());
        let with_backups = service.iter().filter(|(_, roster)| backups(roster) > 0.0);
        let all_backups: f64 = with_backups
            .clone()
            .map(|(_, roster)| backups(roster))
            .sum();
        let all_time: f64 = with_backups
            .clone()
            .map(|(member, _)| member.working_time)
            .sum();
        for (member, roster) in with_backups {
            let share = all_backups * member.working_time / all_time.max(MIN_TIME);
            if backups(roster) >= share + FAR_ABOVE_SHARE {
                names.push(member.name.clone());
            }
        }
    }
    names
}
