//! The likely causes of a pointer where an integer belongs, and the like. Each is a guess.

use super::definition::Parameters;
use super::prototypes::empty_lists;
use super::retype::{Retyping, name_of, retype};
use super::{around, guess};
use crate::base::diagnostic::{Change, Level, Report, Suggestion};
use crate::lints::prelude::*;
use crate::sema::model::scope::Family;

/// So many causes are offered.
const MOST_CAUSES: usize = 3;

struct Mismatch<'c, 'a> {
    cx: &'c Context<'a>,
    value: Id<Expr>,
    given: Type,
    wanted: Type,
    /// If the value is an argument: the callee, all arguments, and its index among them.
    call: Option<(Id<Expr>, List<Expr>, usize)>,
}

pub(super) fn ports(cx: &Context, report: &Report) -> Vec<Suggestion> {
    let found = cx.observations().iter().find_map(|observation| match *observation {
        Observation::Mismatch { value, to } if cx.unit.span(cx.tree[value].range) == report.span => {
            Some((value, to))
        }
        _ => None,
    });
    let Some((value, wanted)) = found else { return Vec::new() };
    let call = around::<Expr>(cx, report.position).find_map(|id| match cx.tree[id].kind {
        ExprKind::Call { callee, arguments } => {
            Some((callee, arguments, cx.tree.list(arguments).position(|it| it == value)?))
        }
        _ => None,
    });
    let mismatch = Mismatch { cx, value, given: cx.value_type(value), wanted, call };
    if let Some(port) =
        mismatch.constant().or_else(|| mismatch.lost_format()).or_else(|| mismatch.lost_parameters())
    {
        return vec![port];
    }
    if report.kind().level == Level::Error {
        // No compiler took that, so it is for the general search.
        return Vec::new();
    }
    let mut operators = [mismatch.lost_operator(), mismatch.extra_operator()];
    if mismatch.means_whole_array() {
        operators.reverse();
    }
    let types = [mismatch.type_of_target(), mismatch.type_of_source()];
    operators.into_iter().chain(types).flatten().take(MOST_CAUSES).collect()
}

impl Mismatch<'_, '_> {
    fn write(&self, text: String) -> Option<Suggestion> {
        let cx = self.cx;
        // The value may be a macro, such as `NULL`.
        let range = cx.tree[self.value].range;
        let span = cx.written(range).or_else(|| {
            let is_alone =
                [range.start - 1, range.end].into_iter().all(|at| cx.written(TokenRange::at(at)).is_some());
            is_alone.then(|| cx.unit.sources.span_in_file(cx.unit.span(range)))
        })?;
        guess(cx, format!("write `{text}`"), [Some(Change { span, text })])
    }

    fn fits(&self, ty: Type) -> bool {
        let types = self.cx.types;
        match (types.pointee(self.wanted), types.pointee(ty)) {
            (Some(wanted), Some(given)) => {
                types.compatible(wanted.unqualified(), given.unqualified()) || types.is_void(given)
            }
            _ => types.is_arithmetic(self.wanted) && types.is_arithmetic(ty),
        }
    }

    /// `'a'` for `"a"` and the reverse, and the wrong kind of zero.
    fn constant(&self) -> Option<Suggestion> {
        let Mismatch { cx, value, wanted, .. } = *self;
        let text = cx.source(value).unwrap_or_default();
        let inner = text.get(1..text.len().saturating_sub(1)).unwrap_or_default();
        let wants_pointer = cx.types.pointee(wanted).is_some();
        let wants_string = cx.types.pointee(wanted).is_some_and(|it| cx.types.size(it) == Some(1));
        self.write(match cx.form(value) {
            _ if cx.value_of(value) == Some(0) && !wants_pointer => "0".into(),
            _ if cx.value_of(value) == Some(0) => {
                if cx.unit.names.find("NULL").is_some() { "NULL" } else { "0" }.into()
            }
            ExprKind::Character if wants_string && text.starts_with('\'') => {
                format!("\"{}\"", inner.replace("\\\"", "\"").replace('"', "\\\""))
            }
            ExprKind::String if !wants_pointer && text.starts_with('"') => match inner {
                "" => "'\\0'".into(),
                "'" => "'\\''".into(),
                _ if inner.len() == 1 || inner.len() == 2 && inner.starts_with('\\') => format!("'{inner}'"),
                _ => return None,
            },
            _ => return None,
        })
    }

    /// `printf(n)`.
    fn lost_format(&self) -> Option<Suggestion> {
        let cx = self.cx;
        let (callee, arguments, index) = self.call?;
        let format = cx
            .entity(callee)?
            .format
            .filter(|it| it.family == Family::Printf && usize::from(it.string) == index + 1)?;
        if format.first == 0 || cx.tree.list(arguments).len() > index + 1 {
            return None;
        }
        let directive = match cx.types.integer(self.given)? {
            Integer::Char => "c",
            integer => match integer.spelling() {
                "unsigned int" => "u",
                "long" => "ld",
                "unsigned long" => "lu",
                "long long" => "lld",
                "unsigned long long" => "llu",
                _ => "d",
            },
        };
        self.write(format!("\"%{directive}\", {}", cx.source(self.value)?))
    }

