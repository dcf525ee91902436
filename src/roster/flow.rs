//! One role's places to people, by min-cost flow at the prices that the rules set.
//!
//! Each unit runs source → person (→ her weekends) → places → sink. Rising prices on parallel arcs
//! share the days out evenly.

use ac_library::MinCostFlowGraph;

use super::day_set::DaySet;
use super::rules::{Step, flow_price};
use super::schedule::{Role, Schedule};
use super::team::Team;

/// Some of a day's places, and the people from whom they are to be filled.
pub struct Places {
    pub day: usize,
    pub count: usize,
    pub candidates: Vec<usize>,
}

/// Adds the cheapest way to fill all the `places` to the members' `schedules`.
pub fn fill_places(team: &Team, role: Role, places: &[Places], schedules: &mut [Schedule]) {
    let mut network = Network::new(team, role, places.len());
    for (index, places) in places.iter().enumerate() {
        network.add_places(index, places);
    }
    for (person, schedule) in schedules.iter().enumerate() {
        network.add_person(person, *schedule);
    }
    let wanted = places.iter().map(|places| places.count).sum();
    for offer in network.solve(wanted) {
        schedules[offer.person].assign(offer.day, role);
    }
}

/// The numbers of the graph's nodes.
#[derive(Clone, Copy)]
struct Nodes {
    people: usize,
    groups_of_places: usize,
}

impl Nodes {
    fn person(self, person: usize) -> usize {
        person
    }

    fn weekends_of(self, person: usize) -> usize {
        self.people + person
    }

    fn places(self, index: usize) -> usize {
        2 * self.people + index
    }

    fn source(self) -> usize {
        2 * self.people + self.groups_of_places
    }

    fn sink(self) -> usize {
        self.source() + 1
    }

    fn count(self) -> usize {
        self.sink() + 1
    }
}

/// An arc that gives a person a place on a day.
struct Offer {
    arc: usize,
    person: usize,
    day: usize,
}

struct Network<'a> {
    team: &'a Team,
    role: Role,
    nodes: Nodes,
    graph: MinCostFlowGraph<i128>,
    offers: Vec<Offer>,
    /// For each person, the days on which she has an offer.
    offered_days: Vec<DaySet>,
}

impl<'a> Network<'a> {
    fn new(team: &'a Team, role: Role, groups_of_places: usize) -> Self {
        let people = team.members.len();
        let nodes = Nodes {
            people,
            groups_of_places,
        };
        Self {
            team,
            role,
            nodes,
            graph: MinCostFlowGraph::new(nodes.count()),
            offers: Vec::new(),
            offered_days: vec![DaySet::EMPTY; people],
        }
    }

    /// The arcs from the candidates to these places, and on to the sink.
    fn add_places(&mut self, index: usize, places: &Places) {
        let Self { nodes, role, .. } = *self;
        let day = places.day;
        let node = nodes.places(index);
        self.graph
            .add_edge(node, nodes.sink(), places.count as i128, 0);
        for &person in &places.candidates {
            let from = if self.team.weekend_days.contains(day) {
                nodes.weekends_of(person)
            } else {
                nodes.person(person)
            };
            let step = Step::Place { person, day, role };
            let price = flow_price(&self.team.members[person], step);
            let arc = self.graph.add_edge(from, node, 1, price);
            self.offers.push(Offer { arc, person, day });
            self.offered_days[person].insert(day);
        }
    }

    /// An arc for each day that she is offered, and for each weekend day among them. So it comes
    /// after all the places.
    fn add_person(&mut self, person: usize, so_far: Schedule) {
        let Self { nodes, role, .. } = *self;
        let member = &self.team.members[person];
        let node = nodes.person(person);
        let offered = self.offered_days[person];
        for nth in 1..=offered.count() {
            let price = flow_price(member, Step::NthDay { role, nth });
            self.graph.add_edge(nodes.source(), node, 1, price);
        }
        let weekends_had = (so_far.busy_days() & self.team.weekend_days).count();
        let weekends_offered = (offered & self.team.weekend_days).count();
        for nth in weekends_had + 1..=weekends_had + weekends_offered {
            let price = flow_price(member, Step::NthWeekendDay { nth });
            self.graph
                .add_edge(node, nodes.weekends_of(person), 1, price);
        }
    }

    /// The offers that are taken, to fill up to `wanted` places.
    fn solve(mut self, wanted: usize) -> Vec<Offer> {
        let nodes = self.nodes;
        self.graph
            .flow(nodes.source(), nodes.sink(), wanted as i128);
        let is_taken = |offer: &Offer| self.graph.get_edge(offer.arc).flow > 0;
        self.offers.retain(is_taken);
        self.offers
    }
}
