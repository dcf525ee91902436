//! The screens, in the order of their tabs.

use enum_map::Enum;
use strum::VariantArray;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Enum, VariantArray)]
pub enum Screen {
    #[default]
    Month,
    CallIn,
    WhatIf,
    Costs,
    Demand,
    Review,
    People,
    Data,
}

impl Screen {
    /// Its position among the tabs, from 1, which is also its key.
    pub fn number(self) -> usize {
        self as usize + 1
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Month => "Month",
            Self::CallIn => "Call-in",
            Self::WhatIf => "What-if",
            Self::Costs => "Costs",
            Self::Demand => "Demand",
            Self::Review => "Review",
            Self::People => "People",
            Self::Data => "Data",
        }
    }

    pub fn purpose(self) -> &'static str {
        match self {
            Self::Month => {
                "Each cell is on duty/on call. * is your override. ! is a day short of people, or \
                 with over a 5% chance that the whole list cannot cover the bookings. † is a \
                 holiday, • is today, and – is closed. Past days show as they went. Cash is fees \
                 and estimated overtime. Weighed costs steer the plan, and nobody pays them."
            }
            Self::CallIn => {
                "Load the schedule, or type each service's booked hours (7.5, 7,5 or 7:30). Read \
                 whom to phone and whom to move, and save. * marks your own number, ! a warning, \
                 and ? hours that look mistyped."
            }
            Self::WhatIf => {
                "Type or nudge a figure, and the month is solved again. The calendar lights the \
                 days that move, and the curve shows the best plan's cost at other values of the \
                 figure. Nothing is stored until you apply it."
            }
            Self::Costs => {
                "Nobody bills for idle time, or for listing someone and not calling her. \
                 Your past calls show how much you weigh them."
            }
            Self::Demand => "How well each service's forecast held on months that it had not seen.",
            Self::Review => {
                "Your history replayed: each month planned from earlier months only, and scored \
                 on the hours that it really took."
            }
            Self::People => {
                "Who is on duty (D) and on call (c), and how evenly it falls. ~ is leave, and C is \
                 a call that was taken. When someone is sick: t for today, / to find her, and a."
            }
            Self::Data => {
                "What is loaded, the settings, the services, and every change with its undo."
            }
        }
    }

    pub fn shows_money(self) -> bool {
        !matches!(self, Self::Demand | Self::People | Self::Data)
    }
}
