use regex_lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip(" ", mode = Code))]
pub enum Token {
    #[lexer(fallback(mode = [Main, Here]))]
    Text,
    #[token("{{", mode = [Main, Here], push = Code)]
    Enter,
    #[token("!", after = [Text])]
    Bang,
    #[token("}}", mode = Code, pop)]
    Leave,
    #[regex(r"<<(?<tag>[Aé]*)\n", mode = [Main, Code], push = Here)]
    Open,
    #[regex(r"(?m:^)[ A]*\k<tag>;(?!;)", mode = Here, pop)]
    Close,
    #[regex("#(?<hashes>#*)'", mode = Code, push = Raw)]
    OpenRaw,
    #[regex(r"'\k<hashes>#", mode = Raw, pop)]
    CloseRaw,
}
