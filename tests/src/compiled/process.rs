//! A program of lexers, running. `LEXGEN_RUNNER` is a command to run it with, such as an emulator.

use std::cell::RefCell;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use lexgen_harness::wire::{Wire, receive, send};

use super::rustc::words;
use crate::protocol::{Answer, Request};

pub struct Program {
    path: PathBuf,
    /// Its standard error, where panics and sanitizers report.
    log: PathBuf,
    /// It is started when first needed, and again after a crash.
    child: RefCell<Option<Child>>,
}

impl Program {
    pub fn new(path: PathBuf) -> Program {
        Program { log: path.with_extension(format!("{}.log", std::process::id())), path, child: RefCell::new(None) }
    }

    /// An answer for each request, or for those up to one that fails.
    pub fn ask(&self, lexer: usize, requests: &[&Request]) -> Vec<Answer> {
        let crash = match self.exchange(lexer, requests) {
            Ok(mut answers) => {
                if let Some(index) = answers.iter().position(Result::is_err) {
                    answers.truncate(index);
                    answers.push(Err(format!("the lexer panicked{}", self.stop())));
                }
                return answers;
            }
            Err(error) => format!("the program ended ({error}){}", self.stop()),
        };
        // Halving finds the request at fault. If neither half fails, the last takes the blame.
        let mut answers = Vec::new();
        for half in requests.chunks(requests.len().div_ceil(2).max(1)).filter(|_| requests.len() > 1) {
            answers.extend(self.ask(lexer, half));
            if answers.last().is_some_and(Result::is_err) {
                return answers;
            }
        }
        answers.pop();
        answers.push(Err(crash));
        answers
    }

    fn exchange(&self, lexer: usize, requests: &[&Request]) -> io::Result<Vec<Answer>> {
        let mut message = Vec::new();
        [lexer, requests.len()].iter().for_each(|number| number.put(&mut message));
        requests.iter().for_each(|request| request.put(&mut message));
        let mut child = self.child.borrow_mut();
        let child = match &mut *child {
            Some(child) => child,
            none => none.insert(self.start()?),
        };
        let (input, output) = child.stdin.as_mut().zip(child.stdout.as_mut()).expect("both are pipes");
        match send(&message, input).and_then(|()| receive(output)) {
            Ok(message) => {
                let message = &mut &message[..];
                Ok(requests.iter().map(|_| Answer::get(message)).collect())
            }
            Err(_) => Err(io::Error::other(child.wait()?.to_string())),
        }
    }

    fn start(&self) -> io::Result<Child> {
        let words = Vec::from_iter(words("LEXGEN_RUNNER").into_iter().map(OsString::from).chain([(&self.path).into()]));
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).env("RUST_BACKTRACE", "0");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(File::create(&self.log)?).spawn()
    }

    /// Ends the process, and returns the start of its log.
    fn stop(&self) -> String {
        if let Some(mut child) = self.child.take() {
            _ = child.kill();
            _ = child.wait();
        }
        let log = fs::read_to_string(&self.log).unwrap_or_default();
        _ = fs::remove_file(&self.log);
        log.lines().filter(|line| !line.is_empty()).take(30).flat_map(|line| ["\n", line]).collect()
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.stop();
    }
}
