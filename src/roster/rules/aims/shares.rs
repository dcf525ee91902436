//! Duty, lists, weekends and holidays are shared out by working time.
//!
//! This is Sainte-Laguë's method: n days cost n²/time, whose sum is least when days follow working
//! time. What she had beyond her share in earlier months is added to n.

use super::Aim;
use crate::model::PersonId;
use crate::roster::burden::Burden;
use crate::roster::schedule::{Rota, Schedule};
use crate::roster::team::{Member, Team, Who};

/// It keeps the price finite for someone who is away all month.
const LEAST_TIME: f64 = 0.02;
/// In days beyond her share.
const FAR_MORE_LISTS: f64 = 3.0;

/// How one burden is weighed.
struct Scale {
    points: f64,
    /// The most of an earlier surplus that one month makes up for, in days.
    carried: f64,
}

impl Scale {
    fn of(burden: Burden) -> Self {
        let (points, carried) = match burden {
            // Among people who are alike, earlier months only decide who gets the odd day.
            Burden::Duty | Burden::Lists => (30.0, 0.25),
            Burden::Weekends => (2.0, 2.0),
            Burden::Holidays => (4.0, 2.0),
        };
        Self { points, carried }
    }
}

pub struct EvenShares;

impl Aim for EvenShares {
    fn points(&self, who: Who, schedule: Schedule) -> f64 {
        let Who { team, member } = who;
        let points = |burden: Burden| {
            let Scale { points, carried } = Scale::of(burden);
            let days = burden.count(schedule, team.special_days);
            let surplus = member.surplus[burden].clamp(-carried, carried);
            points * (f64::from(days) + surplus).powi(2)
        };
        let all: f64 = Burden::ALL.map(points).iter().sum();
        all / member.working_time.max(LEAST_TIME)
    }
}

/// Those whom money has put on call far more often than their service's share by working time. Days
/// on call count towards no contract, so where people are scarce they fall to those who work least.
pub fn heavily_listed(team: &Team, rotas: &[Rota]) -> Vec<PersonId> {
    let months: Vec<(&Member, &Rota)> = team.members.iter().zip(rotas).collect();
    let mut names = Vec::new();
    for service in months.chunk_by(|(one, _), (next, _)| one.home == next.home) {
        let lists = |rota: &Rota| f64::from(rota.schedule().listed.count());
        let takes_call = service.iter().filter(|(_, rota)| lists(rota) > 0.0);
        let all_lists: f64 = takes_call.clone().map(|(_, rota)| lists(rota)).sum();
        let all_time: f64 = takes_call
            .clone()
            .map(|(member, _)| member.working_time)
            .sum();
        for (member, rota) in takes_call {
            let share = all_lists * member.working_time / all_time.max(LEAST_TIME);
            if lists(rota) >= share + FAR_MORE_LISTS {
                names.push(member.name.clone());
            }
        }
    }
    names
}
