//! Numbers the symbols that a file names, and attaches what its declarations say about them.

use rustc_hash::FxHashMap;

use super::syntax::{Class, Declaration, File, Name, Spanned};
use super::{Diagnostic, END, ERROR, Origin, Precedence, Span, SymbolId, SymbolInfo, Type, UNKNOWN};

#[derive(Default)]
pub(super) struct Symbols {
    pub infos: Vec<SymbolInfo>,
    pub terminal_count: usize,
    ids: FxHashMap<Name, SymbolId>,
}

impl Symbols {
    pub fn collect(file: &File, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut symbols = Self::default();
        symbols.collect_terminals(file, diagnostics);
        symbols.terminal_count = symbols.infos.len();
        symbols.add(SymbolInfo::new("$accept".to_owned(), Origin::Builtin, 0..0));
        symbols.collect_nonterminals(file, diagnostics);
        symbols.attach_declarations(file, diagnostics);
        symbols
    }

    pub fn get(&self, name: &Name) -> Option<SymbolId> {
        self.ids.get(name).copied()
    }

    pub fn terminal(&self, name: &Name, span: &Span) -> Result<SymbolId, Diagnostic> {
        let terminal = self.get(name).filter(|&symbol| symbol < self.terminal_count);
        terminal.ok_or_else(|| Diagnostic::error(format!("`{name}` is not a token of this grammar"), span))
    }

    pub fn add(&mut self, info: SymbolInfo) -> SymbolId {
        self.infos.push(info);
        self.infos.len() - 1
    }

    fn intern(&mut self, name: &Name, span: &Span) -> SymbolId {
        self.get(name).unwrap_or_else(|| {
            let (origin, text) = match name {
                Name::Identifier(_) => (Origin::Named, None),
                Name::Character(character) => (Origin::Literal, Some(character.to_string())),
                Name::String(text) => (Origin::Literal, Some(text.clone())),
            };
            let symbol =
                self.add(SymbolInfo { text, ..SymbolInfo::new(name.to_string(), origin, span.clone()) });
            self.ids.insert(name.clone(), symbol);
            symbol
        })
    }

    fn collect_terminals(&mut self, file: &File, diagnostics: &mut Vec<Diagnostic>) {
        for (name, text) in [("$end", "end of input"), ("error", "error"), ("$unknown", "unknown token")] {
            self.add(SymbolInfo {
                text: Some(text.to_owned()),
                ..SymbolInfo::new(name.to_owned(), Origin::Builtin, 0..0)
            });
        }
        for (name, symbol) in [("YYEOF", END), ("error", ERROR), ("YYerror", ERROR), ("YYUNDEF", UNKNOWN)] {
            self.ids.insert(Name::Identifier(name.to_owned()), symbol);
        }
        // `%token` comes first, because an alias may be used before it is declared.
        for Declaration { name, number, alias, .. } in
            file.declarations.iter().filter(|it| it.class == Class::Token)
        {
            if *number == Some(0) {
                self.ids.insert(name.value.clone(), END);
            }
            let symbol = self.intern(&name.value, &name.span);
            let Some(alias) = alias else { continue };
            if *self.ids.entry(Name::String(alias.clone())).or_insert(symbol) != symbol {
                let message =
                    format!("{alias:?} already names another token, and in rules it means that one");
                diagnostics.push(Diagnostic::warning(message, &name.span));
            }
            self.infos[symbol].text = Some(alias.clone());
        }
        for Declaration { class, name, .. } in &file.declarations {
            if matches!(class, Class::Precedence(..)) || !matches!(name.value, Name::Identifier(_)) {
                self.intern(&name.value, &name.span);
            }
        }
        for (name, pattern) in &file.patterns {
            let symbol = self.intern(&name.value, &name.span);
            if self.infos[symbol].pattern.replace(pattern.clone()).is_some() || symbol <= UNKNOWN {
                diagnostics.push(Diagnostic::error(
                    format!("`{}` cannot take another pattern", name.value),
                    &name.span,
                ));
            }
        }
        for production in &file.productions {
            for term in &production.terms {
                term.each_name(&mut |name, span| {
                    if !matches!(name, Name::Identifier(_)) {
                        self.intern(name, span);
                    }
                });
            }
            if let Some(Spanned { value: name, span }) = &production.precedence {
                if self.get(name).is_none() {
                    diagnostics
                        .push(Diagnostic::warning(format!("`{name}` has no declared precedence"), span));
                }
                self.intern(name, span);
            }
        }
    }

    fn collect_nonterminals(&mut self, file: &File, diagnostics: &mut Vec<Diagnostic>) {
        let declared =
            file.declarations.iter().filter(|it| it.class == Class::Nonterminal).map(|it| &it.name);
        let mut previous = None;
        for name in file.productions.iter().map(|production| &production.lhs).chain(declared) {
            if previous.replace(name) != Some(name)
                && self.intern(&name.value, &name.span) < self.terminal_count
            {
                diagnostics.push(Diagnostic::error(
                    format!("`{}` is a token, so it cannot have rules", name.value),
                    &name.span,
                ));
            }
        }
        let mut check = |name: &Name, span: &Span| {
            if self.get(name).is_none() {
                let help = format!("give it a rule, or declare it with `%token {name}`");
                diagnostics.push(Diagnostic::error(format!("`{name}` is not defined"), span).help(help));
                self.intern(name, span);
            }
        };
        file.productions
            .iter()
            .flat_map(|production| &production.terms)
            .for_each(|term| term.each_name(&mut check));
        file.starts.iter().for_each(|start| check(&start.value, &start.span));
    }

    fn attach_declarations(&mut self, file: &File, diagnostics: &mut Vec<Diagnostic>) {
        // Without labels there are no actions to make values, and tags may well be C types.
        let has_values = file.productions.iter().any(|production| production.label.is_some());
        for Declaration { class, name, tag, .. } in &file.declarations {
            let Some(symbol) = self.get(&name.value) else {
                diagnostics.push(Diagnostic::warning(
                    format!("`{}` has a type, but no rules", name.value),
                    &name.span,
                ));
                continue;
            };
            let info = &mut self.infos[symbol];
            if let Class::Precedence(level, associativity) = *class
                && info.precedence.replace(Precedence { level, associativity }).is_some()
            {
                diagnostics.push(Diagnostic::error(
                    format!("`{}` already has a precedence", name.value),
                    &name.span,
                ));
            }
            if let Some(tag) = &tag
                && has_values
                && symbol > UNKNOWN
            {
                let value =
                    if symbol < self.terminal_count { Type::Token } else { Type::Named(tag.value.clone()) };
                if info.value.replace(value.clone()).is_some_and(|other| other != value) {
                    diagnostics.push(Diagnostic::error(
                        format!("`{}` already has another type", name.value),
                        &name.span,
                    ));
                }
            }
        }
    }
}
