//! Writes a tree as C. The tree keeps its parentheses and braces, so none need to be added.

use rustc_hash::FxHashSet;

use super::pieces::{Attributes, Piece, Space, Word, after, commas, put, spaced};
use super::writer::Writer;
use crate::base::stack::with_stack;
use crate::lex::{Flags, TokenKind};
use crate::{BinaryOperator, Node, Nodes, Syntax as S, TagKind, Unit};

/// An initializer list goes on in a new line after this column.
const WIDTH: usize = 96;

pub(crate) fn node_as_c(node: Node) -> String {
    let mut out = Writer::default();
    node.write(&mut out);
    out.finish()
}

pub(crate) fn unit_as_c(unit: &Unit) -> String {
    let mut out = Writer::default();
    out.pragmas = &unit.analysis.directives.pragmas;
    // A program that uses `unix` as a name has undefined it, and its reader must too.
    let tokens = unit.analysis.tokens.iter().filter(|token| token.kind == TokenKind::Identifier);
    let names = FxHashSet::from_iter(tokens.map(|token| token.symbol));
    for definition in unit.macros().filter(|definition| definition.is_predefined) {
        let is_used = unit.analysis.names.find(definition.name).is_some_and(|name| names.contains(&name));
        if is_used && definition.body.text() != definition.name {
            out.directive("undef", definition.name);
        }
    }
    let mut after_function = None;
    for node in unit.declarations() {
        if after_function.is_some_and(|after_function| after_function || node.is_function()) {
            out.blank_line();
        }
        out.pragmas_before(node.range().start);
        // A system header may use extensions whatever the flags, and its declarations keep that right.
        if unit.options.policy.is_pedantic() && node.is_in_system_header() && !node.is_extension() {
            out.fixed("__extension__ ");
        }
        node.write(&mut out);
        out.end_line();
        after_function = Some(node.is_function());
    }
    out.pragmas_before(u32::MAX);
    out.finish()
}

impl<'u> Piece<'u> for Node<'u> {
    fn write(self, out: &mut Writer<'u>) {
        with_stack(|| {
            put!(out, self.is_extension().then_some("__extension__ "));
            match self {
                _ if self.is_expression() => expression(out, self),
                _ if self.is_statement() => statement(out, self),
                _ => declaration(out, self),
            }
        });
    }
}

/// A keyword as it was written, since a dialect may know `__inline` and not `inline`.
fn own_keyword(node: Node) -> Word {
    Word(node.unit().word(node.range().start))
}

/// A declaration or a statement on lines of its own.
fn item<'u>(out: &mut Writer<'u>, node: Node<'u>) {
    out.end_line();
    out.pragmas_before(node.range().start);
    let is_label = matches!(node.syntax(), S::Label { .. } | S::Case { .. } | S::Default { .. });
    let outdent = usize::from(is_label).min(out.depth);
    out.depth -= outdent;
    node.write(out);
    out.depth += outdent;
    out.end_line();
}

fn braced<'u>(out: &mut Writer<'u>, whole: Node<'u>, items: impl FnOnce(&mut Writer<'u>)) {
    out.fixed("{");
    out.depth += 1;
    items(out);
    out.pragmas_before(whole.range().end - 1);
    out.depth -= 1;
    out.fixed("}");
}

/// The body of a selection or a loop. After a block the line stays open, for an `else` or a `while`.
fn substatement<'u>(out: &mut Writer<'u>, body: Node<'u>) {
    if let S::Block { .. } = body.syntax() {
        out.pragmas_before(body.range().start);
        put!(out, Space, body);
    } else {
        out.depth += 1;
        item(out, body);
        out.depth -= 1;
    }
}

