//! What one service-day costs for each number of people, in the form that the solver works with.

use enum_map::{Enum, EnumMap, enum_map};

use crate::model::{Role, Staffing};

/// A count of people that part of the cost depends on. With x on duty and y backups:
#[derive(Clone, Copy, Debug, Enum)]
pub enum Count {
    /// x.
    Duty,
    /// y.
    Backup,
    /// x + m, where m = (y − threshold)⁺ are those whom it costs to pass over.
    Eager,
    /// x + y.
    People,
}

/// cost(x, y) = not_called·m + Σ over counts of a convex curve at that count, in money.
#[derive(Clone, Debug)]
pub struct CostCell {
    /// Each as long as its count may be, plus one.
    pub curves: EnumMap<Count, Vec<f64>>,
    pub threshold: u32,
    pub not_called: f64,
    pub floor: Floor,
}

/// The slots that are filled before money counts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Floor {
    pub staffing: Staffing,
    /// On duty and backup together.
    pub people: u32,
}

/// The most that a service-day may have.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ceiling {
    pub staffing: Staffing,
    pub people: u32,
}

impl Ceiling {
    /// So many in each role, as far as people are `available`.
    pub fn at(staffing: Staffing, available: u32) -> Self {
        let people = staffing.people().min(available);
        Self { staffing, people }
    }

    /// Raised where those who are `held` in their slots are more.
    pub fn with_room_for(self, held: Staffing) -> Self {
        Self {
            staffing: self.staffing.at_least(held),
            people: self.people.max(held.people()),
        }
    }
}

impl Floor {
    pub fn at(staffing: Staffing) -> Self {
        let people = staffing.people();
        Self { staffing, people }
    }

    /// What each missing person counts. A duty slot then weighs 3, a backup 2, and a person who is
    /// wanted only for the risk 1.
    fn weight(count: Count) -> u32 {
        match count {
            Count::Duty => 2,
            Count::Backup | Count::People => 1,
            Count::Eager => 0,
        }
    }

    fn missing(self, count: Count, people: u32) -> u32 {
        let wanted = match count {
            Count::Duty => self.staffing.regular,
            Count::Backup => self.staffing.on_call,
            Count::People | Count::Eager => self.people,
        };
        Self::weight(count) * wanted.saturating_sub(people)
    }

    /// How far `staffing` falls short, by weight.
    pub fn shortfall(self, staffing: Staffing) -> u32 {
        self.missing(Count::Duty, staffing.regular)
            + self.missing(Count::Backup, staffing.on_call)
            + self.missing(Count::People, staffing.people())
    }
}

impl CostCell {
    /// `cost(count, people)` is asked up to the `ceiling`.
    pub fn new(floor: Floor, ceiling: Ceiling, cost: impl Fn(Count, u32) -> f64) -> Self {
        let most = enum_map! {
            Count::Duty => ceiling.staffing.regular.min(ceiling.people),
            Count::Backup => ceiling.staffing.on_call.min(ceiling.people),
            Count::Eager | Count::People => ceiling.people,
        };
        Self {
            curves: most.map(|count, most| (0..=most).map(|people| cost(count, people)).collect()),
            threshold: 0,
            not_called: 0.0,
            floor,
        }
    }

    /// Exactly these slots are wanted, and money does not come into it.
    pub fn set_at(staffing: Staffing) -> Self {
        let ceiling = Ceiling::at(staffing, u32::MAX);
        Self::new(Floor::at(staffing), ceiling, |_, _| 0.0)
    }

    /// With the same floor and ceiling.
    pub fn without_costs(&self) -> Self {
        Self {
            curves: EnumMap::from_fn(|count| vec![0.0; self.curves[count].len()]),
            threshold: 0,
            not_called: 0.0,
            floor: self.floor,
        }
    }

    /// In money; infinite above the ceiling.
    pub fn cost(&self, staffing: Staffing) -> f64 {
        let Staffing { regular, on_call } = staffing;
        let eager = on_call.saturating_sub(self.threshold);
        let at = |count: Count, people: u32| {
            let curve = self.curves[count].get(people as usize);
            curve.copied().unwrap_or(f64::INFINITY)
        };
        self.not_called * f64::from(eager)
            + at(Count::Duty, regular)
            + at(Count::Backup, on_call)
            + at(Count::Eager, regular + eager)
            + at(Count::People, regular + on_call)
    }

    /// Infinite above the ceiling.
    pub fn cost_of_one_more(&self, staffing: Staffing, role: Role) -> f64 {
        let mut more = staffing;
        *more.in_role_mut(role) += 1;
        self.cost(more) - self.cost(staffing)
    }

    pub fn has_room(&self, staffing: Staffing, role: Role) -> bool {
        self.cost_of_one_more(staffing, role).is_finite()
    }

    pub fn most(&self, count: Count) -> u32 {
        self.curves[count].len() as u32 - 1
    }

    /// No less than one person more or fewer can change the cost by.
    pub fn steepest(&self) -> f64 {
        let of_curve = |curve: &Vec<f64>| {
            let steps = curve.windows(2).map(|pair| (pair[1] - pair[0]).abs());
            steps.fold(0.0, f64::max)
        };
        self.not_called + self.curves.values().map(of_curve).sum::<f64>()
    }

    /// Adds `penalty` to the cost for each unit of shortfall.
    pub fn penalise(&mut self, penalty: f64) {
        for (count, curve) in &mut self.curves {
            for (people, cost) in (0..).zip(curve) {
                *cost += penalty * f64::from(self.floor.missing(count, people));
            }
        }
    }
}
