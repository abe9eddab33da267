//! One rule: its pattern, and the options after it.

use proc_macro2::{Span, TokenStream};
use syn::{Error, Lit, LitBool, Result};

use super::closers::CloserOptions;
use super::conditions::Conditions;
use super::list::{self, closest, unknown, Entry};
use super::literal::StringLiteral;
use super::{unfinished, warnings, Action, Dialect, Reader};
use crate::grammar::spelling::token_hint;
use crate::grammar::{Extent, Flags, Lint, Misuse, ModeChange, Pattern, Role, Rule};

const OPTIONS: &[&str] = &[
    "callback",
    "priority",
    "ignore",
    "except",
    "also",
    "until",
    "until_line",
    "indented",
    "unfinished",
    "mode",
    "not_mode",
    "after",
    "not_after",
    "trivia",
    "push",
    "pop",
    "goto",
    "allow",
    "allow_greedy",
];

/// The options that are about a pattern, which a fallback lacks.
const NEEDS_PATTERN: &[&str] =
    &["ignore", "except", "also", "until", "until_line", "indented", "unfinished"];

const FILTER_LOOKS_BEHIND: &str = "`except` and `also` cannot look behind\n\
    help: they match the token's text as a whole, and need no `^`; a condition on the character \
    before goes in the rule's own pattern";

const BESIDE_BACK_REFERENCE: &str =
    "a rule with a `\\k` takes no `except`, `also`, `until`, `until_line` or `unfinished`\n\
    help: say all in the pattern, which may end in a look-ahead";

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Token,
    Regex,
    Nested,
    Fallback,
}

#[derive(Default)]
struct Options {
    callback: Option<TokenStream>,
    priority: Option<usize>,
    ignore_case: bool,
    ignore_ascii_case: bool,
    skip: bool,
    except: Vec<StringLiteral>,
    also: Vec<StringLiteral>,
    closer: CloserOptions,
    unfinished: Option<unfinished::Outcome>,
    conditions: Conditions,
    /// Where `trivia = true` stands.
    trivia: Option<Span>,
    mode_change: Option<ModeChange>,
    allowed: Vec<Lint>,
}

impl Options {
    fn ignores_any_case(&self) -> bool {
        self.ignore_case || self.ignore_ascii_case
    }
}

impl Reader {
    /// Reads `skip "..."`, `skip nested(...)`, or either in parentheses with options.
    pub(super) fn read_skip(&mut self, entry: Entry) {
        let entries = match entry.arguments() {
            Some(arguments) => Ok(list::split(arguments, false)),
            None if entry.is_assignment() => Err(entry.expected("skip \" \"")),
            None => entry.rest("skip \" \"").map(|rest| vec![rest]),
        };
        let Some(mut entries) = self.note(entries) else { return };
        let nested =
            entries.first().filter(|first| first.name() == "nested").and_then(Entry::arguments);
        let form = if nested.is_some() { Form::Nested } else { Form::Regex };
        if let Some(arguments) = nested {
            entries.splice(..1, list::split(arguments, false));
        }
        self.read_rule(form, None, entry.span(), entries);
    }

    /// `owner` is the variant's index and name. Without one, the rule is a skip.
    pub(super) fn read_rule(
        &mut self,
        form: Form,
        owner: Option<&(usize, String)>,
        span: Span,
        entries: Vec<Entry>,
    ) {
        let (text_count, example) = match form {
            Form::Nested => (2, "an opener and a closer, as in `nested(\"/*\", \"*/\")`"),
            Form::Fallback => (0, ""),
            _ => (1, "a string literal with the text or pattern to match"),
        };
        let Some((texts, rest)) = entries.split_at_checked(text_count) else {
            return self.fail(span, format!("expected {example}"));
        };
        let implied = (form == Form::Fallback).then(|| Ok(self.any_character(span)));
        let texts = self
            .note(texts.iter().map(StringLiteral::read).chain(implied).collect::<Result<Vec<_>>>());
        let faults_before = self.diagnostics.len();
        let mut options = Options::default();
        for entry in rest {
            let outcome = self.read_option(form, entry, &mut options);
            self.note(outcome);
        }
        self.modes.note_rule(&options.conditions, options.mode_change);
        let Some(texts) = texts else { return };
        // The engines pass over such a rule by themselves, which is faster than calling back.
        options.skip |= options.callback.take_if(|callback| only_skips(callback)).is_some();
        self.skipped_variants.extend(owner.filter(|_| options.skip).map(|owner| owner.0));
        let owner = owner.filter(|_| !options.skip);
        if let Some(span) = options.trivia.filter(|_| owner.is_none()) {
            self.fail(span, "a skip gives no token, so it cannot be trivia\nhelp: to get its tokens, move the rule to a variant");
        }
        let rule = self.build_rule(form, owner.map_or("skip", |owner| &owner.1), &texts, &options);
        let Some(mut rule) = self.note(rule) else { return };
        // With a faulty option, the rule could tie or lose where it was not meant to.
        if self.diagnostics.len() == faults_before {
            rule.role = if owner.is_some() { Role::Token } else { Role::Skip };
            let variant = owner.map(|owner| owner.0);
            self.unfinished
                .extend(options.unfinished.map(|gives| (self.grammar.rules.len(), gives)));
            self.grammar.rules.push(Rule { variant, ..rule });
            self.apply_conditions(&options.conditions);
            self.check_texts(form, &texts, &options);
            if form == Form::Regex {
                self.note_escaped_operators(&entries[0]);
            }
            self.actions.push(Action { variant, callback: options.callback, span: texts[0].span });
        }
    }

