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

/// What steps are spent on, so that a refusal can name its cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// Writing the patterns out.
    Length,
    /// Following a set of characters through the classes that other sets cut it into.
    Classes,
    /// Follow sets.
    Follow,
    /// States that hold many positions.
    Overlap,
    /// Derivatives.
    Operators,
    /// The automaton of a regex with a lazy repeat.
    Lazy,
}

impl Work {
    const ALL: [Work; 6] = [Work::Length, Work::Classes, Work::Follow, Work::Overlap, Work::Operators, Work::Lazy];
}

/// Counts work as well as states: a few huge states can cost as much as many small ones.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    /// `None` once the work has run out.
    work_left: Option<usize>,
    /// By [`Work`].
    spent: [usize; Work::ALL.len()],
}

impl Budget {
    const WORK_PER_STATE: usize = 300;

    pub fn new(limits: &Limits) -> Self {
        let work_left = Some(Self::work(limits));
        Budget { max_states: limits.states, work_left, spent: [0; Work::ALL.len()] }
    }

    /// The steps that `max_states` allows.
    pub fn work(limits: &Limits) -> usize {
        limits.states.max(1000).saturating_mul(Self::WORK_PER_STATE)
    }

    /// Whether it is the work that ran out, and not the states.
    pub fn is_out_of_work(&self) -> bool {
        self.work_left.is_none()
    }

    /// What most of the steps went on.
    pub fn chief_work(&self) -> Work {
        Work::ALL.into_iter().max_by_key(|&work| self.spent[work as usize]).unwrap_or(Work::Length)
    }

    /// As [`Self::spend_on`], for steps that have no cause but the patterns' length.
    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.spend_on(Work::Length, steps)
    }

    /// Accounts for `steps`, each of which takes a few bytes and instructions.
    pub fn spend_on(&mut self, work: Work, steps: usize) -> Result<(), TooLarge> {
        self.spent[work as usize] = self.spent[work as usize].saturating_add(steps);
        match &mut self.work_left {
            Some(left) if *left >= steps => *left -= steps,
            _ => {
                self.work_left = None;
                return Err(TooLarge);
            }
        }
        Ok(())
    }

    pub fn allow_states(&self, states: usize) -> Result<(), TooLarge> {
        if states > self.max_states { Err(TooLarge) } else { Ok(()) }
    }
}
