//! That memory does not grow with the input. This has the process's allocator to itself.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counter;

#[global_allocator]
static COUNTER: Counter = Counter;

// SAFETY: each call goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

lexgen_macro::lexer! {
    enum Token<'s>;

    Pair(&'s str, u32) = r"(?<key>\w+)=(?<value>[0-9]+);";
    Ambiguous(&'s str, &'s str) = r"<(?<front>.*)-(?<back>.+)>\n";
    Action(usize) = r"\[(?<inside>[a-z]*)\]" => |lex| lex.group("inside").map_or(0, str::len);
}

#[test]
fn more_tokens_with_groups_take_no_more_allocations() {
    let allocations = |lines: usize| {
        let input = "é=1;[ab]<a-b-c>\n".repeat(lines);
        let before = ALLOCATIONS.get();
        assert_eq!(Token::lexer(&input).flatten().count(), 3 * lines);
        ALLOCATIONS.get() - before
    };
    assert_eq!(allocations(5_000), allocations(20_000));
}

lexgen_macro::lexer! {
    // Without `std`, an action that has to wait runs on to its end, and is then undone.
    #[lexer(stream, no_std)]
    enum Lines;

    End;
    Word = r"[a-z]+";
    Newline = '\n' => |lex| if lex.peek().is_none() { lex.queue_at(Lines::End, lex.span()) };
}

#[test]
fn a_queued_span_that_is_undone_holds_no_text_in_a_stream() {
    let allocations = |lines: usize| {
        let (mut feed, before) = (LinesFeed::new(), ALLOCATIONS.get());
        for _ in 0..lines {
            feed.feed(b"word\n");
            assert!(feed.tokens().all(|item| item.is_ok()));
        }
        ALLOCATIONS.get() - before
    };
    assert_eq!(allocations(20_000), allocations(80_000));
}
