//! Bounds on what a spec may ask for, so that the generator refuses quickly and never hangs.

/// The `max_*` options.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub states: usize,
    pub positions: usize,
    pub nesting: usize,
    /// `None` until the spec sets it, as the default depends on `no_std`.
    pub mode_depth: Option<usize>,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { states: 100_000, positions: 200_000, nesting: 250, mode_depth: None }
    }
}

/// An automaton outgrew `max_states`.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

/// Counts work as well as states: a few huge states can cost as much as many small ones.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    work_left: usize,
}

impl Budget {
    const WORK_PER_STATE: usize = 300;

    pub fn new(limits: &Limits) -> Self {
        let work_left = limits.states.max(1000).saturating_mul(Self::WORK_PER_STATE);
        Budget { max_states: limits.states, work_left }
    }

    /// Accounts for `work` steps, each of which takes a few bytes and instructions.
    pub fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        self.work_left = self.work_left.checked_sub(work).ok_or(TooLarge)?;
        Ok(())
    }

    pub fn allow_states(&self, states: usize) -> Result<(), TooLarge> {
        if states > self.max_states { Err(TooLarge) } else { Ok(()) }
    }
}
