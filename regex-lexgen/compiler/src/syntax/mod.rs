//! From an enum's attributes to a [`Grammar`], and the pieces of Rust that the emitter needs.
//!
//! Reading goes on after a fault, so that one compile reports all of them.

mod closers;
mod conditions;
mod fallback;
mod fields;
mod generics;
mod list;
mod literal;
mod modes;
mod names;
mod old_logos;
mod rule;
mod settings;
mod unfinished;
mod variant;
mod warnings;

pub use fields::{CallbackGives, Member};
pub use generics::Generics;
pub use names::small_words;

use proc_macro2::{Span, TokenStream};
use syn::{Data, DeriveInput, Ident, Type};

use crate::analysis::Fault;
use crate::grammar::{Grammar, OldLogos, Subpatterns};
use modes::ModeUses;
use settings::Settings;

/// Which derive an enum asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Lexer,
    /// Reads `#[logos(...)]`, and adds no function, item or warning.
    Logos,
}

impl Dialect {
    /// The name of the attribute that holds the enum's options.
    pub fn attribute(self) -> &'static str {
        match self {
            Dialect::Lexer => "lexer",
            Dialect::Logos => "logos",
        }
    }

    /// The name that users of this derive mostly have for the run-time crate.
    pub fn usual_crate(self) -> &'static str {
        match self {
            Dialect::Lexer => "regex_lexgen",
            Dialect::Logos => "logos",
        }
    }

    /// The attributes that the derive reads on variants.
    pub fn variant_attributes(self) -> &'static [&'static str] {
        match self {
            Dialect::Lexer => &["token", "regex", "nested", "newline", "indent", "dedent", "eof"],
            Dialect::Logos => &["token", "regex", "error", "end", "extras"],
        }
    }
}

/// A token enum, read.
pub struct Definition {
    pub grammar: Grammar,
    pub dialect: Dialect,
    pub name: Ident,
    pub visibility: TokenStream,
    pub generics: Generics,
    pub variants: Vec<Variant>,
    /// One for each of the grammar's rules.
    pub actions: Vec<Action>,
    /// The path of the run-time crate.
    pub runtime: TokenStream,
    /// Whether the enum says `crate = ...`.
    names_runtime: bool,
    /// Whether an error might be none in the logos that the enum was written for.
    may_be_older: bool,
    pub extras: TokenStream,
    pub error: TokenStream,
    pub error_callback: Option<TokenStream>,
    /// The name of the enum of modes, if there are several.
    pub mode_enum: Option<Ident>,
    /// The name of the enum of kinds, if the user asks for one.
    pub kind_enum: Option<Ident>,
    /// What messages call each variant. `derive(Logos)` has none.
    pub display_names: Vec<String>,
    pub diagnostics: Vec<Diagnostic>,
}

pub struct Variant {
    pub name: Ident,
    /// The type of its one field without a name.
    pub field: Option<TokenStream>,
    /// The fields of any other shape.
    pub members: Option<Vec<Member>>,
    pub callback_gives: CallbackGives,
}

/// How a rule's match becomes a token.
pub struct Action {
    /// An index into the variants. A skip has none.
    pub variant: Option<usize>,
    pub callback: Option<TokenStream>,
    /// Where messages about the rule point.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub level: Level,
    pub span: Span,
    /// The first line says what is wrong. Others show the place in a pattern, or start with `help: `.
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Error,
    Warning,
}

impl Diagnostic {
    pub fn is_error(&self) -> bool {
        self.level == Level::Error
    }
}

/// Keeps the first few dozen errors, and as many warnings. One more message counts the rest.
pub fn abridge(diagnostics: &mut Vec<Diagnostic>) {
    const MOST: usize = 40;
    for (level, plural) in [(Level::Error, "errors"), (Level::Warning, "warnings")] {
        let of_level = || diagnostics.iter().filter(|one| one.level == level);
        let (Some(first_left_out), rest @ 2..) =
            (of_level().nth(MOST), of_level().skip(MOST).count())
        else {
            continue;
        };
        let message = format!("{rest} more {plural} are not shown, of which the first is here");
        let summary = Diagnostic { level, span: first_left_out.span, message };
        let mut seen = 0;
        diagnostics.retain(|one| {
            seen += usize::from(one.level == level);
            one.level != level || seen <= MOST
        });
        diagnostics.push(summary);
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Diagnostic { level: Level::Error, span: error.span(), message: error.to_string() }
    }
}

