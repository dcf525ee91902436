//! What a flow cannot see: how duty and call fit together, and days in a row. Two people trade one
//! or two days whenever that serves the aims better, taken in their order.
//!
//! Between like people such a trade always exists while their on-call days differ by two or more,
//! so it ends with them within one.

use super::team::{Member, Role, Shifts, Team};

/// The most days running that anyone should work.
pub const LONGEST_RUN: u32 = 6;
const LEAD_IN: u32 = 7;

/// Less is better, and each entry outranks all later ones.
type Score = [i64; 6];

/// Only `open` days change hands.
pub fn polish(team: &Team, shifts: &mut [Shifts], open: u32) {
    let people = team.members.len();
    // Every trade lowers a whole-number score, so this ends.
    let mut traded = open != 0;
    while std::mem::take(&mut traded) {
        for (one, other) in
            (0..people).flat_map(|one| (1..people).map(move |step| (one, (one + step) % people)))
        {
            let pair = Pair {
                members: [&team.members[one], &team.members[other]],
                unsocial: team.unsocial,
                open,
            };
            while let Some(better) = pair.trade([shifts[one], shifts[other]]) {
                [shifts[one], shifts[other]] = better;
                traded = true;
            }
        }
    }
}

struct Pair<'a> {
    members: [&'a Member; 2],
    unsocial: u32,
    open: u32,
}

impl Pair<'_> {
    /// A better split of the pair's days, in which the first gives up a day that burdens her.
    fn trade(&self, shifts: [Shifts; 2]) -> Option<[Shifts; 2]> {
        let differing = (shifts[0].0[0] ^ shifts[1].0[0]) | (shifts[0].0[1] ^ shifts[1].0[1]);
        let tradable = differing & self.open & self.members[0].present & self.members[1].present;
        let burdens = self.burdens(shifts) & tradable;
        if burdens == 0 {
            return None;
        }
        let before = self.score(shifts);
        let mut trades = bits(burdens)
            .flat_map(|given| bits(tradable).map(move |taken| exchanged(shifts, given | taken)));
        trades.find(|&after| self.score(after) < before)
    }

    fn burdens(&self, [own, other]: [Shifts; 2]) -> u32 {
        let member = self.members[0];
        let in_a_row = calls_in_a_row(member, own);
        let overlong = overlong_days(member, own);
        let mut burdens = in_a_row | in_a_row >> 1 | overlong | overlong >> 3;
        if member.is_like(self.members[1]) {
            let excess = |own: u32, other: u32, most: u32| {
                if own.count_ones() > other.count_ones() + most {
                    own
                } else {
                    0
                }
            };
            for role in Role::BOTH {
                let has_next_turn =
                    member.turn[role as usize] < self.members[1].turn[role as usize];
                burdens |= excess(own.days(role), other.days(role), has_next_turn.into());
            }
            burdens |= excess(own.any() & self.unsocial, other.any() & self.unsocial, 1);
        }
        burdens
    }

    fn score(&self, shifts: [Shifts; 2]) -> Score {
        let [one, other] = [0, 1].map(|index| {
            let member = self.members[index];
            let shifts = shifts[index];
            let count = |days: u32| i64::from(days.count_ones());
            let duties = count(shifts.days(Role::Duty));
            let calls = count(shifts.days(Role::Call));
            [
                duties.pow(2) * member.unit_price,
                calls.pow(2) * member.unit_price,
                count(shifts.any() & self.unsocial).pow(2) * member.unit_price,
                duties * member.turn[0] as i64 + calls * member.turn[1] as i64,
                count(calls_in_a_row(member, shifts)),
                count(overlong_days(member, shifts)),
            ]
        });
        std::array::from_fn(|aim| one[aim] + other[aim])
    }
}

fn exchanged([one, other]: [Shifts; 2], days: u32) -> [Shifts; 2] {
    let with = |own: Shifts, other: Shifts| {
        Shifts([0, 1].map(|role| own.0[role] & !days | other.0[role] & days))
    };
    [with(one, other), with(other, one)]
}

fn bits(mask: u32) -> impl Iterator<Item = u32> {
    let rests = std::iter::successors(Some(mask), |rest| Some(rest & rest.wrapping_sub(1)));
    rests
        .take_while(|&rest| rest != 0)
        .map(|rest| rest & rest.wrapping_neg())
}

/// The days in a role that end a run of `length`, counting from the month before.
fn run_ends(member: &Member, shifts: Shifts, role: Role, length: u32) -> u32 {
    let days = u64::from(shifts.days(role)) << LEAD_IN | u64::from(member.lead_in.days(role));
    ((1..length).fold(days, |ends, back| ends & days << back) >> LEAD_IN) as u32
}

fn calls_in_a_row(member: &Member, shifts: Shifts) -> u32 {
    run_ends(member, shifts, Role::Call, 2)
}

/// Duty days that are the seventh or later of a run.
pub fn overlong_days(member: &Member, shifts: Shifts) -> u32 {
    run_ends(member, shifts, Role::Duty, LONGEST_RUN + 1)
}
