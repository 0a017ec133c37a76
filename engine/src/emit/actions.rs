//! The typed part of a generated parser: the actions trait, the value enum, and the reductions.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;

use super::names::{self, RESERVED, Scope, rust_name};
use crate::grammar::{Action, Diagnostic, Grammar, Method, Rule, Type};
use crate::tables::Semantics;

pub(super) struct Actions<'a> {
    pub grammar: &'a Grammar,
    /// The types of nonterminals, one for each variant of `Value`.
    variants: Vec<&'a Type>,
    /// The code of routine 1, 2, and so on.
    routines: Vec<String>,
    pub semantics: Semantics,
}

pub(crate) fn check_names(grammar: &Grammar) -> Vec<Diagnostic> {
    let labels = grammar.methods.iter().map(|method| ("label", &method.label, &method.span));
    let types = grammar.symbols.iter().filter_map(|info| match &info.value {
        Some(Type::Named(name)) => Some(("type", name, &info.span)),
        _ => None,
    });
    let check = |(what, name, span): (&str, &String, _)| {
        let problem = match names::identifier(name) {
            None => "it is not a Rust identifier",
            Some(_) if RESERVED.contains(&name.as_str()) => "the trait `Host` has an item of that name",
            Some(_) if what == "type" && name.starts_with('_') => "it starts with an underscore",
            Some(_) => return None,
        };
        Some(Diagnostic::error(format!("`{name}` cannot be a {what}: {problem}"), span))
    };
    labels.chain(types).filter_map(check).collect()
}

pub(super) fn rust_type(value: &Type, host: &str) -> String {
    match value {
        Type::Named(name) => format!("{host}::{}", rust_name(name)),
        Type::Token => format!("::yayacc::Shifted<{host}::Token>"),
        Type::Option(inner) => format!("::std::option::Option<{}>", rust_type(inner, host)),
        Type::Vec(inner) => format!("::std::vec::Vec<{}>", rust_type(inner, host)),
        Type::List(inner) => format!("::yayacc::support::List<{}>", rust_type(inner, host)),
        Type::Tuple(parts) => {
            format!("({})", parts.iter().map(|it| rust_type(it, host)).collect::<Vec<_>>().join(", "))
        }
    }
}

