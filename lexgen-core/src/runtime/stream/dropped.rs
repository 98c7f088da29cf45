//! What a stream remembers of the text that it has dropped.

#[derive(Clone)]
pub struct Dropped {
    pub len: u64,
    /// The offset in the buffer from which lines are counted, and its line and column in the stream.
    pub origin: usize,
    pub line_col: (u64, u64),
}

impl Dropped {
    pub const NOTHING: Dropped = Dropped { len: 0, origin: 0, line_col: (1, 1) };

    /// A line and column that count from `origin`, in the whole stream.
    #[inline]
    pub fn after(&self, (line, col): (u64, u64)) -> (u64, u64) {
        (self.line_col.0 + line - 1, if line == 1 { self.line_col.1 + col - 1 } else { col })
    }
}
