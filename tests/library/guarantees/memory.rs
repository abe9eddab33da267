//! What lexers ask of the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use regex_lexgen::{Stream, Tokens};

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        System.dealloc(pointer, layout);
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The result of `work`, and how many bytes it allocated in all.
pub fn allocated<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATED.get();
    let result = work();
    (result, ALLOCATED.get() - before)
}

/// Eleven tokens, two of them errors.
const PART: &str = "if größe(x) /*a*/ 12 [=[ ]=] {{}} ?/ §\n";

on_every_backend! {
    heap,
    {
        #[lexer(skip "[ \n]+", skip r"/\*(?s:.)*?\*/")]
        enum Token {
            #[token("if")] If,
            #[regex(r"\p{L}+")] Name,
            #[regex(r"\p{L}+(?= *\()")] Call,
            #[regex("[0-9]+")] Number,
            #[regex("[()/]")] Mark,
            #[regex(r"\[(=*)\[", until = "]$1]")] Long,
            #[nested("{", "}")] Block,
        }
    },
    #[test]
    fn the_iterator_allocates_nothing() {
        let source = PART.repeat(2000) + &"/* ".repeat(100);
        let counted = allocated(|| {
            let mut lex = Token::lexer(&source);
            let start = lex.checkpoint();
            lex.nth(10_000);
            lex.peek_token();
            lex.rewind(start);
            lex.clone().count()
        });
        assert_eq!(counted, (11 * 2000 + 200, 0));
    }

    #[test]
    fn a_reused_buffer_allocates_nothing() {
        let source = PART.repeat(2000);
        let mut tokens = Tokens::<Token>::new();
        let (_, first) = allocated(|| tokens.lex(&source).unwrap());
        let (_, second) = allocated(|| tokens.lex(&source).unwrap());
        assert_eq!((tokens.len(), first > 0, second), (11 * 2000, true, 0));
    }

    #[test]
    fn a_streams_memory_does_not_grow_with_its_input() {
        let [short, long] = [1 << 19, 1 << 21].map(|len| {
            let source = format!("{} ", "a".repeat(63)).repeat(len / 64);
            let (count, bytes) = allocated(|| {
                let mut stream = Stream::<Token, _>::new(source.as_bytes());
                std::iter::from_fn(|| stream.next_token().unwrap()).count()
            });
            assert_eq!(count, len / 64);
            bytes
        });
        assert_eq!(short, long);
    }
}
