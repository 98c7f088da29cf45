//! The code that is the same in every lexer. [`crate::emit`] copies the files that a lexer needs.
//!
//! They have the same shape here, with `stand_ins` for the generated parts. So the compiler and
//! clippy see what users get, and the interpreter runs the same engine as the generated lexers.
//!
//! A comment `//if a & !b | c` names the [`Features`](crate::plan::Features) for which a lexer gets
//! a line, or from a line of its own, the item or statement that follows. Here all of them are
//! compiled, so the line for one case often hides the line for the other.
#![allow(dead_code, unreachable_code, unreachable_patterns, unused_imports, unused_mut, unused_variables)]
// Generated code also builds in edition 2021, which has no `let` chains.
#![allow(clippy::collapsible_if, clippy::needless_return, clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
// An index often names a place in several arrays, and a plain loop is inlined where a closure may not be.
#![allow(clippy::needless_range_loop)]

/// Where a file goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    /// In the lexer's private module, where the user's side of the lexer can reach it. Nothing in
    /// it trusts its arguments.
    Open,
    /// In that module, and private to it.
    Sealed,
    /// In the user's module, as it names the user's types.
    Api,
}

pub struct File {
    /// Files that take each other's place have one name.
    pub name: &'static str,
    pub home: Home,
    pub text: &'static str,
    /// The features for which a lexer gets it. Empty for all.
    pub when: &'static str,
    /// The targets that it is for, as a `cfg` predicate. Empty for all.
    pub targets: &'static str,
}

/// Lists the files for the emitter, and declares each as a module here, under its own `cfg`.
macro_rules! files {
    ($($here:meta => { $($home:ident $module:ident $(as $name:ident)? = $path:literal $(if $when:literal)? $(on $targets:expr)?;)* })*) => {
        $($(#[cfg($here)] #[path = $path] pub mod $module;)*)*

        pub const FILES: &[File] = &[$($(File {
            name: [$(stringify!($name),)? stringify!($module)][0],
            home: Home::$home,
            text: include_str!($path),
            when: concat!($($when)?),
            targets: [$($targets,)? ""][0],
        },)*)*];
    };
}

const SSE2: &str = r#"all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2")"#;
const X86_64: &str = r#"all(target_arch = "x86_64", target_feature = "sse2")"#;
const NEON: &str = r#"all(target_arch = "aarch64", target_endian = "little", target_feature = "neon")"#;
const SIMD128: &str = r#"all(target_arch = "wasm32", target_feature = "simd128")"#;
const NO_VECTORS: &str = r#"not(any(
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
    all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"),
    all(target_arch = "wasm32", target_feature = "simd128")
))"#;

