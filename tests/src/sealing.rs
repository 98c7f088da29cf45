//! Safe code beside a lexer cannot reach the parts that its `unsafe` trusts.

use std::path::Path;

use crate::compiled;
use crate::interpreted::Interpreted;
use crate::trial::Verdict;

/// Statements, and what the compiler must say of each.
const TRESPASSES: [(&str, &str); 4] = [
    (r#"Token::lexer("abc").cursor.input = "b";"#, "Cursor` is private"),
    (r#"let _ = |lex: &mut TokenAction| lex.cursor.end = 9;"#, "Cursor` is private"),
    (r#"TokenEngine::loads::slice("b", 0, 9);"#, "module `loads` is private"),
    (r#"TokenEngine::scanner::scan(b"b", usize::MAX, 0, 0, true);"#, "module `scanner` is private"),
];

pub fn code() -> Result<String, String> {
    Interpreted::new(r#"pub enum Token; Word = r"[a-z]+" => |_| ();"#)?.generate()
}

/// Tries each way into `code`, or a mutant of it.
pub fn check(folder: &Path, code: &str) -> Verdict {
    TRESPASSES.into_iter().try_for_each(|(statement, refusal)| {
        match compiled::library(folder, &format!("{code}\npub fn trespass() {{ {statement} }}")) {
            Ok(()) => Err(format!("`{statement}` compiles")),
            Err(error) if error.to_string().contains(refusal) => Ok(()),
            Err(error) => panic!("`{statement}` is refused for another reason: {error}"),
        }
    })
}
