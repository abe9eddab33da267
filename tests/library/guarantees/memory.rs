//! What lexers ask of the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use regex_lexgen::{Stream, Tokens};

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
    static FREED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        System.alloc(layout)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        System.alloc_zeroed(layout)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        FREED.set(FREED.get() + layout.size());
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

#[derive(regex_lexgen::Lexer)]
#[lexer(utf8 = false)]
enum Byte {
    #[token(b"\0")]
    Zero,
}

#[test]
fn a_buffer_holds_a_token_or_an_error_in_eight_bytes() {
    for len in [1000, 5000, 33_000, 100_000] {
        let (source, freed) = ([0, 0, 1, 0].repeat(len / 4), FREED.get());
        let mut tokens = Tokens::<Byte>::new();
        let (_, bytes) = allocated(|| tokens.lex(&source).unwrap());
        let held = bytes - (FREED.get() - freed);
        assert!(tokens.len() == len && held <= 8 * len, "{held} bytes for {len} tokens");
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_buffer_refuses_a_source_past_its_offsets() {
    let mut tokens = Tokens::<Byte>::new();
    tokens.lex(&[0]).unwrap();
    // Nothing touches these pages, so they take no memory.
    let message = tokens.lex(&vec![0; 1 << 32]).unwrap_err().to_string();
    assert!(message.contains("4294967296 bytes") && tokens.is_empty(), "{message}");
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

#[test]
fn marks_share_a_deep_stack() {
    #[derive(regex_lexgen::Lexer, PartialEq)]
    enum Nest {
        #[token("(", push = Main)]
        Open,
        #[token("a")]
        Letter,
    }
    let source = "(".repeat(4000) + &"a".repeat(100_000);
    let (mut tokens, freed) = (Tokens::<Nest>::new(), FREED.get());
    let (_, bytes) = allocated(|| tokens.relex(&source, 0..0, source.len()).unwrap());
    let held = bytes - (FREED.get() - freed);
    // A copy of the stack in each mark would take over 16 MB.
    assert!(held < 30 * source.len(), "{held} bytes");
}

#[test]
fn bulk_calls_and_clones_at_a_depth_of_sixteen_allocate_nothing() {
    #[derive(regex_lexgen::Lexer)]
    #[lexer(skip " +")]
    enum Deep {
        #[token("(", push = Main)]
        Open,
        #[token("a")]
        Letter,
        #[newline]
        Newline,
        #[indent]
        Indent,
        #[dedent]
        Dedent,
    }
    let stairs: String = (1..=16).map(|depth| " ".repeat(100 * depth) + "(\n").collect();
    let source = stairs + &" ".repeat(1600) + &"a ".repeat(5000);
    let counted = allocated(|| {
        let mut lexer = Deep::lexer(&source);
        lexer.nth(100);
        (lexer.clone().buffered().flat_map(|item| item.0).count(), lexer.count())
    });
    let left = 16 * 3 + 5000 + 1 + 16 - 101;
    assert_eq!(counted, ((left, left), 0));
}