impl Definition {
    /// Finds the run time in the crate of this name, unless the enum says where it is.
    pub fn assume_runtime(&mut self, name: Option<String>) {
        let name = name.filter(|_| !self.names_runtime);
        if let Some(name) = name.and_then(|name| syn::parse_str::<Ident>(&name).ok()) {
            self.runtime = quote::quote!(::#name);
        }
    }

    /// Points a fault at its rule's attribute. `derive(Logos)` gives no warnings.
    pub fn locate(&self, mut fault: Fault) -> Option<Diagnostic> {
        if self.may_be_older {
            fault.message += "\nhelp: if logos 0.13, 0.14 or 0.15 accepted this, say which, as in \
                              `#[logos(version = \"0.13\")]`";
        }
        let level = if fault.lint.is_some() { Level::Warning } else { Level::Error };
        let diagnostic =
            Diagnostic { level, span: self.actions[fault.rule].span, message: fault.message };
        (level == Level::Error || self.dialect == Dialect::Lexer).then_some(diagnostic)
    }
}

/// Reads an enum. The error is for an item that is no enum; all other faults are in the result.
pub fn read(item: &DeriveInput, dialect: Dialect) -> syn::Result<Definition> {
    read_for(item, dialect, None)
}

/// Like [`read`], for a derive that stands in for an old logos.
pub fn read_for(
    item: &DeriveInput,
    dialect: Dialect,
    old_logos: Option<OldLogos>,
) -> syn::Result<Definition> {
    let Data::Enum(data) = &item.data else {
        return Err(syn::Error::new(item.ident.span(), "a lexer's tokens must be an enum"));
    };
    let mut reader = Reader {
        dialect,
        grammar: Grammar::new(&item.ident.to_string()),
        actions: Vec::new(),
        display_names: Vec::new(),
        subpatterns: Subpatterns::default(),
        modes: ModeUses::default(),
        after_spans: Vec::new(),
        skipped_variants: Vec::new(),
        unfinished: Vec::new(),
        spare_groups: Vec::new(),
        has_plain_eof: false,
        knows_logos_version: false,
        warnings: Vec::new(),
        diagnostics: Vec::new(),
    };
    reader.grammar.skips_bom = dialect == Dialect::Lexer;
    reader.subpatterns.are_only_text = dialect == Dialect::Logos;
    reader.grammar.variants =
        data.variants.iter().map(|variant| variant.ident.to_string()).collect();
    if dialect == Dialect::Logos {
        reader.find_logos_version(&item.attrs, data, old_logos);
    }
    let settings = reader.read_settings(&item.attrs);
    let generics = Generics::new(&item.generics, &settings, &mut reader.diagnostics);
    let variants = data.variants.iter().enumerate();
    let variants: Vec<Variant> =
        variants.map(|(index, variant)| reader.read_variant(index, variant, &generics)).collect();
    Ok(reader.finish(item, settings, generics, variants))
}

/// What has been read so far.
struct Reader {
    dialect: Dialect,
    grammar: Grammar,
    actions: Vec<Action>,
    display_names: Vec<String>,
    subpatterns: Subpatterns,
    modes: ModeUses,
    /// The rules with `after` or `not_after`, and where it stands.
    after_spans: Vec<(usize, Span)>,
    /// The variants with a rule that only skips.
    skipped_variants: Vec<usize>,
    /// The rules with the option `unfinished`.
    unfinished: Vec<(usize, unfinished::Outcome)>,
    /// The named groups that no field takes, each with its rule.
    spare_groups: Vec<(usize, String)>,
    has_plain_eof: bool,
    knows_logos_version: bool,
    warnings: Vec<warnings::Warning>,
    diagnostics: Vec<Diagnostic>,
}

impl Reader {
    /// Keeps an error as a diagnostic.
    fn note<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.diagnostics.push(error.into())).ok()
    }

    fn fail(&mut self, span: Span, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic { level: Level::Error, span, message: message.into() });
    }

    fn finish(
        mut self,
        item: &DeriveInput,
        mut settings: Settings,
        generics: Generics,
        variants: Vec<Variant>,
    ) -> Definition {
        // Skips come last, so that a rule's number is often its variant's.
        for skip in std::mem::take(&mut settings.skips) {
            self.read_skip(skip);
        }
        self.add_unfinished_rules(&variants);
        self.check_spare_groups();
        self.check_markers();
        self.assign_brackets(&settings.brackets);
        self.check_conditions();
        self.check_modes();
        self.spread_rules_over_modes();
        self.check_exclusions();
        self.note_settings_for_warnings(&settings.allowed, settings.error.as_ref());
        self.give_warnings();
        for callback in self.actions.iter_mut().filter_map(|action| action.callback.as_mut()) {
            *callback = generics.rename_lifetime(std::mem::take(callback));
        }
        let unit = || quote::quote!(());
        let in_impl =
            |named: Option<Type>| named.map_or_else(unit, |named| generics.concrete(&named));
        let usual_crate = quote::format_ident!("{}", self.dialect.usual_crate());
        let default_mode_enum = || quote::format_ident!("{}Mode", item.ident);
        let has_modes = self.grammar.modes.len() > 1;
        Definition {
            dialect: self.dialect,
            name: item.ident.clone(),
            visibility: quote::ToTokens::to_token_stream(&item.vis),
            variants,
            actions: self.actions,
            may_be_older: self.dialect == Dialect::Logos && !self.knows_logos_version,
            names_runtime: settings.runtime.is_some(),
            runtime: settings.runtime.unwrap_or_else(|| quote::quote!(::#usual_crate)),
            kind_enum: settings.kind_enum,
            display_names: self.display_names,
            extras: in_impl(settings.extras),
            error: in_impl(settings.error),
            error_callback: settings
                .error_callback
                .map(|callback| generics.rename_lifetime(callback)),
            mode_enum: has_modes.then(|| settings.mode_enum.unwrap_or_else(default_mode_enum)),
            generics,
            grammar: self.grammar,
            diagnostics: self.diagnostics,
        }
    }
}
