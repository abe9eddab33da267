//! The PHP lexer against PHP's own `token_get_all`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex_lexgen_corpus as corpus;

use crate::php::Token;
use crate::{peer, spelt};

/// What real files seldom have. PHP itself says what their tokens are.
const CORNERS: &[&str] = &[
    "\u{FEFF}#!php\n<?phpx <? <?PHP\r\n1 ?>\r\n<?=1?><?php",
    "<?php # a ?> b <?php // c\r d #[e] /**/ /** f */ /* g",
    "<?php ſtatic STATIC $a->class?-> /**/ new::list; \\a\\b namespace\\c \\ enum A enum extends",
    "<?php yield\nfrom yield fromage readonly( ( INT\t)(int x) &$a ... <=> ??= **= <<= !== <>",
    "<?php 1_0 1__0 0x_1 0xF_f 0b12 0o8 1. .5e+3 1e 1..2 99999999999999999999 \u{1} 'a\\'",
    r#"<?php "" b"$" "{" "$a" B"\$a \{$a} \\$a" "${$a}" "{{$a}}" "$$a$" "${a}${list[1]}${a }""#,
    r#"<?php "$a->b->c $a-> $a?->b $a[0][1] $a[-1]$a[b]$a[$b]$a[0x1] {$a->b["$c"]}[" `$a->b "\``"#,
    r#"<?php "$a {$b ?> c <?php } d" "e $f \"#,
    "<?php f(<<<A\n a $b\n A); <<< \"B\"\r\n\tB1 B\r\n\tB\r\n<<<é\né;b<<<'C'\n$a {$b}\\\n  C,",
    "<?php <<<A\n$a->b$a[0]\\$a \\\\\\$a \\{$a}\\${a}{$a(<<<B\nA\nB)}\\\n$a\nA\n<<<A\nA",
    "<?php if (1): { ?> } <?php } } __HALT_compiler ( ) ; <?php ' \"",
    "<?php <<<A\r a$b\r A;\r",
    "<?php __halt_compiler() ?>\n<?php",
];

#[test]
fn a_here_document_has_tokens_inside_and_after_it() {
    let source = "<?=f(<<<END\n a $b\n END);?>x";
    assert_eq!(
        spelt(source, Token::lexer(source).spanned()),
        "OpenTag(<?=) Name(f) Operator(() HereStart(<<<END\n) HereText( a ) Variable($b) HereText(\n) \
         HereEnd( END) Operator()) Operator(;) CloseTag(?>) Html(x)"
    );
}

#[test]
fn backslashes_before_an_interpolation_are_a_token_of_their_own() {
    let source = "<?=<<<A\na\\\\$b";
    let tokens = spelt(source, Token::lexer(source).spanned());
    assert!(tokens.ends_with(r"HereText(a) Text(\\) Variable($b)"), "{tokens}");
}

fn zend_kind(token: Result<Token, ()>) -> &'static str {
    use Token::*;
    match token {
        Ok(Html) => "html",
        Ok(OpenTag) => "open tag",
        Ok(CloseTag) => "close tag",
        Ok(Space) => "space",
        Ok(Comment) => "comment",
        Ok(Keyword) => "keyword",
        Ok(Name) => "name",
        Ok(QualifiedName) => "qualified name",
        Ok(Variable) => "variable",
        Ok(Number) => "number",
        Ok(String) => "string",
        Ok(Quote) => "quote",
        Ok(Text | HereText) => "text",
        Ok(HereStart) => "here start",
        Ok(HereEnd) => "here end",
        Ok(Cast) => "cast",
        Ok(Operator | Arrow | DollarBrace | OpenBrace | CloseBrace) => "operator",
        Err(()) => "error",
    }
}

/// Gives the number of PHP files under the folders.
fn compare(folders: &[PathBuf]) -> usize {
    let script = corpus::repository().join("tests/languages/php_tokens.php");
    let mut php = Command::new("php");
    php.args(["-d", "short_open_tag=0", "-d", "memory_limit=-1"]).arg(script).args(folders);
    peer::compare(&mut php, |source| {
        Token::lexer(source).spanned().map(|(token, span)| (zend_kind(token), span)).collect()
    })
}

#[test]
#[ignore = "needs PHP"]
fn corner_cases_agree() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("php");
    fs::create_dir_all(&folder).unwrap();
    for (index, source) in CORNERS.iter().enumerate() {
        fs::write(folder.join(format!("{index}.php")), source).unwrap();
    }
    assert!(compare(&[folder, corpus::repository().join("examples/samples")]) > CORNERS.len());
}

#[test]
#[ignore = "needs PHP, and fetches Debian's packages"]
fn real_programs_agree() {
    assert!(compare(&corpus::php_folders().unwrap()) > 2000);
}
