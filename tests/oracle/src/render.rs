//! Writes a grammar as the enum that a user would.

use crate::{Callback, Grammar, Pattern, Rule, Switch};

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
            format!("{{\n{}{wrapper}!({backend:?}, {source}, [{modes}])\n}}", self.to_enum(&option))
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
        let mut variants = String::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let options = rule_options(rule);
            let regex = format!("({:?}{regex_options}{options})", rule.as_regex());
            let written = match &rule.pattern {
                Pattern::Nested(open, close) => format!("nested({open:?}, {close:?}{options})"),
                _ if rule.skip => regex,
                Pattern::Token(text) => format!("token({text:?}{options})"),
                Pattern::Regex(_) => format!("regex{regex}"),
            };
            if rule.skip {
                head += &format!("#[{attribute}(skip {written})] // R{index}\n");
            } else {
                variants += &format!("    #[{written}]\n    R{index} = {index},\n");
            }
        }
        if self.eof {
            variants += &format!("    #[eof]\n    Eof = {},\n", self.rules.len());
        }
        format!("{head}pub enum Token {{\n{variants}}}\n")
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

fn rule_options(rule: &Rule) -> String {
    let mut options = Vec::new();
    options.extend(rule.callback.map(|callback| callback_source(callback).to_owned()));
    options.extend(rule.priority.map(|priority| format!("priority = {priority}")));
    for (name, pattern) in [("except", &rule.except), ("also", &rule.also), ("until", &rule.until)]
    {
        options.extend(pattern.as_ref().map(|pattern| format!("{name} = {pattern:?}")));
    }
    if rule.modes != [0] {
        let names: Vec<_> = rule.modes.iter().copied().map(mode_name).collect();
        options.push(format!("mode = [{}]", names.join(", ")));
    }
    options.extend(rule.switch.map(|switch| match switch {
        Switch::Push(mode) => format!("push = {}", mode_name(mode)),
        Switch::Pop => "pop".into(),
        Switch::Goto(mode) => format!("goto = {}", mode_name(mode)),
    }));
    options.iter().fold(String::new(), |all, option| all + ", " + option)
        + if rule.ignore_case { ", ignore(case)" } else { "" }
}

fn callback_source(callback: Callback) -> &'static str {
    match callback {
        Callback::RejectOdd => "|lex| lex.span().len() % 2 == 0",
        Callback::SkipOdd => "|lex| if lex.span().len() % 2 == 0 { Filter::Emit(()) } else { Filter::Skip }",
        Callback::Bump => {
            "|lex| { let n = AsRef::<[u8]>::as_ref(lex.remainder()).first().is_some_and(u8::is_ascii); lex.bump(n.into()) }"
        }
    }
}
