//! `--off`, which `run` and `explain` share.

use crate::io::text::one_line;
use crate::io::{self, Refusal};
use lexgen_core::internal::{Grammar, Rule};

#[derive(clap::Args)]
pub struct Off {
    /// Take the guards and `cfg`s on this variant's rules to be false. May be repeated
    #[arg(long = "off", id = "off", value_name = "NAME")]
    names: Vec<String>,
}

impl Off {
    /// Refuses a name that the spec lacks, and notes one that changes nothing.
    pub fn check(&self, grammar: &Grammar) -> Result<(), Refusal> {
        for name in &self.names {
            let rules = Vec::from_iter(grammar.rules.iter().filter(|rule| is_same(&rule.name, name)));
            let shown = one_line(name);
            if rules.is_empty() && !grammar.kinds.iter().any(|kind| is_same(&kind.name.to_string(), name)) {
                return Err(Refusal::with_help(format!("there is no variant `{shown}`"), choices(grammar)));
            }
            if !rules.into_iter().any(runs_rust) {
                io::report(&format!(
                    "note: `--off {shown}` changes nothing: no rule of `{shown}` has a guard or `cfg`"
                ));
            }
        }
        Ok(())
    }

    pub fn removes(&self, rule: &Rule) -> bool {
        runs_rust(rule) && self.names.iter().any(|name| is_same(&rule.name, name))
    }
}

/// Whether only the compiler can tell if the rule is there.
pub fn runs_rust(rule: &Rule) -> bool {
    rule.condition.is_some()
}

fn is_same(a: &str, b: &str) -> bool {
    a.trim_start_matches("r#") == b.trim_start_matches("r#")
}

fn choices(grammar: &Grammar) -> String {
    let guarded = grammar.rules.iter().filter(|rule| runs_rust(rule)).map(|rule| &*rule.name);
    match Vec::from_iter(std::collections::BTreeSet::from_iter(guarded)).join(", ") {
        none if none.is_empty() => "no rule has a guard or `cfg`, so leave out `--off`".to_owned(),
        names => format!("these have a guard or `cfg`: {names}"),
    }
}
