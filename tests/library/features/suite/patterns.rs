//! What single patterns mean.

#[test]
fn a_rule_offers_its_longest_match_unless_it_is_lazy() {
    grammar! {
        enum Token {
            #[regex("a|ab")] Longest,
            #[regex(r"/\*(?s:.)*?\*/")] Comment,
            #[regex("x(?:y|yz)w*?")] First,
        }
    }
    check!(Token, "aba", "Longest<ab> Longest<a>");
    check!(Token, "/*a\n*//**/a*/", "Comment</*a\n*/> Comment</**/> Longest<a> !<*> !</>");
    check!(Token, "xyz", "First<xy> !<z>");
    check!(Token, "a/*a*", "Longest<a> !</*a*>");
}

#[test]
fn a_look_ahead_is_no_part_of_a_token_or_an_error() {
    grammar! {
        #[lexer(skip " ")]
        enum Token {
            #[regex(r"[a-z]+(?= *\()")] Call,
            #[regex("[a-z]+")] Name,
            #[token("(")] Open,
            #[regex("#[0-9](?!é+!)")] Tag,
            #[regex("<.*?>(?=;)")] Lazy,
        }
    }
    check!(Token, "f   (g  h", "Call<f> Open<(> Name<g> Name<h>");
    check!(Token, "#1éé", "Tag<#1> !<é> !<é>");
    check!(Token, "#1éé!", "!<#1> !<é> !<é> !<!>");
    check!(Token, "<a>b>;>;", "Lazy<<a>b>> !<;> !<>> !<;>");
}

#[test]
fn assertions_see_the_next_character() {
    grammar! {
        #[lexer(skip "[ \n]")]
        enum Token {
            #[regex("[a-z]+")] Word,
            #[regex("[a-z]+(?m:$)", priority = 2)] EndsLine,
            #[regex(r"[a-z]+\z", priority = 3)] Last,
            #[regex(r"[0-9]+(?-u:\b)")] Number,
        }
    }
    check!(Token, "a b\nc", "Word<a> EndsLine<b> Last<c>");
    check!(Token, "12 34x 5", "Number<12> !<34> Word<x> Number<5>");
}

#[test]
fn except_and_also_test_the_whole_text() {
    grammar! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("[a-z]+", except = "do.*")] Name,
            #[regex("[0-9]+", also = ".{1,3}", except = "0.+")] Small,
            #[regex("<.*?>", except = ".*!.*")] Tag,
        }
    }
    check!(Token, "undo dog", "Name<undo> Name<d> Name<og>");
    check!(Token, "12345 007", "Small<123> Small<45> Small<0> Small<0> Small<7>");
    check!(Token, "<a><b!>", "Tag<<a>> !<<b> !<!> !<>>");
}

#[test]
fn caseless_keywords_fold_beyond_ascii() {
    grammar! {
        #[lexer(skip " ")]
        enum Token {
            #[token("ask", ignore(case))] Ask,
            #[token("select", ignore(case))] Select,
            #[token("as")] As,
            #[token("été", ignore(case))] Summer,
            #[regex(r"\p{L}+")] Name,
        }
    }
    check!(Token, "ASK aſ\u{212a} ſElect", "Ask<ASK> Ask<aſ\u{212a}> Select<ſElect>");
    check!(Token, "as aſ AS ÉTé asks", "As<as> Name<aſ> Name<AS> Summer<ÉTé> Name<asks>");
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start_and_only_if_unmatched() {
    grammar! { enum Token { #[token("a")] A } }
    check!(Token, "\u{feff}a\u{feff}", "A<a> !<\u{feff}>");
    check!(Token, "\u{feff}\u{feff}", "!<\u{feff}>");
    check!(Token, "\u{feff}", "");
    grammar! { enum Any { #[regex(".")] Character } }
    check!(Any, "\u{feff}", "Character<\u{feff}>");
}

#[test]
fn subpatterns_are_groups_and_may_use_earlier_ones() {
    grammar! {
        #[lexer(subpattern bit = "0|1", subpattern pair = "(?&bit){2}")]
        enum Token {
            #[regex("b(?&pair)+")] Pairs,
            #[regex(r"\(?&bit\)")] Escaped,
        }
    }
    check!(Token, "b01101", "Pairs<b0110> !<1>");
    check!(Token, "&bit)(&bit)", "Escaped<&bit)> Escaped<(&bit)>");
}

#[test]
fn bytes_need_not_be_utf8() {
    grammar! {
        #[lexer(utf8 = false)]
        enum Token<'a> {
            #[token(b"\xFF\x00")] Magic,
            #[regex(br"[\x80-\x8F]+")] High(&'a [u8]),
            #[regex("é+")] Accents,
        }
    }
    let items: Vec<_> = Token::lexer(b"\xFF\x00\x80\x8F\xC3\xA9\xC3\xFF").spanned().collect();
    let high = Token::High(b"\x80\x8F");
    assert_eq!(
        items,
        [
            (Ok(Token::Magic), 0..2),
            (Ok(high), 2..4),
            (Ok(Token::Accents), 4..6),
            (Err(()), 6..7),
            (Err(()), 7..8)
        ]
    );
}

#[test]
fn eof_comes_once_after_everything() {
    grammar! {
        #[lexer(skip " ")]
        enum Token { #[token("ab")] Ab, #[eof] Eof }
    }
    check!(Token, "", "Eof@0");
    check!(Token, "ab  ", "Ab<ab> Eof@4");
    check!(Token, "a", "!<a> Eof@1");
}

#[test]
fn options_may_be_a_macros_fragments() {
    macro_rules! with_options {
        ($rank:meta, $case:meta, $name:path, $list:expr, $setting:meta, $skip:meta) => {
            grammar! {
                #[lexer($setting, $skip)]
                enum Token {
                    #[regex("[a-z]+", $rank, $case)] Word,
                    #[regex("[a-z0-9]+")] Any,
                    #[token("1", $name = 3, after = $list)] One,
                }
            }
        };
    }
    with_options!(priority = 9, ignore(case), priority, [Word], max_states = 500, skip(" "));
    check!(Token, "ab 1 1 AB", "Word<ab> One<1> Any<1> Word<AB>");
}

#[test]
fn with_skip_bom_no_rule_gets_a_leading_mark() {
    grammar! {
        #[lexer(skip_bom = true)]
        enum Token { #[regex("[^=#]+")] Key, #[token("=")] Is, #[regex("^#")] First }
    }
    check!(Token, "\u{feff}k=\u{feff}v", "Key<k> Is<=> Key<\u{feff}v>");
    check!(Token, "\u{feff}\u{feff}k", "Key<\u{feff}k>");
    check!(Token, "\u{feff}##", "First<#> !<#>");
    check!(Token, "\u{feff}", "");
    check!(Token, "\u{fefe}k", "Key<\u{fefe}k>");
}

#[test]
fn skip_bom_works_in_bytes() {
    grammar! {
        #[lexer(skip_bom = true, utf8 = false)]
        enum Token { #[regex(b"(?s).")] Byte }
    }
    let source = "\u{feff}a".as_bytes();
    assert_eq!(Token::lexer(source).spanned().collect::<Vec<_>>(), [(Ok(Token::Byte), 3..4)]);
    let mut stream = regex_lexgen::Stream::<Token, _>::new(crate::support::Trickle(source, 1));
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Byte), 3..4)));
    assert_eq!(Token::lexer(b"\xEF\xBBa").count(), 3);
    assert_eq!(Token::lexer(b"\xEF\xBB").count(), 2);
}
