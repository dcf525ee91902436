//! Some days' forecasts, each once. Without bookings so far, a month has one for each kind of day.

use crate::demand::Forecast;

pub struct Distinct<'a> {
    pub forecasts: Vec<&'a Forecast>,
    /// Of each day's among them.
    places: Vec<usize>,
}

impl<'a> Distinct<'a> {
    pub fn among(days: impl Iterator<Item = &'a Forecast>) -> Self {
        let mut forecasts = Vec::new();
        let mut places = Vec::new();
        for forecast in days {
            let earlier = forecasts.iter().position(|other| *other == forecast);
            places.push(earlier.unwrap_or(forecasts.len()));
            if earlier.is_none() {
                forecasts.push(forecast);
            }
        }
        Self { forecasts, places }
    }

    /// Each day's result, from one for each forecast.
    pub fn for_each_day<'r, T>(&self, results: &'r [T]) -> impl Iterator<Item = &'r T> {
        self.places.iter().map(|&place| &results[place])
    }
}
