//! The input, as a gap buffer in the caller's own vector. The gap is at the parser's position, so the
//! consumed tokens are one slice. It is empty, and nothing moves, until the first edit.

pub(super) struct Input<T> {
    pub buffer: Vec<T>,
    pub position: usize,
    pub gap: usize,
}

impl<T: Copy> Input<T> {
    pub fn len(&self) -> usize {
        self.buffer.len() - self.gap
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&T> {
        self.buffer.get(if index < self.position { index } else { index + self.gap })
    }

    pub fn ahead(&self) -> &[T] {
        &self.buffer[self.position + self.gap..]
    }

    pub fn seek(&mut self, position: usize) {
        if self.gap != 0 {
            if position < self.position {
                self.buffer.copy_within(position..self.position, position + self.gap);
            } else {
                self.buffer.copy_within(self.position + self.gap..position + self.gap, self.position);
            }
        }
        self.position = position;
    }

    pub fn splice(&mut self, remove: usize, insert: &[T]) {
        assert!(remove <= self.ahead().len(), "an edit removes tokens past the end of the input");
        self.gap += remove;
        if self.gap < insert.len() {
            // Growing by a share of the length keeps the cost of all insertions linear.
            let growth = insert.len() + self.buffer.len() / 16 + 16;
            self.buffer.splice(self.position..self.position, std::iter::repeat_n(insert[0], growth));
            self.gap += growth;
        }
        self.gap -= insert.len();
        self.buffer[self.position + self.gap..][..insert.len()].copy_from_slice(insert);
    }

    pub fn into_tokens(mut self) -> Vec<T> {
        self.buffer.drain(self.position..self.position + self.gap);
        self.buffer
    }
}
