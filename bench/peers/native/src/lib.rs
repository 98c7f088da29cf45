//! The contenders written in C and C++. Each is left out when its tool is not installed.

#[cfg(any(flex, re2c))]
mod generated;
#[cfg(simdjson)]
mod simdjson;

use bench_common::Contender;

/// Each contender's name, its Debian package, and whether it was there when this crate was built.
pub const TOOLS: [(&str, &str, bool); 3] =
    [("re2c", "re2c", cfg!(re2c)), ("flex", "flex", cfg!(flex)), ("simdjson", "libsimdjson-dev", cfg!(simdjson))];

pub fn contenders() -> Vec<Contender> {
    vec![
        #[cfg(re2c)]
        generated::contender!("re2c", re2c_c, re2c_json, re2c_rust, re2c_sql),
        #[cfg(flex)]
        generated::contender!("flex", flex_c, flex_json, flex_rust, flex_sql),
        #[cfg(simdjson)]
        simdjson::contender(),
    ]
}