    /// The pattern of a fallback.
    fn any_character(&self, span: Span) -> StringLiteral {
        StringLiteral { bytes: b"(?s:.)".to_vec(), unicode: self.grammar.utf8, span }
    }

    /// Looks for mistakes in the texts of the newest rule.
    fn check_texts(&mut self, form: Form, texts: &[StringLiteral], options: &Options) {
        let rule = self.grammar.rules.len() - 1;
        if form == Form::Token {
            self.check_token_text(rule, &texts[0]);
        }
        // TeX's delimiters have a backslash before a letter or a bracket.
        let is_tex =
            matches!(texts[0].bytes[..], [b'\\', b'[' | b'(' | b'A'..=b'Z' | b'a'..=b'z', ..]);
        if form == Form::Nested {
            texts.iter().for_each(|text| {
                self.check_delimiter(rule, text, "a delimiter of `nested`", is_tex)
            });
            self.check_inner_brackets(rule, &texts[0], &texts[1]);
        }
        self.check_until(rule, &options.closer, options.ignores_any_case());
        let misuses =
            self.grammar.rules[rule].patterns().flat_map(|pattern| pattern.misuses.clone());
        for Misuse { complaint, remedy } in misuses.collect::<Vec<_>>() {
            self.warn(rule, Lint::Subpattern, texts[0].span, &complaint, &remedy);
        }
    }

    fn read_option(&mut self, form: Form, entry: &Entry, options: &mut Options) -> Result<()> {
        let name = entry.name();
        let text = |example| StringLiteral::read(&entry.value(example)?);
        let extended = self.dialect == Dialect::Lexer;
        match name.as_str() {
            name if form == Form::Fallback && NEEDS_PATTERN.contains(&name) && !entry.is_word() => {
                return Err(
                    entry.error(format!("a fallback has no pattern, so it takes no `{name}`"))
                )
            }
            "pop" if entry.is_word() && extended => {
                set(&mut options.mode_change, ModeChange::Pop, entry, "change of mode")?
            }
            "skip" if entry.is_word() && form == Form::Nested => options.skip = true,
            "ignore" | "allow" if entry.is_assignment() => {
                return Err(entry.error(format!("expected `{name}(...)`")))
            }
            "ignore" if entry.arguments().is_some() => {
                read_ignore(entry, extended || self.grammar.old_logos.is_some(), options)?
            }
            "allow" if entry.arguments().is_some() && extended => {
                options.allowed.extend(warnings::allowed(entry)?)
            }
            _ if is_misspelt_ignore(entry) => {
                return Err(entry.error(unknown("option", &name, OPTIONS)))
            }
            _ if !entry.is_assignment() => {
                set(&mut options.callback, callback(entry)?, entry, "callback")?
            }
            "callback" => set(
                &mut options.callback,
                callback(&entry.value("callback = my_function")?)?,
                entry,
                "callback",
            )?,
            "priority" => {
                let priority = entry.number("priority = 3")?;
                set(&mut options.priority, priority, entry, "priority")?;
            }
            "allow_greedy" => {
                let allowed = entry.parse_value::<LitBool>("allow_greedy = true")?.value;
                options.allowed.extend(allowed.then_some(Lint::Greedy));
            }
            "except" => options.except.push(text("except = \"if|else\"")?),
            "also" => options.also.push(text("also = \".{1,8}\"")?),
            "until" | "until_line" | "indented" if form == Form::Nested => {
                return Err(entry.error("a nested rule already has its closer"))
            }
            "until" | "until_line" | "indented" => options.closer.read(entry)?,
            "unfinished" => set(
                &mut options.unfinished,
                self.read_unfinished(entry)?,
                entry,
                "value for `unfinished`",
            )?,
            "mode" | "not_mode" | "after" | "not_after" => {
                self.read_condition(entry, &mut options.conditions)?
            }
            "trivia" if !extended => return Err(entry.error("`trivia` needs `#[derive(Lexer)]`")),
            "trivia" => {
                let trivia = entry.parse_value::<LitBool>("trivia = true")?.value;
                options.trivia = trivia.then_some(entry.span());
            }
            "push" | "goto" => {
                let mode = self.mode_number(&entry.parse_value(&format!("{name} = Text"))?)?;
                let change =
                    if name == "push" { ModeChange::Push(mode) } else { ModeChange::Goto(mode) };
                set(&mut options.mode_change, change, entry, "change of mode")?;
            }
            "pop" => return Err(entry.error("`pop` takes no value")),
            _ => return Err(entry.error(unknown("option", &name, OPTIONS))),
        }
        Ok(())
    }

