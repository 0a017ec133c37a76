//! Tables about the whole unit. Each is built when a rule first asks for it.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::prelude::*;
use crate::base::source::Span;
use crate::sema::Remark;
use crate::sema::model::types::Tag;
use crate::toolchain::attributes::without_underscores;

bitflags::bitflags! {
    /// What the attributes of an entity say to lints.
    #[derive(Clone, Copy, Default)]
    pub(super) struct Marks: u8 {
        /// It need not be read.
        const UNUSED = 1;
        /// A call has no effect.
        const PURE = 1 << 1;
        /// Its address may be null.
        const WEAK = 1 << 2;
        /// `warn_unused_result`, which a cast to `void` does not satisfy.
        const MUST_USE = 1 << 3;
        const NO_DISCARD = 1 << 4;
    }
}

#[derive(Clone, Copy, Default)]
struct Annotation {
    marks: Marks,
    /// A bit for each parameter that must not be null.
    nonnull: u16,
}

#[derive(Default)]
struct Enums {
    owners: FxHashMap<Id<Entity>, Id<Tag>>,
    members: FxHashMap<Id<Tag>, Vec<Id<Entity>>>,
    values: FxHashSet<(Id<Tag>, i128)>,
}

#[derive(Default)]
pub(super) struct Tables {
    /// By entity.
    annotations: OnceCell<Vec<Annotation>>,
    enums: OnceCell<Enums>,
    floats: OnceCell<FxHashMap<Id<Expr>, f64>>,
    type_names: OnceCell<FxHashMap<Id<TypeName>, Type>>,
    /// The outermost macro calls, in order.
    calls: OnceCell<Vec<Span>>,
    /// The words of OpenMP's pragmas, alone and with the number of the external declaration that they are in.
    directive_words: OnceCell<FxHashSet<(Symbol, Option<usize>)>>,
}

