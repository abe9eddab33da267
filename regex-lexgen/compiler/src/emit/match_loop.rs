//! The match backend: the automaton as code.
//!
//! Each state's code is an expression. It returns a token, repeats an enclosing state, or has the
//! number of a shared state as its value, which the loop then matches on.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::{number, Printer, Style};
use crate::automata::StateId;
use crate::plan::{Block, ByteRange, Depends, Exit, Goto, KeywordTable, MatchLoop, SelfLoop, Wide};

/// Lets `scan` keep plain names for its variables: a variable may shadow a function, but no constant.
pub fn free_variables(style: Style) -> TokenStream {
    let names = ["at", "before", "bytes", "caution", "lead", "start", "state", "width"];
    let names = names.map(|name| quote::format_ident!("{name}"));
    let note = style.comment(|| "Hides any constant that has the name of a variable.".to_owned());
    quote!(#note use ::core::mem::{#(drop as #names),*};)
}

/// A `match` on numbers that needs no arm for the impossible ones.
fn last_as_default(subject: TokenStream, mut arms: Vec<(TokenStream, TokenStream)>) -> TokenStream {
    let last = arms.pop().map(|(_, code)| code);
    let arms = arms.iter().map(|(value, code)| quote!(#value => { #code }));
    quote!(match #subject { #(#arms)* _ => { #last } })
}

fn numbers(states: &[StateId]) -> TokenStream {
    let numbers = states.iter().map(|state| number(state.index()));
    quote!(#(#numbers)|*)
}

impl Printer<'_> {
    /// The method `Machine::scan`.
    pub fn scan(&self, code: &MatchLoop) -> TokenStream {
        let first = self.goto(&code.first);
        let arm = |block: &Block| (numbers(&[block.state]), self.block(block));
        let rest = last_as_default(quote!(state), code.shared.iter().map(arm).collect());
        let states = match code.shared.len() {
            0 => first,
            _ => quote! {
                let mut state: usize = { #first };
                loop {
                    state = #rest;
                }
            },
        };
        let modes = code.modes_that_skip_a_space;
        let space = match modes.count_ones() as usize {
            0 => None,
            count if count == self.grammar.modes.len() => {
                Some(quote!(at = rt::past_a_space(bytes, at);))
            }
            _ => Some(
                quote!(if #modes >> (before.context.mode() % 64) & 1 == 1 { at = rt::past_a_space(bytes, at); }),
            ),
        };
        quote! {
            #[inline(always)]
            fn scan(&self, bytes: &[u8], mut at: usize, before: rt::Before, caution: &rt::Caution) -> rt::Scanned {
                let start = 'token: loop {
                    #space
                    let start = at;
                    #states
                };
                rt::error(TABLES, bytes, start, at)
            }
        }
    }

    /// A comment that names the modes in which tokens start in one of these states.
    fn modes_of(&self, states: &[StateId]) -> Option<TokenStream> {
        let modes = &self.grammar.modes;
        self.style
            .comment(|| {
                let starts_there = |mode: &usize| {
                    let mut starts =
                        self.plan.tables.starts.iter().skip(*mode).step_by(modes.len());
                    starts.any(|&start| states.contains(&StateId(start)))
                };
                let names: Vec<&str> =
                    (0..modes.len()).filter(starts_there).map(|mode| &*modes[mode]).collect();
                format!("In {}", names.join(", "))
            })
            .filter(|_| modes.len() > 1)
    }

    fn block(&self, block: &Block) -> TokenStream {
        let note = self.style.comment(|| {
            let meaning = match block.exit {
                _ if block.unread > 0 => String::new(),
                Exit::Token(rule) => format!(": {}", self.grammar.rules[rule].name),
                Exit::Keywords(table) => {
                    format!(
                        ": {} or a keyword",
                        self.grammar.rules[self.plan.keywords[table].host].name
                    )
                }
                Exit::Skip => ": skipped".to_owned(),
                Exit::Error | Exit::GiveUp => String::new(),
            };
            format!("State {}, after {}{meaning}", block.state.0, block.example)
        });
        let (self_loop, give_up) =
            (block.self_loop.as_ref().map(self_loop), self.exit(Exit::GiveUp));
        let wary = block.is_risky.then(|| quote!(if caution.wary() { #give_up }));
        let branch = self.branch(block);
        if block.repeats {
            let label = label(block.state);
            quote!(#note #wary #label: loop { #self_loop break { #branch }; })
        } else {
            quote!(#note #wary #self_loop #branch)
        }
    }

    fn branch(&self, block: &Block) -> TokenStream {
        let (mut exit, give_up) = (self.exit(block.exit), self.exit(Exit::GiveUp));
        if block.unread > 0 {
            let unread = number(block.unread);
            exit = quote!({ at -= #unread; #exit });
        }
        let cut_short = (!matches!(block.exit, Exit::GiveUp))
            .then(|| quote!(None if caution.partial() => #give_up,));
        let arm = |(ranges, goto): &(Vec<ByteRange>, Goto)| {
            let (pattern, goto) = (pattern(ranges), self.goto(goto));
            quote!(Some(#pattern) => { at += 1; #goto })
        };
        let arms = block.arms.iter().map(arm);
        let wide = match &block.wide {
            Wide::Exit if block.arms.is_empty() && block.self_loop.is_none() => return exit,
            Wide::Exit => None,
            Wide::Any(goto) => {
                let goto = self.goto(goto);
                Some(quote!(Some(lead @ 0x80..) => { at += rt::char_width(lead); #goto }))
            }
            Wide::ByClass(edges) => {
                let arm = |(classes, goto): &(Vec<usize>, Goto)| {
                    let (classes, goto) = (classes.iter().copied().map(number), self.goto(goto));
                    quote!((#(#classes)|*, width) => { at += width; #goto })
                };
                let arms = edges.iter().map(arm);
                Some(
                    quote!(Some(0x80..) => match TABLES.wide_class_at(bytes, at) { #(#arms)* _ => #exit },),
                )
            }
        };
        quote!(match rt::peek(bytes, at) { #(#arms)* #wide #cut_short _ => #exit })
    }

    fn goto(&self, goto: &Goto) -> TokenStream {
        match goto {
            Goto::Nested(block) => self.block(block),
            Goto::Repeat(state) => {
                let label = label(*state);
                quote!(continue #label)
            }
            Goto::Shared(state) => {
                let state = number(state.index());
                quote!(#state)
            }
            Goto::Fork(depends, ways) => {
                let arms = ways.iter().map(|(starts, goto)| {
                    let (note, goto) = (self.modes_of(starts), self.goto(goto));
                    (numbers(starts), quote!(#note #goto))
                });
                let context = context(*depends);
                last_as_default(quote!(TABLES.starts[#context]), arms.collect())
            }
            Goto::Exit(exit) => self.exit(*exit),
        }
    }

    fn exit(&self, exit: Exit) -> TokenStream {
        let rule = match exit {
            Exit::Skip => return quote!(continue 'token),
            Exit::Error => return quote!(break 'token start),
            Exit::GiveUp => quote!(rt::STUCK),
            Exit::Token(rule) => self.rule(rule),
            Exit::Keywords(table) => {
                let (KeywordTable { host, contexts, .. }, table) =
                    (&self.plan.keywords[table], number(table));
                let (host, found) =
                    (self.rule(*host), quote!(KEYWORDS[#table].rule(bytes, start, at)));
                match contexts {
                    Some((bits, depends)) => {
                        let context = context(*depends);
                        quote!(if #bits >> #context & 1 == 1 { #found } else { #host })
                    }
                    None => found,
                }
            }
        };
        quote!(return (#rule, start, at))
    }
}

/// The number of the token's context, or of one that is as good.
fn context(depends: Depends) -> TokenStream {
    match depends {
        Depends::OnMode => quote!(before.context.mode() as usize),
        Depends::OnLastToken => quote!(TABLES.index(before.context)),
        Depends::OnCharacterBefore => quote!(TABLES.entry(before, bytes, start)),
    }
}

fn self_loop(self_loop: &SelfLoop) -> TokenStream {
    let function = if self_loop.inside { quote!(on) } else { quote!(on_all_but) };
    let (lows, highs): (Vec<_>, Vec<_>) =
        self_loop.ranges.iter().map(|&(low, high)| (byte(low), byte(high))).unzip();
    let end = if self_loop.is_bytewise { quote!(end_bytewise) } else { quote!(end) };
    let call =
        quote!(at = const { &rt::SelfLoop::#function(&[#((#lows, #highs)),*]) }.#end(bytes, at););
    if !self_loop.peeks {
        return call;
    }
    let pattern = pattern(&self_loop.ranges);
    quote!(if let Some(#pattern) = rt::peek(bytes, at) { #call })
}

fn pattern(ranges: &[ByteRange]) -> TokenStream {
    let cases = ranges.iter().map(|&(low, high)| {
        let (first, last) = (byte(low), byte(high));
        if low == high {
            quote!(#first)
        } else {
            quote!(#first..=#last)
        }
    });
    quote!(#(#cases)|*)
}

fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

fn label(state: StateId) -> Lifetime {
    Lifetime::new(&format!("'state{}", state.0), Span::call_site())
}
