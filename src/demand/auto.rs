//! The `auto` model of days with bookings: candidates weighted by how they did on months not yet
//! seen.

use super::series::{DayFeatures, Observation};
use super::shift::LevelShift;
use super::shift_search::latest_shift;
use super::tracker::FilterBank;
use super::{Component, Shape};
use crate::numerics::stats;

/// A distribution whose pinball loss is lower by this share gets all the weight.
const DECISIVE_GAIN: f64 = 0.1;
/// Each shape's share of the weight when their losses are equal.
const EVEN_SHARE: f64 = 0.5;

/// A weighted mix of a lognormal and a normal forecast. Where a level shift is uncertain, each is
/// fitted with and without it.
#[derive(Clone, Debug)]
pub struct Ensemble {
    /// The heaviest first.
    parts: Vec<Weighted>,
    pub shift: Option<LevelShift>,
}

#[derive(Clone, Debug)]
struct Weighted {
    weight: f64,
    tracker: FilterBank,
}

impl Ensemble {
    /// `series` holds days with bookings, in order, and at least one.
    pub fn fit(series: &[Observation]) -> Self {
        let lognormal = FilterBank::fit(series, Shape::Lognormal, None);
        let shift = latest_shift(&lognormal, series);
        let belief = shift.map_or(0.0, |shift| shift.belief());
        let mut parts = Vec::new();
        if belief < 1.0 {
            let normal = FilterBank::fit(series, Shape::Normal, None);
            parts.extend(split_by_loss(1.0 - belief, lognormal, normal));
        }
        if belief > 0.0 {
            let lognormal = FilterBank::fit(series, Shape::Lognormal, shift);
            let normal = FilterBank::fit(series, Shape::Normal, shift);
            parts.extend(split_by_loss(belief, lognormal, normal));
        }
        parts.retain(|part| part.weight > 0.0);
        parts.sort_by(|one, other| other.weight.total_cmp(&one.weight));
        Self { parts, shift }
    }

    pub fn shift_in(series: &[Observation]) -> Option<LevelShift> {
        let lognormal = FilterBank::fit(series, Shape::Lognormal, None);
        latest_shift(&lognormal, series)
    }

    pub fn components(&self, day: DayFeatures) -> Vec<Component> {
        let component = |part: &Weighted| Component {
            weight: part.weight,
            ..part.tracker.component(day)
        };
        self.parts.iter().map(component).collect()
    }

    pub fn description(&self) -> String {
        let shapes = if !self.uses(Shape::Lognormal) {
            "normal"
        } else if self.uses(Shape::Normal) {
            "lognormal and normal"
        } else {
            "lognormal"
        };
        let heaviest = self.parts[0].tracker.description();
        format!("{shapes} {heaviest}")
    }

    fn uses(&self, shape: Shape) -> bool {
        self.parts.iter().any(|part| part.tracker.shape() == shape)
    }
}

/// Splits `weight` between the two shapes. The lognormal's share, held between 0 and 1, is
///
/// ```text
/// ½ + ½·lead / CLEAR_LEAD,  lead = (the normal's loss − the lognormal's) / the lesser loss
/// ```
fn split_by_loss(weight: f64, lognormal: FilterBank, normal: FilterBank) -> [Weighted; 2] {
    let lesser_loss = normal.loss.min(lognormal.loss);
    let lead = stats::ratio(normal.loss - lognormal.loss, lesser_loss).unwrap_or(0.0);
    let share = (EVEN_SHARE + EVEN_SHARE * lead / DECISIVE_GAIN).clamp(0.0, 1.0);
    [
        Weighted {
            weight: weight * share,
            tracker: lognormal,
        },
        Weighted {
            weight: weight * (1.0 - share),
            tracker: normal,
        },
    ]
}
