//! Writes a grammar as the enum that a user would.

use crate::{After, Callback, Closer, Grammar, Pattern, Rule, Switch};

impl Grammar {
    /// `enum Token` under `derive(Lexer)`. `options` go in its `#[lexer(...)]`.
    pub fn to_enum(&self, options: &str) -> String {
        self.render("Lexer", &format!("allow(warnings), {options}"), "")
    }

    /// `enum Token` under `derive(Logos)`, from the crate at `path`.
    pub fn to_logos_enum(&self, path: &str) -> String {
        self.render("Logos", &format!("crate = {path}"), ", allow_greedy = true")
    }

    /// An array with a block for each backend, which holds the enum and ends in a call of the macro
    /// `wrapper` with the backend, the kind of source and the modes.
    pub fn on_every_backend(&self, wrapper: &str) -> String {
        let source = if self.bytes { "bytes" } else { "text" };
        let modes = if self.mode_count() > 1 { self.mode_names().join(" ") } else { String::new() };
        let block = |backend| {
            let option =
                if backend == "default" { String::new() } else { format!("backend = {backend:?}") };
            let names_character = self.to_enum("").contains("Character");
            let import = if names_character {
                format!("use crate::subject::{source}::Character;")
            } else {
                String::new()
            };
            format!(
                "{{{import}\n{}{wrapper}!({backend:?}, {source}, [{modes}])\n}}",
                self.to_enum(&option)
            )
        };
        format!("[{}]", ["default", "match", "table"].map(block).join(",\n"))
    }

    fn render(&self, derive: &str, options: &str, regex_options: &str) -> String {
        let attribute = derive.to_lowercase();
        let mut head = format!(
            "#[derive({derive}, Clone, Copy, Debug, PartialEq)]\n#[{attribute}({options})]\n"
        );
        if self.bytes {
            head += &format!("#[{attribute}(utf8 = false)]\n");
        }
        if self.strict_tabs {
            head += "#[lexer(strict_tabs = true)]\n";
        }
        if self.skip_bom {
            head += "#[lexer(skip_bom = true)]\n";
        }
        for &(heir, parent) in &self.inherits {
            head +=
                &format!("#[lexer(mode({}, inherits = {}))]\n", mode_name(heir), mode_name(parent));
        }
        for (open, close) in &self.brackets {
            head += &format!("#[lexer(brackets(R{open}, R{close}))]\n");
        }
        let mut attributes = vec![String::new(); self.rules.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            let written = written(rule, self.variant(index), regex_options);
            if rule.skip {
                head += &format!("#[{attribute}(skip {written})] // R{index}\n");
            } else {
                attributes[self.variant(index)] += &format!("    #[{written}]\n");
            }
        }
        let variant = |index: usize| format!("{}    R{index} = {index},\n", attributes[index]);
        format!("{head}pub enum Token {{\n{}}}\n", self.variants().map(variant).collect::<String>())
    }

    /// The names of the modes, in order.
    pub fn mode_names(&self) -> Vec<String> {
        (0..self.mode_count()).map(mode_name).collect()
    }
}

fn mode_name(mode: usize) -> String {
    if mode == 0 {
        "Main".into()
    } else {
        format!("M{mode}")
    }
}

/// What stands in a rule's attribute.
fn written(rule: &Rule, variant: usize, regex_options: &str) -> String {
    let options = rule_options(rule, variant);
    let regex = format!("({:?}{regex_options}{options})", rule.as_regex());
    match &rule.pattern {
        Pattern::Nested(open, close) => format!("nested({open:?}, {close:?}{options})"),
        Pattern::BackReference(pattern) => {
            format!("{}({pattern:?}{options})", if rule.skip { "" } else { "regex" })
        }
        Pattern::Fallback => format!("lexer(fallback({}))", options.trim_start_matches(", ")),
        _ if rule.skip => regex,
        Pattern::Token(text) => format!("token({text:?}{options})"),
        Pattern::Regex(_) => format!("regex{regex}"),
        Pattern::Newline(Some(_)) => format!("newline] #[regex{regex}"),
        Pattern::Newline(None) => "newline".into(),
        Pattern::Indent => "indent".into(),
        Pattern::Dedent => "dedent".into(),
        Pattern::Eof => {
            options.strip_prefix(", ").map_or("eof".into(), |all| format!("eof({all})"))
        }
    }
}

