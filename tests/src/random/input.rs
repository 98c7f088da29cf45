//! Inputs put together from pieces that a spec's rules match, or nearly match.

use fastrand::Rng;

use super::{chance, pick};
use crate::alphabet::{BOM, Symbol, Unit};
use crate::model::{Anchor, Context, Matcher};
use crate::oracle::Oracle;
use crate::oracle::node::{Node, Symbols};

/// Run lengths on either side of the vector widths.
const RUNS: &[u32] = &[7, 8, 9, 14, 15, 16, 17, 18, 31, 32, 33, 34, 47, 63, 64, 65, 66, 100, 129];

type Piece = Vec<u8>;

pub struct Inputs {
    unit: Unit,
    /// Matches of the rules.
    matches: Vec<Piece>,
    /// Matches in which a loop runs long.
    runs: Vec<Piece>,
    /// Matches cut short or altered, line ends and stray characters.
    noise: Vec<Piece>,
}

impl Inputs {
    pub fn new(rng: &mut Rng, unit: Unit, oracle: &Oracle) -> Inputs {
        let mut sampler = Sampler::new(rng, unit, oracle);
        // Most of a short input is lexed in `Main`, so its rules count double.
        let matchers: Vec<_> = oracle.matchers().chain(oracle.main_matchers()).collect();
        let mut draw = |count: usize, run| -> Vec<Piece> {
            let matchers = matchers.iter().cycle().take(count.max(matchers.len()));
            matchers.map(|matcher| sampler.matcher(matcher, run)).collect()
        };
        let mut matches = draw(24 + matchers.len(), false);
        let mut runs = draw(24, true);
        runs.retain(|piece| piece.len() > 8);
        // Neither list may be empty, whatever the rules are.
        matches.push(b"a".to_vec());
        runs.push(vec![b' '; 20]);

        let fixed = ["\n", "\n", "\r\n", "\r", " ", " ", " ", "\0", BOM, "\u{17f}", "\u{212a}"];
        let mut noise: Vec<Piece> = fixed.map(|piece| piece.as_bytes().to_vec()).into();
        for _ in 0..matches.len() {
            let mut piece = Vec::new();
            unit.encode(sampler.symbol(), &mut piece);
            let rng = &mut sampler.rng;
            let whole = pick(rng, &matches);
            let at = unit.floor(whole, rng.usize(..=whole.len()));
            let next = unit.floor(whole, at + 1);
            noise.push(match rng.u32(..10) {
                0..4 => piece,
                4..7 => whole[..at].to_vec(),
                7 => whole[at..].to_vec(),
                _ => [&whole[..at], &piece, &whole[next..]].concat(),
            });
        }
        Inputs { unit, matches, runs, noise }
    }

    /// A few tokens.
    pub fn short(&self, rng: &mut Rng) -> Vec<u8> {
        let mut input = Vec::with_capacity(64);
        if chance(rng, 3) {
            input.extend(BOM.as_bytes());
        }
        for _ in 0..rng.usize(1..=6) {
            self.lengthen(rng, &mut input);
        }
        input
    }

    /// Appends one piece.
    pub fn lengthen(&self, rng: &mut Rng, input: &mut Vec<u8>) {
        let pieces = if chance(rng, 70) { &self.matches } else { &self.noise };
        input.extend(pick(rng, pieces));
    }

    /// A few tokens around a long run, which may be cut short.
    pub fn with_run(&self, rng: &mut Rng) -> Vec<u8> {
        let mut input = if rng.bool() { self.short(rng) } else { Vec::new() };
        let run = pick(rng, &self.runs);
        let cut = if chance(rng, 30) { rng.usize(..run.len()) } else { run.len() };
        input.extend(&run[..self.unit.floor(run, cut)]);
        if chance(rng, 70) {
            input.extend(self.short(rng));
        }
        input
    }