fn declaration<'u>(out: &mut Writer<'u>, node: Node<'u>) {
    match node.syntax() {
        S::Function { specifiers, declarator, old_parameters, body } => {
            put!(out, spaced(specifiers, true), declarator);
            old_parameters.for_each(|parameter| item(out, parameter));
            put!(out, Space, body);
        }
        S::Declaration { specifiers, declarators } => {
            put!(out, spaced(specifiers, !declarators.is_empty()), commas(declarators), ";")
        }
        S::StaticAssertion { condition, message } => {
            put!(out, "_Static_assert(", condition, after(", ", message), ");")
        }
        S::AsmDeclaration { template } => put!(out, "__asm__(", template, ");"),
        S::EmptyDeclaration {} => put!(out, ";"),
        S::InitDeclarator { declarator, asm_label, attributes, initializer } => {
            let label = after(" __asm__(", asm_label).map(|label| (label, ")"));
            put!(out, declarator, label, Attributes(attributes), after(" = ", initializer))
        }
        S::MemberDeclarator { declarator, width, attributes } => {
            put!(out, declarator, after(" : ", width), Attributes(attributes))
        }
        S::Parameter { specifiers, declarator, attributes } => {
            put!(out, spaced(specifiers, declarator.is_some()), declarator, Attributes(attributes))
        }
        S::Enumerator { name, attributes, value } => {
            put!(out, Word(name), Attributes(attributes), after(" = ", value))
        }
        S::TypeName { specifiers, declarator } => {
            put!(out, spaced(specifiers, declarator.is_some()), declarator)
        }
        S::Attribute { name, arguments } => attribute(out, node, name, arguments),
        S::Name { name } | S::TypedefName { name } | S::NameDeclarator { name } => put!(out, Word(name)),
        S::Keyword { .. } => put!(out, own_keyword(node)),
        S::Tag { keyword, attributes, name, underlying, body } => {
            put!(out, keyword.spelling(), Attributes(attributes), name.map(|name| (Space, Word(name))));
            put!(out, after(" : ", underlying));
            let Some(body) = body else { return };
            out.space();
            braced(out, node, |out| match keyword {
                TagKind::Enum => {
                    for (index, enumerator) in body.enumerate() {
                        put!(out, (index > 0).then_some(","));
                        out.end_line();
                        put!(out, enumerator);
                    }
                    out.end_line();
                }
                _ => body.for_each(|member| item(out, member)),
            });
        }
        S::Atomic { type_name } => put!(out, "_Atomic(", type_name, ")"),
        S::Typeof { operand } => put!(out, "__typeof__(", operand, ")"),
        S::TypeofUnqual { operand } | S::BitInt { width: operand } => {
            put!(out, own_keyword(node), "(", operand, ")")
        }
        S::Alignas { operand } => put!(out, "_Alignas(", operand, ")"),
        S::Attributes { attributes } => match own_keyword(node).0 {
            "[" | "<:" => put!(out, "[[", commas(attributes), "]]"),
            _ if attributes.clone().any(Node::is_microsoft_attribute) => put!(out, Attributes(attributes)),
            _ => put!(out, "__attribute__((", commas(attributes), "))"),
        },
        S::PointerDeclarator { qualifiers, inner } => {
            put!(
                out,
                if own_keyword(node).0 == "^" { "^" } else { "*" },
                spaced(qualifiers, inner.is_some()),
                inner
            )
        }
        S::ArrayDeclarator { inner, qualifiers, length, star } => {
            put!(out, inner, "[", spaced(qualifiers, length.is_some()), length, star.then_some("*"), "]")
        }
        // A macro's call has given the whole head.
        S::FunctionDeclarator { inner, .. }
            if node.unit().analysis.tokens[node.range().end as usize - 1].is_assumed() =>
        {
            put!(out, inner)
        }
        S::FunctionDeclarator { inner, parameters, variadic, .. } => {
            let ellipsis = if parameters.is_empty() { "..." } else { ", ..." };
            put!(out, inner, "(", commas(parameters), variadic.then_some(ellipsis), ")")
        }
        S::ParenthesizedDeclarator { inner } => put!(out, "(", inner, ")"),
        S::AttributedDeclarator { attributes, inner: Some(inner) }
            if inner.range().start == node.range().start =>
        {
            put!(out, inner, Attributes(attributes))
        }
        S::AttributedDeclarator { attributes, inner }
            if attributes.clone().any(Node::is_microsoft_attribute) =>
        {
            put!(out, Attributes(attributes), Space, inner)
        }
        S::AttributedDeclarator { attributes, inner } => {
            put!(out, "__attribute__((", commas(attributes), ")) ", inner)
        }
        S::AsmOperand { name, constraint, value } => {
            put!(out, name.map(|name| (("[", Word(name)), "] ")), constraint, "(", value, ")")
        }
        S::Association { type_name: None, value } => put!(out, "default: ", value),
        S::Association { type_name, value } => put!(out, type_name, ": ", value),
        S::MemberDesignator { name } => put!(out, ".", Word(name)),
        S::IndexDesignator { index, last } => put!(out, "[", index, after(" ... ", last), "]"),
        other => unreachable!("{} is a statement or an expression", other.kind()),
    }
}

