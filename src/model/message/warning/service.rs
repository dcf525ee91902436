use derive_more::Display;

use crate::model::format::{days, list};
use crate::model::{Date, PersonId, ServiceId};

#[derive(Clone, Debug, PartialEq, Display)]
pub enum ServiceWarning {
    #[display(
        "{_0}'s plans are rough, since they rest on typical hours. They follow each day that you \
         save, and after twelve weeks its history takes over."
    )]
    Rough(ServiceId),
    #[display(
        "{_0} has no hours to plan from, so nobody is planned for it. Give its typical hours, or \
         import its history."
    )]
    NothingToPlanFrom(ServiceId),
    #[display("{_0} has twelve weeks of history, which comes before its typical hours.")]
    HasHistory(ServiceId),
    #[display(
        "{service} is still the own service of {}. Give each another service from that day, or her \
         last day.",
        list(names)
    )]
    PeopleLeft {
        service: ServiceId,
        names: Vec<PersonId>,
    },
    #[display("{_0}'s published days still have nobody. Publish again to staff them.")]
    StillEmpty(ServiceId),
    #[display(
        "{into} keeps its own rooms_per_person and helps, which were not {from}'s. Check them."
    )]
    SettingsKept { from: ServiceId, into: ServiceId },
    #[display("Only one of the two had its rooms set, so their sum is unknown. Set {_0}.rooms.")]
    RoomsUnset(ServiceId),
    #[display(
        "Only one of the two had its hours on {}, so their sum is unknown. Enter it, or undo this \
         and enter the other's first.",
        days(_0)
    )]
    HoursUnknown(Vec<Date>),
    #[display(
        "One of the two has far less history. A day that it lacks counts as having no work, so \
         {_0} may be forecast too low for now."
    )]
    UnevenHistories(ServiceId),
    #[display(
        "{_0}'s published days are the two plans added up. Publishing again may need fewer people."
    )]
    PlansAdded(ServiceId),
    #[display(
        "Only one of the two had a published plan, or names, so {_0}'s coming days may be short or \
         have open places. Publish again, and decide any saved call again."
    )]
    PlansUneven(ServiceId),
}