    /// At most `length` bytes of short tokens with little noise, as in a program. Only on such text
    /// does a batch go on working ahead.
    pub fn dense(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let some = Vec::from_iter((0..*pick(rng, &[4, 12, 60])).map(|_| pick(rng, &self.matches)));
        let gaps = *pick::<&[&str]>(rng, &[&[""], &[" "], &["", " ", " ", "\n"]]);
        let (mut input, odd) = (self.short(rng), *pick(rng, &[0, 2, 20]));
        // Rules can match nothing but the empty string, and the text must still grow.
        let gaps = if odd == 0 && gaps == [""] && some.iter().all(|piece| piece.is_empty()) { &[" "] } else { gaps };
        while input.len() < length {
            match rng.u32(..1000) {
                draw if draw < odd => input.extend(pick(rng, &self.noise)),
                draw if draw < 2 * odd => input.extend(pick(rng, &self.runs)),
                _ => input.extend(*pick(rng, &some)),
            }
            input.extend(pick(rng, gaps).as_bytes());
        }
        input.truncate(self.unit.floor(&input, length));
        input
    }

    /// At most `length` bytes, and nearly that many, in stretches of differing character: clean,
    /// noisy, a piece or a few over and over (which forces long fallbacks), or one huge token.
    pub fn long(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let mut input = self.short(rng);
        while input.len() < length {
            let end = input.len() + rng.usize(1..=length.div_ceil(2));
            let noise = *pick(rng, &[0, 0, 2, 30]);
            match rng.u32(..10) {
                0..4 => {
                    while input.len() < end {
                        let pieces = match () {
                            _ if chance(rng, noise) => &self.noise,
                            _ if chance(rng, 5) => &self.runs,
                            _ => &self.matches,
                        };
                        input.extend(pick(rng, pieces));
                        input.extend(pick(rng, &["", "", " ", " ", "\n"]).as_bytes());
                    }
                }
                4..8 => {
                    let few = [(); 3].map(|()| {
                        let pieces = if rng.bool() { &self.matches } else { &self.noise };
                        pick(rng, pieces)
                    });
                    let others = *pick(rng, &[0, 5, 50]);
                    for _ in 0..(end - input.len()) / few[0].len().max(1) {
                        input.extend(if chance(rng, others) { *pick(rng, &few) } else { few[0] });
                    }
                }
                _ => self.stretch(rng, &mut input, end),
            }
        }
        input.truncate(self.unit.floor(&input, length));
        input
    }

    /// A run of about `length` bytes, and a few tokens.
    pub fn huge_token(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let mut input = Vec::new();
        self.stretch(rng, &mut input, length);
        input.extend(self.short(rng));
        input
    }

    /// Appends a run, whose middle is repeated until the input has about `end` bytes.
    fn stretch(&self, rng: &mut Rng, input: &mut Vec<u8>, end: usize) {
        let run = pick(rng, &self.runs);
        let from = self.unit.floor(run, run.len() / 2);
        let to = self.unit.floor(run, from + rng.usize(1..=4));
        input.extend(&run[..from]);
        input.extend(run[from..to].repeat(end.saturating_sub(input.len()) / (to - from).max(1)));
        if chance(rng, 70) {
            input.extend(&run[from..]);
        }
    }
}

/// Draws text from a pattern. Under `&`, `-` and `~` the text is only likely to match.
struct Sampler {
    rng: Rng,
    unit: Unit,
    all: Vec<Symbol>,
    /// Symbols at the edge of some class: the ones that rules tell apart.
    edges: Vec<Symbol>,
    /// Whether the next unbounded repeat is to run long.
    run: bool,
    out: Piece,
}

impl Sampler {
    fn new(rng: &mut Rng, unit: Unit, oracle: &Oracle) -> Sampler {
        let mut sampler = Sampler {
            rng: rng.fork(),
            unit,
            all: unit.symbols().collect(),
            edges: vec![b'a'],
            run: false,
            out: Vec::new(),
        };
        oracle.matchers().for_each(|matcher| sampler.find_edges(&matcher.pattern));
        sampler
    }

