//! Named pieces of pattern, which `(?&name)` stands for.

use super::{Flags, Pattern, PatternError};

/// Subpatterns that use each other can double in length at each step.
const MAX_LEN: usize = 1 << 20;

#[derive(Default)]
pub struct Subpatterns {
    /// Each name, with its text in a group.
    defined: Vec<(String, String)>,
    /// Whether a subpattern reads bytes or characters as the pattern around it does.
    pub inherit_flags: bool,
}

impl Subpatterns {
    /// Adds a subpattern whose own references are written out. Gives `false` if the name is taken.
    pub fn define(&mut self, name: &str, text: &str, unicode: bool) -> bool {
        let is_new = self.defined.iter().all(|(known, _)| known != name);
        if is_new {
            let flags = if self.inherit_flags {
                ""
            } else if unicode {
                "u"
            } else {
                "-u"
            };
            self.defined.push((name.to_owned(), format!("(?{flags}:{text})")));
        }
        is_new
    }

    /// Parses a regex that may have references.
    pub fn parse(&self, text: &str, flags: Flags) -> Result<Pattern, PatternError> {
        Ok(Pattern { written: text.to_owned(), ..Pattern::parse(&self.expand(text)?, flags)? })
    }

    /// The pattern with every reference written out.
    fn expand(&self, text: &str) -> Result<String, PatternError> {
        let mut expanded = String::new();
        let mut done = 0;
        for (start, opener) in text.match_indices("(?&") {
            let escapes = text[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
            let rest = &text[start + opener.len()..];
            let name_len = rest.find(|one: char| !one.is_alphanumeric() && one != '_');
            let name = &rest[..name_len.unwrap_or(rest.len())];
            if escapes % 2 == 1 || name.is_empty() || !rest[name.len()..].starts_with(')') {
                continue;
            }
            let place = start..start + opener.len() + name.len() + 1;
            let fail = |message: String| PatternError::new(text, message, place.clone());
            let Some((_, body)) = self.defined.iter().find(|(known, _)| known == name) else {
                return Err(fail(format!(
                    "there is no subpattern `{name}`\n\
                     help: define it before its use, with `subpattern {name} = \"...\"`"
                )));
            };
            expanded += &text[done..start];
            expanded += body;
            if expanded.len() > MAX_LEN {
                return Err(fail(
                    "with its subpatterns written out, this is over 1 MiB long".into(),
                ));
            }
            done = place.end;
        }
        Ok(expanded + &text[done..])
    }
}
