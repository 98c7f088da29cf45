//! Classes of characters to patterns. Under `bytes`, a Unicode class is a tree over its UTF-8.

use super::anchors::Anchored;
use super::unicode::{UnicodeClasses, UnicodeId, WORD};
use crate::ir::edge::Side;
use crate::ir::pattern::{CharSet, Node, Pattern, Sets};
use crate::ir::spec::Options;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use std::collections::{BTreeMap, HashMap};

/// Past this many classes, a choice of classes is left as it is, and makes no new one.
const MERGE_UP_TO: usize = 1000;

/// Lowers each class once, however often the spec has it.
pub struct Classes {
    pub sets: Sets,
    pub unicode: UnicodeClasses,
    bytes: bool,
    /// For ASCII, and for Unicode.
    has_words: [bool; 2],
    by_id: HashMap<UnicodeId, Anchored>,
    /// By members, and by whether they must be encoded.
    known: HashMap<(CharSet, bool), Anchored>,
}

impl Classes {
    pub fn new(options: &Options) -> Self {
        let unicode = UnicodeClasses::new(options);
        Classes {
            sets: Sets::default(),
            unicode,
            bytes: options.bytes,
            has_words: [false; 2],
            by_id: HashMap::new(),
            known: HashMap::new(),
        }
    }

    /// The pattern of `hir`, if that is a stand-in for a class, or a choice of Unicode classes.
    pub fn stand_in(&mut self, hir: &Hir) -> Option<Anchored> {
        match hir.kind() {
            HirKind::Alternation(branches) if self.known.len() < MERGE_UP_TO => {
                let mut all = ClassUnicode::empty();
                for branch in branches {
                    all.union(match branch.kind() {
                        HirKind::Class(Class::Unicode(class)) => class,
                        _ => self.unicode.get(UnicodeId::of_stand_in(branch)?)?,
                    });
                }
                Some(self.class(&Class::Unicode(all)))
            }
            _ => UnicodeId::of_stand_in(hir).map(|id| self.by_id(id)),
        }
    }

    fn by_id(&mut self, id: UnicodeId) -> Anchored {
        if !self.by_id.contains_key(&id) {
            let lowered = match self.unicode.get(id) {
                Some(class) => self.class(&Class::Unicode(class.clone())),
                // This size has the rule refused.
                None => Anchored::character(Pattern { size: usize::MAX, ..self.set(CharSet::new()).pattern }, &[]),
            };
            self.by_id.insert(id, lowered);
        }
        self.by_id[&id].clone()
    }

    pub fn class(&mut self, class: &Class) -> Anchored {
        match class {
            Class::Bytes(class) => {
                self.set(class.iter().map(|range| (range.start().into(), range.end().into())).collect())
            }
            Class::Unicode(class) if !self.bytes || class.is_ascii() => self.set(members(class)),
            Class::Unicode(class) => self.once(members(class), true, |sets, _| {
                let encodings = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
                let encodings: Vec<_> = encodings.collect();
                tree(sets, &Vec::from_iter(encodings.iter().map(|encoding| encoding.as_slice())))
            }),
        }
    }

    /// Gives word characters classes of their own, as a word boundary needs.
    pub fn tell_words_apart(&mut self, unicode: bool) {
        if !std::mem::replace(&mut self.has_words[usize::from(unicode)], true) {
            self.set(members(&WORD).into_iter().take_while(|range| unicode || range.1 < 0x80).collect());
        }
    }

    /// One of these code points, or under `bytes` one of these bytes.
    pub fn set(&mut self, members: CharSet) -> Anchored {
        self.once(members, false, |sets, members| Node::Set(sets.intern(members.iter().copied())).into())
    }

    fn once(&mut self, members: CharSet, encoded: bool, make: impl FnOnce(&mut Sets, &CharSet) -> Pattern) -> Anchored {
        let lowered = self.known.entry((members, encoded)).or_insert_with_key(|(members, _)| {
            Anchored::character(make(&mut self.sets, members), &sides(members, self.bytes))
        });
        lowered.clone()
    }
}

pub fn members(class: &ClassUnicode) -> CharSet {
    class.iter().map(|range| (range.start().into(), range.end().into())).collect()
}

/// The sides that the members of a set are on.
fn sides(members: &CharSet, bytes: bool) -> Vec<Side> {
    let mut sides = Vec::new();
    for &(low, high) in members {
        sides.extend((low..=high.min(0x7F)).map(|code| Side::of(code, bytes)));
        let low = low.max(0x80);
        if low > high {
            continue;
        }
        let words = if bytes { &[] } else { WORD.ranges() };
        let word = words.get(words.partition_point(|word| u32::from(word.end()) < low));
        let (start, end) = word.map_or((u32::MAX, u32::MAX), |word| (word.start().into(), word.end().into()));
        sides.extend((start <= high).then_some(Side::WideWord));
        sides.extend((low < start || end < high).then_some(Side::Other));
    }
    sides.sort_unstable();
    sides.dedup();
    sides
}

/// A choice of sorted encodings, with a branch for each set of first bytes that go on alike. With
/// a branch for each encoding, one `\w` after another would link a thousand ends to as many starts.
fn tree(sets: &mut Sets, encodings: &[&[Utf8Range]]) -> Pattern {
    let mut firsts: BTreeMap<Vec<&[Utf8Range]>, CharSet> = BTreeMap::new();
    for group in encodings.chunk_by(|one, other| one[0] == other[0]) {
        let rests = group.iter().map(|encoding| &encoding[1..]).filter(|rest| !rest.is_empty()).collect();
        firsts.entry(rests).or_default().push((group[0][0].start.into(), group[0][0].end.into()));
    }
    let branches = firsts.into_iter().map(|(rests, first)| {
        let first = Pattern::from(Node::Set(sets.intern(first)));
        if rests.is_empty() { first } else { Node::Sequence(vec![first, tree(sets, &rests)]).into() }
    });
    Node::Either(branches.collect()).into()
}
