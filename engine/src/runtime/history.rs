//! Sparse checkpoints in flat arenas. Each holds only the part of the stack that changed since the one
//! before, so taking and restoring them costs no more than the parsing in between, at any depth.
//! Values that own memory may be as large as their phrase, so checkpoints that clone them are spaced out.

use super::Tables;
use super::stack::{Frame, Height, Stack};

/// A checkpoint is worth keeping if its values cover at most this many tokens for each token of replay
/// that it saves. Together, such checkpoints take memory in proportion to the input.
const COVER_PER_TOKEN: u32 = 4;
/// Recovery may still come back to a checkpoint that is this near, so it stays whatever it costs.
const RECENT: u32 = 64;

#[derive(Clone)]
struct Checkpoint<S> {
    position: u32,
    /// Below this height the stack is that of the checkpoint before.
    shared: Height,
    height: Height,
    /// Where the rest of the stack starts in the arenas.
    offset: Height,
    /// The latest checkpoint that holds the frame just under `shared`.
    parent: usize,
    /// How far it must be from the one before to be worth its clones.
    spacing: u32,
    /// No replay leads to this checkpoint, so it must stay.
    is_needed: bool,
    effect: S,
}

#[derive(Clone)]
pub(super) struct History<V, S> {
    /// By rising position. The first is at position 0, and none is beyond the parser's position.
    checkpoints: Vec<Checkpoint<S>>,
    frames: Vec<Frame>,
    values: Vec<V>,
    /// Scratch space for `restore`: checkpoints, each with the height up to which it is read.
    chain: Vec<(usize, Height)>,
    /// This many checkpoints have been found worth keeping.
    settled: usize,
}

impl<V: Clone, S> History<V, S> {
    pub fn new(effect: S) -> Self {
        let height = Height { frames: 1, values: 0 };
        let offset = Height { frames: 0, values: 0 };
        let first = Checkpoint {
            position: 0,
            shared: height,
            height,
            offset,
            parent: 0,
            spacing: 0,
            is_needed: false,
            effect,
        };
        Self {
            checkpoints: vec![first],
            frames: Vec::new(),
            values: Vec::new(),
            chain: Vec::new(),
            settled: 1,
        }
    }

    pub fn latest_position(&self) -> u32 {
        self.checkpoints[self.checkpoints.len() - 1].position
    }

    /// Where the next checkpoint is due, if the next one clones as much as the latest did.
    pub fn next_position(&self, interval: u32) -> u32 {
        let latest = &self.checkpoints[self.checkpoints.len() - 1];
        latest.position.saturating_add(interval.max(2 * latest.spacing))
    }

    pub fn save(&mut self, position: u32, stack: &Stack<V>, effect: S, tables: &Tables) {
        let shared = stack.unchanged_since(self.latest_position(), tables);
        let parent = self.parent(self.checkpoints.len(), shared);
        let mut spacing = 0;
        if std::mem::needs_drop::<V>() {
            let cloned = stack.live()[shared.frames..].iter().find(|it| tables.header(it.state).has_value());
            spacing = cloned.map_or(0, |frame| (position - frame.start) / COVER_PER_TOKEN);
        }
        let height = Height { frames: stack.top + 1, values: stack.values.len() };
        let offset = Height { frames: self.frames.len(), values: self.values.len() };
        self.frames.extend_from_slice(&stack.live()[shared.frames..]);
        self.values.extend_from_slice(&stack.values[shared.values..]);
        self.checkpoints.push(Checkpoint {
            position,
            shared,
            height,
            offset,
            parent,
            spacing,
            is_needed: false,
            effect,
        });
        if std::mem::needs_drop::<V>() {
            self.thin_out(position);
        }
    }

    pub fn keep_latest(&mut self) {
        self.checkpoints.last_mut().into_iter().for_each(|latest| latest.is_needed = true);
    }

    /// For a checkpoint at `index` that shares `shared` with the one before.
    fn parent(&self, index: usize, shared: Height) -> usize {
        let mut parent = index - 1;
        while parent > 0 && self.checkpoints[parent].shared.frames >= shared.frames {
            parent = self.checkpoints[parent].parent;
        }
        parent
    }

    /// Each error leaves checkpoints close together. Once they are old, only those worth their clones stay.
    fn thin_out(&mut self, position: u32) {
        while let [before, checkpoint, after, ..] = &self.checkpoints[self.settled - 1..]
            && position - after.position > RECENT
        {
            if checkpoint.position - before.position < checkpoint.spacing && !checkpoint.is_needed {
                self.merge_into_next(self.settled);
            } else {
                self.settled += 1;
            }
        }
    }

    /// Removes a checkpoint. The next one takes over the part of the stack that it shared with it.
    fn merge_into_next(&mut self, index: usize) {
        let removed = self.checkpoints.remove(index);
        let next = &mut self.checkpoints[index];
        let shared = if removed.shared.frames < next.shared.frames { removed.shared } else { next.shared };
        let frames = removed.offset.frames + next.shared.frames - shared.frames..next.offset.frames;
        let values = removed.offset.values + next.shared.values - shared.values..next.offset.values;
        if shared.values < next.shared.values {
            next.spacing = next.spacing.max(removed.spacing);
        }
        next.shared = shared;
        next.offset = removed.offset;
        for later in &mut self.checkpoints[index + 1..] {
            later.offset.frames -= frames.len();
            later.offset.values -= values.len();
        }
        self.frames.drain(frames);
        self.values.drain(values);
        for later in index..self.checkpoints.len() {
            self.checkpoints[later].parent = self.parent(later, self.checkpoints[later].shared);
        }
    }

    /// Forgets the checkpoints after `position` and puts the stack back to the latest that is left.
    /// Returns its effect and the number of frames that were copied.
    pub fn restore(&mut self, position: u32, stack: &mut Stack<V>, tables: &Tables) -> (&S, usize) {
        while let Some(dropped) = self.checkpoints.pop_if(|checkpoint| checkpoint.position > position) {
            self.frames.truncate(dropped.offset.frames);
            self.values.truncate(dropped.offset.values);
        }
        self.settled = self.settled.min(self.checkpoints.len());
        let latest = self.checkpoints.len() - 1;
        let target = &self.checkpoints[latest];
        let kept = stack.unchanged_since(target.position, tables);

        let mut index = latest;
        let mut end = target.height;
        while end.frames > kept.frames {
            self.chain.push((index, end));
            (index, end) = (self.checkpoints[index].parent, self.checkpoints[index].shared);
        }
        stack.values.truncate(kept.values);
        let mut start = kept;
        for (index, end) in self.chain.drain(..).rev() {
            let Checkpoint { shared, offset, .. } = self.checkpoints[index];
            let frames =
                &self.frames[offset.frames..][start.frames - shared.frames..end.frames - shared.frames];
            let values =
                &self.values[offset.values..][start.values - shared.values..end.values - shared.values];
            stack.frames[start.frames..end.frames].copy_from_slice(frames);
            stack.values.extend_from_slice(values);
            start = end;
        }
        stack.top = target.height.frames - 1;
        (&target.effect, target.height.frames - kept.frames)
    }
}
