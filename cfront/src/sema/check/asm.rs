//! GNU `asm` statements, as far as their rules are the same on every target.

use rustc_hash::FxHashSet;

use super::pass::Pass;
use crate::ast::{AsmOperand, AsmSections, Expr, ExprKind, Id, List, TokenRange};
use crate::lex::{Symbol, TokenKind};
use crate::sema::constants::operand::Marks;

impl Pass<'_> {
    pub fn asm(&mut self, keyword: u32, template: Id<Expr>, sections: Option<Id<AsmSections>>) {
        let qualifiers = &self.tokens[keyword as usize + 1..self.tree[template].range.start as usize];
        for kind in [TokenKind::Volatile, TokenKind::Inline, TokenKind::Goto] {
            if qualifiers.iter().filter(|token| token.kind == kind).count() > 1 {
                report!(self, TokenRange::at(keyword), DuplicateSpecifier { keyword: kind.spelling() });
            }
        }
        let is_goto = qualifiers.iter().any(|token| token.kind == TokenKind::Goto);
        if is_goto == sections.is_none_or(|id| self.tree[id].labels.is_empty()) {
            report!(
                self,
                TokenRange::at(keyword),
                InvalidAsm { rule: "`goto` and a list of labels go together" }
            );
        }
        self.asm_string(template);
        let Some(AsmSections { outputs, inputs, clobbers, labels }) = sections.map(|id| self.tree[id]) else {
            return;
        };
        let mut names = FxHashSet::default();
        for (list, is_output) in [(outputs, true), (inputs, false)] {
            for operand in self.tree.list(list).map(|id| self.tree[id]) {
                if let Some(name) = operand.name.filter(|name| !names.insert(name.symbol)) {
                    report!(self, name, InvalidAsm { rule: "two operands cannot have the same name" });
                }
                self.asm_operand(keyword, operand, is_output);
                self.check_matches(operand.constraint, is_output, outputs);
            }
        }
        for label in self.tree.list(labels).map(|id| self.tree[id]) {
            if names.contains(&label.symbol) {
                report!(self, label, InvalidAsm { rule: "an operand and a label cannot have the same name" });
            }
        }
        names.extend(self.tree.list(labels).map(|id| self.tree[id].symbol));
        self.check_template(template, &names);
        self.tree.list(clobbers).for_each(|clobber| self.asm_string(clobber));
        self.tree.list(labels).for_each(|label| self.body.goto(self.tree[label]));
    }

    fn asm_operand(
        &mut self,
        keyword: u32,
        AsmOperand { constraint, value, .. }: AsmOperand,
        is_output: bool,
    ) {
        self.asm_string(constraint);
        let writes =
            (self.tree[constraint].range.positions()).any(|at| self.spelling(at as u32).contains(['=', '+']));
        match (is_output, writes) {
            (true, false) => {
                report!(self, constraint, InvalidAsm { rule: "an output's constraint needs `=` or `+`" })
            }
            (false, true) => {
                report!(self, constraint, InvalidAsm { rule: "an input's constraint cannot have `=` or `+`" })
            }
            _ => {}
        }
        let operand = self.expression(value);
        let has = |letters: &[char]| {
            self.tree[constraint].range.positions().any(|at| self.spelling(at as u32).contains(letters))
        };
        let is_in_memory = has(&['m']) && !has(&['r', 'g', 'q', 'X', 'a', 'b', 'c', 'd']);
        let rule = if !is_output && has(&['&']) {
            Some("an input's constraint cannot have `&`")
        } else if is_in_memory && operand.is(Marks::BIT_FIELD) {
            Some("a bit-field cannot be an operand in memory")
        } else if self.types.is_void(operand.ty) && !has(&['m', 'g', 'X', 'o', 'Q']) {
            Some("an operand needs a value, but this has the type `void`")
        } else {
            None
        };
        if let Some(rule) = rule {
            report!(self, value, InvalidAsm { rule });
        } else if !is_output && has(&['r']) && !has(&['m', 'g']) && self.types.is_record(operand.ty) {
            self.rvalue(operand, value);
        }
        // A memory operand may be an array, and gcc looks through a cast.
        let is_cast = matches!(self.tree[self.tree.unparenthesized(value)].kind, ExprKind::Cast { .. });
        let is_memory = !self.types.is_scalar(operand.ty) && !operand.is(Marks::FROZEN);
        if is_output && !is_cast && !is_memory {
            self.require_modifiable(&operand, value, keyword);
        }
    }

    /// A number or a `[name]` in an input's constraint stands for an output.
    fn check_matches(&mut self, constraint: Id<Expr>, is_output: bool, outputs: List<AsmOperand>) {
        let range = self.tree[constraint].range;
        let may_match =
            |at| self.spelling(at as u32).contains(|next: char| next == '[' || next.is_ascii_digit());
        if !range.positions().any(may_match) || self.context.has_placeholder(range) {
            return;
        }
        let text = String::from_utf8_lossy(&self.context.string_bytes(range)).into_owned();
        let text = text.trim_start_matches(['=', '+', '&', '%']);
        let mut outputs = self.tree.list(outputs).map(|id| self.tree[id]);
        let is_there = match text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            Some(name) => outputs.any(|output| output.name.is_some_and(|it| self.text(it) == name)),
            None if let Ok(number) = text.parse::<usize>() => number < outputs.len(),
            None => return,
        };
        if is_output || !is_there {
            report!(
                self,
                constraint,
                InvalidAsm { rule: "only an input can match, and it must match an output" }
            );
        }
    }

    /// Each `%[name]`, perhaps with a letter after the `%`, must name an operand or a label.
    fn check_template(&mut self, template: Id<Expr>, names: &FxHashSet<Symbol>) {
        let range = self.tree[template].range;
        if !range.positions().any(|at| self.spelling(at as u32).contains('['))
            || self.context.lacks_header(range.start)
        {
            return;
        }
        let text = String::from_utf8_lossy(&self.context.string_bytes(range)).replace("%%", "");
        for rest in text.split('%').skip(1) {
            let after_letter = rest.strip_prefix(|letter: char| letter.is_ascii_alphabetic()).unwrap_or(rest);
            let Some(rest) = after_letter.strip_prefix('[') else { continue };
            let name = rest.split_once(']').map(|(name, _)| name);
            if !names.iter().any(|&known| Some(self.context.names.resolve(known)) == name) {
                let rule = name
                    .map_or("a `%[` needs its `]`".into(), |name| format!("no operand is named `{name}`"));
                return report!(self, template, InvalidAsm { rule: &*rule });
            }
        }
    }

    pub fn asm_string(&mut self, id: Id<Expr>) {
        self.expression(id);
        if self.tree[id].range.positions().any(|at| !self.spelling(at as u32).starts_with('"')) {
            report!(self, id, InvalidAsm { rule: "a string cannot have a prefix" });
        }
    }
}
