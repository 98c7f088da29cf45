//! What is known of the standard library's names, in place of a compiler.

/// Words, with spaces between them.
#[derive(Clone, Copy)]
pub struct Words(pub &'static str);

impl Words {
    pub fn has(self, word: &str) -> bool {
        self.0.split(' ').any(|known| known == word)
    }
}

pub const PRIMITIVES: Words = Words("bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize");

/// Names that need no `use`.
pub const PRELUDE: Words = Words(
    "Self self std core alloc Option Some None Result Ok Err String Vec Box Default Clone Copy Debug PartialEq Eq \
     PartialOrd Ord Hash From Into TryFrom TryInto Iterator IntoIterator AsRef AsMut ToString ToOwned Fn FnMut FnOnce \
     Send Sync Sized Drop drop assert assert_eq assert_ne debug_assert debug_assert_eq debug_assert_ne format \
     format_args matches panic print println eprint eprintln stringify concat todo unimplemented unreachable vec \
     write writeln",
);

/// Traits that operators, derives, `?` and formatting use without naming a method.
pub const IMPLICIT_TRAITS: Words = Words(
    "Clone Copy Debug Default Display Eq Error From FromIterator FromStr Hash Into IntoIterator Iterator Ord \
     PartialEq PartialOrd TryFrom Deref DerefMut Drop Index IndexMut Add AddAssign Sub SubAssign Mul MulAssign Div \
     DivAssign Neg Not BitAnd BitAndAssign BitOr BitOrAssign",
);

/// The methods for which a trait of the standard library must be in scope.
pub fn methods_of_trait(name: &str) -> Words {
    Words(match name {
        "FromStr" => "from_str",
        "Write" => "write writeln write_all write_str write_char write_fmt",
        "Read" | "BufRead" => "read read_exact read_to_end read_to_string read_line",
        "TryFrom" => "try_from",
        "TryInto" => "try_into",
        "FromIterator" => "from_iter",
        "Borrow" => "borrow",
        "BorrowMut" => "borrow_mut",
        "Deref" => "deref",
        "Neg" => "neg",
        "Not" => "not",
        "Hash" | "Hasher" => "hash finish",
        "ToString" => "to_string",
        "ToOwned" => "to_owned",
        "Display" | "Debug" => "fmt",
        _ => "",
    })
}

/// Methods and associated functions that give an `Option`.
pub const GIVE_OPTION: Words = Words(
    "ok err next next_back nth nth_back last first get find rfind find_map position strip_prefix strip_suffix then \
     then_some to_digit pop split_once rsplit_once split_first split_last checked_add checked_sub checked_mul \
     checked_div checked_neg checked_pow from_u32 from_digit",
);

/// Those that give a `Result`.
pub const GIVE_RESULT: Words =
    Words("parse try_into try_from map_err ok_or ok_or_else from_str from_str_radix from_utf8 from_utf16");

/// Those that give a `bool`.
pub const GIVE_BOOL: Words = Words(
    "is_some is_none is_ok is_err is_empty is_some_and is_none_or is_ok_and starts_with ends_with contains \
     contains_key any all eq ne eq_ignore_ascii_case is_ascii is_char_boundary is_alphabetic is_alphanumeric \
     is_numeric is_whitespace is_uppercase is_lowercase is_digit is_ascii_digit is_ascii_hexdigit \
     is_ascii_alphabetic is_ascii_alphanumeric is_ascii_whitespace is_ascii_uppercase is_ascii_lowercase",
);

/// Those that give an `Option` for an `Option`, and a `Result` for a `Result`.
pub const KEEP_WRAPPER: Words = Words("map and_then or or_else filter copied cloned inspect inspect_err");

/// Those that give none of the three.
pub const GIVE_VALUE: Words = Words(
    "text slice rest remainder source span bump len len_utf8 count to_string to_owned to_vec into into_owned as_str \
     as_bytes trim trim_start trim_end trim_matches trim_start_matches trim_end_matches replace replacen repeat join \
     concat to_lowercase to_uppercase to_ascii_lowercase to_ascii_uppercase into_boxed_str into_bytes split_at \
     unwrap expect unwrap_or unwrap_or_else unwrap_or_default push push_str clear from from_utf8_lossy \
     from_utf8_unchecked from_le_bytes from_be_bytes saturating_add saturating_sub wrapping_add wrapping_sub pow abs",
);

/// Methods of collections that give `()`.
pub const GIVE_UNIT: Words = Words("push push_str clear extend truncate");

/// Types whose `new` cannot fail.
pub const PLAIN_TYPES: Words = Words("String Vec Box Rc Arc PathBuf SmolStr");

/// Methods that do not change their receiver, beyond those that give a `bool`.
pub const READ_ONLY: Words = Words("len first last get iter clone as_ref as_str to_string to_owned borrow borrow_mut");

const OTHER_METHODS: Words = Words(
    "chars bytes char_indices lines split splitn rsplit split_inclusive split_whitespace matches collect peekable \
     peek skip skip_while take take_while enumerate rev zip chain fold sum min max filter_map flat_map flatten \
     for_each map_or map_or_else into_iter iter_mut as_mut last_mut get_mut insert remove extend extend_from_slice \
     entry or_insert or_default truncate encode_utf8 to_mut kind new default with_capacity fmt write_str next_if \
     fract cmp partial_cmp lexer spanned",
);

pub fn is_standard_method(name: &str) -> bool {
    [GIVE_OPTION, GIVE_RESULT, GIVE_BOOL, KEEP_WRAPPER, GIVE_VALUE, READ_ONLY, OTHER_METHODS]
        .iter()
        .any(|words| words.has(name))
}
