//! Generated lexers, built many to a program and run in a process of their own.

mod process;
mod rustc;

use std::fmt::Write as _;
use std::path::Path;
use std::rc::Rc;

use crate::Lexer;
use crate::interpreted::Interpreted;
use crate::model::{Features, Field, Spec, Variant};
use crate::mutation::Mutation;
use crate::protocol::{Answer, Event, Request, Way};
use process::Program;
pub use rustc::{Profile, library, unwinds};

/// A lexer's generated code, and the glue that lets the harness run it.
#[derive(Clone)]
pub struct Source {
    code: String,
    glue: String,
    features: Features,
    takes_calls: bool,
}

/// One lexer of a program.
pub struct Compiled {
    program: Rc<Program>,
    index: usize,
    features: Features,
    takes_calls: bool,
}

impl Source {
    /// With a `model` of the spec, its fields and its state are seen too, and it takes a parser's calls.
    pub fn new(lexer: &Interpreted, model: Option<&Spec>) -> Result<Source, String> {
        let (features, takes_calls) = (lexer.features(), model.is_some());
        let mut glue = String::from("fn value(token: &Token) -> u32 { match token {\n");
        glue.extend(model.iter().flat_map(|spec| spec.variants()).filter_map(value_arm));
        glue += "    #[allow(unreachable_patterns)] _ => 0,\n} }\n";
        if let Some(spec) = model {
            let modes = String::from_iter(spec.modes().map(|mode| format!("TokenMode::{mode}, ")));
            _ = writeln!(glue, "const MODES: &[TokenMode] = &[{modes}];");
            glue += "fn number(state: &dyn harness::code::State) -> u32 { state.get() }\n";
        } else {
            glue += "fn number<T>(_: &T) -> u32 { 0 }\n";
        }
        let ways = [
            (" iterator", true),
            (" calls", takes_calls),
            (" batch", features.batch),
            (" parallel", features.batch && !features.no_std),
            (" stream", features.stream),
            (" reader", features.stream && !features.no_std),
            (" edit", features.edit),
        ];
        let ways = String::from_iter(ways.iter().filter(|way| way.1).map(|way| way.0));
        _ = writeln!(glue, "harness::adapter!({}:{ways});", if lexer.reads_bytes() { "[u8]" } else { "str" });
        Ok(Source { code: lexer.generate()?, glue, features, takes_calls })
    }

    /// `None` if this lexer lacks the part that `mutation` changes.
    pub fn mutated(&self, mutation: &Mutation) -> Option<Source> {
        mutation.apply(&self.code).map(|code| Source { code, ..self.clone() })
    }
}

/// The arm of the glue's `value` that digests the fields of `variant`, if it has any.
fn value_arm(variant: Variant) -> Option<String> {
    let digest = |name: &str| format!("harness::code::Value::digest({name})");
    let (fields, value) = match variant.field {
        Field::None => return None,
        Field::Seen => ("field".to_owned(), "*field".to_owned()),
        Field::Text | Field::Parsed(_) => ("field".to_owned(), digest("field")),
        Field::Groups(slots) => {
            let names = Vec::from_iter((0..slots.iter().flatten().count()).map(|group| format!("g{group}")));
            let digests = Vec::from_iter(names.iter().map(|name| digest(name)));
            (names.join(", "), format!("harness::code::combine(&[{}])", digests.join(", ")))
        }
    };
    let fields = if variant.is_struct() { format!(" {{ {fields} }}") } else { format!("({fields})") };
    Some(format!("    Token::K{}{fields} => {value},\n", variant.number))
}

/// Compiles `sources` in `folder`, with warnings denied. A program that is already there is reused
/// if all that it was made from is the same.
pub fn build(folder: &Path, profile: Profile, sources: &[Source]) -> Result<Vec<Compiled>, String> {
    let (mut files, mut root, mut table) = (Vec::new(), String::new(), String::new());
    for (index, Source { code, glue, features, .. }) in sources.iter().enumerate() {
        let lint = if features.safe { "#[forbid(unsafe_code)] " } else { "" };
        _ = writeln!(root, "{lint}mod lexer{index};\nmod glue{index} {{\nuse super::lexer{index}::*;\n{glue}}}\n");
        _ = write!(table, "glue{index}::RUNNERS, ");
        files.push((format!("lexer{index}.rs"), code.clone()));
    }
    files.push(("main.rs".to_owned(), format!("{root}fn main() {{ harness::serve(&[{table}]) }}\n")));
    let path = rustc::program(folder, profile, &files);
    let program = Rc::new(Program::new(path.map_err(|error| format!("building {}: {error}", folder.display()))?));
    let lexer = |(index, &Source { features, takes_calls, .. })| Compiled {
        program: program.clone(),
        index,
        features,
        takes_calls,
    };
    Ok(sources.iter().enumerate().map(lexer).collect())
}

impl Compiled {
    /// The names of `TokenKind::VARIANTS`, by their numbers.
    pub fn kinds(&self) -> Vec<String> {
        let events = self.run(&Request::new(Way::KindNames, b"")).expect("the names are listed");
        events.into_iter().filter_map(|event| if let Event::Name(name) = event { Some(name) } else { None }).collect()
    }
}

impl Lexer for Compiled {
    fn has(&self, way: &Way) -> bool {
        match way {
            Way::Iterator | Way::KindNames => true,
            Way::Calls(_) => self.takes_calls,
            Way::Batch | Way::FastPaths => self.features.batch,
            Way::Feed(_) => self.features.stream,
            Way::Reader(_) => self.features.stream && !self.features.no_std,
            Way::Edit(_) => self.features.edit,
        }
    }

    fn run_all(&self, requests: &[&Request]) -> Vec<Answer> {
        self.program.ask(self.index, requests)
    }
}
