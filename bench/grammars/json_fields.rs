/// Lets a consumer hand on whole tokens for comparison. An `f64` rules out the derive.
impl std::hash::Hash for Token<'_> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        match self {
            Self::Number(number) => number.to_bits().hash(state),
            Self::String(text) => text.hash(state),
            _ => {}
        }
    }
}
