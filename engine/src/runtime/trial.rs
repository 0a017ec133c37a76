//! Edits of the input: for good, or as a trial that is rolled back.

use super::{Event, Host, Language, Parser, Stop};

/// A splice of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edit<'a, T> {
    /// Where it starts. In a list of edits, all positions are from before any of them is applied.
    pub position: u32,
    /// How many tokens it removes.
    pub remove: u32,
    /// The tokens that it puts in their place.
    pub insert: &'a [T],
}

/// What a trial showed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trial {
    /// Why it ended.
    pub stop: Stop,
    /// The position, in the unedited input, of the first token that was neither shifted nor removed.
    /// If an inserted token could not be shifted, it is the position of that edit.
    pub reached: u32,
}

impl Trial {
    /// Whether the edited input is a sentence.
    pub fn accepted(&self) -> bool {
        self.stop == Stop::Accepted
    }

    /// The parse distance: how far the trial got beyond `position`.
    pub fn distance_from(&self, position: u32) -> u32 {
        self.reached.saturating_sub(position)
    }
}

impl<L: Language<A>, A: Host> Parser<L, A> {
    /// Replaces the next `remove` tokens by `insert`. Reductions that the old lookahead caused are undone.
    ///
    /// # Panics
    /// If fewer than `remove` tokens are left.
    pub fn splice(&mut self, remove: u32, insert: &[A::Token]) {
        if !self.just_shifted {
            self.rewind(self.position());
        }
        self.input.splice(remove as usize, insert);
    }

    /// Applies `edits` for good, and leaves the parser rewound to the first of them, or where it is if
    /// that is earlier.
    ///
    /// # Panics
    /// If the edits are out of order, overlap, or reach past the end of the input.
    pub fn apply(&mut self, edits: &[Edit<'_, A::Token>]) {
        let origin = self.rewind_before(edits);
        for edit in edits.iter().rev() {
            self.input.seek(edit.position as usize);
            self.input.splice(edit.remove as usize, edit.insert);
        }
        self.input.seek(origin as usize);
    }

    /// Parses the input as `edits` would leave it, with real actions, up to the position `limit` of the
    /// unedited input and at least past the last edit. Then it undoes the edits and the actions. A limit
    /// beyond [`len`](Self::len) lets the trial accept.
    ///
    /// The parser is left rewound to the first edit, or where it is if that is earlier.
    ///
    /// # Panics
    /// As [`apply`](Self::apply) does.
    pub fn trial(&mut self, edits: &[Edit<'_, A::Token>], limit: u32) -> Trial {
        self.trial_with(edits, limit, |_, trial| trial)
    }

    /// Like [`trial`](Self::trial), and `inspect` sees the parser before the rollback. It may advance
    /// the parser and run trials of its own further on, but must not edit the input for good, nor go back
    /// before the place where this trial started.
    pub fn trial_with<R>(
        &mut self,
        edits: &[Edit<'_, A::Token>],
        limit: u32,
        inspect: impl FnOnce(&mut Self, Trial) -> R,
    ) -> R {
        let origin = self.rewind_before(edits);
        self.actions.trace(Event::TrialStart(edits));

        // Edits are made as the parser gets to them, so a trial that fails early moves few tokens.
        let mut applied = 0;
        let mut growth = 0i64;
        let edited =
            |position: u32, growth: i64| (i64::from(position) + growth).clamp(0, u32::MAX.into()) as u32;
        let mut failed_edit = None;
        let mut stop = Stop::Reached;
        for edit in edits {
            stop = self.advance(edited(edit.position, growth));
            if stop != Stop::Reached {
                break;
            }
            self.removed.extend_from_slice(&self.input.ahead()[..edit.remove as usize]);
            self.input.splice(edit.remove as usize, edit.insert);
            applied += 1;
            growth += edit.insert.len() as i64 - i64::from(edit.remove);
            stop = self.advance(self.position() + edit.insert.len() as u32);
            if stop != Stop::Reached {
                failed_edit = Some(edit.position);
                break;
            }
        }
        if stop == Stop::Reached {
            stop = self.advance(edited(limit, growth));
        }
        let trial = Trial { stop, reached: failed_edit.unwrap_or(edited(self.position(), -growth)) };
        let result = inspect(self, trial);

        for edit in edits[..applied].iter().rev() {
            growth -= edit.insert.len() as i64 - i64::from(edit.remove);
            let kept = self.removed.len() - edit.remove as usize;
            self.input.seek(edited(edit.position, growth) as usize);
            self.input.splice(edit.insert.len(), &self.removed[kept..]);
            self.removed.truncate(kept);
        }
        self.restore(origin);
        self.advance(origin);
        self.actions.trace(Event::TrialEnd(trial));
        result
    }

    fn rewind_before(&mut self, edits: &[Edit<'_, A::Token>]) -> u32 {
        let mut end = 0;
        for edit in edits {
            assert!(edit.position >= end, "edits must be in order, and must not overlap");
            end = edit.position.saturating_add(edit.remove);
        }
        assert!(end <= self.len(), "an edit reaches past the end of the input");
        let origin = edits.first().map_or(u32::MAX, |edit| edit.position).min(self.position());
        self.rewind(origin);
        origin
    }
}
