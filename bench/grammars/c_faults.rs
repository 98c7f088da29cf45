#[derive(Debug, Default, Clone, PartialEq, Hash)]
pub enum Fault {
    #[default]
    Stray,
    Integer(String),
}

impl From<std::num::ParseIntError> for Fault {
    fn from(error: std::num::ParseIntError) -> Self {
        Self::Integer(error.to_string())
    }
}
