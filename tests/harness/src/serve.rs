//! The program's loop. A message in is a lexer's number and requests; one out is their answers.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::guard::{Guarded, limit_time};
use crate::protocol::{Answer, Event, Request, Setting, Way};
use crate::wire::{Wire, receive, send};

/// Processor time for one message: many times what the slowest takes, unless it is quadratic.
const SECONDS: u16 = 100;

const SMALL_STACK: usize = 128 << 10;

/// Runs a lexer on an input, if the way is the one that it is for.
pub type Runner = fn(&Way, &[u8], &mut Vec<Event>);

/// Answers messages until there are no more.
pub fn serve(lexers: &[&[Runner]]) {
    let (mut memory, (mut from, mut to)) = (Guarded::new(), channel());
    while let Ok(message) = receive(&mut from) {
        limit_time(SECONDS);
        let message = &mut &message[..];
        let (runners, mut answers) = (lexers[usize::get(message)], Vec::new());
        for Request { way, input, setting } in Vec::get(message) {
            let input = memory.place(&input, matches!(setting, Setting::AfterGuardPage));
            if let Setting::Hurried = setting {
                limit_time(SECONDS / 10);
            }
            let run = || answer(runners, &way, input);
            let answer = match setting {
                Setting::SmallStack => std::thread::scope(|scope| {
                    let thread = std::thread::Builder::new().stack_size(SMALL_STACK).spawn_scoped(scope, run);
                    thread.expect("a thread starts").join().expect("its panics are caught")
                }),
                _ => run(),
            };
            answer.put(&mut answers);
        }
        if send(&answers, &mut to).is_err() {
            return;
        }
    }
}

fn answer(runners: &[Runner], way: &Way, input: &[u8]) -> Answer {
    let mut events = Vec::with_capacity(16);
    let run = || runners.iter().for_each(|runner| runner(way, input, &mut events));
    catch_unwind(AssertUnwindSafe(run)).map(|()| events).map_err(|_| "the lexer panicked".to_owned())
}

#[cfg(not(target_os = "unknown"))]
fn channel() -> (impl io::Read, impl io::Write) {
    // Standard output would write up to each line feed by itself.
    (io::stdin().lock(), io::BufWriter::new(io::stdout().lock()))
}

/// Bare WebAssembly has no standard streams, so `tests/scripts/wasm.mjs` lends its own.
#[cfg(target_os = "unknown")]
fn channel() -> (impl io::Read, impl io::Write) {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        fn read(start: *mut u8, length: usize) -> usize;
        fn write(start: *const u8, length: usize) -> usize;
    }

    struct Host;

    impl io::Read for Host {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            // SAFETY: the host writes only to these bytes.
            Ok(unsafe { read(buffer.as_mut_ptr(), buffer.len()) })
        }
    }

    impl io::Write for Host {
        fn write(&mut self, buffer: &[u8]) -> io::Result<usize> {
            // SAFETY: the host reads only these bytes.
            Ok(unsafe { write(buffer.as_ptr(), buffer.len()) })
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    (Host, Host)
}
