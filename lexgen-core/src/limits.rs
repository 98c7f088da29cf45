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

/// An automaton outgrew its [`Budget`].
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

/// Counts work as well as states: a few huge states can cost as much as many small ones.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    /// `None` once the work has run out.
    work_left: Option<usize>,
}

impl Budget {
    const WORK_PER_STATE: usize = 300;

    pub fn new(limits: &Limits) -> Self {
        let work_left = Some(Self::work(limits));
        Budget { max_states: limits.states, work_left }
    }

    /// The steps that `max_states` allows.
    pub fn work(limits: &Limits) -> usize {
        limits.states.max(1000).saturating_mul(Self::WORK_PER_STATE)
    }

    /// Whether it is the work that ran out, and not the states.
    pub fn is_out_of_work(&self) -> bool {
        self.work_left.is_none()
    }

    /// Accounts for `work` steps, each of which takes a few bytes and instructions.
    pub fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        self.work_left = self.work_left.and_then(|left| left.checked_sub(work));
        if self.is_out_of_work() { Err(TooLarge) } else { Ok(()) }
    }

    pub fn allow_states(&self, states: usize) -> Result<(), TooLarge> {
        if states > self.max_states { Err(TooLarge) } else { Ok(()) }
    }
}
