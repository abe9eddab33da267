//! A lossless rowan tree of an indented language: its text is the source, byte for byte.

use regex_lexgen::Lexer;
use rowan::{GreenNodeBuilder, Language, NodeOrToken};

/// Rowan has one enum for tokens and nodes. The nodes are the variants with no rule.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(brackets(Open, Close))]
enum Syntax {
    /// It takes a byte order mark too, which would otherwise be skipped.
    #[regex(r"[ \t\r\n]+|\u{FEFF}", trivia = true)]
    Space,
    #[regex(r"#[^\r\n]*", trivia = true)]
    Comment,
    #[regex(r"\w+")]
    Word,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
    Error,

    File,
    Statement,
    Block,
    Group,
}

use Syntax::*;

const ALL: [Syntax; 13] = [
    Space, Comment, Word, Open, Close, Newline, Indent, Dedent, Error, File, Statement, Block,
    Group,
];

impl Language for Syntax {
    type Kind = Self;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Self {
        ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

type Node = rowan::SyntaxNode<Syntax>;

struct Parser<'a> {
    lexer: Lexer<'a, Syntax>,
    tree: GreenNodeBuilder<'static>,
}

impl Parser<'_> {
    /// The next token that is not trivia. The trivia before it goes into the open node.
    fn peek(&mut self) -> Option<Syntax> {
        loop {
            match self.lexer.peek_token()?.unwrap_or(Error) {
                Space | Comment => self.take(),
                token => return Some(token),
            }
        }
    }

    fn take(&mut self) {
        if let Some(token) = self.lexer.next() {
            self.tree.token(Syntax::kind_to_raw(token.unwrap_or(Error)), self.lexer.slice());
        }
    }

    fn node(&mut self, kind: Syntax, children: impl FnOnce(&mut Self)) {
        self.tree.start_node(Syntax::kind_to_raw(kind));
        children(self);
        self.tree.finish_node();
    }

    /// Statements, through the dedent that ends them.
    fn statements(&mut self) {
        while self.peek().is_some_and(|token| token != Dedent) {
            self.node(Statement, Self::statement);
        }
        self.take();
    }

    /// A line, and the block under it. Only a file's first line can be indented under none.
    fn statement(&mut self) {
        if self.peek() != Some(Indent) {
            self.words(Newline);
            self.take();
        }
        // Trivia stays out of the statement unless a block follows it.
        let mut ahead = self.lexer.clone();
        if ahead.find(|token| !matches!(token, Ok(Space | Comment))) == Some(Ok(Indent)) {
            self.node(Block, |parser| {
                parser.peek();
                parser.take();
                parser.statements();
            });
        }
    }

    /// Words and groups, up to `end` or the end of the line.
    fn words(&mut self, end: Syntax) {
        while let Some(token) = self.peek().filter(|&token| token != end && token != Newline) {
            match token {
                Open => self.node(Group, Self::group),
                Close => self.node(Error, Self::take),
                _ => self.take(),
            }
        }
    }

    fn group(&mut self) {
        self.take();
        self.words(Close);
        if self.peek() == Some(Close) {
            self.take();
        }
    }
}

fn parse(source: &str) -> Node {
    let mut parser = Parser { lexer: Syntax::lexer(source), tree: GreenNodeBuilder::new() };
    parser.node(File, Parser::statements);
    Node::new_root(parser.tree.finish())
}

/// The tree on one line: each node's kind and children, and each token's text or else its kind.
fn outline(node: &Node) -> String {
    let children = node.children_with_tokens().map(|child| match child {
        NodeOrToken::Node(node) => outline(&node),
        NodeOrToken::Token(token) if token.text().is_empty() => format!("{:?}", token.kind()),
        NodeOrToken::Token(token) => format!("{:?}", token.text()),
    });
    format!("{:?}[{}]", node.kind(), children.collect::<Vec<_>>().join(" "))
}

fn main() -> Result<(), String> {
    let path = std::env::args().nth(1).ok_or("give a file of indented text")?;
    let source = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    println!("{}", outline(&parse(&source)));
    Ok(())
}

#[test]
fn blocks_nest_and_comments_do_not_end_them() {
    assert_eq!(
        outline(&parse("a\r\n  b (\nc)\n# d\n  e\nf")),
        [
            r#"File[Statement["a" "\r\n" Block["  " Indent"#,
            r#"Statement["b" " " Group["(" "\n" "c" ")"] "\n"]"#,
            r##""# d" "\n" "  " Statement["e" "\n"] Dedent]] Statement["f" Newline]]"##,
        ]
        .join(" ")
    );
}

#[test]
fn mistakes_stay_in_the_tree() {
    assert_eq!(
        outline(&parse(") ? (")),
        r#"File[Statement[Error[")"] " " "?" " " Group["("] Newline]]"#
    );
}

#[test]
fn every_text_comes_back_byte_for_byte() {
    let pieces = ["a", " ", "\t", "\n", "\r", "#", "(", ")", "?", "\u{FEFF}"];
    for number in 0..100_000 {
        let digits = format!("{number:05}");
        let source: String =
            digits.bytes().map(|digit| pieces[usize::from(digit - b'0')]).collect();
        assert_eq!(parse(&source).to_string(), source);
    }
    for source in [include_str!("../../../samples/shapes.py"), include_str!("main.rs")] {
        assert_eq!(parse(source).to_string(), source);
    }
}

#[test]
fn each_kind_has_its_number() {
    assert!((0..).zip(ALL).all(|(number, kind)| Syntax::kind_to_raw(kind).0 == number));
}
