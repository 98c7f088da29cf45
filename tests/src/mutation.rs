//! Faults put into the runtime on purpose, to show that the tests can fail.
//!
//! A generated file holds the runtime's text, so a mutation edits that, and the sources stay as they are.

pub struct Mutation {
    pub name: &'static str,
    /// Its first occurrence is replaced. White space is ignored.
    from: &'static str,
    to: &'static str,
}

impl Mutation {
    /// `None` if the lexer lacks the text, as one without that layer does.
    pub fn apply(&self, code: &str) -> Option<String> {
        let solid = Vec::from_iter((0..code.len()).filter(|&at| !code.as_bytes()[at].is_ascii_whitespace()));
        let wanted = Vec::from_iter(self.from.bytes().filter(|byte| !byte.is_ascii_whitespace()));
        let matches = |places: &&[usize]| places.iter().map(|&at| &code.as_bytes()[at]).eq(&wanted);
        let places = solid.windows(wanted.len()).find(matches)?;
        Some([&code[..places[0]], self.to, &code[places[places.len() - 1] + 1..]].concat())
    }
}

const fn mutation(name: &'static str, from: &'static str, to: &'static str) -> Mutation {
    Mutation { name, from, to }
}

/// Each makes a lexer give a wrong answer, or read outside its input.
#[rustfmt::skip]
pub const WRONG: &[Mutation] = &[
    mutation("a lane's guess is trusted", "guesses[lane] ==", "true || guesses[lane] =="),
    mutation("marks are used past a lost one", "ends & before_first(lost)", "ends"),
    mutation("marks of another mode are used", "[usize::from(mark)] == modes.start()", "[usize::from(mark)] <= Mode::MAX"),
    mutation("a list outlives its block", "(list.len, list.is_last) = (0, false);", ""),
    mutation("lanes do not look keywords up", "if LANES.first_word < LANES.first_bare", "if false"),
    mutation("a shuffle takes any row's move", "v.equal(v.look_up(SHUFFLE.checks, at), classes)", "!v.has_bit(v.look_up(SHUFFLE.checks, at), 0x80)"),
    mutation("a part is joined in other modes", "&& *run.modes() == checkpoint.place.modes", ""),
    mutation("a part is joined at another offset", "run.pos() == checkpoint.place.pos", "run.pos() >= checkpoint.place.pos"),
    mutation("a join loses the part's last modes", "self.driver.modes.clone_from(modes);", ""),
    mutation("lanes lose the previous token", "pass_last(&mut driver.modes, &items.items()[before..]);", ""),
    mutation("trivia is the previous token", "class == TRIVIA, self.previous, class", "class == TRIVIA, 0, class"),
    mutation("`otherwise` passes the start of a match", "(**byte % 8) & 1 == 0", "(**byte % 7) & 1 == 0"),
    mutation("`unpeek` leaves the stack of modes", "self.stack.restore(&mut self.lexer.driver);", ""),
    mutation("a batch passes over the queue", "is_plain && !driver.queue.is_busy()", "is_plain"),
    mutation("a queued token's span outlives it", "(self.shown, self.busy) = (None,", "(_, self.busy) = (0,"),
    mutation("the queue does not wait for `more`", "self.held = true;", ""),
    mutation("the queue waits past a skip that changes the mode", "(effect.change, Change::Stay)", "(effect.change, _)"),
    mutation("kept text survives skipped blanks", "self.memo_until(), !self.is_keeping()", "self.memo_until(), true"),
    mutation("`eof` is lost after `keep` at the end", "self.0.driver.eof = Eof::Due;", ""),
    mutation("`eof` matches after `None`", "self.eof = Eof::Never;", ""),
    mutation("a wide load passes the end by a byte", "pos + N <= input.len()", "pos + N <= input.len() + 1"),
    mutation("a portable range takes one byte too many", "0x7F - (high & 0x7F)", "0x7F - ((high + 1) & 0x7F)"),
    mutation("a keyword's length is not compared", "(exit_and_len >> 32) ^ len as u64", "0"),
    mutation("the keyword filter takes the wrong length", "(end - start) % 32", "(end - start + 1) % 32"),
    mutation("an integer's digits are not checked", "(DIGITS || wrong == 0)", "(DIGITS || wrong == 0 || true)"),
    mutation("a float is rounded down", "top / half + 1", "top / half"),
    mutation("a stream takes its buffer's end for the input's", "len.saturating_sub(t.lookahead)", "len + 1"),
    mutation("a stream's bound outlives its view", "self.sure = 0;", ""),
    mutation("the memo fails every state", "self.failed.contains(self.state)", "true"),
    mutation("an edit forgets the character before a token", "edit.old.end + LOOKBEHIND", "edit.old.end"),
    mutation("counting back loses no lines", "self.line - lines", "self.line"),
    mutation("a change through a `Cell` is not undone", ">::HAS_CELL", ">::HAS_CELL && false"),
    mutation("a test that remembers is resumed", "size_of_val(&test) > 0", "size_of_val(&test) > 999"),
    mutation("a panic leaves its searches behind", "|panic| rethrow(panic)", "|panic| { lex.driver.replay = lex.attempt.undo(&mut lex.driver.modes.clone(), &mut lex.driver.state.clone(), 0).0; rethrow(panic) }"),
    mutation("a waiting action's pop is not undone", "self.popped.push(modes.current);", ""),
    mutation("an action runs on a view that a limit has cut", "&& self.span.end <= view.0", ""),
];

/// Each makes a lexer take quadratic time or memory.
#[rustfmt::skip]
pub const COSTLY: &[Mutation] = &[
    mutation("`eat_until` searches bytes naively", "needle.len() <= 8", "true"),
    mutation("`starting_at` forgets the line count", "modes: Modes) { self.modes", "modes: Modes) { self.lines = Memory::default(); self.modes"),
    mutation("`starting_at` forgets the memo", "modes: Modes) { self.modes", "modes: Modes) { self.walker = Walker::new(); self.modes"),
    mutation("a memo that lies far ahead is kept", "self.read_again > self.until - start", "false"),
    mutation("checkpoints never merge", "self.merge_if_small(last);", ""),
    mutation("checkpoints ignore the depth of the modes", "CHUNK_ITEMS + depth", "CHUNK_ITEMS"),
];

/// Each lets safe code break a lexer.
#[rustfmt::skip]
pub const OPEN: &[Mutation] = &[
    mutation("a cursor's input is public", "start: usize, input:", "start: usize, pub input:"),
    mutation("a cursor's end is public", "Text, end: usize, }", "Text, pub end: usize, }"),
    mutation("the unchecked loads are public", "mod loads", "pub mod loads"),
    mutation("the scanner is public", "mod scanner", "pub mod scanner"),
];

/// What can befall the threads of a batch. These are no faults of the lexer's.
pub const NO_THREAD_STARTS: Mutation =
    mutation("no thread starts", "Builder::new()", "Builder::new().stack_size(usize::MAX / 2)");
pub const A_HELPER_PANICS: Mutation = mutation(
    "a helper panics",
    "self.help();",
    "self.help(); ::std::panic::resume_unwind(::std::boxed::Box::new(()));",
);
