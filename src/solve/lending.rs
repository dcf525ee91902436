//! The calls and the moves of all services on one day, chosen together:
//!
//! ```text
//! minimise  Σ [call·z + not_called·(y − z − threshold)⁺ + G(x + z − lent + borrowed)]
//!           +  lend·(people moved)
//! ```
//!
//! G is convex in the people in, so this is a min-cost flow. Each person is one unit, which ends
//! either at work in some service or, for a backup, at home.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use ac_library::mincostflow::{MinCostFlowEdge, MinCostFlowGraph};

use crate::model::Costs;

/// Money is counted in steps of a hundredth of a cent, each of which outweighs all that breaks a
/// tie.
const STEPS_IN_MONEY: f64 = 1e4;
const STEP: i128 = 1_000_000_000;
/// Of plans that cost the same, the best has the fewest calls and moves, then keeps closest to the
/// calling order, and then moves those who are called, or else come first.
const CALL_OR_MOVE: i128 = 1_000_000;
const CALLING_ORDER: i128 = 1_000;
/// In money: more than any day can cost.
const PROHIBITIVE: f64 = 1e12;

const SOURCE: usize = 0;
const SINK: usize = 1;

/// The other services that someone can work in, by index.
pub type CanJoin = Arc<[usize]>;

pub struct Workforce<'a> {
    /// G(k): the cost in money with k people in, without their fees.
    pub cost_with: Box<dyn Fn(u32) -> f64 + 'a>,
    /// Those who are in whatever is decided, in the order in which they should be moved.
    pub present: Vec<CanJoin>,
    /// Those who may be called, in calling order.
    pub backups: Vec<CanJoin>,
    /// How many of them must and may be called.
    pub calls: RangeInclusive<usize>,
    /// Lending never leaves it fewer people than this.
    pub min_people: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Deployment {
    pub present: Vec<usize>,
    /// `None` for someone who is not called.
    pub backups: Vec<Option<usize>>,
}

impl Workforce<'_> {
    fn everyone(&self) -> impl Iterator<Item = &CanJoin> {
        self.present.iter().chain(&self.backups)
    }
}

impl Deployment {
    pub fn destinations(&self) -> impl Iterator<Item = usize> {
        let called = self.backups.iter().flatten();
        self.present.iter().chain(called).copied()
    }
}

pub fn deploy(costs: &Costs, services: &[Workforce]) -> Vec<Deployment> {
    let mut network = Network::new(costs, services.len());
    let mut pools = Vec::new();
    for (home, service) in services.iter().enumerate() {
        let present = network.add_present(home, service);
        let backups = network.add_backups(home, service);
        pools.push((present, backups));
        network.add_work(home, service, most_people_in(home, services));
    }
    let flows = network.solve();

    let mut deployments = Vec::new();
    for (home, (present, backups)) in pools.iter().enumerate() {
        let present = destinations(present, &flows);
        deployments.push(Deployment {
            present: present.into_iter().map(|to| to.unwrap_or(home)).collect(),
            backups: destinations(backups, &flows),
        });
    }
    deployments
}

fn most_people_in(service: usize, services: &[Workforce]) -> u32 {
    let everyone = services.iter().flat_map(Workforce::everyone);
    let helpers = everyone.filter(|others| others.contains(&service));
    (services[service].everyone().count() + helpers.count()) as u32
}

/// People of one service and role who can join the same others. They share a node.
struct FlowGroup {
    /// Their indices in their [`Workforce`].
    members: Vec<usize>,
    /// Their own service is last.
    routes: Vec<Route>,
}

struct Route {
    to: usize,
    arc: usize,
}

fn group_alike(people: &[CanJoin]) -> BTreeMap<&CanJoin, Vec<usize>> {
    let mut pools: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, others) in people.iter().enumerate() {
        pools.entry(others).or_default().push(index);
    }
    pools
}

/// Within a pool, the first are the ones who move.
fn destinations(pools: &[FlowGroup], flows: &[i128]) -> Vec<Option<usize>> {
    let mut destinations = vec![None; pools.iter().map(|pool| pool.members.len()).sum()];
    for pool in pools {
        let mut members = pool.members.iter();
        for route in &pool.routes {
            for &member in members.by_ref().take(flows[route.arc] as usize) {
                destinations[member] = Some(route.to);
            }
        }
    }
    destinations
}

