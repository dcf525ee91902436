use super::refit::Refitter;
use super::*;
use crate::demand;
use crate::model::{DayRecord, Records, Settings};
use crate::numerics::seeded;
use crate::numerics::vector::assert_all_agree;
use crate::simulate::{self, SimulatedPlanner};
use crate::testing::ToText;

fn department(noise: f64, change: impl Fn(&mut DayRecord)) -> Records {
    let mut records = simulate::department(
        5,
        SimulatedPlanner {
            noise,
            ..SimulatedPlanner::default()
        },
    );
    for (service, date, record) in records.history.clone().iter() {
        let mut record = *record;
        change(&mut record);
        records.history.set(service, date, Some(record));
    }
    records
}

fn estimated(records: &Records, options: &EstimateOptions) -> Estimate {
    let ctx = PlanningContext {
        records,
        settings: &Settings::default(),
        today: crate::simulate::TODAY,
    };
    estimate(ctx, &demand::fit(ctx), options, &Progress::default()).unwrap()
}

fn quick() -> EstimateOptions {
    EstimateOptions {
        replicates: 100,
        ..EstimateOptions::default()
    }
}

#[test]
fn a_refit_on_counted_dates_matches_a_fresh_fit_on_copies_of_them() {
    let records = department(1000.0, |_| ());
    let ctx = PlanningContext {
        records: &records,
        settings: &Settings::default(),
        today: crate::simulate::TODAY,
    };
    let decisions = PastCalls::gather(ctx, &demand::fit(ctx), false);
    let logit = Logit::new(&decisions, 1);
    let counts: Vec<u32> = (0..logit.dates() as u32).map(|date| date % 3).collect();
    let copies = decisions
        .by_date()
        .zip(&counts)
        .flat_map(|(rows, &count)| (0..count).flat_map(move |_| rows));
    let copies = PastCalls {
        rows: copies.cloned().collect(),
        ..decisions.clone()
    };
    for noise in [Noise::Paper, Noise::Estimated] {
        let full = logit.fit(noise, logit::START);
        let refit = Refitter::new(&logit, &full)
            .fits(std::slice::from_ref(&counts))
            .remove(0);
        let fresh = Logit::new(&copies, 1).fit(noise, logit::START);
        assert!(
            (refit.weights - fresh.weights).amax() < 1e-3,
            "{refit:?} against {fresh:?}"
        );
    }
}

#[test]
fn resamples_of_long_and_short_histories_match_climbing_the_likelihood_itself() {
    let records = department(1000.0, |_| ());
    let ctx = PlanningContext {
        records: &records,
        settings: &Settings::default(),
        today: crate::simulate::TODAY,
    };
    let mut decisions = PastCalls::gather(ctx, &demand::fit(ctx), false);
    for (calls, tolerance) in [(usize::MAX, 1e-5), (600, 1e-3), (150, 1e-3)] {
        decisions.rows.truncate(calls);
        let logit = Logit::new(&decisions, 1);
        for noise in [Noise::Paper, Noise::Estimated] {
            let full = logit.fit(noise, logit::START);
            let resample = |index| bootstrap::resample(logit.dates(), &mut seeded(1, index));
            let samples = Vec::from_iter((0..40).map(resample));
            let refits = Refitter::new(&logit, &full).fits(&samples);
            for (counts, refit) in samples.iter().zip(refits) {
                let exact = logit.fit_counted(counts, noise, logit::START, 0.0);
                let miss = (refit.weights - exact.weights).amax();
                assert!(miss < tolerance, "{calls}: {refit:?} against {exact:?}");
            }
        }
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    let records = department(1000.0, |_| ());
    assert_all_agree(|| format!("{:?}", estimated(&records, &quick())));
}

#[test]
fn recovers_the_costs_of_steady_middling_and_erratic_planners() {
    for noise in [400.0, 1000.0, 2500.0] {
        let report = estimated(&department(noise, |_| ()), &quick());
        assert_eq!(report.main.threshold, 1);
        for (cost, truth) in [
            (&report.main.not_called, 1630.0),
            (&report.main.idle, 280.0),
            (&report.main.noise, noise),
        ] {
            // Half as wide again as the 95% interval, so that nine comparisons do not fail by
            // chance.
            let estimate = cost.estimate.unwrap();
            let low = cost.low.unwrap();
            let high = cost.high.unwrap();
            assert!(
                low - (estimate - low) / 2.0 < truth && truth < high + (high - estimate) / 2.0,
                "{truth}: {low} {high}"
            );
        }
        // Two years cannot tell an erratic planner from the paper's, so only the other two are held
        // to the test.
        if noise <= 1000.0 {
            assert_eq!(
                report.noise_test.unwrap().p_value < 0.01,
                noise < 1000.0,
                "noise {noise}"
            );
        }
        let validation = report.validation.unwrap();
        assert!(validation.accuracy > validation.linear_accuracy);
        // These planners have no pull towards the mean, so their scatter explains all of the slope.
        let anchoring = report.anchoring.unwrap();
        let pull = anchoring.slope - anchoring.slope_from_noise;
        assert!(pull.abs() < 3.0 * anchoring.standard_error, "{anchoring:?}");
    }
}

#[test]
fn intervals_are_the_same_on_any_number_of_threads() {
    let records = department(1000.0, |_| ());
    let options = EstimateOptions {
        groupings: vec![Grouping::Half],
        ..quick()
    };
    let on_threads = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        serde_json::to_string(&pool.install(|| estimated(&records, &options))).unwrap()
    };
    assert_eq!(on_threads(1), on_threads(3));
}

#[test]
fn what_cannot_be_learned_gets_a_sentence_and_no_number() {
    type Habit = fn(&mut DayRecord);
    let cases: [(Habit, &str); 7] = [
        (|day| day.called = None, "No past call"),
        (
            |day| day.called = day.called.filter(|_| day.booked_hours > Some(150.0)),
            "Too few",
        ),
        (|day| day.called = day.on_call, "always called"),
        (|day| day.called = Some(0), "Nobody was ever called"),
        (
            |day| {
                day.on_call = Some(1);
                day.called = day.called.min(Some(1));
            },
            "longer than one",
        ),
        (|day| day.called = Some(99), "more called than listed"),
        (|day| day.recommended = Some(0), "recommendation in view"),
    ];
    for (change, sentence) in cases {
        let report = estimated(&department(1000.0, change), &quick());
        assert_eq!(
            report.main.not_called,
            CostInterval::default(),
            "{sentence}"
        );
        assert!(
            report
                .warnings
                .iter()
                .any(|warning| warning.to_string().contains(sentence)),
            "{:?}",
            report.warnings
        );
    }
}

#[test]
fn a_planner_who_never_strays_gets_no_huge_number() {
    let report = estimated(&department(1e-6, |_| ()), &quick());
    assert!(
        report
            .main
            .settings()
            .iter()
            .all(|setting| setting.value.parse::<f64>().unwrap() < 2500.0),
        "{:?}",
        report.main
    );
}

#[test]
fn intervals_from_a_handful_of_resamples_come_with_a_warning() {
    let options = EstimateOptions {
        replicates: 1,
        ..EstimateOptions::default()
    };
    let report = estimated(&department(1000.0, |_| ()), &options);
    report.warnings.assert_says("from 1 resample are rough");
}
