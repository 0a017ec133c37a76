//! Statements (C17 6.8), with labels and local declarations as statements of their own.

use super::{Attribute, Declaration, Expr, Id, List, Name, TokenRange};

/// A statement, a label or a declaration in a block.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stmt {
    /// Its form and its parts.
    pub kind: StmtKind,
    /// Its tokens.
    pub range: TokenRange,
}

/// The forms of a statement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StmtKind {
    /// `{ items }`. A label in a block is an item, followed by what it labels.
    Block(List<Stmt>),
    /// A declaration in a block, or at the start of a `for`, an `if` or a `switch`.
    Declaration(Id<Declaration>),
    /// `expression;`
    Expression(Id<Expr>),
    /// `;`, perhaps after attributes such as `fallthrough`.
    Null(List<Attribute>),
    /// `if (declaration condition) then else otherwise`. If only a declaration is written, the condition is its name.
    If { declaration: Option<Id<Stmt>>, condition: Id<Expr>, then: Id<Stmt>, otherwise: Option<Id<Stmt>> },
    /// `switch (declaration value) body`
    Switch { declaration: Option<Id<Stmt>>, value: Id<Expr>, body: Id<Stmt> },
    /// `while (condition) body`
    While { condition: Id<Expr>, body: Id<Stmt> },
    /// `do body while (condition);`
    Do { body: Id<Stmt>, condition: Id<Expr> },
    /// `for (start condition; step) body`; `start` is a declaration, an expression or null.
    For { start: Id<Stmt>, condition: Option<Id<Expr>>, step: Option<Id<Expr>>, body: Id<Stmt> },
    /// `goto name;`
    Goto(Name),
    /// `goto *address;`
    ComputedGoto(Id<Expr>),
    /// `continue;` or `continue label;`
    Continue(Option<Name>),
    /// `break;` or `break label;`
    Break(Option<Name>),
    /// `return value;`
    Return(Option<Id<Expr>>),
    /// `name: attributes`
    Label { name: Name, attributes: List<Attribute> },
    /// `case value:`, or `case value ... last:`.
    Case { value: Id<Expr>, last: Option<Id<Expr>> },
    /// `default:`
    Default,
    /// A label and its statement where only one statement may stand, as in `if (x) done: return;`.
    Labeled { label: Id<Stmt>, body: Id<Stmt> },
    /// `[[attributes]] body`. A named label and a null statement hold such attributes themselves.
    Attributed { attributes: List<Attribute>, body: Id<Stmt> },
    /// `__try body __except (filter) handler`, or without a filter `__try body __finally handler`.
    Try { body: Id<Stmt>, filter: Option<Id<Expr>>, handler: Id<Stmt> },
    /// MSVC's `__asm { instructions }`, or `__asm instruction`.
    MicrosoftAsm,
    /// `__leave;`
    Leave,
    /// `__label__ names;`
    LocalLabels(List<Name>),
    /// `asm volatile inline goto (template : sections);`
    Asm { template: Id<Expr>, sections: Option<Id<AsmSections>>, volatile: bool, inline: bool, goto: bool },
}

/// What follows the template of an extended `asm` statement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AsmSections {
    /// The operands that it writes.
    pub outputs: List<AsmOperand>,
    /// The operands that it reads.
    pub inputs: List<AsmOperand>,
    /// Strings that name what else it changes.
    pub clobbers: List<Expr>,
    /// The labels that it may jump to.
    pub labels: List<Name>,
}

/// `[name] "constraint" (value)`
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AsmOperand {
    /// Its name in the template.
    pub name: Option<Name>,
    /// A string.
    pub constraint: Id<Expr>,
    /// The C side of it.
    pub value: Id<Expr>,
    /// Its tokens.
    pub range: TokenRange,
}
