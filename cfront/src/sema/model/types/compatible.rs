//! Compatible and composite types (C17 6.2.7).

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Field, Form, Length, Progress, Signature, Tag, Type, TypeKind, Types};
use crate::ast::TagKind;
use crate::base::stack::with_stack;
use crate::lex::Symbol;

/// One comparison. Typedefs let a small text describe a huge type, so function types that were
/// found to agree are remembered once the comparison is deep.
struct Comparison<'a> {
    types: &'a Types,
    /// Whether the types must be the same, not only compatible.
    exact: bool,
    agreed: RefCell<FxHashSet<(Type, Type)>>,
}

impl Comparison<'_> {
    fn types(&self, mut a: Type, mut b: Type, depth: u32) -> bool {
        use TypeKind::*;
        loop {
            if a == b || a.is_error() || b.is_error() {
                return true;
            }
            if a.qualifiers() != b.qualifiers() {
                return false;
            }
            (a, b) = match (self.types.kind(a), self.types.kind(b)) {
                (Pointer(a), Pointer(b)) | (Complex(a), Complex(b)) => (a, b),
                (Vector(a, m), Vector(b, n)) if m == n => (a, b),
                (Array(a, m), Array(b, n)) => match (m, n) {
                    (Length::Fixed(m), Length::Fixed(n)) if m != n => return false,
                    _ if self.exact && m != n => return false,
                    _ => (a, b),
                },
                (Function(f), Function(g)) if depth < 2 => return self.functions(f, g, depth + 1),
                (Function(f), Function(g)) => {
                    let is_new = self.agreed.borrow_mut().insert((a, b));
                    return !is_new || with_stack(|| self.functions(f, g, depth + 1));
                }
                (Record(x), Record(y)) | (Enum(x), Enum(y))
                    if self.may_be_one(&self.types.tags[x], &self.types.tags[y]) =>
                {
                    return true;
                }
                (Enum(tag), Integer(integer)) | (Integer(integer), Enum(tag)) => {
                    return !self.exact && self.types.tags[tag].underlying == integer;
                }
                (Record(x), Record(y)) | (Enum(x), Enum(y)) if x != y && self.types.merges_tags => {
                    let (x, y) = (&self.types.tags[x], &self.types.tags[y]);
                    return x.name.symbol != Symbol::NONE && self.tags(x, y, depth);
                }
                (a, b) => return a == b,
            };
        }
    }

    /// Whether a missing header may declare the one type that both tags name.
    fn may_be_one(&self, x: &Tag, y: &Tag) -> bool {
        (x.is_assumed || y.is_assumed) && x.name.symbol == y.name.symbol
    }

    /// C23 6.2.7p1. The members of a union may come in any order.
    fn tags(&self, x: &Tag, y: &Tag, depth: u32) -> bool {
        let outline = |tag: &Tag| {
            (tag.kind, tag.name.symbol, tag.size, tag.align, tag.field_count, tag.underlying, tag.enumerators)
        };
        if outline(x) != outline(y) || x.progress != Progress::Defined || y.progress != Progress::Defined {
            return false;
        }
        if !self.agreed.borrow_mut().insert((x.ty, y.ty)) {
            return true;
        }
        let [ours, theirs] = [x, y].map(|tag| {
            let mut fields = self.types.tags.fields[tag.fields()].to_vec();
            if tag.kind == TagKind::Union {
                fields.sort_by_key(|field| field.name.symbol);
            }
            fields
        });
        let agree = |(a, b): (&Field, &Field)| {
            (a.name.symbol, a.width, a.offset) == (b.name.symbol, b.width, b.offset)
                && match self.types.record(a.ty).zip(self.types.record(b.ty)) {
                    Some((x, y)) if a.ty.qualifiers() == b.ty.qualifiers() => self.tags(x, y, depth + 1),
                    _ => self.types(a.ty, b.ty, depth + 1),
                }
        };
        with_stack(|| ours.iter().zip(&theirs).all(agree))
    }

    /// 6.7.6.3p15.
    fn functions(&self, f: Signature, g: Signature, depth: u32) -> bool {
        let (f, g) = if f.is_prototype() { (f, g) } else { (g, f) };
        let ours = self.types.parameters(f);
        let theirs = self.types.parameters(g);
        let agree = |a, b| self.types(a, b, depth);
        let promoted = |ty| self.types.promoted_argument(ty);
        // In GNU C, a transparent union agrees with the type of any of its members.
        let stands_for = |union, other| {
            let tag = self.types.record(union).filter(|tag| tag.is_transparent && !self.exact);
            tag.is_some_and(|tag| {
                self.types.tags.fields[tag.fields()].iter().any(|it| agree(it.ty.unqualified(), other))
            })
        };
        agree(f.result, g.result)
            && (f.convention == g.convention || f.convention.attribute() == g.convention.attribute())
            && match g.form {
                _ if !f.is_prototype() => true,
                Form::Prototype | Form::Variadic => {
                    (f.form, f.count) == (g.form, g.count)
                        && ours
                            .iter()
                            .zip(theirs)
                            .all(|(&a, &b)| agree(a, b) || stands_for(a, b) || stands_for(b, a))
                }
                _ if self.exact || f.form == Form::Variadic => false,
                Form::Unspecified => ours.iter().all(|&ty| agree(ty, promoted(ty))),
                Form::OldDefinition => {
                    f.count == g.count && ours.iter().zip(theirs).all(|(&a, &b)| agree(a, promoted(b)))
                }
            }
    }
}

