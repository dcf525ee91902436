//! The exact month: 124 simulated service-days, all with different forecasts, and nothing cached.
//! It is solved by hours alone, and with a room for every seven of them.
//!
//! It leaves the problem and its answer in `target/tmp/month.json`, where `peers` takes them up.

use std::hint::black_box;

use callboard::{CostModel, Costs, Forecast, RoomLaw, Staffing, Usage};
use criterion::{Criterion, criterion_group, criterion_main};
use rayon::prelude::*;
use serde::Serialize;

#[derive(Serialize)]
struct Service {
    available: u32,
    usage: Usage,
    forecasts: Vec<Forecast>,
}

impl Service {
    /// `hours` and `p_empty` are for working days and then weekends.
    fn new(
        available: u32,
        hours: [f64; 2],
        p_empty: [f64; 2],
        spread: f64,
        usage_spread: f64,
    ) -> Self {
        let forecast = |day: u32| {
            let weekend = usize::from(day % 7 >= 5);
            let wobble = (1.7 * f64::from(day)).sin();
            let sigma = spread * (1.0 + 0.5 * weekend as f64) * (1.0 + 0.1 * f64::from(day).cos());
            Forecast::lognormal(p_empty[weekend], hours[weekend].ln() + 0.15 * wobble, sigma)
        };
        Self {
            available,
            usage: Usage::as_booked(usage_spread),
            forecasts: (0..31).map(forecast).collect(),
        }
    }

    /// Each day's best staffing, and its expected cost.
    fn solve(&self, rooms: Option<RoomLaw>) -> Vec<(Staffing, Option<f64>)> {
        let mut model = CostModel::new(Costs::default(), self.usage);
        model.rooms = rooms;
        let tables = model.cost_tables(&self.forecasts, self.available).unwrap();
        tables
            .iter()
            .map(|table| (table, table.best(self.available)))
            .map(|(table, best)| (best, table.cost(best)))
            .collect()
    }
}

fn month(criterion: &mut Criterion) {
    let services = [
        Service::new(12, [57.0, 12.0], [0.0, 0.45], 0.22, 0.14),
        Service::new(22, [103.0, 26.0], [0.0, 0.02], 0.2, 0.12),
        Service::new(8, [33.0, 8.0], [0.02, 0.65], 0.3, 0.18),
        Service::new(6, [22.0, 6.0], [0.06, 0.8], 0.35, 0.2),
    ];
    let on_one_core = |rooms| {
        black_box(&services)
            .iter()
            .map(|service| service.solve(rooms))
            .collect::<Vec<_>>()
    };
    let on_all_cores = |rooms| {
        black_box(&services)
            .par_iter()
            .map(|service| service.solve(rooms))
            .collect::<Vec<_>>()
    };
    let solved = serde_json::json!({ "costs": Costs::default(), "services": services, "plans": on_one_core(None) });
    std::fs::write(
        concat!(env!("CARGO_TARGET_TMPDIR"), "/month.json"),
        solved.to_string(),
    )
    .unwrap();
    let seven_hour_lists = RoomLaw::in_proportion(7.0, 0.12);
    for (name, rooms) in [("month", None), ("rooms", Some(seven_hour_lists))] {
        criterion.bench_function(&format!("{name}-one-core"), |bencher| {
            bencher.iter(|| on_one_core(rooms))
        });
        criterion.bench_function(&format!("{name}-all-cores"), |bencher| {
            bencher.iter(|| on_all_cores(rooms))
        });
    }
}

criterion_group!(benches, month);
criterion_main!(benches);