    /// In C23, `void (*handler)()` points to a function without parameters.
    fn lost_parameters(&self) -> Option<Suggestion> {
        let cx = self.cx;
        let text = Parameters::of_function(cx, cx.types.pointee(self.given)?)?.text(cx)?;
        let alias = [self.wanted, cx.types.pointee(self.wanted)?].map(|ty| cx.types.alias_of(ty));
        let target = self.target();
        let list = *empty_lists(cx, |name| Some(name) == target || alias.contains(&name.symbol)).first()?;
        guess(
            cx,
            format!("give the pointer its parameters, `{text}`; in C23, `()` means none"),
            [cx.replace(list, &text)],
        )
    }

    /// A `&`, a `*` or the `()` of a call.
    fn lost_operator(&self) -> Option<Suggestion> {
        let Mismatch { cx, value, .. } = *self;
        let types = cx.types;
        let text = cx.source(value)?;
        let is_object = match cx.form(value) {
            ExprKind::Identifier(_) => cx.entity(value)?.kind != EntityKind::Enumerator,
            form => matches!(form, ExprKind::Subscript { .. } | ExprKind::Member { .. }),
        };
        let own = cx.type_of(value);
        let pointee = types.pointee(self.given);
        self.write(match types.signature(own) {
            Some(signature) if signature.count == 0 && self.fits(signature.result) => format!("{text}()"),
            Some(_) => return None,
            None if is_object
                && types
                    .pointee(self.wanted)
                    .is_some_and(|it| types.compatible(it.unqualified(), own.unqualified())) =>
            {
                format!("&{text}")
            }
            None if cx.form(value) == ExprKind::String => return None,
            None => {
                let pointee = pointee?;
                let decays =
                    types.element(pointee).zip(types.pointee(self.wanted)).is_some_and(|(given, wanted)| {
                        types.compatible(given.unqualified(), wanted.unqualified())
                    });
                let is_binary = matches!(
                    cx.tree[value].kind,
                    ExprKind::Binary { .. } | ExprKind::Conditional { .. } | ExprKind::Assignment { .. }
                );
                match decays || self.fits(pointee) {
                    true if is_binary => format!("*({text})"),
                    true => format!("*{text}"),
                    false => return None,
                }
            }
        })
    }

    /// An index, a `&`, a `*` or a cast too many.
    fn extra_operator(&self) -> Option<Suggestion> {
        let cx = self.cx;
        let strip = |&id: &Id<Expr>| match cx.form(id) {
            ExprKind::Subscript { base: operand, .. }
            | ExprKind::Cast { operand, .. }
            | ExprKind::Unary { operator: UnaryOperator::Address | UnaryOperator::Dereference, operand } => {
                Some(operand)
            }
            _ => None,
        };
        let inner =
            std::iter::successors(strip(&self.value), strip).find(|&id| self.fits(cx.value_type(id)))?;
        self.write(cx.source(inner)?.into())
    }

    /// `f(a[n], n)` and `f(a[100])` repeat the array's declaration, and name no element.
    fn means_whole_array(&self) -> bool {
        let cx = self.cx;
        let ExprKind::Subscript { index, .. } = cx.form(self.value) else { return true };
        let is_passed = self
            .call
            .is_some_and(|(_, arguments, _)| cx.tree.list(arguments).any(|it| cx.are_same(it, index)));
        is_passed || cx.value_of(index).is_some_and(|index| index > 0)
    }

    /// The name in the declaration of what gets the value.
    fn target(&self) -> Option<Name> {
        let Mismatch { cx, value, .. } = *self;
        if let Some((callee, _, index)) = self.call {
            let definition = around::<Declaration>(cx, cx.entity(callee)?.name.position).next()?;
            return Some(cx.entities[cx.parameters(definition).nth(index)?].name);
        }
        let position = cx.tree[value].range.start;
        let assigned = around::<Expr>(cx, position).find_map(|id| match cx.tree[id].kind {
            ExprKind::Assignment { target, value: other, .. } if other == value => name_of(cx, target),
            _ => None,
        });
        assigned.or_else(|| {
            let part =
                around::<InitDeclarator>(cx, position).find(|&id| cx.tree[id].initializer == Some(value))?;
            cx.tree.declared_name(cx.tree[part].declarator)
        })
    }

    /// The element type of both, if they are pointers of one depth to different numbers.
    fn elements(&self) -> Option<[Type; 2]> {
        let types = self.cx.types;
        let [given, wanted] =
            [self.given, self.wanted].map(|ty| types.pointee(ty).filter(|&it| types.is_arithmetic(it)));
        Some([given?.unqualified(), wanted?.unqualified()])
    }

    fn type_of_target(&self) -> Option<Suggestion> {
        let how = self.elements().map_or(Retyping::Whole(self.given), |[given, _]| Retyping::Base(given));
        // A number says nothing of a pointer's type, and neither does a function without a prototype.
        let pointee = self.cx.types.pointee(self.given)?;
        if self.cx.types.signature(pointee).is_some_and(|signature| !signature.is_prototype()) {
            return None;
        }
        retype(self.cx, self.target()?, how)
    }

    fn type_of_source(&self) -> Option<Suggestion> {
        let cx = self.cx;
        let Some([_, wanted]) = self.elements() else {
            // An array or a number would need more than a new declaration.
            cx.types.pointee(cx.type_of(self.value))?;
            return retype(cx, name_of(cx, self.value)?, Retyping::Whole(self.wanted));
        };
        let object = match cx.form(self.value) {
            ExprKind::Unary { operator: UnaryOperator::Address, operand } => cx.outermost_object(operand),
            _ => cx.outermost_object(self.value),
        };
        retype(cx, name_of(cx, object)?, Retyping::Base(wanted))
    }
}
