//! What `memory_atomic.rs` has, for a target with no atomics. There a lexer is not `Sync`.

#[derive(Clone, Default)]
pub struct Memory(core::cell::Cell<Option<[usize; 3]>>);

impl Memory {
    pub fn get(&self) -> Option<[usize; 3]> {
        self.0.get()
    }

    pub fn set(&self, numbers: [usize; 3]) {
        self.0.set(Some(numbers));
    }
}
