//! She works in her own service, her `also`, and those that her service `helps`.
//!
//! A date's own availability says that some of a service's people are away, but not who. So none of
//! them is lent that day.

use super::Limit;
use crate::roster::schedule::{Post, Rota};
use crate::roster::team::Who;

pub struct HerServices;

impl Limit for HerServices {
    fn bars(&self, who: Who, day: usize, post: Post) -> bool {
        let hers = &who.member.days[day];
        let is_lent = post.service() != hers.own_service;
        !can_work(who, day, post) || (hers.is_kept_home && is_lent)
    }

    fn words(&self, who: Who, rota: &Rota, day: usize) -> String {
        let post = rota.on(day);
        match post.service() {
            Some(service) if !can_work(who, day, post) => {
                format!("does not work in {}", who.team.services[service].id)
            }
            _ => "cannot be lent that day, when some of her own service are away".to_owned(),
        }
    }
}

fn can_work(who: Who, day: usize, post: Post) -> bool {
    let services = &who.member.days[day].services;
    post.service()
        .is_none_or(|service| services.binary_search(&service).is_ok())
}