    fn find_edges(&mut self, node: &Node) {
        match node {
            Node::Word(sets) => {
                for set in sets {
                    let steps = self.all.windows(2).filter(|s| set.contains(s[0]) != set.contains(s[1]));
                    for step in steps.take(6) {
                        // The member of the class thrice, and its neighbour outside once.
                        let member = step[usize::from(set.contains(step[1]))];
                        self.edges.extend([step[0], step[1], member, member]);
                    }
                }
            }
            Node::Sequence(parts) | Node::Either(parts) => parts.iter().for_each(|part| self.find_edges(part)),
            Node::Both(left, right) | Node::Except(left, right) => {
                self.find_edges(left);
                self.find_edges(right);
            }
            Node::Repeat(inner, ..)
            | Node::Lazy(inner, ..)
            | Node::First(inner, _)
            | Node::Group(_, inner)
            | Node::Not(inner)
            | Node::Until(inner) => self.find_edges(inner),
        }
    }

    fn symbol(&mut self) -> Symbol {
        let symbols = if chance(&mut self.rng, 70) { &self.edges } else { &self.all };
        *pick(&mut self.rng, symbols)
    }

    fn matcher(&mut self, matcher: &Matcher<Node>, run: bool) -> Piece {
        self.run = run;
        if matcher.start.is_some() && self.rng.bool() {
            self.out.extend(pick(&mut self.rng, &["\n", "\n", "\r", "\r\n", " ", "a", "é", "𐐀"]).as_bytes());
        }
        self.node(&matcher.pattern);
        if let Some(Context::Follows(context) | Context::Absent(context)) = &matcher.context
            && chance(&mut self.rng, 70)
        {
            self.node(context);
        }
        if matches!(matcher.end, Some(Anchor::LineEnd | Anchor::CrlfEnd)) {
            self.out.extend(pick(&mut self.rng, &["\n", "\r\n", "\r", ""]).as_bytes());
        }
        std::mem::take(&mut self.out)
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Word(sets) => sets.iter().for_each(|set| self.member(set)),
            Node::Sequence(parts) => parts.iter().for_each(|part| self.node(part)),
            Node::Either(parts) => {
                // The first branch is the plain one in a string or comment, so it makes the runs.
                let index = if self.rng.bool() { 0 } else { self.rng.usize(..parts.len()) };
                self.node(&parts[index]);
            }
            Node::First(inner, _) | Node::Group(_, inner) => self.node(inner),
            Node::Repeat(inner, min, max) | Node::Lazy(inner, min, max) => {
                let count = match max {
                    Some(max) => self.rng.u32(min..=max),
                    None => min + self.rounds(),
                };
                (0..count).for_each(|_| self.node(inner));
            }
            Node::Both(left, right) | Node::Except(left, right) => {
                let side = if self.rng.bool() { left } else { right };
                self.node(side);
            }
            Node::Not(inner) | Node::Until(inner) => {
                for _ in 0..self.rounds() {
                    let symbol = self.symbol();
                    self.unit.encode(symbol, &mut self.out);
                }
                if matches!(node, Node::Until(_)) || chance(&mut self.rng, 25) {
                    self.node(inner);
                }
            }
        }
    }

    fn rounds(&mut self) -> u32 {
        if self.run && chance(&mut self.rng, 70) {
            self.run = false;
            return *pick(&mut self.rng, RUNS);
        }
        self.rng.u32(..4)
    }

    fn member(&mut self, set: &Symbols) {
        let mut tries = (0..4).map(|_| self.symbol());
        let symbol = tries.find(|&symbol| set.contains(symbol)).or_else(|| {
            let members = self.all.iter().copied().filter(|&symbol| set.contains(symbol));
            self.rng.choice(members.collect::<Vec<_>>())
        });
        if let Some(symbol) = symbol {
            self.unit.encode(symbol, &mut self.out);
        }
    }
}
