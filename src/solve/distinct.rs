//! The distinct forecasts among some days. Without bookings so far, a month has one for each kind
//! of day.

use crate::demand::Forecast;

pub struct DistinctForecasts<'a> {
    pub forecasts: Vec<&'a Forecast>,
    indices: Vec<usize>,
}

impl<'a> DistinctForecasts<'a> {
    pub fn among(days: impl Iterator<Item = &'a Forecast>) -> Self {
        let mut forecasts = Vec::new();
        let mut indices = Vec::new();
        for forecast in days {
            let earlier = forecasts.iter().position(|other| *other == forecast);
            indices.push(earlier.unwrap_or(forecasts.len()));
            if earlier.is_none() {
                forecasts.push(forecast);
            }
        }
        Self { forecasts, indices }
    }

    pub fn for_each_day<'r, T>(&self, results: &'r [T]) -> impl Iterator<Item = &'r T> {
        self.indices.iter().map(|&index| &results[index])
    }
}
