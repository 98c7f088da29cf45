//! Finds the tokens that a lexer can take straight from bitmasks: see `runtime/engine/pieces.rs`.

use super::mode_view::{ModeView, Symbol};
use super::{ByteSet, Run, Target};
use crate::automaton::alphabet::Alphabet;
use crate::ir::id::ClassId;
use crate::runtime::data::Mode;

/// Each costs a table, and a lexer spends its time in few.
const MOST_MODES: usize = 8;
const MOST_LEAD_RANGES: usize = 5;
/// With fewer letters that start a sure token, most words would be cut and then scanned all the same.
const LEAST_LETTERS: usize = 20;

pub struct Pieces {
    pub word: Run,
    /// The classes that are not ASCII, and both start a word and go on with it.
    pub wide: Vec<ClassId>,
    /// A few ranges of lead bytes that only start such characters.
    pub sure_leads: Run,
    pub blank: Run,
    /// Whether runs of blanks are dropped.
    pub skips: bool,
    pub keywords: Option<usize>,
    /// The modes that cut their input so, each with the fields of its `PieceTable`.
    pub modes: Vec<(Mode, [Vec<u8>; 3])>,
}

/// How a mode cuts its input.
#[derive(Clone, PartialEq)]
struct Cut {
    word: ByteSet,
    wide: Vec<ClassId>,
    blank: ByteSet,
    skips: bool,
    keywords: Option<usize>,
}

/// The exit of every piece with some first byte, and the bytes that could make it longer.
type Token = Option<(u16, ByteSet)>;

pub fn pieces(alphabet: &Alphabet, views: &[ModeView]) -> Option<Pieces> {
    let modes = views.iter().filter_map(|view| {
        let cut = view.cut()?;
        let tokens: Vec<Token> = (0..=255).map(|first| view.token(&cut, first)).collect();
        let letters = (b'a'..=b'z').filter(|&letter| tokens[usize::from(letter)].is_some()).count();
        (letters >= LEAST_LETTERS).then_some((view.mode, cut, tokens))
    });
    let modes: Vec<_> = modes.take(MOST_MODES).collect();
    let (_, cut, _) = modes.iter().rev().max_by_key(|(.., tokens)| tokens.iter().flatten().count())?;
    let is_sure = |&lead: &u8| alphabet.class_of_lead(lead).is_some_and(|class| cut.wide.contains(&class));
    let mut sure = (0xC0..=0xFF).filter(is_sure).collect::<ByteSet>().ranges();
    sure.sort_by_key(|&(low, high)| std::cmp::Reverse(high - low));
    Some(Pieces {
        sure_leads: Run::new(sure.into_iter().take(MOST_LEAD_RANGES).flat_map(|(low, high)| low..=high).collect()),
        word: Run::new(cut.word),
        wide: cut.wide.clone(),
        blank: Run::new(cut.blank),
        skips: cut.skips,
        keywords: cut.keywords,
        modes: modes.iter().filter(|mode| mode.1 == *cut).map(|(mode, _, tokens)| (*mode, table(tokens))).collect(),
    })
}

impl Pieces {
    /// For each byte, four 16-bit flags: in a word, blank, a digit, and from 0x80 up.
    pub fn byte_fields(&self) -> Vec<u8> {
        let flags = |byte: u8| {
            [self.word.bytes.contains(byte), self.blank.bytes.contains(byte), byte.is_ascii_digit(), byte >= 0x80]
        };
        (0..=255).flat_map(flags).flat_map(|flag| [u8::from(flag), 0]).collect()
    }
}

