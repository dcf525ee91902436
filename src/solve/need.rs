//! The people that one day's bookings need, and how far those who are in fall short of that.

/// A number of people, which is in doubt where the day's rooms are.
#[derive(Clone, Debug, PartialEq)]
pub struct Need {
    least: u32,
    /// The chances that it is above `least`, above one more, and so on.
    chances_above: Vec<f64>,
}

/// Of k people.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shortage {
    /// E[(need − k)⁺].
    pub people: f64,
    /// P(need > k).
    pub chance: f64,
}

impl Need {
    pub fn exactly(people: u32) -> Self {
        Self::at_least(people, Vec::new())
    }

    pub fn at_least(least: u32, chances_above: Vec<f64>) -> Self {
        Self {
            least,
            chances_above,
        }
    }

    pub fn least(&self) -> u32 {
        self.least
    }

    pub fn most(&self) -> u32 {
        self.least + self.chances_above.len() as u32
    }

    /// By E[(need − k)⁺] = Σ_{j ≥ k} P(need > j).
    pub fn shortage(&self, people: u32) -> Shortage {
        let spare = people.saturating_sub(self.least) as usize;
        let chances = self.chances_above.get(spare..).unwrap_or_default();
        let surely_short = self.least.saturating_sub(people);
        let chance = match surely_short {
            0 => chances.first().copied().unwrap_or(0.0),
            _ => 1.0,
        };
        Shortage {
            people: f64::from(surely_short) + chances.iter().sum::<f64>(),
            chance,
        }
    }
}
