//! What the actions and guards of random specs call.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A digest of all that an action has seen. It decides what the action does, and is its value.
#[derive(Default)]
pub struct Seen(Cell<u32>);

impl Seen {
    pub fn add(&self, number: usize) {
        let mixed = (self.0.get() ^ number as u32).wrapping_add(1).wrapping_mul(0x9E37_79B1);
        self.0.set(mixed ^ mixed >> 15);
    }

    pub fn text(&self, text: &[u8]) {
        self.add(digest(text) as usize);
    }

    pub fn get(&self) -> u32 {
        self.0.get()
    }

    /// True about one time in `period`.
    pub fn one_in(&self, period: u32) -> bool {
        self.add(0);
        self.get().is_multiple_of(period)
    }
}

/// Takes constant time, however long the text.
pub fn digest(text: &[u8]) -> u32 {
    let byte = |byte: Option<&u8>| byte.map_or(0, |&byte| u32::from(byte));
    (text.len() as u32) << 16 | byte(text.first()) << 8 | byte(text.last())
}

/// A token's field, or a group's text.
pub trait Value {
    fn digest(&self) -> u32;
}

impl Value for &[u8] {
    fn digest(&self) -> u32 {
        digest(self)
    }
}

impl Value for &str {
    fn digest(&self) -> u32 {
        digest(self.as_bytes())
    }
}

impl<T: Value> Value for Option<T> {
    fn digest(&self) -> u32 {
        combine(self.as_ref().map(T::digest).as_slice())
    }
}

/// Every bit of a number counts, so a float that is rounded the wrong way shows, and so does `-0.0`.
macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Value for $number {
            fn digest(&self) -> u32 {
                combine(&self.to_le_bytes().map(u32::from))
            }
        }
    )*};
}

numbers!(u8 i8 u32 i64 u64 f32 f64);

/// One digest for several, in order.
pub fn combine(digests: &[u32]) -> u32 {
    let seen = Seen::default();
    digests.iter().for_each(|&digest| seen.add(digest as usize));
    seen.get()
}

/// An action that hands `lex` to a function is compiled as one that may do anything.
pub fn hand_on<T>(_lex: &mut T) {}

struct Deliberate;

/// Panics, in a way that [`survive`] tells from a fault of the lexer's.
pub fn panic() {
    resume_unwind(Box::new(Deliberate));
}

/// `None` if `job` called [`panic()`].
pub fn survive<T>(job: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(job)) {
        Ok(value) => Some(value),
        Err(payload) if payload.is::<Deliberate>() => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// A lexer's state: one number, held in any of several ways.
pub trait State {
    fn get(&self) -> u32;
    fn store(&mut self, number: u32);
}

impl State for () {
    fn get(&self) -> u32 {
        0
    }

    fn store(&mut self, _: u32) {}
}

#[derive(Clone, Default, PartialEq)]
pub struct Plain(u32);

impl State for Plain {
    fn get(&self) -> u32 {
        self.0
    }

    fn store(&mut self, number: u32) {
        self.0 = number;
    }
}

/// A state that fails the run if there are over 100 of it at once.
#[derive(Default, PartialEq)]
pub struct Scarce(Rc<()>);

impl Clone for Scarce {
    fn clone(&self) -> Self {
        assert!(Rc::strong_count(&self.0) < 100, "too many copies of the state");
        Scarce(self.0.clone())
    }
}

impl State for Scarce {
    fn get(&self) -> u32 {
        0
    }

    fn store(&mut self, _: u32) {}
}

/// Defines a state that a shared reference can `set`.
macro_rules! shared {
    ($name:ident($inner:ty), |$held:ident| $get:expr, |$number:ident| $set:expr) => {
        #[derive(Default)]
        pub struct $name($inner);

        impl $name {
            pub fn set(&self, $number: u32) {
                let $held = &self.0;
                $set
            }
        }

        impl State for $name {
            fn get(&self) -> u32 {
                let $held = &self.0;
                $get
            }

            fn store(&mut self, number: u32) {
                self.set(number);
            }
        }

        impl Clone for $name {
            fn clone(&self) -> Self {
                let copy = Self::default();
                copy.set(self.get());
                copy
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.get() == other.get()
            }
        }
    };
}

shared!(InCell(Cell<u32>), |held| held.get(), |number| held.set(number));
shared!(InRefCell(RefCell<Box<u32>>), |held| **held.borrow(), |number| **held.borrow_mut() = number);
shared!(InAtomic(AtomicU32), |held| held.load(Relaxed), |number| held.store(number, Relaxed));
