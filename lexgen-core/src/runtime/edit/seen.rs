//! What rules and actions have looked at, so that an edit there lexes them again.
//!
//! It also tells when they have looked outside the bytes at hand, if those are only an excerpt.

/// Whether an action can be stopped half way.
pub const UNWINDS: bool = {
    let unwinds = false; //if !std | !actions | !messages
    let unwinds = core::cfg!(panic = "unwind"); //if std & actions & messages
    unwinds
};

#[derive(Clone, Copy)]
pub struct Seen {
    /// An offset past every such byte.
    pub reach: usize,
    /// An action has asked where in the input it is.
    pub located: bool,
    /// An action has asked for all of the input before it, or for its lines.
    pub front: bool,
    /// An action has asked for all of the input after it.
    pub all: bool,
    /// Where the bytes at hand start in the document.
    pub start: usize,
    /// How many they are, or `usize::MAX` if the document ends with them.
    pub limit: usize,
}

impl Default for Seen {
    #[inline(always)]
    fn default() -> Self {
        Seen { reach: 0, located: false, front: false, all: false, start: 0, limit: usize::MAX }
    }
}

impl Seen {
    #[inline(always)]
    pub fn look(&mut self, reach: usize) {
        self.reach = self.reach.max(reach);
    }

    /// Whether the bytes at hand were too few. If so, what was lexed in them cannot be trusted.
    #[inline(always)]
    pub fn is_short(&self) -> bool {
        self.reach > self.limit || self.all && self.limit < usize::MAX || self.front && self.start > 0
    }

    //if actions
    /// Leaves an action for `catch_short`, before it acts on text that only seems to end. This calls
    /// no panic hook. Where there is no unwinding, the action runs on to its end.
    #[inline(always)]
    pub fn leave_if_short(self) {
        //if std & messages
        if UNWINDS && self.is_short() {
            std::panic::resume_unwind(std::boxed::Box::new(self));
        }
    }
}

/// The result of `job`, or what the action that left it had seen.
#[inline(always)]
pub fn catch_short<T>(job: impl FnOnce() -> T) -> Result<T, Seen> {
    //if std & actions & messages
    return std::panic::catch_unwind(core::panic::AssertUnwindSafe(job))
        .map_err(|payload| *payload.downcast().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
    return Ok(job()); //if !std | !actions | !messages
}
