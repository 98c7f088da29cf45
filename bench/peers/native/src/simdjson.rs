//! simdjson's first stage: a ceiling, not a lexer. It stores starts, with no kinds and no ends.

use std::ffi::c_void;

use bench_common::{Agreement, Contender, Grammar, Lexer, Token};

unsafe extern "C" {
    safe fn stage1_new(capacity: usize) -> *mut c_void;
    fn stage1_run(stage: *mut c_void, text: *const u8, length: usize) -> usize;
    fn stage1_starts(stage: *const c_void) -> *const u32;
    fn stage1_free(stage: *mut c_void);
}

/// simdjson may read this far past the text.
const PADDING: [u8; 64] = [0; 64];

struct Stage1 {
    stage: *mut c_void,
    inputs: Vec<Vec<u8>>,
    count: usize,
}

pub fn contender() -> Contender {
    Contender::new("simdjson", |grammar, inputs| {
        if grammar != Grammar::Json {
            return None;
        }
        let inputs: Vec<_> = inputs.iter().map(|text| [text.as_bytes(), &PADDING].concat()).collect();
        let stage = stage1_new(inputs.iter().map(Vec::len).max()?);
        assert!(!stage.is_null(), "simdjson could not allocate its index");
        Some(Box::new(Stage1 { stage, inputs, count: 0 }))
    })
    .agreeing_on(Agreement::Starts)
}

impl Lexer for Stage1 {
    fn lex(&mut self, input: usize) {
        let text = &self.inputs[input];
        // SAFETY: the stage has room for the longest input, and the padding follows the text.
        self.count = unsafe { stage1_run(self.stage, text.as_ptr(), text.len() - PADDING.len()) };
    }

    fn tokens(&self) -> Vec<Token> {
        // SAFETY: the last run wrote `count` starts.
        let starts = unsafe { std::slice::from_raw_parts(stage1_starts(self.stage), self.count) };
        starts.iter().map(|&start| Token { kind: 0, start, end: start }).collect()
    }
}

impl Drop for Stage1 {
    fn drop(&mut self) {
        // SAFETY: `stage1_new` made it, and nothing else owns it.
        unsafe { stage1_free(self.stage) }
    }
}
