//! Finds the comment that documents a declaration or a macro. C has no special form for it, so it goes by where
//! the comment stands.

use std::ops::Range;

use super::{Entity, Macro, Node, SourceFile, Syntax};

/// The bytes between a comment and what it documents, at most.
const REACH: usize = 200;

impl Entity<'_> {
    /// The text of the comment that documents it, from the first of its declarations that has one.
    ///
    /// That is a comment after it on its last line. Or else it is one on the lines just above it, or one on the
    /// lines just below it that has a blank line after it. The comment marks and the common indentation are removed.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let source = "/**\n * A point.\n */\nstruct point {\n    int x; // From the left.\n    int y;\n};";
    /// let unit = Unit::from_source("a.c", source, &Options::default());
    /// let point = unit.nodes().find_map(|node| node.entity()).unwrap();
    /// assert_eq!(point.documentation().unwrap(), "A point.");
    /// let members: Vec<_> = point.ty().unwrap().members().map(|member| member.documentation()).collect();
    /// assert_eq!(members, [Some("From the left.".into()), None]);
    /// ```
    pub fn documentation(self) -> Option<String> {
        self.declarations().find_map(Node::documentation)
    }
}

impl Macro<'_> {
    /// The text of the comment that documents it. It is found as that of [an entity](Entity::documentation) is.
    pub fn documentation(&self) -> Option<String> {
        let Macro { file, name_offset: name, .. } = *self;
        around(file, file.text()[..name].rfind('#')?..self.place.text_offsets().end)
    }
}

impl Node<'_> {
    /// The text of the comment that documents this one declaration of [an entity](Entity::documentation).
    pub fn documentation(self) -> Option<String> {
        documentation_of(self)
    }
}

fn documentation_of(node: Node) -> Option<String> {
    // The comment stands around the whole declaration, and not around one of its parts.
    let whole = match node.syntax() {
        Syntax::InitDeclarator { .. } | Syntax::MemberDeclarator { .. } => node.parent()?,
        Syntax::Tag { body, .. } => {
            let stands_alone = |parent: &Node| matches!(parent.syntax(), Syntax::Declaration { declarators, .. } if declarators.is_empty());
            node.parent().filter(|parent| body.is_some() || stands_alone(parent))?
        }
        _ => node,
    };
    let range_of = |node: Node| {
        let (file, start) = node.unit.file_and_offset(node.extent().start);
        start..start + node.extent().end.since(node.extent().start).min(file.text().len() - start)
    };
    let (file, _) = node.unit.file_and_offset(whole.extent().start);
    let own = Some(node)
        .filter(|node| file.source().holds(node.extent().start))
        .and_then(|node| trailing(file, range_of(node).end));
    own.map(|comments| cleaned(file, comments))
        .filter(|text| !text.is_empty())
        .or_else(|| around(file, range_of(whole)))
}

fn around(file: SourceFile, range: Range<usize>) -> Option<String> {
    let comments =
        trailing(file, range.end).or_else(|| above(file, range.start)).or_else(|| below(file, range.end))?;
    Some(cleaned(file, comments)).filter(|text| !text.is_empty())
}

fn breaks(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

fn starts_line(text: &str, offset: usize) -> bool {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}

/// The comments from the first after `end` on that make one block, and the text before them.
fn next_block<'u>(file: SourceFile<'u>, end: usize) -> Option<(&'u [Range<usize>], &'u str)> {
    let text = file.text();
    let all = file.comments();
    let rest = &all[all.partition_point(|comment| comment.start < end)..];
    let first = rest.first().filter(|first| first.start - end <= REACH)?;
    let column = |comment: &Range<usize>| {
        let (_, column) = file.source().text.line_and_column(comment.start);
        column
    };
    let continues = |pair: &&[Range<usize>]| {
        is_next_line(&text[pair[0].end..pair[1].start]) && column(&pair[1]) == column(first)
    };
    Some((&rest[..=rest.windows(2).take_while(continues).count()], &text[end..first.start]))
}

fn is_next_line(gap: &str) -> bool {
    gap.trim().is_empty() && breaks(gap) == 1
}

fn trailing(file: SourceFile<'_>, end: usize) -> Option<&[Range<usize>]> {
    let (block, gap) = next_block(file, end)?;
    gap.chars().all(|next| " \t,;".contains(next)).then_some(block)
}

fn below(file: SourceFile<'_>, end: usize) -> Option<&[Range<usize>]> {
    let (block, gap) = next_block(file, end)?;
    let after = &file.text()[block.last()?.end..];
    let is_set_apart =
        after.trim_start().is_empty() || breaks(&after[..after.len() - after.trim_start().len()]) > 1;
    (is_next_line(gap) && is_set_apart).then_some(block)
}

fn above(file: SourceFile<'_>, start: usize) -> Option<&[Range<usize>]> {
    let text = file.text();
    let all = file.comments();
    let earlier = &all[..all.partition_point(|comment| comment.end <= start)];
    let last = earlier.last().filter(|last| start - last.end <= REACH && starts_line(text, last.start))?;
    // Macros that expand to nothing may stand in the gap.
    let gap = &text[last.end..start];
    let is_words = gap.chars().all(|next| next.is_whitespace() || next.is_alphanumeric() || next == '_');
    let has_blank_line =
        gap.split('\n').skip(1).take(breaks(gap).saturating_sub(1)).any(|line| line.trim().is_empty());
    let continues = |pair: &&[Range<usize>]| {
        is_next_line(&text[pair[0].end..pair[1].start]) && starts_line(text, pair[0].start)
    };
    let count = earlier.windows(2).rev().take_while(continues).count() + 1;
    (is_words && !has_blank_line).then(|| &earlier[earlier.len() - count..])
}

/// The words of a block of comments, without its marks, its frame and its common indentation.
fn cleaned(file: SourceFile, comments: &[Range<usize>]) -> String {
    let mut lines: Vec<&str> = Vec::new();
    for comment in comments.iter().map(|range| &file.text()[range.clone()]) {
        let inside =
            comment.strip_prefix("/*").map(|rest| rest.strip_suffix("*/").unwrap_or(rest).trim_matches('*'));
        let mut own =
            inside.unwrap_or(comment.trim_start_matches('/')).trim_start_matches(['!', '<']).lines();
        let first = own.next().unwrap_or_default();
        let has_stars = own.clone().all(|line| line.trim().is_empty() || line.trim_start().starts_with('*'));
        let rest: Vec<&str> = own
            .map(|line| if has_stars { line.trim_start().trim_start_matches('*') } else { line })
            .collect();
        if inside.is_some() {
            lines.push(first.trim_start());
            lines.extend(unindented(&rest));
        } else {
            lines.push(first.strip_prefix(' ').unwrap_or(first));
        }
    }
    let is_rule = |line: &&str| line.len() > 3 && line.chars().all(|next| "*=-/ ".contains(next));
    let lines: Vec<&str> = lines.iter().map(|line| line.trim_end()).filter(|line| !is_rule(line)).collect();
    lines.join("\n").trim().into()
}

fn unindented<'a>(lines: &[&'a str]) -> impl Iterator<Item = &'a str> {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let least =
        lines.iter().filter(|line| !line.trim().is_empty()).map(|line| indent(line)).min().unwrap_or(0);
    lines.iter().map(move |line| &line[least.min(indent(line))..])
}