impl ModeView<'_> {
    fn cut(&self) -> Option<Cut> {
        let has_test = |bytes: ByteSet| !Run::new(bytes).terms.is_empty();
        let after: Vec<Target> = (b'a'..=b'z').filter_map(|letter| self.first_step(Symbol::Byte(letter))).collect();
        let &name = after.iter().max_by_key(|&at| after.iter().filter(|&other| other == at).count())?;
        let word = Some(self.run(name)).filter(|&word| !word.contains(b' ') && has_test(word))?;
        let wide = self.symbols.iter().filter_map(|&symbol| match symbol {
            Symbol::Wide(class) if !symbol.is_in(word) => {
                ([self.first_step(symbol), self.step(name, symbol)] == [Some(name); 2]).then_some(class)
            }
            _ => None,
        });
        let space = self.first_step(Symbol::Byte(b' '));
        let dropped = self.dropped();
        let apart = |blank: ByteSet| {
            (0..=255).all(|byte| !blank.contains(byte) || !word.contains(byte) && !byte.is_ascii_digit() && byte < 0x80)
        };
        let blank = dropped.or(space.map(|space| self.run(space))).filter(|&blank| has_test(blank) && apart(blank));
        let (skips, keywords) = (blank.is_some() && dropped.is_some(), self.accept(name)?.keywords);
        Some(Cut { word, wide: wide.collect(), blank: blank.unwrap_or_default(), skips, keywords })
    }

    fn token(&self, cut: &Cut, first: u8) -> Token {
        let digits: ByteSet = (b'0'..=b'9').collect();
        let is_wide = !self.symbols.contains(&Symbol::Byte(first));
        let in_word = |symbol: Symbol| {
            symbol.is_in(cut.word) || matches!(symbol, Symbol::Wide(class) if cut.wide.binary_search(&class).is_ok())
        };
        let inside = |symbol: Symbol| match () {
            () if digits.contains(first) => symbol.is_in(digits),
            () if cut.word.contains(first) || is_wide => in_word(symbol),
            () => cut.blank.contains(first) && symbol.is_in(cut.blank),
        };
        // A word could start with a digit if it held only some of them.
        if digits.contains(first) && ![cut.word.len(), cut.word.len() + 10].contains(&cut.word.union(digits).len()) {
            return None;
        }
        let openers = self.symbols.iter().filter(|&&symbol| match symbol {
            Symbol::Byte(byte) => byte == first,
            Symbol::Wide(_) => is_wide && in_word(symbol),
        });
        let mut reached: Vec<Target> = openers.map(|&symbol| self.first_step(symbol)).collect::<Option<_>>()?;
        reached.dedup();
        let exit = self.accept(*reached.first()?)?.exit;
        let (mut followers, mut next) = (ByteSet::default(), 0);
        while let Some(&at) = reached.get(next) {
            let accept = self.accept(at)?;
            (accept.exit == exit && (accept.keywords.is_none() || accept.keywords == cut.keywords)).then_some(())?;
            for &symbol in self.symbols {
                let to = self.step(at, symbol);
                match symbol {
                    _ if to.is_none() => {}
                    Symbol::Byte(byte) => followers.insert(byte),
                    Symbol::Wide(_) => followers = followers.union(ByteSet::HIGH),
                }
                if inside(symbol) && !reached.contains(&to?) {
                    reached.extend(to);
                }
            }
            next += 1;
        }
        Some((u16::try_from(exit).ok()?, followers))
    }
}

fn table(tokens: &[Token]) -> [Vec<u8>; 3] {
    let (mut exits, mut firsts, mut followers) = ([0; 256], [1u16; 256], [1u16; 256]);
    let mut sets: Vec<ByteSet> = Vec::new();
    for (first, &token) in tokens.iter().enumerate() {
        let Some((exit, set)) = token else { continue };
        let index = sets.iter().position(|&known| known == set).unwrap_or(sets.len());
        sets.extend((index == sets.len()).then_some(set));
        // Sets that share a bit send each other's pieces to the `match` scanner, which is still right.
        let bit = 2 << (index % 15);
        (exits[first], firsts[first]) = (exit, bit);
        (0..=255).filter(|&byte| set.contains(byte)).for_each(|byte| followers[usize::from(byte)] |= bit);
    }
    [exits, firsts, followers].map(|column| column.into_iter().flat_map(u16::to_le_bytes).collect())
}