fn rule_options(rule: &Rule, variant: usize) -> String {
    let mut options = Vec::new();
    options.extend(rule.callback.map(|callback| callback_source(callback, variant)));
    options.extend(rule.priority.map(|priority| format!("priority = {priority}")));
    for (name, pattern) in [("except", &rule.except), ("also", &rule.also)] {
        options.extend(pattern.as_ref().map(|pattern| format!("{name} = {pattern:?}")));
    }
    options.extend(rule.closer.as_ref().map(|closer| match closer {
        Closer::Text(text) => format!("until = {text:?}"),
        Closer::Line { text, indented: false } => format!("until_line = {text:?}"),
        Closer::Line { text, indented: true } => format!("until_line = {text:?}, indented = true"),
    }));
    options.extend(rule.after.as_ref().map(|After { wanted, variants, start }| {
        let names = variants.iter().map(|variant| format!("R{variant}"));
        let names: Vec<_> = start.then(|| "^".into()).into_iter().chain(names).collect();
        format!("{}after = [{}]", if *wanted { "" } else { "not_" }, names.join(", "))
    }));
    options.extend(rule.unfinished.map(|gives| match gives {
        Some(variant) => format!("unfinished = R{variant}"),
        None => "unfinished = error".into(),
    }));
    options.extend(rule.trivia.then(|| "trivia = true".into()));
    if rule.modes != Rule::new(rule.pattern.clone()).modes {
        let names: Vec<_> = rule.modes.iter().copied().map(mode_name).collect();
        let list = if names.is_empty() { "*".into() } else { format!("[{}]", names.join(", ")) };
        options.push(format!("mode = {list}"));
    }
    options.extend(rule.not_modes.iter().map(|&mode| format!("not_mode = {}", mode_name(mode))));
    options.extend(rule.switch.map(|switch| match switch {
        Switch::Push(mode) => format!("push = {}", mode_name(mode)),
        Switch::Pop => "pop".into(),
        Switch::Goto(mode) => format!("goto = {}", mode_name(mode)),
    }));
    let case = if rule.only_ascii { "ascii_case" } else { "case" };
    options.extend(rule.ignore_case.then(|| format!("ignore({case})")));
    options.iter().fold(String::new(), |all, option| all + ", " + option)
}

fn callback_source(callback: Callback, own: usize) -> String {
    let odd = "lex.span().len() % 2 == 1";
    let rest = "AsRef::<[u8]>::as_ref(lex.remainder())";
    let is_space = "AsRef::<[u8]>::as_ref(sub.slice()).starts_with(b\" \")";
    let reads_on = "(lex.span().end as u32).wrapping_mul(0x9E37_79B9) >> 30 == 0";
    let body = match callback {
        Callback::RejectOdd => "lex.span().len() % 2 == 0".into(),
        Callback::RejectByOffset => "lex.span().start % 7 != 0".into(),
        Callback::SkipOdd => format!("if {odd} {{ Filter::Skip }} else {{ Filter::Emit(()) }}"),
        Callback::BecomeIfOdd(other) => format!("if {odd} {{ Token::R{other} }} else {{ Token::R{own} }}"),
        Callback::SwitchIfOdd(switch) => {
            let call = match switch {
                Switch::Push(mode) => format!("push_mode(TokenMode::{})", mode_name(mode)),
                Switch::Pop => "pop_mode()".into(),
                Switch::Goto(mode) => format!("set_mode(TokenMode::{})", mode_name(mode)),
            };
            format!("if {odd} {{ lex.{call}; }}")
        }
        Callback::RejectBeforeSpace => format!("!{rest}.starts_with(b\" \")"),
        Callback::RejectByMorph => format!("{{ let mut sub = lex.clone().morph::<Character>(); sub.next().is_none() || !{is_space} }}"),
        Callback::TakeByMorph => "{ let mut sub = lex.clone().morph::<Character>(); if sub.peek_token().is_some() { sub.next(); } *lex = sub.morph(); }".into(),
        Callback::TakeBySubLexer => format!(
            "{{ let mut sub = Character::lexer(lex.remainder()); for _ in 0..5 {{ if sub.next().is_none() || {is_space} {{ break }} }} lex.bump(sub.span().end) }}"
        ),
        Callback::RejectByNextItem { is_cloned } => {
            let next = if is_cloned { "lex.clone().next()" } else { "lex.peek_token()" };
            format!("!({reads_on}) || matches!({next}, Some(Ok(_)))")
        }
        Callback::TakeNextItem => format!("if {reads_on} {{ lex.next() }} else {{ None }}.unwrap_or(Ok(Token::R{own}))"),
        Callback::Bump => format!("{{ let n = {rest}.first().is_some_and(u8::is_ascii); lex.bump(n.into()) }}"),
        Callback::BumpThrough(last) => format!(
            "if let Some(n) = {rest}.iter().take({}).position(|&byte| byte == {last}) {{ lex.bump(n + 1) }}",
            Callback::REACH
        ),
    };
    format!("|lex| {body}")
}