fn attribute<'u>(out: &mut Writer<'u>, node: Node<'u>, name: &'u str, arguments: Nodes<'u>) {
    let word = |position| Word(node.unit().word(position));
    let (start, end) = (node.range().start, node.range().end);
    let has_prefix = start + 1 < end && word(start + 1).0 == ":";
    put!(out, has_prefix.then(|| (word(start), (":", ":"))), Word(name));
    if !arguments.is_empty() {
        put!(out, "(", commas(arguments), ")");
    } else if node.is_standard_attribute() {
        // The arguments of an unknown attribute are only tokens.
        (start + if has_prefix { 4 } else { 1 }..end).for_each(|position| word(position).write(out));
    }
}

fn statement<'u>(out: &mut Writer<'u>, node: Node<'u>) {
    let declared = |declaration: Node<'u>| (declaration, Space);
    let body = match node.syntax() {
        S::If { declaration, condition, then, otherwise: None } => {
            put!(out, "if (", declaration.map(declared), condition, ")");
            then
        }
        S::If { declaration, condition, then, otherwise: Some(otherwise) } => {
            put!(out, "if (", declaration.map(declared), condition, ")");
            substatement(out, then);
            put!(out, " else ");
            if let S::If { .. } = otherwise.syntax() {
                out.pragmas_before(otherwise.range().start);
                return otherwise.write(out);
            }
            otherwise
        }
        S::Switch { declaration, value, body } => {
            put!(out, "switch (", declaration.map(declared), value, ")");
            body
        }
        S::While { condition, body } if node.assumed_role().is_some() => {
            put!(out, condition);
            body
        }
        S::While { condition, body } => {
            put!(out, "while (", condition, ")");
            body
        }
        S::For { start, condition, step, body } => {
            let condition = condition.map(|it| (Space, it));
            let step = step.map(|it| (Space, it));
            put!(out, "for (", start, condition, ";", step, ")");
            body
        }
        S::Do { body, condition } => {
            put!(out, "do");
            substatement(out, body);
            return put!(out, " while (", condition, ");");
        }
        _ => return simple_statement(out, node),
    };
    substatement(out, body);
}

fn simple_statement<'u>(out: &mut Writer<'u>, node: Node<'u>) {
    match node.syntax() {
        S::Block { items } => braced(out, node, |out| items.for_each(|node| item(out, node))),
        S::ExpressionStatement { expression } => put!(out, expression, ";"),
        S::NullStatement { attributes } => put!(out, Attributes(attributes), ";"),
        S::AttributedStatement { attributes, body } => put!(out, Attributes(attributes), Space, body),
        S::Goto { name } => put!(out, "goto ", Word(name), ";"),
        S::ComputedGoto { address } => put!(out, "goto ", "*", address, ";"),
        S::Continue { label } => put!(out, "continue", label.map(|name| (Space, Word(name))), ";"),
        S::MicrosoftAsm {} => (node.range().start..node.range().end).for_each(|at| {
            if node.unit().analysis.tokens[at as usize].flags.contains(Flags::LINE_START) {
                out.end_line();
            }
            put!(out, Space, Word(node.unit().word(at)));
        }),
        S::Leave {} => put!(out, "__leave;"),
        S::Try { body, filter: None, handler } => put!(out, "__try ", body, " __finally ", handler),
        S::Try { body, filter, handler } => put!(out, "__try ", body, " __except (", filter, ") ", handler),
        S::Break { label } => put!(out, "break", label.map(|name| (Space, Word(name))), ";"),
        S::Return { value } => put!(out, "return", value.map(|value| (Space, value)), ";"),
        S::Label { name, attributes } => {
            let attributes = Attributes(attributes);
            attributes.write_some(out, true);
            put!(out, Space, Word(name), ":");
            attributes.write_some(out, false);
        }
        S::Case { value, last } => put!(out, "case ", value, after(" ... ", last), ":"),
        S::Default {} => put!(out, "default:"),
        S::Labeled { label, body } => {
            put!(out, label);
            out.pragmas_before(body.range().start);
            put!(out, Space, body);
        }
        S::LocalLabels { names } => put!(out, "__label__ ", commas(names), ";"),
        S::Asm { volatile, inline, goto, extended, template, outputs, inputs, clobbers, labels } => {
            put!(out, "__asm__", volatile.then_some(" __volatile__"), inline.then_some(" __inline__"));
            put!(out, goto.then_some(" goto"), "(", template);
            let sections = [outputs, inputs, clobbers, labels];
            let used = sections.iter().rposition(|section| !section.is_empty());
            for section in sections.into_iter().take(used.map_or(usize::from(extended), |last| last + 1)) {
                put!(out, " :", (!section.is_empty()).then_some(Space), commas(section));
            }
            put!(out, ");");
        }
        other => unreachable!("{} is no simple statement", other.kind()),
    }
}