struct Network<'a> {
    costs: &'a Costs,
    nodes: usize,
    arcs: Vec<MinCostFlowEdge<i128>>,
}

impl<'a> Network<'a> {
    fn new(costs: &'a Costs, services: usize) -> Self {
        Self {
            costs,
            nodes: work_of(services),
            arcs: Vec::new(),
        }
    }

    fn add_present(&mut self, home: usize, service: &Workforce) -> Vec<FlowGroup> {
        let mut pools = Vec::new();
        for (others, members) in group_alike(&service.present) {
            let node = self.add_node();
            self.add_arc(SOURCE, node, members.len(), 0);
            let reluctance = 1 + members[0] as i128;
            pools.push(self.add_routes(node, members, home, others, reluctance));
        }
        pools
    }

    fn add_backups(&mut self, home: usize, service: &Workforce) -> Vec<FlowGroup> {
        let backups = service.backups.len();
        let list = self.add_node();
        self.add_arc(SOURCE, list, backups, 0);

        let most_at_home = backups.saturating_sub(*service.calls.start());
        let free = most_at_home.min(self.costs.threshold as usize);
        self.add_arc(list, SINK, free, 0);
        let not_called = in_steps(self.costs.not_called);
        self.add_arc(list, SINK, most_at_home - free, not_called);

        let called = self.add_node();
        let fee = in_steps(self.costs.call) + CALL_OR_MOVE;
        self.add_arc(list, called, backups.min(*service.calls.end()), fee);
        let mut pools = Vec::new();
        for (others, members) in group_alike(&service.backups) {
            let node = self.add_node();
            for &index in &members {
                self.add_arc(called, node, 1, index as i128 * CALLING_ORDER);
            }
            pools.push(self.add_routes(node, members, home, others, 0));
        }
        pools
    }

    fn add_routes(
        &mut self,
        node: usize,
        members: Vec<usize>,
        home: usize,
        others: &CanJoin,
        reluctance: i128,
    ) -> FlowGroup {
        let lend = in_steps(self.costs.lend) + CALL_OR_MOVE + reluctance;
        let prices = others.iter().map(|&to| (to, lend)).chain([(home, 0)]);
        let route = |(to, price)| Route {
            to,
            arc: self.add_arc(node, work_of(to), members.len(), price),
        };
        let routes = prices.map(route).collect();
        FlowGroup { members, routes }
    }

    /// The k-th person in costs G(k) − G(k − 1). Those who cost the same share an arc.
    fn add_work(&mut self, index: usize, service: &Workforce, most_people: u32) {
        let costs: Vec<f64> = (0..=most_people).map(&service.cost_with).collect();
        let mut steps: Vec<i128> = costs
            .array_windows()
            .map(|[fewer, more]| in_steps(more - fewer))
            .collect();
        let kept = service.present.len().min(service.min_people as usize);
        steps[..kept].fill(in_steps(-PROHIBITIVE));
        for run in steps.chunk_by(|one, next| one == next) {
            self.add_arc(work_of(index), SINK, run.len(), run[0]);
        }
    }

    /// The flow along each arc. The solver takes no cost below 0, and since everyone reaches the
    /// sink once, raising all its arcs alike changes no choice.
    fn solve(self) -> Vec<i128> {
        let lowest = self.arcs.iter().map(|arc| arc.cost).fold(0, i128::min);
        let mut graph = MinCostFlowGraph::new(self.nodes);
        for arc in &self.arcs {
            let raise = if arc.to == SINK { -lowest } else { 0 };
            graph.add_edge(arc.from, arc.to, arc.cap, arc.cost + raise);
        }
        graph.flow(SOURCE, SINK, i128::MAX);
        graph.edges().iter().map(|arc| arc.flow).collect()
    }

    fn add_node(&mut self) -> usize {
        self.nodes += 1;
        self.nodes - 1
    }

    fn add_arc(&mut self, from: usize, to: usize, people: usize, cost: i128) -> usize {
        self.arcs.push(MinCostFlowEdge {
            from,
            to,
            cap: people as i128,
            flow: 0,
            cost,
        });
        self.arcs.len() - 1
    }
}

fn work_of(service: usize) -> usize {
    SINK + 1 + service
}

fn in_steps(money: f64) -> i128 {
    (money * STEPS_IN_MONEY).round() as i128 * STEP
}

#[cfg(test)]
mod tests;
