use std::path::{Path, PathBuf};

use serde_json::json;

use super::GlobalArgs;
use super::output::{print_json, print_paragraphs, table, with_progress};
use crate::atomic_file;
use crate::department::{Failure, Result, sample_files};
use crate::present::table_of;
use crate::simulate::{CoverageReport, Regret, SAMPLE_SEED, coverage};

/// Make simulated departments, whose true costs are known
#[derive(clap::Subcommand)]
#[command(after_help = "\
Examples:
  callboard simulate sample -o sample_data
  callboard simulate coverage --departments 200")]
pub enum SimulateArgs {
    /// Write the sample's files
    Sample {
        #[arg(short, long, value_name = "FOLDER")]
        output: PathBuf,
        #[arg(long, value_name = "N", default_value_t = SAMPLE_SEED)]
        seed: u64,
    },
    /// Count how often the 95% intervals of `estimate` hold the true costs, and measure how far
    /// plans on adopted costs are from the best
    Coverage {
        /// For each row of the results
        #[arg(long, value_name = "N", default_value_t = 200)]
        #[arg(value_parser = clap::value_parser!(u32).range(1..=100_000))]
        departments: u32,
        #[arg(long, value_name = "N", default_value_t = 1)]
        seed: u64,
    },
}

impl SimulateArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        match self {
            Self::Sample { output, seed } => write_sample(&output, seed, globals),
            Self::Coverage { departments, seed } => {
                report_coverage(departments as usize, seed, globals)
            }
        }
    }
}

fn write_sample(folder: &Path, seed: u64, globals: &GlobalArgs) -> Result<()> {
    for (name, bytes) in sample_files(seed)? {
        let path = folder.join(name);
        let written =
            std::fs::create_dir_all(folder).and_then(|()| atomic_file::replace(&path, &bytes));
        written.map_err(|source| Failure::Write(path, source))?;
    }
    let written = folder.display().to_string();
    if globals.json {
        print_json(&json!({ "written": written, "simulated": true }))
    } else {
        print_paragraphs([format!("Wrote a simulated department to {written}.")])
    }
}

fn report_coverage(departments: usize, seed: u64, globals: &GlobalArgs) -> Result<()> {
    let CoverageReport { planners, regret } = with_progress("Simulating", |progress| {
        coverage(departments, seed, progress)
    })?;
    if globals.json {
        return print_json(&json!({ "planners": planners, "regret": regret, "simulated": true }));
    }
    let percent = |share: f64| format!("{:.1}%", 100.0 * share);
    let coverage = table_of! { row in &planners;
        text("Planner's noise") => row.planner_noise,
        figure("Threshold found") => percent(row.threshold_found),
        figure("not_called") => percent(row.not_called),
        figure("idle") => percent(row.idle),
        figure("noise") => percent(row.noise),
        figure("idle, paper's noise") => percent(row.paper_idle),
    };
    let title = format!(
        "How often the 95% interval held the truth, over {departments} simulated departments a row"
    );
    let above = |Regret { mean, worst }| format!("{} ({})", percent(mean), percent(worst));
    let regrets = table_of! { row in &regret;
        text("True threshold") => row.true_threshold,
        figure("Adopted") => above(row.adopted),
        figure("Defaults kept") => above(row.defaults),
        figure("Likeliest costs") => above(row.likeliest),
    };
    print_paragraphs([
        title,
        table(coverage),
        "How much dearer next month is than the best plan: on average, and at worst".to_owned(),
        table(regrets),
    ])
}
