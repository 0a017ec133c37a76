//! The markers that a merge leaves in a file.

use super::site::Site;
use super::{Mistake, Reading, change};
use crate::base::diagnostic::kinds::mistakes::ConflictMarker;
use crate::base::source::Span;

/// The lines of one conflict that are looked at.
const LONGEST: usize = 5_000;

pub(super) fn marker(site: &Site) -> Option<Mistake> {
    let (file, offset) = site.place()?;
    let text = file.text.as_str();
    let line = file.text.line_around(offset, 400);
    let is_marker =
        |line: &str, sign: char| line.bytes().take_while(|&byte| char::from(byte) == sign).count() == 7;
    if !"<=>".chars().any(|sign| is_marker(&text[line.clone()], sign)) {
        return None;
    }
    let lines = text[line.start..].split_inclusive('\n').take(LONGEST).scan(
        file.start.plus(line.start),
        |start, text| {
            let span = Span::new(*start, start.plus(text.len()));
            *start = span.end;
            Some((span, text))
        },
    );
    let find = |sign: char| lines.clone().find(|&(_, text)| is_marker(text, sign)).map(|(span, _)| span);
    let (own, _) = lines.clone().next()?;
    let mistake = site.mistake(ConflictMarker, Span::new(own.start, file.start.plus(line.end)));
    let (Some(middle), Some(last)) = (find('='), find('>')) else {
        return Some(mistake.guess("remove the marker", [change(own, "")]).read(Reading::Without(vec![own])));
    };
    if find('<') != Some(own) || last.start < middle.start {
        return Some(mistake.read(Reading::Without(vec![own])));
    }
    // In the diff3 style the common ancestor stands between `|||||||` and `=======`.
    let between = find('|').filter(|base| base.start < middle.start).unwrap_or(middle).to(middle);
    let without = |spans: &[Span]| spans.iter().map(|&span| change(span, "")).collect::<Vec<_>>();
    let ours = [own, between.to(last)];
    let theirs = [own.to(middle), last];
    let has_ours = own.end != between.start;
    let mistake = if has_ours {
        mistake.guess("keep the first version", without(&ours)).guess("keep the second", without(&theirs))
    } else {
        mistake.guess("keep the second version", without(&theirs)).guess("keep the first", without(&ours))
    };
    let reading = Reading::Without(if has_ours { ours } else { theirs }.into());
    Some(mistake.guess("keep both", without(&[own, between, last])).read(reading))
}
