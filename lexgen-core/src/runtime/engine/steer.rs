//! Stops actions that keep giving back all their text.

use super::*;

const MAX_IDLE: u32 = 1000;

#[derive(Clone)]
pub struct Steering {
    /// The furthest span that an action has left, and how many since have not passed it.
    pub furthest: (u64, u64),
    idle: u32,
    /// The fewest modes pushed since then. A new low is progress too, and cannot go on for ever.
    shallowest: usize,
}

impl Steering {
    pub const NEW: Steering = Steering { furthest: (0, 0), idle: 0, shallowest: 0 };
}

impl Cursor {
    /// To be called after each action.
    #[inline(always)]
    pub fn is_going_in_circles(&mut self, t: &Tables) -> bool {
        let (span, depth, steering) = (self.span(t), self.modes.below.len(), &mut self.steering);
        if span.start > steering.furthest.0 || rarely((span.start, span.end) > steering.furthest) {
            *steering = Steering { furthest: (span.start, span.end), idle: 0, shallowest: depth };
        } else if depth < steering.shallowest {
            (steering.idle, steering.shallowest) = (0, depth);
        } else {
            steering.idle = steering.idle.saturating_add(1);
        }
        steering.idle >= MAX_IDLE
    }
}