impl Types {
    #[inline]
    pub fn compatible(&self, a: Type, b: Type) -> bool {
        a == b || Comparison { types: self, exact: false, agreed: RefCell::default() }.types(a, b, 0)
    }

    /// The basic type at the end of all derivations. Compatible types have the same.
    pub fn family(&self, mut ty: Type) -> TypeKind {
        loop {
            ty = match self.kind(ty) {
                TypeKind::Pointer(inner) | TypeKind::Array(inner, _) => inner,
                TypeKind::Complex(inner) | TypeKind::Vector(inner, _) => inner,
                TypeKind::Function(signature) => signature.result,
                TypeKind::Enum(tag) => return TypeKind::Integer(self.tags[tag].underlying),
                kind => return kind,
            };
        }
    }

    pub fn same(&self, a: Type, b: Type) -> bool {
        Comparison { types: self, exact: true, agreed: RefCell::default() }.types(a, b, 0)
    }

    /// What two compatible types say together.
    pub fn composite(&mut self, a: Type, b: Type) -> Type {
        self.merge(a, b, &mut FxHashMap::default(), 0)
    }

    fn merge(&mut self, a: Type, b: Type, done: &mut FxHashMap<(Type, Type), Type>, depth: u32) -> Type {
        match depth {
            _ if a == b => a,
            0..4 => self.merge_parts(a, b, done, depth + 1),
            _ => done.get(&(a, b)).copied().unwrap_or_else(|| {
                let merged = with_stack(|| self.merge_parts(a, b, done, depth + 1));
                done.insert((a, b), merged);
                merged
            }),
        }
    }

    fn merge_parts(
        &mut self,
        a: Type,
        b: Type,
        done: &mut FxHashMap<(Type, Type), Type>,
        depth: u32,
    ) -> Type {
        let merged = match (self.kind(a), self.kind(b)) {
            (TypeKind::Pointer(x), TypeKind::Pointer(y)) => match self.merge(x, y, done, depth) {
                pointee if pointee == x => a,
                pointee => self.pointer(pointee),
            },
            (TypeKind::Array(x, m), TypeKind::Array(y, n)) => {
                let element = self.merge(x, y, done, depth);
                let length = if m == Length::Unknown || matches!(n, Length::Fixed(_)) { n } else { m };
                if (element, length) == (x, m) { a } else { self.array(element, length) }
            }
            (TypeKind::Function(f), TypeKind::Function(g)) => {
                let says_more = g.is_prototype() && !f.is_prototype() || f.form == Form::Unspecified;
                let (f, g, whole) = if says_more { (g, f, b) } else { (f, g, a) };
                let result = self.merge(f.result, g.result, done, depth);
                let mut changed: Option<Vec<Type>> = None;
                for index in 0..if g.is_prototype() { f.count.min(g.count) as usize } else { 0 } {
                    let (x, y) = (self.parameters(f)[index], self.parameters(g)[index]);
                    let parameter = self.merge(x, y, done, depth);
                    if parameter != x {
                        changed.get_or_insert_with(|| self.parameters(f).to_vec())[index] = parameter;
                    }
                }
                match changed {
                    Some(parameters) => {
                        let function = self.function(result, &parameters, f.form);
                        self.with_convention(function, f.convention)
                    }
                    None if result == f.result => whole,
                    None => self.returning(result, f),
                }
            }
            _ => a,
        };
        merged.with(a.qualifiers())
    }
}