    fn build_rule(
        &self,
        form: Form,
        name: &str,
        texts: &[StringLiteral],
        options: &Options,
    ) -> Result<Rule> {
        let compile = |form: Form, text: &StringLiteral, refers_back: bool| {
            let flags = Flags {
                utf8: self.grammar.utf8,
                unicode: text.unicode,
                // A byte string has no other letters.
                ignore_case: options.ignore_case || (options.ignore_ascii_case && !text.unicode),
                ignore_ascii_case: options.ignore_ascii_case && text.unicode,
                old_logos: self.grammar.old_logos,
                refers_back,
            };
            let pattern = match form {
                Form::Regex | Form::Fallback => {
                    self.subpatterns.parse(&text.as_regex(), flags, self.grammar.max_states)
                }
                Form::Token | Form::Nested => Pattern::literal(&text.bytes, flags),
            };
            let whose = if name == "skip" { "a skip".to_owned() } else { format!("`{name}`") };
            pattern.map_err(|error| {
                let is_token = name != "skip" && text.bytes == texts[0].bytes;
                let hint = if is_token { token_hint(&text.as_regex()) } else { String::new() };
                Error::new(text.span, format!("in the pattern of {whose}: {error}{hint}"))
            })
        };
        let filter = |text: &StringLiteral| match compile(Form::Regex, text, false)? {
            pattern if pattern.looks_behind => Err(Error::new(text.span, FILTER_LOOKS_BEHIND)),
            pattern => Ok(pattern),
        };
        let all = |texts: &[StringLiteral]| texts.iter().map(filter).collect::<Result<_>>();
        let pattern = compile(form, &texts[0], self.dialect == Dialect::Lexer)?;
        let extent = match texts {
            [_, close] if options.ignores_any_case() => {
                return Err(Error::new(close.span, "a nested rule cannot ignore case"));
            }
            [open, close] => self.nested(open, close)?,
            _ => self.until(&options.closer, &pattern)?,
        };
        let is_narrowed = !options.except.is_empty() || !options.also.is_empty();
        if pattern.back_reference.is_some()
            && (is_narrowed || options.unfinished.is_some() || extent != Extent::Match)
        {
            return Err(Error::new(texts[0].span, BESIDE_BACK_REFERENCE));
        }
        Ok(Rule {
            is_fallback: form == Form::Fallback,
            priority: options.priority.unwrap_or(pattern.priority),
            except: all(&options.except)?,
            also: all(&options.also)?,
            extent,
            trivia: options.trivia.is_some(),
            mode_change: options.mode_change.unwrap_or(ModeChange::Stay),
            has_callback: options.callback.is_some(),
            allowed: options.allowed.clone(),
            ..Rule::new(name, Some(pattern))
        })
    }
}

fn set<T>(slot: &mut Option<T>, value: T, entry: &Entry, what: &str) -> Result<()> {
    match slot.replace(value) {
        Some(_) => Err(entry.error(format!("this rule already has a {what}"))),
        None => Ok(()),
    }
}

fn callback(entry: &Entry) -> Result<TokenStream> {
    match syn::parse2::<Lit>(entry.tokens()) {
        Ok(_) => Err(entry.error(
            "expected a callback or an option\nhelp: give each pattern an attribute of its own",
        )),
        Err(_) => Ok(entry.tokens()),
    }
}

fn only_skips(callback: &TokenStream) -> bool {
    let text = callback.to_string().replace(' ', "");
    let (path, item) = text.strip_prefix("|_|").map_or((&*text, "::skip"), |body| (body, "::Skip"));
    let runtime = path.trim_start_matches("::").strip_suffix(item);
    matches!(runtime, Some("logos" | "regex_lexgen"))
}

/// Reads `ignore(case)`, or `ignore(ascii_case)`, which logos 0.16 no longer has.
fn read_ignore(entry: &Entry, has_ascii_case: bool, options: &mut Options) -> Result<()> {
    for word in entry.words("ignore(case)")? {
        if word == "case" {
            options.ignore_case = true;
        } else if word == "ascii_case" && has_ascii_case {
            options.ignore_ascii_case = true;
        } else {
            let message = match has_ascii_case {
                true => "only `case` or `ascii_case` can be ignored",
                false => {
                    "only `case` can be ignored\nhelp: for ASCII letters alone, write `(?i-u:...)`"
                }
            };
            return Err(Error::new(word.span(), message));
        }
    }
    if options.ignore_case && options.ignore_ascii_case {
        return Err(entry.error("`case` already includes `ascii_case`\nhelp: keep one of them"));
    }
    Ok(())
}

fn is_misspelt_ignore(entry: &Entry) -> bool {
    let says_case = entry
        .arguments()
        .is_some_and(|arguments| ["case", "ascii_case"].contains(&&*arguments.to_string()));
    says_case && closest(&entry.name(), &["ignore"]).is_some()
}