impl<'a> Actions<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut variants = Vec::new();
        for value in grammar.symbols[grammar.terminal_count..].iter().filter_map(|info| info.value.as_ref()) {
            if !variants.contains(&value) {
                variants.push(value);
            }
        }
        let has_value = |symbol| !grammar.is_terminal(symbol) && grammar.symbols[symbol].value.is_some();
        let semantics =
            Semantics { routines: vec![0], has_value: (0..grammar.symbols.len()).map(has_value).collect() };
        let mut actions = Self { grammar, variants, routines: Vec::new(), semantics };

        let mut numbers: FxHashMap<String, u32> = FxHashMap::default();
        for rule in &grammar.rules[1..] {
            let number = actions.routine(rule).map_or(0, |code| {
                *numbers.entry(code).or_insert_with_key(|code| {
                    actions.routines.push(code.clone());
                    actions.routines.len() as u32
                })
            });
            actions.semantics.routines.push(number);
        }
        actions
    }

    fn variant(&self, value: &Type) -> String {
        match value {
            Type::Named(name) => rust_name(name),
            _ => format!("_Ebnf{}", self.variants.iter().take_while(|&&other| other != value).count()),
        }
    }

    /// The statements of a reduction, unless the values can stay as they are.
    fn routine(&self, rule: &Rule) -> Option<String> {
        let mut pops = Vec::new();
        let mut operands = Vec::new();
        for (index, &symbol) in rule.rhs.iter().enumerate() {
            match &self.grammar.symbols[symbol].value {
                None => {}
                Some(Type::Token) if self.grammar.is_terminal(symbol) => {
                    operands.push(format!("reduction.shifted({index})"))
                }
                Some(value) => {
                    let variant = self.variant(value);
                    let name = format!("v{}", pops.len());
                    pops.push(format!(
                        "let Some(Value::{variant}({name})) = values.pop() else {{ mismatch() }};"
                    ));
                    operands.push(name);
                }
            }
        }
        let expression =
            rule.action.as_ref().map(|action| self.expression(action, &mut operands.into_iter()));
        let last = match (expression, &self.grammar.symbols[rule.lhs].value) {
            (None, _) if pops.is_empty() => return None,
            (Some(expression), Some(_)) if expression == "v0" && pops.len() == 1 => return None,
            (None, _) => None,
            (Some(expression), None) => Some(format!("{expression};")),
            (Some(expression), Some(value)) => {
                Some(format!("values.push(Value::{}({expression}));", self.variant(value)))
            }
        };
        Some(pops.into_iter().rev().chain(last).map(|line| format!("                {line}\n")).collect())
    }

    fn expression(&self, action: &Action, operands: &mut impl Iterator<Item = String>) -> String {
        let mut all =
            |actions: &[Action]| actions.iter().map(|it| self.expression(it, operands)).collect::<Vec<_>>();
        match action {
            Action::Call(method, arguments) => {
                let arguments: String = all(arguments).iter().flat_map(|argument| [", ", argument]).collect();
                let label = rust_name(&self.grammar.methods[*method].label);
                format!("Actions::{label}(actions, reduction.phrase(){arguments})")
            }
            Action::Select(index, choices) => all(choices).swap_remove(*index),
            Action::Tuple(parts) => format!("({})", all(parts).join(", ")),
            Action::Next => operands.next().expect("there is an operand for each leaf"),
            Action::None => "None".to_owned(),
            Action::Some(inner) => format!("Some({})", self.expression(inner, operands)),
            Action::EmptyList => "List::default()".to_owned(),
            Action::Append(list, last) => {
                format!("{}.with({})", self.expression(list, operands), self.expression(last, operands))
            }
            Action::IntoVec(list) => format!("{}.into_vec()", self.expression(list, operands)),
        }
    }

    pub fn write_trait(&self, out: &mut String) -> fmt::Result {
        out.write_str(
            "/// The actions of the grammar: a type for each `%type` tag, and a method for each label.\n",
        )?;
        out.write_str(
            "#[allow(dead_code, nonstandard_style, unreachable_pub, clippy::all, clippy::pedantic)]\n",
        )?;
        out.write_str("pub trait Actions: ::yayacc::Host {\n")?;
        for &value in self.variants.iter().filter(|value| matches!(value, Type::Named(_))) {
            let users = self.grammar.symbols.iter().filter(|info| info.value.as_ref() == Some(value));
            let users: Vec<String> = users.map(|info| format!("`{}`", info.name)).collect();
            writeln!(
                out,
                "    /// The value of {}.\n    type {}: Clone;",
                users.join(", "),
                self.variant(value)
            )?;
        }
        for Method { label, parameters, result, productions, .. } in &self.grammar.methods {
            out.write_str("\n    /// ```text\n")?;
            productions.iter().try_for_each(|production| writeln!(out, "    /// {production}"))?;
            let mut scope = Scope::default();
            let at = scope.claim("at");
            write!(
                out,
                "    /// ```\n    fn {}(&mut self, {at}: ::yayacc::Phrase<'_, Self::Token>",
                rust_name(label)
            )?;
            for (name, value) in parameters {
                write!(out, ", {}: {}", scope.claim(&names::parameter(name)), rust_type(value, "Self"))?;
            }
            match result {
                Some(value) => writeln!(out, ") -> {};", rust_type(value, "Self"))?,
                None => out.write_str(");\n")?,
            }
        }
        out.write_str("}\n\n")
    }

    /// Fills in the template of the enum `Value`.
    pub fn write_value(&self, out: &mut String) -> fmt::Result {
        let mut variants = String::new();
        let mut clones = String::new();
        for value in &self.variants {
            let name = self.variant(value);
            writeln!(variants, "    {name}({}),", rust_type(value, "A"))?;
            writeln!(clones, "            Self::{name}(value) => Self::{name}(value.clone()),")?;
        }
        write!(out, include_str!("value.template"), variants = variants, clones = clones)
    }

    /// Fills in the template of the `Language` implementation.
    pub fn write_language(&self, out: &mut String) -> fmt::Result {
        let mut arms = String::new();
        for (index, code) in self.routines.iter().enumerate() {
            writeln!(arms, "            {} => {{\n{code}            }}", index + 1)?;
        }
        let (output_type, output) = match &self.grammar.symbols[self.grammar.start()].value {
            Some(value) => {
                let pop = format!("let Some(Value::{}(value)) = values.pop() else {{", self.variant(value));
                (rust_type(value, "A"), format!("{pop} ::yayacc::support::mismatch() }};\n        value"))
            }
            None => ("()".to_owned(), "()".to_owned()),
        };
        write!(
            out,
            include_str!("language.template"),
            arms = arms,
            output_type = output_type,
            output = output
        )
    }
}
