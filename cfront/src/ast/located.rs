//! One way to ask any node, name or range for its tokens.

use super::*;

/// Something that a report can point at.
pub(crate) trait Located: Copy {
    fn range(self, tree: &Tree) -> TokenRange;
}

impl Located for TokenRange {
    fn range(self, _: &Tree) -> TokenRange {
        self
    }
}

impl Located for Name {
    fn range(self, _: &Tree) -> TokenRange {
        TokenRange::at(self.position)
    }
}

macro_rules! located {
    ($($node:ident)*) => {$(
        impl Located for Id<$node> {
            fn range(self, tree: &Tree) -> TokenRange {
                tree[self].range
            }
        }
    )*};
}
located!(Expr Stmt Declaration Declarator Specifier Parameter TypeName Designator Attribute Association InitDeclarator);
