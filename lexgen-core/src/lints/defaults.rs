//! Whether a type can be seen to implement `Default`, from its spelling and the spec's Rust items.

use crate::parse::{is_punct, is_word};
use proc_macro2::{Ident, TokenStream};
use syn::punctuated::Punctuated;
use syn::{DeriveInput, Expr, ExprLit, GenericArgument, Lit, Path, PathArguments, Token, Type};

/// Standard types that have it whatever their arguments.
const ALWAYS: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize String Option Vec \
    VecDeque LinkedList BinaryHeap BTreeMap BTreeSet HashMap HashSet PhantomData PathBuf OsString CString Duration \
    OnceCell OnceLock Weak AtomicBool AtomicI8 AtomicI16 AtomicI32 AtomicI64 AtomicIsize AtomicU8 AtomicU16 \
    AtomicU32 AtomicU64 AtomicUsize";
/// Those that have it if their argument does.
const WRAPPERS: &str = "Cell RefCell Mutex RwLock Range Wrapping Saturating Reverse";
/// Those that also have it around a `str` or a slice.
const POINTERS: &str = "Box Rc Arc Cow";

/// The most types to look at. Aliases can form a cycle, or double at each level.
const MOST_TYPES: usize = 200;

pub fn is_seen_to_have_default(ty: &TokenStream, items: &[TokenStream]) -> bool {
    syn::parse2(ty.clone()).is_ok_and(|ty| Search { items, types_left: MOST_TYPES }.has_default(&ty))
}

struct Search<'a> {
    items: &'a [TokenStream],
    types_left: usize,
}

impl Search<'_> {
    fn has_default(&mut self, ty: &Type) -> bool {
        let Some(left) = self.types_left.checked_sub(1) else { return false };
        self.types_left = left;
        match ty {
            Type::Paren(inner) => self.has_default(&inner.elem),
            Type::Group(inner) => self.has_default(&inner.elem),
            Type::Reference(reference) => is_text_or_slice(&reference.elem),
            // The standard library stops at these lengths.
            Type::Tuple(tuple) => tuple.elems.len() <= 12 && tuple.elems.iter().all(|ty| self.has_default(ty)),
            Type::Array(array) => {
                let Expr::Lit(ExprLit { lit: Lit::Int(len), .. }) = &array.len else { return false };
                len.base10_parse().is_ok_and(|len: usize| len == 0 || len <= 32 && self.has_default(&array.elem))
            }
            Type::Path(named) if named.qself.is_none() => self.path_has_default(&named.path),
            _ => false,
        }
    }

    fn path_has_default(&mut self, path: &Path) -> bool {
        let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else { return false };
        let mut arguments = Vec::new();
        if let PathArguments::AngleBracketed(list) = &last.arguments {
            for argument in &list.args {
                if let GenericArgument::Type(ty) = argument {
                    arguments.push(ty);
                }
            }
        }
        let is_local = path.segments.len() == 1 || path.segments.len() == 2 && first.ident == "self";
        if is_local && let Some(verdict) = self.declared(&last.ident, &arguments) {
            return verdict;
        }
        let is_standard = is_local || ["std", "core", "alloc"].iter().any(|root| first.ident == root);
        let is_among = |names: &str| is_standard && names.split(' ').any(|name| last.ident == name);
        is_among(ALWAYS)
            || is_among(POINTERS) && arguments.iter().all(|ty| is_text_or_slice(ty) || self.has_default(ty))
            || is_among(WRAPPERS) && arguments.iter().all(|ty| self.has_default(ty))
    }

    /// `None` if the spec's items say nothing of `name`.
    fn declared(&mut self, name: &Ident, arguments: &[&Type]) -> Option<bool> {
        let mut verdict = None;
        for item in self.items {
            let tokens = Vec::from_iter(item.clone());
            let after = |words: [&str; 2]| {
                let at =
                    tokens.windows(2).position(|pair| is_word(&pair[0], words[0]) && is_word(&pair[1], words[1]))?;
                Some(&tokens[at + 2..])
            };
            let name = &name.to_string();
            if after(["Default", "for"]).is_some_and(|rest| rest.first().is_some_and(|ty| is_word(ty, name))) {
                return Some(true);
            } else if let Some(rest) = after(["type", name]) {
                let ty = rest.iter().skip_while(|token| !is_punct(token, '=')).skip(1);
                let ty = syn::parse2(ty.take_while(|token| !is_punct(token, ';')).cloned().collect());
                verdict = Some(ty.is_ok_and(|ty| self.has_default(&ty)));
            } else if ["struct", "enum", "union"].into_iter().any(|keyword| after([keyword, name]).is_some()) {
                let derives = syn::parse2(item.clone()).is_ok_and(|item| derives_default(&item));
                verdict = Some(derives && arguments.iter().all(|ty| self.has_default(ty)));
            }
        }
        verdict
    }
}

fn is_text_or_slice(ty: &Type) -> bool {
    matches!(ty, Type::Slice(_)) || matches!(ty, Type::Path(named) if named.path.is_ident("str"))
}

fn derives_default(item: &DeriveInput) -> bool {
    let lists = item.attrs.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let traits = lists.flat_map(|list| list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated));
    traits.flatten().any(|path| path.segments.last().is_some_and(|last| last.ident == "Default"))
}
