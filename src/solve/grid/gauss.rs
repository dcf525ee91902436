//! The Gauss–Legendre rule on [−1, 1], and its weights for a part of that range.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use gauss_quad::GaussLegendre;

pub const NODES: usize = 16;

pub static RULE: LazyLock<Rule> = LazyLock::new(Rule::new);

/// P₀ to P₁₆ at one point.
type Polynomials = [f64; NODES + 1];

pub struct Rule {
    /// Ascending.
    pub nodes: [f64; NODES],
    pub weights: [f64; NODES],
    /// The Legendre polynomials at each node.
    legendre: [Polynomials; NODES],
}

impl Rule {
    fn new() -> Self {
        let rule = GaussLegendre::new(const { NonZeroUsize::new(NODES).unwrap() });
        let mut pairs = rule.as_node_weight_pairs().to_vec();
        pairs.sort_by(|(one, _), (other, _)| one.total_cmp(other));
        let mut nodes = [0.0; NODES];
        let mut weights = [0.0; NODES];
        for (index, (node, weight)) in pairs.into_iter().enumerate() {
            nodes[index] = node;
            weights[index] = weight;
        }
        Self {
            nodes,
            weights,
            legendre: nodes.map(legendre),
        }
    }

    /// Weights that integrate the interpolant from −1 to t. For the node xⱼ, of weight wⱼ:
    ///
    /// ```text
    /// wⱼ/2·(t + 1 + Σₙ Pₙ(xⱼ)·(Pₙ₊₁(t) − Pₙ₋₁(t)))
    /// ```
    pub fn weights_up_to(&self, t: f64) -> [f64; NODES] {
        if t <= -1.0 {
            return [0.0; NODES];
        }
        if t >= 1.0 {
            return self.weights;
        }
        let at_end = legendre(t);
        std::array::from_fn(|node| {
            let at_node = &self.legendre[node];
            let term = |n: usize| at_node[n] * (at_end[n + 1] - at_end[n - 1]);
            let sum: f64 = (1..NODES).map(term).sum();
            self.weights[node] / 2.0 * (t + 1.0 + sum)
        })
    }
}

/// By Bonnet's recurrence: (n + 1)·Pₙ₊₁ = (2n + 1)·t·Pₙ − n·Pₙ₋₁, from P₀ = 1 and P₁ = t.
fn legendre(t: f64) -> Polynomials {
    let mut values = [1.0; NODES + 1];
    values[1] = t;
    for n in 1..NODES {
        let scaled = (2 * n + 1) as f64 * t * values[n] - n as f64 * values[n - 1];
        values[n + 1] = scaled / (n + 1) as f64;
    }
    values
}