fn expression<'u>(out: &mut Writer<'u>, node: Node<'u>) {
    match node.syntax() {
        S::Identifier { name: word } | S::Number { spelling: word } | S::Character { spelling: word } => {
            put!(out, Word(word))
        }
        S::String {} => (node.range().start..node.range().end).for_each(|position| {
            put!(out, (position > node.range().start).then_some(Space), Word(node.unit().word(position)))
        }),
        S::PredefinedConstant { spelling } => put!(out, Word(spelling)),
        S::Available {} => {
            (node.range().start..node.range().end).for_each(|at| Word(node.unit().word(at)).write(out))
        }
        S::BlockLiteral { signature, body } => put!(out, "^", signature, Space, body),
        S::Parenthesized { inner } | S::StatementExpression { block: inner } => put!(out, "(", inner, ")"),
        S::Unary { operator, postfix: true, operand } => put!(out, operand, operator.spelling()),
        S::Unary { operand, .. } => put!(out, own_keyword(node), operand),
        S::Binary { .. } => {
            // A long sum leans to the left, and a loop takes less room than a recursion.
            let mut first = node;
            let mut rest = Vec::new();
            while let S::Binary { left, operator, right } = first.syntax() {
                rest.push((operator, right));
                first = left;
            }
            first.write(out);
            for (operator, right) in rest.into_iter().rev() {
                put!(
                    out,
                    (operator != BinaryOperator::Comma).then_some(Space),
                    operator.spelling(),
                    Space,
                    right
                );
            }
        }
        S::Assignment { target, operator, value } => {
            put!(out, target, Space, assignment_operator(operator), Space, value)
        }
        S::Conditional { condition, then: None, otherwise } => put!(out, condition, " ?: ", otherwise),
        S::Conditional { condition, then, otherwise } => put!(out, condition, " ? ", then, " : ", otherwise),
        S::Cast { type_name, operand } | S::CompoundLiteral { type_name, initializer: operand } => {
            put!(out, "(", type_name, ")", operand)
        }
        S::Call { callee, arguments } => put!(out, callee, "(", commas(arguments), ")"),
        S::Subscript { base, index } => put!(out, base, "[", index, "]"),
        S::Member { base, through_pointer, name } => {
            put!(out, base, if through_pointer { "->" } else { "." }, Word(name))
        }
        S::SizeofType { type_name }
        | S::TypeProperty { type_name, .. }
        | S::AlignofType { type_name, .. } => {
            put!(out, own_keyword(node), "(", type_name, ")")
        }
        S::Generic { controlling, associations } => {
            put!(out, "_Generic(", controlling, ", ", commas(associations), ")")
        }
        S::InitializerList { items } => {
            put!(out, "{");
            out.depth += 1;
            for (index, item) in items.enumerate() {
                put!(out, (index > 0).then_some(", "));
                if index > 0 && out.column() > WIDTH + 4 * out.depth {
                    out.end_line();
                }
                put!(out, item);
            }
            out.depth -= 1;
            put!(out, "}");
        }
        S::Designated { designators, value } => {
            designators.for_each(|designator| designator.write(out));
            put!(out, " = ", value);
        }
        S::LabelAddress { name } => put!(out, "&&", Word(name)),
        S::Offsetof { type_name, mut designators } => {
            put!(
                out,
                "__builtin_offsetof(",
                type_name,
                ", ",
                designators.next().and_then(Node::name).map(Word)
            );
            designators.for_each(|designator| designator.write(out));
            put!(out, ")");
        }
        S::VaArg { list: first, type_name: second }
        | S::ConvertVector { vector: first, type_name: second }
        | S::TypesCompatible { left: first, right: second }
        | S::BitCast { type_name: first, operand: second }
        | S::HasAttribute { subject: first, attribute: second } => {
            put!(out, own_keyword(node), "(", first, ", ", second, ")")
        }
        other => unreachable!("{} is no expression", other.kind()),
    }
}

fn assignment_operator(operator: Option<BinaryOperator>) -> &'static str {
    let all = ["=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|="];
    let wanted = operator.map_or("", BinaryOperator::spelling);
    all.into_iter().find(|spelling| spelling.strip_suffix('=') == Some(wanted)).unwrap_or("=")
}
