//! regex-lexgen.
