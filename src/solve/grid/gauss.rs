//! The Gauss–Legendre rule on [−1, 1], and its weights for a part of that range.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use gauss_quad::GaussLegendre;

use crate::numerics::vector::prelude::*;

const NODES: usize = 16;
pub const PACKS: usize = NODES / LANES;

pub static RULE: LazyLock<GaussRule> = LazyLock::new(GaussRule::new);

pub type ByNode = [Pack; PACKS];

pub struct GaussRule {
    /// Ascending.
    pub nodes: ByNode,
    pub weights: ByNode,
    /// wⱼ/2·Pₙ(xⱼ), by n and then by node.
    terms: [ByNode; NODES],
}

impl GaussRule {
    fn new() -> Self {
        let rule = GaussLegendre::new(const { NonZeroUsize::new(NODES).unwrap() });
        let mut pairs = rule.as_node_weight_pairs().to_vec();
        pairs.sort_by(|(one, _), (other, _)| one.total_cmp(other));
        let mut nodes = ByNode::default();
        let mut weights = ByNode::default();
        let mut terms = [ByNode::default(); NODES];
        for (index, (node, weight)) in pairs.into_iter().enumerate() {
            nodes.as_flattened_mut()[index] = node;
            weights.as_flattened_mut()[index] = weight;
            for (term, polynomial) in terms.iter_mut().zip(legendre(node)) {
                term.as_flattened_mut()[index] = weight / 2.0 * polynomial;
            }
        }
        Self {
            nodes,
            weights,
            terms,
        }
    }

    /// Weights that integrate the interpolant from −1 to t. For the node xⱼ, of weight wⱼ:
    ///
    /// ```text
    /// wⱼ/2·(t + 1 + Σₙ Pₙ(xⱼ)·(Pₙ₊₁(t) − Pₙ₋₁(t)))
    /// ```
    pub fn weights_up_to(&self, t: f64) -> ByNode {
        if t <= -1.0 {
            ByNode::default()
        } else if t >= 1.0 {
            self.weights
        } else {
            vectorised!(simd => self.weights_within(simd, t))
        }
    }

    #[inline(always)]
    fn weights_within<S: Simd>(&self, simd: S, t: f64) -> ByNode {
        let at_end = legendre(t);
        let mut weights = ByNode::default();
        for (pack, weights) in weights.iter_mut().enumerate() {
            let mut sum = load(simd, &self.terms[0][pack]) * (t + 1.0);
            for n in 1..NODES {
                sum += load(simd, &self.terms[n][pack]) * (at_end[n + 1] - at_end[n - 1]);
            }
            *weights = sum.to_array();
        }
        weights
    }
}

/// P₀ to P₁₆, by Bonnet's recurrence: (n + 1)·Pₙ₊₁ = (2n + 1)·t·Pₙ − n·Pₙ₋₁.
#[inline(always)]
fn legendre(t: f64) -> [f64; NODES + 1] {
    let mut values = [1.0; NODES + 1];
    values[1] = t;
    for n in 1..NODES {
        let share = n as f64 / (n + 1) as f64;
        values[n + 1] = (1.0 + share) * t * values[n] - share * values[n - 1];
    }
    values
}
