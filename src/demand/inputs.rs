//! All that a service's model is fitted from.

use crate::model::calendar::Holidays;
use crate::model::{
    BookingSnapshots, ByDate, Date, DayRecord, ModelChoice, PlanningContext, ServiceEntry,
    ServiceId, Weekdays,
};

/// A fit can read nothing else, so equal inputs give the same model. That makes this the key of any
/// cache of models.
#[derive(Clone, PartialEq)]
pub struct FitInputs<'a> {
    pub service: &'a ServiceId,
    pub today: Date,
    pub entry: ServiceEntry,
    pub model: ModelChoice,
    pub open_days: Option<Weekdays>,
    pub learns_rooms: bool,
    pub calendar: Holidays<'a>,
    pub history: &'a ByDate<DayRecord>,
    pub snapshots: Option<&'a ByDate<BookingSnapshots>>,
}

impl<'a> FitInputs<'a> {
    pub fn of(ctx: PlanningContext<'a>, service: &'a ServiceId) -> Self {
        static NO_HISTORY: ByDate<DayRecord> = ByDate::new();
        let (records, settings) = (ctx.records, ctx.settings.of(service));
        Self {
            service,
            today: ctx.today,
            entry: records.entry_of(service),
            model: ctx.settings.model_of(service),
            open_days: settings.open_days,
            learns_rooms: settings.rooms.is_none(),
            calendar: ctx.calendar(),
            history: records
                .history
                .by_service()
                .get(service)
                .unwrap_or(&NO_HISTORY),
            snapshots: records.bookings.by_service().get(service),
        }
    }

    pub fn all(ctx: PlanningContext<'a>) -> Vec<Self> {
        Vec::from_iter(ctx.records.services().map(|service| Self::of(ctx, service)))
    }
}
