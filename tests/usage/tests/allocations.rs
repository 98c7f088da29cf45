//! That finding groups allocates nothing. It has the process's allocator to itself.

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
