//! Faults put into the runtime on purpose, to show that the tests can fail.
//!
//! A generated file holds the runtime's text, so a mutation edits that, and the sources stay as they are.

pub struct Mutation {
    pub name: &'static str,
    /// The runtime's file, without `.rs`.
    file: &'static str,
    /// Its first occurrence is replaced. White space is ignored.
    from: &'static str,
    to: &'static str,
}

impl Mutation {
    /// `None` if the lexer lacks the file. Fails if the file no longer has the text.
    pub fn apply(&self, code: &str) -> Result<Option<String>, String> {
        let Some(start) = code.find(&format!("\n    mod {} {{\n", self.file)) else { return Ok(None) };
        let end = code[start..].find("\n    }\n").map_or(code.len(), |length| start + length);
        let solid = Vec::from_iter((start..end).filter(|&at| !code.as_bytes()[at].is_ascii_whitespace()));
        let wanted = Vec::from_iter(self.from.bytes().filter(|byte| !byte.is_ascii_whitespace()));
        let matches = |places: &&[usize]| places.iter().map(|&at| &code.as_bytes()[at]).eq(&wanted);
        match solid.windows(wanted.len()).find(matches) {
            Some(places) => Ok(Some([&code[..places[0]], self.to, &code[places[places.len() - 1] + 1..]].concat())),
            None => Err(format!("{}.rs no longer has `{}`", self.file, self.from)),
        }
    }
}

const fn mutation(name: &'static str, file: &'static str, from: &'static str, to: &'static str) -> Mutation {
    Mutation { name, file, from, to }
}

/// Each makes a lexer give a wrong answer, or read outside its input.
#[rustfmt::skip]
pub const WRONG: &[Mutation] = &[
    // Slips that an edit of the engine could make.
    mutation("a lane's guess is trusted", "lanes", "guesses[lane] >> 8 ==", "true || guesses[lane] >> 8 =="),
    mutation("marks are used past a lost one", "lanes", "& lost.wrapping_sub(1)", ""),
    mutation("marks of another mode are used", "ahead", "== modes.current", "<= Mode::MAX"),
    mutation("a list is taken up a match early", "ahead", "as usize <= at", "as usize + 1 <= at"),
    mutation("lanes do not look keywords up", "ahead", "LANES.hashes", "false"),
    mutation("a batch passes over the queue", "batch", "queued.busy || queued.held", "queued.held"),
    mutation("a queued token's span outlives it", "driver", "(queued.shown, queued.busy) = (None,", "(_, queued.busy) = (0,"),
    mutation("kept text survives skipped blanks", "driver", "found.start != from", "false"),
    mutation("a wide load passes the end by a byte", "unchecked", "<= input.len()", "<= input.len() + 1"),
    mutation("a portable range takes one byte too many", "block_portable", "0x7F - (high & 0x7F)", "0x7F - ((high + 1) & 0x7F)"),
    mutation("a keyword's length is not compared", "keywords", "(exit_and_len >> 32) ^ len as u64", "0"),
    mutation("a stream takes its buffer's end for the input's", "driver", "found.end + t.lookahead", "found.end"),
    mutation("the memo dooms every state", "memo", "self.doomed.has(self.state)", "true"),
    mutation("an edit forgets the character before a token", "chunks", "+ LOOKBEHIND", ""),
    mutation("counting back loses no lines", "lines", "self.line - newlines", "self.line"),
    // Faults that lexgen has had.
    mutation("a change through a `Cell` is not undone", "action", "L::HAS_CELL", "false"),
    mutation("a test that remembers is resumed", "reading", "size_of_val(&test) > 0", "false"),
    mutation("a panic leaves its searches behind", "replay", "rethrow(panic)", "{ lex.driver.replay = lex.attempt.learnt; rethrow(panic) }"),
    mutation("a waiting action's pop is not undone", "replay", "self.popped.push(modes.current);", ""),
    mutation("an action runs on a view that a limit has cut", "stream", "driver.cursor.end <=", "0 * driver.cursor.end <="),
    mutation("a checkpoint is taken after `eof` has fired", "edit", "|| cursor.ended", ""),
];

/// Each makes a lexer take quadratic time or memory, as lexgen once did.
#[rustfmt::skip]
pub const COSTLY: &[Mutation] = &[
    mutation("`eat_until` searches bytes naively", "text_bytes", "needle.len() <= 8", "true"),
    mutation("`starting_at` forgets the line count", "cursor", "mode: Mode) {", "mode: Mode) { self.lines.set(Lines::START);"),
    mutation("`starting_at` forgets the memo", "cursor", "mode: Mode) {", "mode: Mode) { self.walker = Walker::new(&TABLES);"),
    mutation("a memo that lies far ahead is kept", "memo", "self.detours > price", "false"),
    mutation("checkpoints never merge", "chunks", "self.merge_if_small(last);", ""),
    mutation("checkpoints ignore the depth of the modes", "chunks", "CHUNK_ITEMS + depth", "CHUNK_ITEMS"),
];

/// Each lets safe code break a lexer, as it once could.
#[rustfmt::skip]
pub const OPEN: &[Mutation] = &[
    mutation("a lexer's input is public", "lexer", "pub(super) input", "pub input"),
    mutation("an action's input is public", "action", "pub(super) input", "pub input"),
    mutation("the unchecked loads are public", "unchecked", "mod unchecked", "pub mod unchecked"),
];
