//! The LR loop, and going back to an earlier position.

use super::cell::Cell;
use super::stack::Frame;
use super::{Event, Host, Language, Parser, Reduction, Terminal};

/// Why the parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// It is at the position that was asked for.
    Reached,
    /// The token at its position cannot be shifted.
    Error,
    /// The whole input is a sentence.
    Accepted,
    /// The stack is deeper than the limit.
    TooDeep,
}

impl<L: Language<A>, A: Host> Parser<L, A> {
    /// Parses on, with real actions, until `up_to` tokens have been shifted. With a position beyond
    /// [`len`](Self::len) it runs until the input is accepted or an error is found.
    pub fn advance(&mut self, up_to: u32) -> Stop {
        while self.position() < up_to {
            let start = self.position();
            let checkpoint = self.history.next_position(self.checkpoint_interval);
            let stop = self.run(up_to.min(checkpoint) as usize);
            self.spend((self.position() - start + 1).into());
            self.just_shifted = stop == Stop::Reached;
            match stop {
                Stop::Reached if self.position() == checkpoint => self.pin(),
                Stop::Reached => {}
                Stop::TooDeep if self.grow_stack() => {}
                stop => return stop,
            }
        }
        Stop::Reached
    }

    /// Goes to the moment just after `position` tokens were shifted, before any reduction that the next
    /// token caused. Stack, values and effect are then those of a fresh parse up to there. A checkpoint
    /// is left at that place, so coming back to it is cheap.
    ///
    /// # Panics
    /// If `position` is ahead of the parser.
    pub fn rewind(&mut self, position: u32) {
        assert!(position <= self.position(), "cannot rewind to a position that is ahead");
        if position < self.position() || !self.just_shifted {
            self.actions.trace(Event::Rewind(position));
            self.restore(position);
            let replay = self.advance(position);
            debug_assert_eq!(replay, Stop::Reached, "`restore` must undo all that `classify` reads");
            self.actions.trace(Event::Rewound);
        }
        self.pin();
    }

    /// Goes back to the latest checkpoint that is not after `position`.
    pub(super) fn restore(&mut self, position: u32) {
        let (effect, copied) = self.history.restore(position, &mut self.stack, self.language.tables());
        self.actions.restore(effect);
        self.input.seek(self.history.latest_position() as usize);
        self.just_shifted = true;
        self.spend(copied as u64 + 1);
    }

    pub(super) fn pin(&mut self) {
        let position = self.position();
        if self.history.latest_position() < position {
            self.save();
        }
    }

    fn save(&mut self) {
        self.history.save(self.position(), &self.stack, self.actions.snapshot(), self.language.tables());
        self.actions.trace(Event::Snapshot(self.position()));
    }

    /// Pops the stack down to `depth` symbols, keeping the effect, and shifts `terminal` in place of the
    /// tokens that were popped. No replay would arrive at this stack, so it gets a checkpoint of its own.
    pub(crate) fn graft(&mut self, depth: usize, terminal: Terminal) {
        let start = self.stack_start(depth);
        let kept = self.stack.height_at(depth + 1, self.tables());
        let state = self.tables().action(self.stack.frames[depth].state, terminal).operand();
        self.stack.values.truncate(kept.values);
        // The driver met an error here, so it had room for one more frame.
        self.stack.top = depth + 1;
        self.stack.frames[depth + 1] = Frame { state, start };
        self.just_shifted = true;
        self.save();
        self.history.keep_latest();
    }

    fn grow_stack(&mut self) -> bool {
        let length = self.stack.frames.len();
        let wanted = (2 * length).max(256).min(self.depth_limit.saturating_add(2));
        self.stack.frames.resize(wanted.max(length), Frame::default());
        wanted > length
    }

    /// The hot loop. It shifts at least one token, and reports `TooDeep` whenever the frames run out.
    fn run(&mut self, up_to: usize) -> Stop {
        let Self { language, actions, input, stack, .. } = self;
        let cells = &*language.tables().cells;
        let tokens = input.buffer.as_mut_slice();
        let gap = input.gap;
        let frames = stack.frames.as_mut_slice();
        let mut position = input.position;
        let mut top = stack.top;
        let mut state = frames[top].state;
        // Most reductions are of one symbol. They find their goto without waiting for a load from the stack.
        let mut below = frames[top.saturating_sub(1)].state;
        let classify = |actions: &A, token: Option<&A::Token>| match token {
            Some(token) => actions.classify(token),
            None => Terminal::END,
        };

        let mut lookahead = classify(actions, tokens.get(position + gap));
        let stop = loop {
            // A shift and an empty reduction both start a symbol here; other reductions do not mind.
            let Some(next) = frames.get_mut(top + 1) else { break Stop::TooDeep };
            next.start = position as u32;
            let cell = Cell::action(cells, state, lookahead.index());
            if cell.is_shift() {
                below = state;
                state = cell.operand();
                next.state = state;
                top += 1;
                if gap != 0 {
                    tokens[position] = tokens[position + gap];
                }
                if let Some(token) = tokens.get(position) {
                    actions.trace(Event::Shift(token));
                }
                position += 1;
                if position == up_to {
                    break Stop::Reached;
                }
                lookahead = classify(actions, tokens.get(position + gap));
            } else if cell.is_halt() {
                let at_end = position + gap == tokens.len();
                break if cell.is_accept() && at_end { Stop::Accepted } else { Stop::Error };
            } else {
                if cell.length() != 1 {
                    top = top + 1 - cell.length();
                    below = frames[top - 1].state;
                }
                state = Cell::goto(cells, below, cell.column());
                frames[top].state = state;
                if cell.routine() != 0 {
                    let consumed = &tokens[..position];
                    let start = frames[top].start;
                    let reduction =
                        Reduction { routine: cell.routine(), consumed, start, frames: &frames[top..] };
                    language.reduce(reduction, actions, &mut stack.values);
                    if actions.take_reclassify() {
                        lookahead = classify(actions, tokens.get(position + gap));
                    }
                }
            }
        };
        input.position = position;
        stack.top = top;
        stop
    }
}
