//! No engine reads outside its source, which here touches a page that may not be read.

#![cfg(unix)]

/// A multiple of every page size in use.
const PAGE: usize = 64 << 10;

/// A page of text between two unreadable ones. It is never unmapped.
fn guarded(part: &str) -> &'static str {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
    // SAFETY: the mapping is new, so nothing else refers to it, and its middle is made writable.
    let page = unsafe {
        let all = libc::mmap(std::ptr::null_mut(), 3 * PAGE, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(all, libc::MAP_FAILED);
        let middle = all.byte_add(PAGE);
        assert_eq!(libc::mprotect(middle, PAGE, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(middle.cast::<u8>(), PAGE)
    };
    page.copy_from_slice(part.repeat(PAGE / part.len()).as_bytes());
    str::from_utf8(page).unwrap()
}

on_every_backend! {
    guarded_source,
    {
        #[lexer(skip " +")]
        enum Token {
            #[token("if")] #[token("else")] #[token("while", ignore(case))] #[token("return")] Keyword,
            #[regex(r"\p{L}+")] Name,
            #[regex("'[^']*'")] Text,
            #[nested("(", ")")] Group,
        }
    },
    #[test]
    fn sources_of_every_length_at_both_edges() {
        for part in ["a", " ", "é", "😀", "else if ", "'abcdefghijklmn'", "((((", "a?é 中"] {
            let page = guarded(part);
            for len in (0..40).chain([2559, 2560, 2561, 4608]) {
                for source in [page.get(..len), page.get(PAGE - len..)].into_iter().flatten() {
                    let copy = source.to_owned();
                    assert!(Token::lexer(source).spanned().eq(Token::lexer(&copy).spanned()));
                }
            }
        }
    }
}
