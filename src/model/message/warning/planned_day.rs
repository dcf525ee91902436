use derive_more::Display;

use crate::model::DayKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display)]
pub enum DayWarning {
    #[display("fewer people are available than the plan or its minimums need")]
    ShortOfPeople,
    #[display(
        "the numbers that are set are below the minimum. Publish again, or override those days"
    )]
    BelowMinimum,
    UnseenDay(UnseenDay),
    #[display(
        "over a 5% chance that even the whole list cannot cover the bookings. \
         To staff for that, set risk=5%"
    )]
    AtRisk,
    #[display("the numbers that are set are over your risk. Publish again, or override those days")]
    OverRisk,
    #[display("everyone available is planned, and may still be too few to cover the bookings")]
    AtRiskWithEveryone,
    #[display("contracts and rest leave fewer people than the work calls for, who may be too few")]
    AtRiskUnderRules,
    #[display("it is filling like a working day, and is forecast as one")]
    FillingLikeWorkingDay,
    #[display("far less is booked than is usual by now. Check that the whole schedule was loaded")]
    FarBelowUsual,
    #[display("far more is booked than is usual by now. Check the figure")]
    FarAboveUsual,
    #[display(
        "the bookings so far are not used, since their import has over twice the hours of any day. \
         If those are minutes or a slip, undo it"
    )]
    ImplausibleBookings,
}

/// How a kind of day that was never seen is planned. In JSON it is its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display)]
pub enum UnseenDay {
    #[display("no {unseen} is in the history, so it is planned like a {like}")]
    Like { unseen: DayKind, like: DayKind },
    #[display("no holiday is in the history, so it is planned as closed")]
    Closed,
}
