//! The lexgen pipeline.
