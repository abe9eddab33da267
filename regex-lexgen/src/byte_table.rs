//! A short and readable form for a table with an entry for each byte.

/// The table in which each entry holds from its first byte up to that of the next.
pub const fn byte_table(mut entries: &[(u8, u8)]) -> [u8; 256] {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < table.len() {
        match entries {
            [_, (next, _), ..] if *next as usize == byte => entries = entries.split_at(1).1,
            _ => (table[byte], byte) = (entries[0].1, byte + 1),
        }
    }
    table
}
