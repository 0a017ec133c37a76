//! What `%lexer` and `%tree` add to a generated parser: the lexer, `parse`, and the tree with its actions.

use std::fmt::{self, Write};

use super::names::{self, Scope, rust_name};
use crate::generator::Lexicon;
use crate::grammar::{Grammar, Method, SEPARATOR, Type};

const ALLOW: &str = "#[allow(nonstandard_style, unreachable_pub, unused, clippy::all, clippy::pedantic)]";

pub(super) fn write_lexer(out: &mut String, lexicon: &Lexicon<'_>) -> fmt::Result {
    writeln!(out, "\n/// The lexer of the grammar.\n{ALLOW}")?;
    out.write_str(
        "pub static LEXER: ::std::sync::LazyLock<::yayacc::text::Lexer> = ::std::sync::LazyLock::new(|| {\n",
    )?;
    writeln!(
        out,
        "    ::yayacc::text::Lexer::generated(&{:?}, &{:?})\n}});",
        lexicon.words,
        lexicon.patterns()
    )
}

pub(super) fn write_parse(out: &mut String) -> fmt::Result {
    write!(out, include_str!("parse.template"), allow = ALLOW)
}

/// A grammar with no labels leaves nothing for its user to write.
pub(super) fn write_empty_actions(out: &mut String) -> fmt::Result {
    out.write_str("\nimpl Actions for ::yayacc::text::Source<'_> {}\n")
}

pub(super) fn write_tree(out: &mut String, grammar: &Grammar) -> fmt::Result {
    let mut types: Vec<&str> = Vec::new();
    for info in &grammar.symbols {
        if let Some(Type::Named(name)) = &info.value
            && !types.contains(&name.as_str())
        {
            types.push(name);
        }
    }
    let mut definitions = String::new();
    let mut actions = String::new();
    for name in types {
        let result = Some(Type::Named(name.to_owned()));
        let methods: Vec<&Method> = grammar.methods.iter().filter(|it| it.result == result).collect();
        write_definition(&mut definitions, name, &methods)?;
        writeln!(actions, "    type {0} = ::yayacc::text::Node<tree::{0}>;", rust_name(name))?;
        methods.iter().try_for_each(|method| write_action(&mut actions, name, method))?;
    }
    writeln!(
        out,
        "\n/// The types of the tree.\n{ALLOW}\n#[allow(missing_docs)]\npub mod tree {{\n{definitions}}}"
    )?;
    writeln!(out, "\n{ALLOW}\nimpl Actions for ::yayacc::text::Source<'_> {{\n{actions}}}")
}

/// Empty if the type is a struct.
fn variant<'a>(name: &str, method: &'a Method) -> &'a str {
    &method.label[name.len() + SEPARATOR.len()..]
}

fn field_names(method: &Method) -> Vec<String> {
    let mut scope = Scope::default();
    method.parameters.iter().map(|(name, _)| scope.claim(&names::parameter(name))).collect()
}

fn field_type(value: &Type) -> String {
    match value {
        Type::Named(name) => format!("::yayacc::text::Node<{}>", rust_name(name)),
        Type::Token => "::yayacc::text::Node<::std::string::String>".to_owned(),
        Type::Option(inner) => format!("::std::option::Option<{}>", field_type(inner)),
        Type::Vec(inner) | Type::List(inner) => format!("::std::vec::Vec<{}>", field_type(inner)),
        Type::Tuple(parts) => format!("({})", parts.iter().map(field_type).collect::<Vec<_>>().join(", ")),
    }
}

fn write_definition(out: &mut String, name: &str, methods: &[&Method]) -> fmt::Result {
    let types = |method: &Method| method.parameters.iter().map(|(_, ty)| field_type(ty)).collect::<Vec<_>>();
    out.write_str("    #[derive(Clone, Debug)]\n")?;
    if let [only] = methods
        && variant(name, only).is_empty()
    {
        writeln!(out, "    pub struct {} {{", rust_name(name))?;
        for (field, value) in field_names(only).iter().zip(types(only)) {
            writeln!(out, "        pub {field}: {value},")?;
        }
    } else {
        writeln!(out, "    pub enum {} {{", rust_name(name))?;
        for method in methods {
            writeln!(out, "        {}{},", variant(name, method), parenthesized(&types(method)))?;
        }
    }
    out.write_str("    }\n")
}

fn parenthesized(parts: &[String]) -> String {
    if parts.is_empty() { String::new() } else { format!("({})", parts.join(", ")) }
}

fn write_action(out: &mut String, name: &str, method: &Method) -> fmt::Result {
    write!(out, "    fn {}(&mut self, at: ::yayacc::Phrase<'_, Self::Token>", method.label)?;
    let mut fields = Vec::new();
    for (index, (_, value)) in method.parameters.iter().enumerate() {
        write!(out, ", v{index}: {}", super::actions::rust_type(value, "Self"))?;
        fields.push(to_field(value, &format!("v{index}")));
    }
    let value = match variant(name, method) {
        "" => {
            let pairs = field_names(method).into_iter().zip(fields).map(|(name, field)| name + ": " + &field);
            format!(" {{ {} }}", pairs.collect::<Vec<_>>().join(", "))
        }
        variant => format!("::{variant}{}", parenthesized(&fields)),
    };
    let name = rust_name(name);
    writeln!(
        out,
        ") -> Self::{name} {{\n        ::yayacc::text::Node::new(tree::{name}{value}, at.span())\n    }}"
    )
}

/// Turns each token inside the value `it` into a node with its text.
fn to_field(value: &Type, it: &str) -> String {
    match value {
        Type::Named(_) => it.to_owned(),
        Type::Token => {
            format!("::yayacc::text::Node::new(self.text({it}.token).to_owned(), {it}.token.span())")
        }
        Type::Option(inner) => format!("{it}.map(|it| {})", to_field(inner, "it")),
        Type::Vec(inner) | Type::List(inner) => {
            format!("{it}.into_iter().map(|it| {}).collect()", to_field(inner, "it"))
        }
        Type::Tuple(parts) => {
            let parts =
                parts.iter().enumerate().map(|(index, part)| to_field(part, &format!("{it}.{index}")));
            parenthesized(&parts.collect::<Vec<_>>())
        }
    }
}
