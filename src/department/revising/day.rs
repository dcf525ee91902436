//! A published day that may get new numbers.

use crate::demand::SnapshotUse;
use crate::model::{Crew, Month, PlanningContext, ServiceDay, Staffing};
use crate::solve::{PricedDay, PricedService};
use std::collections::BTreeMap;

pub struct RevisableDay<'a> {
    pub key: ServiceDay,
    pub published: Staffing,
    /// The published staffing, less any vacancies.
    pub staffed: Staffing,
    pub snapshot_use: SnapshotUse,
    pub service: &'a PricedService<'a>,
    pub day: &'a PricedDay,
}

impl<'a> RevisableDay<'a> {
    pub fn find(
        ctx: PlanningContext,
        key: &ServiceDay,
        priced: &'a BTreeMap<Month, Vec<PricedService<'a>>>,
    ) -> Option<Self> {
        let services = priced.get(&Month::of(key.date))?;
        let service = services
            .iter()
            .find(|other| *other.service == key.service)?;
        let day = service.days.iter().find(|day| day.date == key.date)?;
        let crew = ctx.records.crews.get(&key.service, key.date);
        Some(Self {
            key: key.clone(),
            published: day.fixed?,
            staffed: crew.map(Crew::staffing).or(day.fixed)?,
            snapshot_use: day.snapshot_use?,
            service,
            day,
        })
    }
}
