//! The enum's generic parameters, of which a spec keeps only the input's lifetime.

use super::super::notes::Note;
use super::super::rust::edits::Edits;
use super::super::rust::tokens::{self, each_level, is_punct, is_word, range, tokenize};
use super::Reader;

impl Reader<'_> {
    /// A token enum has one lifetime at most, so each type parameter gives way to its type.
    pub(super) fn parameters(&mut self, item: &syn::ItemEnum) -> Result<(), Note> {
        let borrows = self.types.iter().any(|(_, ty)| with_lifetime(ty, "'s").replace("'static", "").contains('\''));
        if borrows && self.lexer.lifetime.is_none() {
            self.lexer.lifetime = Some("'s".to_owned());
        }
        if let Some(lifetime) = self.lexer.lifetime.clone() {
            // In logos's attributes, `'s` is the input's lifetime whatever the enum calls it.
            let options = [&mut self.lexer.extras, &mut self.lexer.error_type].into_iter().flatten();
            for ty in options.chain(self.types.iter_mut().map(|(_, ty)| ty)) {
                *ty = with_lifetime(ty, &lifetime);
            }
        }
        if item.generics.params.len() == item.generics.lifetimes().count().min(1) {
            return Ok(());
        }
        let line = self.lexer.line.clone();
        let is_given = |name: &syn::Ident| self.types.iter().any(|(given, _)| name == given);
        if let Some(parameter) = item.generics.type_params().find(|parameter| !is_given(&parameter.ident)) {
            let name = &parameter.ident;
            return Err(Note::new(&line, format!("`{name}` has no `#[logos(type {name} = …)]`")));
        }
        let parameters = self.lexer.lifetime.as_ref().map(|name| format!("<{name}>")).unwrap_or_default();
        let body = item.brace_token.span.join().byte_range();
        self.edits.replace(range(&item.ident).end..body.start, format!("{parameters} "));
        for field in item.variants.iter().flat_map(|variant| &variant.fields) {
            let (place, mut edits) = (range(&field.ty), Edits::default());
            let ty = &self.entry.text[place.clone()];
            each_level(&tokenize(ty), &mut |level| {
                for (token, (name, given)) in
                    level.iter().flat_map(|token| self.types.iter().map(move |ty| (token, ty)))
                {
                    if is_word(Some(token), name) {
                        edits.replace(range(token), given);
                    }
                }
            });
            let lifetime = self.lexer.lifetime.as_deref().unwrap_or("'static");
            self.edits.replace(place, with_lifetime(&edits.apply(ty), lifetime));
        }
        self.lexer.lost_parameters = true;
        let (name, old) = (&item.ident, &self.entry.text[range(&item.generics)]);
        let message = format!("`{name}{old}` is now `{name}{parameters}`: a token enum has no other parameters");
        self.lexer.notes.push(Note::new(&line, message));
        Ok(())
    }
}

/// The type with `lifetime` in place of each but `'static`, and on each bare `&`.
fn with_lifetime(ty: &str, lifetime: &str) -> String {
    let (tokens, mut edits) = (tokenize(ty), Edits::default());
    for (_, place) in tokens::lifetimes(&tokens).into_iter().filter(|(name, _)| name != "'static") {
        edits.replace(place, lifetime);
    }
    each_level(&tokens, &mut |level| {
        for pair in level.windows(2).filter(|pair| is_punct(pair.first(), '&') && !is_punct(pair.last(), '\'')) {
            edits.insert(range(&pair[0]).end, format!("{lifetime} "));
        }
    });
    edits.apply(ty)
}
