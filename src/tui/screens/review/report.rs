//! What each policy would have cost, and where Callboard's saving comes from.

use crate::analysis::{Backtest, Policy, RevisionGain, RevisionStudy, Saving};
use crate::model::format::{self, Currency};
use crate::present::review;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Page, widest};

// The least widths of two charts, and of two tables, side by side.
const CHART_WIDTH: u16 = 56;
const TABLE_WIDTH: u16 = 76;

pub fn write(page: &mut Page, report: &Backtest, baseline: Policy, currency: &Currency) {
    page.gap()
        .table(&review::totals(report, currency))
        .note(&review::key_to_short(report));
    if let Some(revising) = &report.revising {
        when_to_revise(page, revising, currency);
    }
    savings(page, report, baseline);
    page.heading("Cost per service-day")
        .table(&review::causes(report, currency));

    let mut halves = page.halves(TABLE_WIDTH);
    halves
        .left
        .heading("Hours and people per service-day")
        .table(&review::hours_and_people(report));
    halves
        .right
        .heading("Lists")
        .table(&review::lists(report))
        .note(review::UNEVENNESS);
    page.join(halves).heading("The policies");
    let policies = report.overall.policies.keys();
    let indent = widest(policies.clone().map(|policy| policy.name())) + 2;
    for policy in policies {
        page.labelled(policy.name(), indent, policy.meaning());
    }
}

fn when_to_revise(page: &mut Page, revising: &RevisionStudy, currency: &Currency) {
    page.gap().text(&review::revising(revising, currency));
    if !revising.has_changes() {
        return;
    }
    let with_interval = |(label, gain): (String, RevisionGain)| Bar {
        note: review::interval(&gain.saving).unwrap_or_default(),
        ..bar(label, &gain.saving)
    };
    let mut halves = page.halves(CHART_WIDTH);
    halves
        .left
        .heading("Saving from revising, by days ahead")
        .bars(review::by_lead(revising).into_iter().map(with_interval))
        .note(review::BY_LEAD);
    halves
        .right
        .heading("Saving from revising once a week")
        .bars(review::by_weekday(revising).into_iter().map(with_interval))
        .note(review::BY_WEEKDAY);
    page.join(halves);
}

fn savings(page: &mut Page, report: &Backtest, baseline: Policy) {
    let by_service = report.services.iter().filter_map(|row| {
        let saving = row.comparison.savings.get(&baseline)?;
        Some(Bar {
            note: review::interval(saving).unwrap_or_default(),
            ..bar(row.service.to_string(), saving)
        })
    });
    let by_month = report
        .months
        .iter()
        .filter_map(|row| Some(bar(row.month.short_name(), row.savings.get(&baseline)?)));
    let name = baseline.name();
    let mut halves = page.halves(CHART_WIDTH);
    halves
        .left
        .heading("Saving by service, with 95% intervals")
        .bars(by_service)
        .note(&format!("Against \"{name}\": {}.", baseline.meaning()));
    halves.right.heading("Saving by month").bars(by_month);
    page.join(halves);
}

fn bar(label: String, saving: &Saving) -> Bar {
    Bar {
        label,
        value: saving.share.unwrap_or(0.0),
        figure: format::or_dash(saving.share, format::signed_percent),
        note: String::new(),
        style: theme::of_saving(saving.amount),
    }
}
