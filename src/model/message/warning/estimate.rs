use derive_more::Display;

use crate::model::Key;
use crate::model::format::count;

#[derive(Clone, Debug, PartialEq, Display)]
pub enum EstimateWarning {
    #[display(
        "Left out {} with more called than listed. Correct the lists and import again to use them.",
        count(*calls, "call")
    )]
    LeftOutOvercalled { calls: usize },
    #[display(
        "Left out {} on which someone moved, declined or came from outside the list, since those \
         were no free choice from one list.",
        count(*calls, "call")
    )]
    LeftOutRearranged { calls: usize },
    #[display(
        "Left out {} saved with the recommendation in view, which would teach Callboard its own \
         answer.",
        count(*calls, "call")
    )]
    LeftOutAdvised { calls: usize },
    #[display(
        "No past call can be learned from, so neither hidden cost can be estimated. Import days \
         with booked hours, the numbers on duty, a call list and the number called in, or set the \
         costs by judgement in the settings."
    )]
    NoDecisions,
    #[display(
        "Too few decisions to estimate either hidden cost: {}, where {fewest} is the least. \
         Import more history, and keep the present costs until then.",
        count(*calls, "past call")
    )]
    FewDecisions { calls: usize, fewest: usize },
    #[display(
        "Everyone listed was always called in, so nothing shows how much passing someone over, or \
         idle time, costs. {BY_JUDGEMENT}"
    )]
    AlwaysCalled,
    #[display(
        "Nobody was ever called in, so nothing shows how much idle time, or passing someone over, \
         costs. {BY_JUDGEMENT}"
    )]
    NeverCalled,
    #[display(
        "The call fee is zero, so there is nothing to weigh the hidden costs against. \
         Set call to its real value."
    )]
    FreeCalls,
    #[display(
        "How much your calls vary cannot be told, since {_0}. The estimates take it to equal the \
         call fee, as in the paper. The advice does not rest on that."
    )]
    NoiseUnknown(NoiseProblem),
    #[display(
        "No list was ever longer than one, so the cost of passing people over, and how many go \
         free, cannot be learned. Set not_called and threshold by judgement."
    )]
    SingleBackups,
    #[display(
        "The calls follow one rule without exception, so many different costs fit them equally \
         well. The advice takes those nearest to your own."
    )]
    NoNoise,
    #[display(
        "The calls set no upper bound on {_0}, so the advice leans on your own figure. \
         More history would narrow it."
    )]
    Unbounded(Key),
    #[display(
        "Intervals from {} are rough, and may even miss their estimate. Use {fewest} or more.",
        count(*resamples, "resample")
    )]
    FewResamples { resamples: usize, fewest: usize },
}

const BY_JUDGEMENT: &str =
    "Set not_called and idle by judgement in the settings, and try them in What-if.";

#[derive(Clone, Copy, Debug, PartialEq, Display)]
pub enum NoiseProblem {
    #[display("a call costs just a shift of overtime")]
    FeeEqualsOvertime,
    #[display("the likeliest threshold is 0")]
    NoThreshold,
    #[display("they hardly follow the money at stake")]
    Erratic,
}
