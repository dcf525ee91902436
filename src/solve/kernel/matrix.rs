//! Rows of numbers at the grid's nodes, and their products with densities.

use std::ops::{Index, IndexMut, Range};

use crate::numerics::vector::prelude::*;

/// So many rows are multiplied at once, which loads each density once for all of them.
const BAND: usize = 4;

#[derive(Default)]
pub struct Matrix {
    packs: usize,
    /// With rows of zeros to fill the last band.
    entries: Vec<f64>,
    /// The entries that are skipped, so that no pack straddles two lines of the cache.
    skipped: usize,
}

impl Matrix {
    pub fn zeros(rows: usize, packs: usize) -> Self {
        let entries = vec![0.0; LANES * (rows.next_multiple_of(BAND) * packs + 1)];
        Self {
            packs,
            skipped: entries.as_ptr().align_offset(size_of::<Pack>()).min(LANES),
            entries,
        }
    }

    /// For each of `densities`, which is 0 outside its `supports`, adds its product with each row
    /// to the next `rows` of `sums`.
    pub fn multiply(
        &self,
        densities: &Self,
        supports: &[Range<usize>],
        rows: usize,
        sums: &mut [f64],
    ) {
        vectorised!(simd => self.multiply_with(simd, densities, supports, rows, sums));
    }

    /// Each band meets all the densities while it is in the fastest cache.
    #[inline(always)]
    fn multiply_with<S: Simd>(
        &self,
        simd: S,
        densities: &Self,
        supports: &[Range<usize>],
        rows: usize,
        sums: &mut [f64],
    ) {
        for first in (0..rows).step_by(BAND) {
            let band: [&[Pack]; BAND] = std::array::from_fn(|row| &self[first + row]);
            let used = nonzero_packs(&band);
            for (day, support) in supports.iter().enumerate() {
                let packs = support.start.max(used.start)..support.end.min(used.end);
                if packs.is_empty() {
                    continue;
                }
                let products = band_times(simd, &band, &densities[day], packs);
                let of_day = &mut sums[day * rows..][first..rows];
                for (sum, product) in of_day.iter_mut().zip(products) {
                    *sum += product;
                }
            }
        }
    }
}

#[inline(always)]
fn band_times<S: Simd>(
    simd: S,
    band: &[&[Pack]; BAND],
    density: &[Pack],
    packs: Range<usize>,
) -> [f64; BAND] {
    let [first, second, third, fourth] = band;
    let lower = first[packs.clone()].iter().zip(&second[packs.clone()]);
    let upper = third[packs.clone()].iter().zip(&fourth[packs.clone()]);
    let mut sums = [splat(simd, 0.0); BAND];
    for (density, ((first, second), (third, fourth))) in density[packs].iter().zip(lower.zip(upper))
    {
        let density = load(simd, density);
        sums[0] += density * load(simd, first);
        sums[1] += density * load(simd, second);
        sums[2] += density * load(simd, third);
        sums[3] += density * load(simd, fourth);
    }
    [
        sums[0].reduce_sum(),
        sums[1].reduce_sum(),
        sums[2].reduce_sum(),
        sums[3].reduce_sum(),
    ]
}

/// Overtime and calls begin only at some number of hours, so much of a row is 0.
#[inline(always)]
fn nonzero_packs(band: &[&[Pack]; BAND]) -> Range<usize> {
    let is_used = |&pack: &usize| {
        let values = band.iter().flat_map(|row| &row[pack]);
        values.fold(0, |bits, value| bits | value.to_bits()) != 0
    };
    let all = 0..band[0].len();
    let first = all.clone().find(is_used).unwrap_or(0);
    let end = all.rev().find(is_used).map_or(0, |last| last + 1);
    first..end
}

impl Index<usize> for Matrix {
    type Output = [Pack];

    #[inline(always)]
    fn index(&self, row: usize) -> &[Pack] {
        let (packs, _) = self.entries[self.skipped..].as_chunks();
        &packs[row * self.packs..][..self.packs]
    }
}

impl IndexMut<usize> for Matrix {
    #[inline(always)]
    fn index_mut(&mut self, row: usize) -> &mut [Pack] {
        let (packs, _) = self.entries[self.skipped..].as_chunks_mut();
        &mut packs[row * self.packs..][..self.packs]
    }
}