files! {
    // What the generator uses too.
    all() => {
        Open exits = "base/exits.rs";
        Open tables = "base/tables.rs";
        Open hashes = "scanner/hashes.rs" if "keywords";
        Open sparse = "scanner/sparse.rs" if "sparse";
        Open marks = "batch/marks.rs" if "batch";
    }
    // What the interpreter and `lexgen run` use.
    feature = "internal-tools" => {
        Open cursor = "base/cursor.rs";
        Open driver = "base/driver.rs";
        Open prelude = "base/prelude.rs";
        Open hints = "base/hints.rs";
        Open lines = "base/lines.rs";
        Open memory = "base/memory_atomic.rs" on r#"target_has_atomic = "ptr""#;
        Open modes = "base/modes.rs";
        Open stack = "base/stack_growing.rs" if "std & modes";
        Open text = "base/text_bytes.rs" if "!text";
        Open characters = "base/characters.rs" if "text";
        Open platform = "base/platform_std.rs" if "std & replay | std & short_messages";
        Sealed loads = "base/unchecked.rs" if "!safe";
        Sealed block = "scanner/block_portable.rs" if "blocks & safe";
        Open automaton = "scanner/automaton.rs" if "walk";
        Open walk = "scanner/walk.rs" if "walk";
        Open memo = "scanner/memo.rs" if "memo";
        Open wide = "scanner/wide.rs" if "wide";
        Open context = "scanner/context.rs" if "contexts";
        Open split = "scanner/split.rs" if "splits";
        Open switches = "scanner/switches.rs" if "conditions";
        Open finding = "fields/finding.rs" if "groups";
        Open message = "fields/message_string.rs" if "messages & std";
        Open short = "fields/short.rs" if "short_messages";
        Open stalls = "actions/stalls.rs" if "steering";
        Open queue = "actions/queue.rs" if "queue";
        Open ring = "actions/ring_growing.rs" if "queue & std";
        Open stream = "stream/stream.rs" if "stream";
        Open ready = "stream/ready.rs" if "stream";
        Open window = "stream/window.rs" if "stream";
        Open dropped = "stream/dropped.rs" if "stream";
        Open utf8 = "stream/utf8.rs" if "stream & text & !safe";
        Open read = "stream/read.rs" if "reader";
        Open replay = "stream/replay.rs" if "replay";
        Open seen = "edit/seen.rs" if "edit";
        Open session = "program/session.rs" if "main";
        Open json = "program/json.rs" if "main";
        Open decoder = "program/decoder.rs" if "main";
        Api cause = "api/cause.rs";
    }
    // Compiled to be checked.
    all(test, feature = "internal-tools") => {
        Api error = "api/error.rs";
        Api lexer = "api/lexer.rs";
        Api lookahead = "api/lookahead.rs";
        Api items = "api/items.rs";
        Api action = "api/action.rs" if "actions";
        Api act = "api/act.rs" if "actions";
        Api reading = "api/reading.rs" if "reads";
        Api feed = "api/feed.rs" if "stream";
        Api reader = "api/reader.rs" if "reader";
        Api editor = "api/editor.rs" if "edit";
        Api buffer = "api/buffer.rs" if "batch";
        Api program = "api/program.rs" if "main";
        Open peeked = "base/peeked.rs";
        Open needs_std = "base/needs_std.rs" if "std & modes | std & messages | std & batch | reader";
        Sealed runs = "scanner/runs.rs" if "runs";
        Sealed keywords = "scanner/keywords.rs" if "keywords";
        Open groups = "fields/groups.rs" if "groups";
        Open numbers = "fields/numbers.rs" if "integers | floats";
        Open reason = "fields/reason.rs" if "parses";
        Open sources = "fields/sources.rs" if "custom_error";
        Open cells = "stream/cells.rs" if "replay";
        Open index = "edit/index.rs" if "edit";
        Open chunks = "edit/chunks.rs" if "edit";
        Open excerpt = "edit/excerpt.rs" if "edit";
        Open pass = "edit/pass.rs" if "edit";
        Open batch = "batch/batch.rs" if "batch";
        Open bare = "batch/bare.rs" if "batch";
        Open records = "batch/records.rs" if "batch";
        Open pieces = "batch/pieces.rs" if "batch";
        Open listing = "batch/listing.rs" if "batch";
        Open defaults = "batch/defaults.rs" if "batch_may_run_code";
        Open ahead = "lanes/ahead.rs" if "batch";
        Sealed kernel = "lanes/kernel.rs" if "batch";
        Sealed marking = "lanes/marking.rs" if "batch";
        Sealed stepping = "lanes/stepping.rs" if "batch";
        Sealed shuffling = "lanes/shuffling.rs" if "shuffles";
        Sealed collecting = "lanes/collecting.rs" if "batch";
        Sealed vector = "lanes/vector.rs" if "batch";
        Sealed plain = "lanes/plain.rs" if "batch";
        Open parallel = "threads/parallel.rs" if "threads";
        Sealed part = "threads/part.rs" if "threads";
        Sealed run = "threads/run.rs" if "threads";
        Open arguments = "program/arguments.rs" if "main";
        Open memory_cell as memory = "base/memory_cell.rs" on r#"not(target_has_atomic = "ptr")"#;
        Open stack_fixed as stack = "base/stack_fixed.rs" if "!std | !modes";
        Open text_str as text = "base/text_str.rs" if "text";
        Open platform_bare as platform = "base/platform_bare.rs" if "!std & replay | !std & short_messages";
        Sealed checked as loads = "base/checked.rs" if "safe";
        Open message_short as message = "fields/message_short.rs" if "messages & !std";
        Open ring_fixed as ring = "actions/ring_fixed.rs" if "queue & !std";
        Open utf8_checked as utf8 = "stream/utf8_checked.rs" if "stream & text & safe";
    }
    all(test, feature = "internal-tools", target_arch = "x86_64") => {
        Sealed block_sse2 as block = "scanner/block_sse2.rs" if "blocks & !safe" on SSE2;
        Sealed detect = "lanes/detect.rs" if "x86_kernels" on X86_64;
        Sealed avx2 = "lanes/avx2.rs" if "x86_kernels" on X86_64;
        Sealed avx512 = "lanes/avx512.rs" if "x86_kernels" on X86_64;
    }
    all(test, feature = "internal-tools", target_arch = "aarch64") => {
        Sealed block_neon as block = "scanner/block_neon.rs" if "blocks & !safe" on NEON;
    }
    all(feature = "internal-tools", target_arch = "wasm32") => {
        Sealed block_simd128 as block = "scanner/block_simd128.rs" if "blocks & !safe" on SIMD128;
    }
    // This is compiled above, as `block`.
    any() => {
        Sealed block_other as block = "scanner/block_portable.rs" if "blocks & !safe" on NO_VECTORS;
    }
}

#[cfg(all(test, feature = "internal-tools"))]
#[path = "stand_ins/finders.rs"]
mod finders;
#[cfg(feature = "internal-tools")]
#[path = "stand_ins/generated.rs"]
pub mod generated;
#[cfg(all(test, feature = "internal-tools"))]
#[path = "stand_ins/rules.rs"]
mod rules;
#[cfg(feature = "internal-tools")]
#[path = "stand_ins/scanner.rs"]
mod scanner;
#[cfg(feature = "internal-tools")]
#[path = "stand_ins/user.rs"]
mod user;

#[cfg(all(test, feature = "internal-tools"))]
mod tests;
