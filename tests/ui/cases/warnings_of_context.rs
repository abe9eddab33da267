use regex_lexgen::Lexer;

#[derive(Lexer)]
enum SpaceAsToken {
    #[regex("[a-z]+")]
    Word,
    #[regex(" +")]
    Space,
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
}

#[derive(Lexer)]
#[lexer(skip " +", skip r" +\n", skip r"#[^\n]*\n", skip r"\\ *\n", skip r"/\*(?s:.*?)\*/")]
enum LostBreaks {
    #[regex(r"\n *")]
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
}

#[derive(Lexer)]
#[lexer(skip r"\s+", skip "//.*")]
enum CopyOfMain {
    #[regex("[a-z]+", mode = [Main, Field])]
    Word,
    #[token("/", mode = [Main, Field])]
    Slash,
    #[token("{", push = Field)]
    Open,
    #[token("}", mode = Field, pop)]
    Close,
}

#[derive(Lexer)]
#[lexer(skip(" ", mode = *))]
enum Misspelt {
    #[token("<", push = Text)]
    #[token("<<", push = Txet)]
    Open,
    #[regex("#[a-z]*", mode = Text, trivia = true)]
    Comment,
    #[token(">", mode = Text, not_after = [Comment, Open])]
    Close,
}

#[derive(Lexer)]
enum NoModes {
    #[token("}", pop)]
    Close,
    #[token("]", pop, allow(no_effect))]
    Silenced,
}

// Only a failed build has its messages compared.
const _: () = panic!("the warnings above are no errors");

fn main() {}
