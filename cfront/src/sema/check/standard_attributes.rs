//! Where C23's `[[...]]` may stand, and what it applies to there. The effects are in `attributes`.

use super::attributes::Attributes;
use super::declarator::Site;
use super::pass::Pass;
use crate::ast::*;
use crate::lex::TokenKind;
use crate::sema::model::types::Type;
use crate::toolchain::attributes::{Shape, standard_shape, version};
use crate::toolchain::options::{Feature, Standard};

impl Pass<'_> {
    /// Whether `[[` stands at `position`. If so, it is reported as an extension.
    #[inline]
    pub fn opens_attributes(&mut self, position: u32) -> bool {
        let opens = self.tokens[position as usize].kind == TokenKind::AttributeBracket;
        if opens {
            self.needs_feature(
                Feature::STANDARD_ATTRIBUTES,
                Standard::C23,
                TokenRange::new(position, position + 2),
                "`[[...]]`",
            );
        }
        opens
    }

    /// Whether an attribute in `[[...]]` is known and well formed. `word` is its plain name.
    pub fn admits_standard(&mut self, id: Id<Attribute>, word: &str) -> bool {
        let Attribute { name, arguments, range, .. } = self.tree[id];
        let prefix = (range.start < name.position).then(|| self.spelling(range.start));
        if prefix.is_some() && !self.allows(Feature::ATTRIBUTE_PREFIXES) {
            report!(self, TokenRange::new(range.start + 1, name.position), AttributePrefix);
        }
        if version(prefix, word, self.context.options.dialect) == 0 {
            // C23 has it, though gcc 12 does not.
            let is_noreturn = prefix.is_none() && matches!(word, "noreturn" | "_Noreturn");
            if !is_noreturn {
                let whole: String = (range.start..=name.position).map(|at| self.spelling(at)).collect();
                report!(self, id, UnknownAttribute { name: &*whole });
            }
            return is_noreturn;
        }
        if arguments.is_empty() && range.end > name.position + 1 {
            let takes_none = standard_shape(word) == Some(Shape::NOTHING);
            report!(
                self,
                id,
                AttributeArguments {
                    name: word,
                    wanted: if takes_none { "no arguments" } else { "no empty `()`" }
                }
            );
        }
        true
    }

    /// The type after the attributes that follow its specifiers, its `*` or its suffix. Of the
    /// rest of their effects only a `format` reaches what is declared.
    pub fn type_with_attributes(
        &mut self,
        ty: Type,
        list: List<Attribute>,
        declared: &mut Attributes,
    ) -> Type {
        let mut own = Attributes::default();
        self.attributes(list, &mut own);
        declared.format = own.format.or(declared.format);
        let ty = if self.types.is_arithmetic(ty) { self.attributed_type(ty, &mut own) } else { ty };
        if own.align == 0 || self.types.is_function(ty) { ty } else { self.types.aligned(ty, own.align) }
    }

    /// Derives `inner [[list]]` from `ty`, and gives the declarator that is left to derive.
    pub fn attributed_declarator(
        &mut self,
        ty: Type,
        (inner, list): (Id<Declarator>, List<Attribute>),
        site: Site,
        declared: &mut Attributes,
    ) -> (Type, Option<Id<Declarator>>) {
        let Declarator { kind, range, .. } = self.tree[inner];
        self.opens_attributes(range.end);
        match kind {
            DeclaratorKind::Name(_) => {
                self.attributes(list, declared);
                (self.attributed_type(ty, declared), Some(inner))
            }
            DeclaratorKind::Parenthesized => {
                report!(
                    self,
                    TokenRange::at(range.end),
                    MisplacedAttributes { place: "after a declarator in parentheses" }
                );
                (ty, Some(inner))
            }
            _ => {
                let ty = self.derive_step(ty, inner, site, declared);
                (self.type_with_attributes(ty, list, declared), self.tree[inner].inner)
            }
        }
    }

    /// `[[...]]` may open a declaration only if specifiers or declarators come next.
    #[inline]
    pub fn check_leading_attributes(&mut self, id: Id<Declaration>) {
        let Declaration { kind, extension, range } = self.tree[id];
        let next = match kind {
            _ if extension => "before `__extension__`",
            DeclarationKind::StaticAssertion { .. } => "before `_Static_assert`",
            DeclarationKind::Asm(_) => "before `asm` outside a function",
            _ => return,
        };
        if self.opens_attributes(range.start) {
            report!(self, TokenRange::at(range.start), MisplacedAttributes { place: next });
        }
    }

    /// Checks the attributes of a statement, which have no effect.
    pub fn statement_attributes(&mut self, id: Id<Stmt>, list: List<Attribute>) {
        let is_gnu = !self.opens_attributes(self.tree[id].range.start);
        if is_gnu && let StmtKind::Attributed { body, .. } = self.tree[id].kind {
            let is_return = matches!(self.tree[body].kind, StmtKind::Return(_));
            let feature = if is_return { Feature::RETURN_ATTRIBUTES } else { Feature::STATEMENT_ATTRIBUTES };
            if !self.allows(feature) {
                self.lacks(
                    feature,
                    TokenRange::at(self.tree[id].range.start),
                    "`__attribute__` before a statement",
                );
            }
        }
        self.attributes(list, &mut Attributes::default());
    }
}