impl Context<'_> {
    pub fn marks(&self, entity: Id<Entity>) -> Marks {
        self.annotations()[entity.index()].marks
    }

    /// Whether an attribute forbids null for the parameter with this index.
    pub fn is_marked_nonnull(&self, function: Id<Entity>, index: usize) -> bool {
        index < 16 && self.annotations()[function.index()].nonnull >> index & 1 != 0
    }

    fn annotations(&self) -> &[Annotation] {
        self.tables.annotations.get_or_init(|| {
            let tree = self.tree;
            let mut table = vec![Annotation::default(); self.entities.len()];
            let mut add = |specifiers, declarator, trailing| {
                let Some(entity) = self.declared(declarator) else { return };
                let annotation = &mut table[entity.index()];
                self.annotate_from(specifiers, annotation);
                self.annotate(trailing, annotation);
                for part in tree.declarator_chain(declarator) {
                    match tree[part].kind {
                        DeclaratorKind::Pointer(qualifiers) => self.annotate_from(qualifiers, annotation),
                        DeclaratorKind::Attributed(list) | DeclaratorKind::StandardAttributed(list) => {
                            self.annotate(list, annotation)
                        }
                        _ => {}
                    }
                }
            };
            for id in self.all::<Declaration>() {
                match tree[id].kind {
                    DeclarationKind::Function { specifiers, declarator, .. } => {
                        add(specifiers, declarator, List::EMPTY);
                        if let Some(DeclaratorKind::Prototype { parameters, .. }) =
                            self.derivation(declarator)
                        {
                            for it in tree.list(parameters).map(|id| tree[id]) {
                                it.declarator
                                    .into_iter()
                                    .for_each(|own| add(it.specifiers, own, it.attributes));
                            }
                        }
                    }
                    DeclarationKind::Ordinary { specifiers, declarators } => tree
                        .list(declarators)
                        .for_each(|id| add(specifiers, tree[id].declarator, tree[id].attributes)),
                    _ => {}
                }
            }
            table
        })
    }

    fn annotate_from(&self, specifiers: List<Specifier>, annotation: &mut Annotation) {
        for id in self.tree.list(specifiers) {
            if let SpecifierKind::Attributes(list) | SpecifierKind::StandardAttributes(list) =
                self.tree[id].kind
            {
                self.annotate(list, annotation);
            }
        }
    }

    fn annotate(&self, list: List<Attribute>, annotation: &mut Annotation) {
        for id in self.tree.list(list) {
            let arguments = self.tree[id].arguments;
            match self.attribute_name(id) {
                "unused" | "maybe_unused" | "used" | "cleanup" => annotation.marks |= Marks::UNUSED,
                "pure" | "const" => annotation.marks |= Marks::PURE,
                "weak" | "weakref" => annotation.marks |= Marks::WEAK,
                "warn_unused_result" => annotation.marks |= Marks::MUST_USE,
                "nodiscard" => annotation.marks |= Marks::NO_DISCARD,
                "nonnull" if arguments.is_empty() => annotation.nonnull = u16::MAX,
                "nonnull" => {
                    let numbers = self.tree.list(arguments).filter_map(|it| self.value_of(it));
                    numbers
                        .filter(|it| (1..=16).contains(it))
                        .for_each(|it| annotation.nonnull |= 1 << (it - 1));
                }
                _ => {}
            }
        }
    }

    pub fn attribute_name(&self, id: Id<Attribute>) -> &str {
        without_underscores(self.unit.tokens[self.tree[id].name.position as usize].spelling(self.unit.names))
    }

    fn enums(&self) -> &Enums {
        self.tables.enums.get_or_init(|| {
            let mut enums = Enums::default();
            for &observation in self.observations() {
                if let Observation::Enumerator { entity, of } = observation {
                    enums.owners.insert(entity, of);
                    enums.values.insert((of, self.enumerator_value(entity)));
                    enums.members.entry(of).or_default().push(entity);
                }
            }
            enums
        })
    }

    /// The enum that is an expression's type, or that lists it.
    pub fn enum_of(&self, id: Id<Expr>) -> Option<Id<Tag>> {
        if let TypeKind::Enum(tag) = self.types.kind(self.type_of(id)) {
            return Some(tag);
        }
        let entity = self.entity_id(id).filter(|&it| self.entities[it].kind == EntityKind::Enumerator)?;
        self.enums().owners.get(&entity).copied()
    }

    pub fn enumerators(&self, tag: Id<Tag>) -> &[Id<Entity>] {
        self.enums().members.get(&tag).map_or(&[], Vec::as_slice)
    }

    pub fn is_enumerated(&self, tag: Id<Tag>, value: i128) -> bool {
        self.enums().values.contains(&(tag, value))
    }

    /// The value of a floating expression, if it is constant.
    pub fn float_value(&self, id: Id<Expr>) -> Option<f64> {
        let floats = self.remarks().iter().filter_map(|remark| match *remark {
            Remark::Floating(id, value) => Some((id, value)),
            _ => None,
        });
        self.tables.floats.get_or_init(|| floats.collect()).get(&id).copied()
    }

    /// The type that a `sizeof` measures.
    pub fn measured_type(&self, id: Id<Expr>) -> Option<Type> {
        let named = self.remarks().iter().filter_map(|remark| match *remark {
            Remark::TypeName(id, ty) => Some((id, ty)),
            _ => None,
        });
        match self.form(id) {
            ExprKind::Unary { operator: UnaryOperator::Sizeof, operand } => Some(self.type_of(operand)),
            ExprKind::SizeofType(name) => {
                self.tables.type_names.get_or_init(|| named.collect()).get(&name).copied()
            }
            _ => None,
        }
    }

    /// Whether either end of a phrase comes from a macro's body or from its arguments. What looks
    /// pointless there is often needed for other arguments or other configurations.
    pub fn is_from_macro(&self, place: impl Located) -> bool {
        let calls = self.tables.calls.get_or_init(|| {
            let mut calls = Vec::from_iter(self.unit.sources.calls_in_files());
            calls.sort_unstable_by_key(|call| (call.start, std::cmp::Reverse(call.end)));
            calls.dedup_by(|inner, outer| inner.end <= outer.end);
            calls
        });
        let range = place.range(self.tree);
        [range.start, range.end - 1].into_iter().any(|position| {
            let at = self.unit.span(TokenRange::at(position)).start;
            at.is_in_macro()
                || calls.get(calls.partition_point(|call| call.end <= at)).is_some_and(|it| it.start <= at)
        })
    }

    /// Whether a clause of an OpenMP or OpenACC pragma may name a variable.
    pub fn is_named_by_pragma(&self, entity: &Entity) -> bool {
        let externals = self.tree.external_declarations();
        let around = |position| Some(externals.partition_point(|&id| self.tree[id].range.end <= position));
        let words = self.tables.directive_words.get_or_init(|| {
            let mut words = FxHashSet::default();
            for pragma in self
                .unit
                .pragmas
                .iter()
                .filter(|it| it.text.starts_with("omp ") || it.text.starts_with("acc "))
            {
                let clauses = pragma.text.split_once('(').map_or("", |(_, rest)| rest);
                for word in clauses.split(|c: char| !c.is_alphanumeric() && c != '_') {
                    let symbol = self.unit.names.find(word);
                    words.extend(
                        symbol.into_iter().flat_map(|it| [(it, None), (it, around(pragma.position))]),
                    );
                }
            }
            words
        });
        let scope = || if entity.linkage == Linkage::None { around(entity.name.position) } else { None };
        !words.is_empty() && words.contains(&(entity.name.symbol, scope()))
    }
}
