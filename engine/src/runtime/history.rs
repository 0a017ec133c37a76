//! Sparse checkpoints in flat arenas. Each holds only the part of the stack that changed since the one
//! before, so taking and restoring them costs no more than the parsing in between, at any depth.

use super::Tables;
use super::stack::{Frame, Height, Stack};

struct Checkpoint<S> {
    position: u32,
    /// Below this height the stack is that of the checkpoint before.
    shared: Height,
    height: Height,
    /// Where the rest of the stack starts in the arenas.
    offset: Height,
    /// The latest checkpoint that holds the frame just under `shared`.
    parent: usize,
    effect: S,
}

pub(super) struct History<V, S> {
    /// By rising position. The first is at position 0, and none is beyond the parser's position.
    checkpoints: Vec<Checkpoint<S>>,
    frames: Vec<Frame>,
    values: Vec<V>,
    /// Scratch space for `restore`: checkpoints, each with the height up to which it is read.
    chain: Vec<(usize, Height)>,
}

impl<V: Clone, S> History<V, S> {
    pub fn new(effect: S) -> Self {
        let (height, offset) = (Height { frames: 1, values: 0 }, Height { frames: 0, values: 0 });
        let first = Checkpoint { position: 0, shared: height, height, offset, parent: 0, effect };
        Self { checkpoints: vec![first], frames: Vec::new(), values: Vec::new(), chain: Vec::new() }
    }

    pub fn latest_position(&self) -> u32 {
        self.checkpoints[self.checkpoints.len() - 1].position
    }

    pub fn save(&mut self, position: u32, stack: &Stack<V>, effect: S, tables: &Tables) {
        let shared = stack.unchanged_since(self.latest_position(), tables);
        let mut parent = self.checkpoints.len() - 1;
        while parent > 0 && self.checkpoints[parent].shared.frames >= shared.frames {
            parent = self.checkpoints[parent].parent;
        }
        let height = Height { frames: stack.top + 1, values: stack.values.len() };
        let offset = Height { frames: self.frames.len(), values: self.values.len() };
        self.frames.extend_from_slice(&stack.live()[shared.frames..]);
        self.values.extend_from_slice(&stack.values[shared.values..]);
        self.checkpoints.push(Checkpoint { position, shared, height, offset, parent, effect });
    }

    /// Forgets the checkpoints after `position` and puts the stack back to the latest that is left.
    /// Returns its effect and the number of frames that were copied.
    pub fn restore(&mut self, position: u32, stack: &mut Stack<V>, tables: &Tables) -> (&S, usize) {
        while let Some(dropped) = self.checkpoints.pop_if(|checkpoint| checkpoint.position > position) {
            self.frames.truncate(dropped.offset.frames);
            self.values.truncate(dropped.offset.values);
        }
        let latest = self.checkpoints.len() - 1;
        let target = &self.checkpoints[latest];
        let kept = stack.unchanged_since(target.position, tables);

        let (mut index, mut end) = (latest, target.height);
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
