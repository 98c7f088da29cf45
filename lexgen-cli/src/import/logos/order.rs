//! Puts rules in the order that gives logos's tokens.
//!
//! Among matches of one length logos takes the highest priority, and lexgen the earliest rule. So a
//! rule must stand below each rule of higher priority that can match the same text. It moves no
//! further than that, and the rest keep the enum's order.

use std::cmp::Ordering;

use super::model::{LogosEnum, Rule};
use super::notes::Note;
use super::pattern::overlap::{Nfa, Overlap};
use super::pattern::priority::priority;
use super::pattern::regex::{Regex, parse_hir};
use super::pattern::spelling::{exact_source, quoted};
use super::version::Version;

/// The enum's patterns, as one release of logos reads and ranks them.
pub struct Patterns {
    pub version: Version,
    /// One for each of the enum's rules.
    pub regexes: Vec<Regex>,
    /// The rules' indices, in the spec's order.
    pub order: Vec<usize>,
    pub bytes: bool,
}

/// Follows the newest of the releases that would not have refused a tie, or else the newest.
pub fn rank(lexer: &LogosEnum, releases: &[Version]) -> Result<(Patterns, Vec<Note>), Note> {
    let mut newest = None;
    for &version in releases.iter().rev() {
        let regex =
            |rule| Regex::of(rule, &lexer.subpatterns, version).map_err(|message| Note::new(&rule.line, message));
        let regexes: Vec<Regex> = lexer.rules.iter().map(regex).collect::<Result<_, _>>()?;
        let bytes = lexer.reads_bytes(version);
        let ranking = Ranking::new(lexer, &regexes, bytes);
        let (ties, doubts, order) = (ranking.ties(version), ranking.doubts(version, releases), ranking.order(version));
        let patterns = Patterns { version, regexes, order, bytes };
        if ties.is_empty() {
            return Ok((patterns, doubts));
        }
        newest.get_or_insert((patterns, [ties, doubts].concat()));
    }
    Ok(newest.expect("some release fits every enum"))
}

struct Ranking<'a> {
    rules: &'a [Rule],
    regexes: &'a [Regex],
    automata: Vec<Nfa>,
    /// Each pair of rules that can match one text, the earlier first, with that text if it is known.
    rivals: Vec<(usize, usize, Option<Vec<u8>>)>,
    bytes: bool,
}

pub fn automaton(regex: &Regex, bytes: bool) -> Nfa {
    let hir = parse_hir(&exact_source(regex), regex.unicode, false);
    Nfa::new(&hir.unwrap_or_else(|_| regex_syntax::hir::Hir::fail()), bytes)
}

impl<'a> Ranking<'a> {
    fn new(lexer: &'a LogosEnum, regexes: &'a [Regex], bytes: bool) -> Self {
        let automata: Vec<Nfa> = regexes.iter().map(|regex| automaton(regex, bytes)).collect();
        let mut rivals = Vec::new();
        for (later, automaton) in automata.iter().enumerate() {
            for (earlier, other) in automata[..later].iter().enumerate() {
                match other.overlap(automaton) {
                    Overlap::None => {}
                    Overlap::Example(text) => rivals.push((earlier, later, Some(text))),
                    Overlap::Unknown => rivals.push((earlier, later, None)),
                }
            }
        }
        Ranking { rules: &lexer.rules, regexes, automata, rivals, bytes }
    }

    fn priorities(&self, version: Version) -> Vec<usize> {
        self.rules.iter().zip(self.regexes).map(|(rule, regex)| priority(rule, regex, version)).collect()
    }

    /// The rules' indices, in the spec's order.
    fn order(&self, version: Version) -> Vec<usize> {
        let priorities = self.priorities(version);
        let mut above = vec![Vec::new(); self.rules.len()];
        for &(earlier, later, _) in &self.rivals {
            match priorities[earlier] >= priorities[later] {
                true => above[later].push(earlier),
                false => above[earlier].push(later),
            }
        }
        let (mut order, mut is_placed) = (Vec::new(), vec![false; self.rules.len()]);
        while let Some(next) =
            (0..above.len()).find(|&rule| !is_placed[rule] && above[rule].iter().all(|&r| is_placed[r]))
        {
            is_placed[next] = true;
            order.push(next);
        }
        order
    }

    /// Whether a rule that outranks both takes the text, so that their own order does not show on it.
    fn is_settled(&self, priorities: &[usize], (a, b): (usize, usize), text: &[u8]) -> bool {
        let text = Nfa::new(&regex_syntax::hir::Hir::literal(text), self.bytes);
        let outranks = |&rule: &usize| priorities[rule] > priorities[a].max(priorities[b]);
        (0..self.rules.len()).filter(outranks).any(|rule| !matches!(self.automata[rule].overlap(&text), Overlap::None))
    }

    /// Rules between which logos has no choice. It refuses most such enums.
    fn ties(&self, version: Version) -> Vec<Note> {
        let priorities = self.priorities(version);
        let tie = |(a, b, text): &(usize, usize, Option<Vec<u8>>)| {
            let (first, second, text) = (&self.rules[*a], &self.rules[*b], text.as_ref()?);
            let is_tie = priorities[*a] == priorities[*b] && first.cfgs == second.cfgs;
            (is_tie && !self.is_settled(&priorities, (*a, *b), text)).then(|| {
                let (text, line) = (quoted(text), first.line.number);
                let message =
                    format!("this rule and that of line {line} match {text} with one priority; here that one wins");
                Note::new(&second.line, message)
            })
        };
        self.rivals.iter().filter_map(tie).collect()
    }

    /// Where another of the releases would choose the other rule.
    fn doubts(&self, version: Version, others: &[Version]) -> Vec<Note> {
        let ours = self.priorities(version);
        let others: Vec<(Version, Vec<usize>)> = others.iter().map(|&other| (other, self.priorities(other))).collect();
        let doubt = |(a, b, text): &(usize, usize, Option<Vec<u8>>)| {
            let (winner, loser) = if ours[*a] >= ours[*b] { (*a, *b) } else { (*b, *a) };
            let (other, _) = others.iter().rfind(|(_, theirs)| theirs[winner].cmp(&theirs[loser]) == Ordering::Less)?;
            let (text, line) = (text.as_deref().map_or("some text".to_owned(), quoted), self.rules[winner].line.number);
            let message = format!(
                "logos {other} prefers this rule for {text}, and logos {version} that of line {line}; \
                 the spec follows {version}, so for the other import with `--logos {other}`"
            );
            Some(Note::new(&self.rules[loser].line, message))
        };
        self.rivals.iter().filter_map(doubt).collect()
    }
}
