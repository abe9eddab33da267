use regex_lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip "#(?s:.)*")]
enum Token {
    #[regex("[a-z]+", priority = 10)]
    Name,
    #[token("if")]
    If,
    #[token("do", allow(shadowed))]
    Do,
    #[regex(r"/\*(?s:.)*\*/")]
    Comment,
    #[regex("__END__(?s:.)*", allow(greedy))]
    Data,
}

// Only a failed build has its messages compared.
const _: () = panic!("the warnings above are no errors");

fn main() {}
