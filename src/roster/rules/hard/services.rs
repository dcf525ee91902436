//! People work only in their home service, their `also`, and those that their service `helps`.
//!
//! A date's own availability says that some of a service's people are away, but not who. So none of
//! them is lent that day.

use super::HardRule;
use crate::roster::person_roster::{PersonRoster, Slot};
use crate::roster::team::MemberContext;

pub struct QualifiedServices;

impl HardRule for QualifiedServices {
    fn forbids(&self, ctx: MemberContext, day: usize, slot: Slot) -> bool {
        let that_day = &ctx.member.days[day];
        let is_lent = slot.service() != that_day.home_service;
        !can_work(ctx, day, slot) || (that_day.is_kept_home && is_lent)
    }

    fn describe(&self, ctx: MemberContext, roster: &PersonRoster, day: usize) -> String {
        let slot = roster.on(day);
        match slot.service() {
            Some(service) if !can_work(ctx, day, slot) => {
                format!("does not work in {}", ctx.team.services[service].id)
            }
            _ => "cannot be lent that day, when some of her own service are away".to_owned(),
        }
    }
}

fn can_work(ctx: MemberContext, day: usize, slot: Slot) -> bool {
    let services = &ctx.member.days[day].services;
    slot.service()
        .is_none_or(|service| services.binary_search(&service).is_ok())
}
