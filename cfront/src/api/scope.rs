//! Which names are in scope at a point of a file (C17 6.2.1), as completion in an editor needs it.

use rustc_hash::FxHashSet;

use super::{Entity, EntityKind, Node, SourceFile, Syntax};

impl<'u> SourceFile<'u> {
    /// The variables, functions, typedefs, enumerators and tags that can be named at an offset, the latest first.
    /// Those that an inner declaration hides are left out.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let source = "int n; void f(char n) { { int gone; } /* here */ int later; }";
    /// let unit = Unit::from_source("a.c", source, &Options::default());
    /// let names = unit.main_file().names_at(source.find("/*").unwrap());
    /// assert_eq!(format!("{names:?}"), "[Parameter n, Function f]");
    /// ```
    pub fn names_at(self, offset: usize) -> Vec<Entity<'u>> {
        let tokens = &self.unit.analysis.tokens;
        let sources = &self.unit.analysis.sources;
        let here = sources.reading_order(self.location(offset));
        let position = tokens.partition_point(|token| sources.reading_order(token.location) < here) as u32;
        let mut pending = Vec::from_iter(self.unit.declarations().rev());
        let mut declared = Vec::new();
        while let Some(node) = pending.pop() {
            if node.range().start >= position {
                continue;
            }
            let is_open = position < node.range().end;
            let is_named = node.name_position().is_some_and(|name| name < position);
            match node.syntax() {
                Syntax::Function { specifiers, old_parameters, body, .. } => {
                    if is_named {
                        declared.extend(node.entity());
                    }
                    if is_open {
                        pending.push(body);
                        pending.extend(old_parameters.rev());
                        pending.extend(node.parameters().into_iter().rev());
                    }
                    pending.extend(specifiers.rev());
                    continue;
                }
                Syntax::InitDeclarator { .. }
                | Syntax::Parameter { .. }
                | Syntax::Enumerator { .. }
                | Syntax::Tag { .. }
                | Syntax::Name { .. } => {
                    declared.extend(
                        node.entity().filter(|entity| is_named && entity.kind() != EntityKind::Label),
                    );
                }
                Syntax::FunctionDeclarator { .. } if !is_open => continue,
                _ if !is_open && (node.is_statement() || node.is_expression()) => continue,
                _ => {}
            }
            pending.extend(node.children().rev());
        }
        let mut seen = FxHashSet::default();
        declared
            .into_iter()
            .rev()
            .filter(|entity| seen.insert((entity.name(), entity.kind() == EntityKind::Tag)))
            .collect()
    }
}

impl<'u> Node<'u> {
    /// The parameters of the function that this node declares or defines: `Parameter`s, or `Name`s in the old
    /// style. For a pointer to a function, they are that function's. `(void)` has none.
    pub fn parameters(self) -> Vec<Node<'u>> {
        let mut node = Some(self);
        let mut own = Vec::new();
        while let Some(syntax) = node.map(Node::syntax) {
            node = match syntax {
                Syntax::Function { declarator, .. } | Syntax::InitDeclarator { declarator, .. } => {
                    Some(declarator)
                }
                // Of several lists, the one nearest to the name is the function's own.
                Syntax::FunctionDeclarator { inner, parameters, .. } => {
                    own = parameters.collect();
                    inner
                }
                Syntax::MemberDeclarator { declarator: inner, .. }
                | Syntax::Parameter { declarator: inner, .. }
                | Syntax::PointerDeclarator { inner, .. }
                | Syntax::ArrayDeclarator { inner, .. }
                | Syntax::ParenthesizedDeclarator { inner }
                | Syntax::AttributedDeclarator { inner, .. } => inner,
                _ => None,
            };
        }
        own.retain(|parameter| {
            parameter.range().positions().len() > 1 || self.unit.word(parameter.range().start) != "void"
        });
        own
    }
}
