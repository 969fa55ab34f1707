//! The record of what happened to a stack, in terms that no permutation changes.

/// The stack cannot be the image of the one whose trace it is compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("the traces differ")]
pub struct Mismatch;

/// The outcome of a push. Pass a mismatch on with `?`: the search then backtracks.
pub type Step = Result<(), Mismatch>;

/// Combines two numbers into one. It is the same on every platform and in every release, because
/// canonical images depend on it.
#[inline]
pub const fn mix(a: u64, b: u64) -> u64 {
    let x = (a.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ b).wrapping_add(0x2545_f491_4f6c_dd1d);
    let x = (x ^ (x >> 31)).wrapping_mul(0xd6e8_feb8_6659_fd93);
    x ^ (x >> 32)
}

/// [`mix`] over a sequence, in which order counts.
pub fn mix_all(numbers: impl IntoIterator<Item = u64>) -> u64 {
    numbers.into_iter().fold(1, mix)
}

/// What a [`Trace`] does with each new word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TraceMode {
    /// Only updates the digest.
    #[default]
    Digest,
    /// Stores it, in place of whatever was stored from there on.
    Record,
    /// Fails unless it is the stored word.
    Replay,
    /// Fails if it is greater than the stored word, and records from there on if it is less.
    Least,
}

/// A sequence of words, with a position that backtracking moves back. The left side records once,
/// and each right side replays and stops at the first difference.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    mode: TraceMode,
    words: Vec<u64>,
    pub(crate) position: usize,
    pub(crate) digest: u64,
    rewrites: u64,
    limit: Option<usize>,
    /// For each stored word, whether a replay takes it on trust.
    trusted: Vec<bool>,
}

impl Trace {
    /// Changes the mode, and returns the old one.
    pub fn set_mode(&mut self, mode: TraceMode) -> TraceMode {
        std::mem::replace(&mut self.mode, mode)
    }

    /// Makes a trace in [`TraceMode::Digest`] fail once it has this many words.
    #[doc(hidden)]
    pub fn set_limit(&mut self, limit: Option<usize>) {
        self.limit = limit;
    }

    /// Lets a replay leave out the step of the word that was just recorded. That step must have changed
    /// nothing. The replay then passes wherever it would have, and perhaps elsewhere too.
    #[inline]
    #[doc(hidden)]
    pub fn trust_last(&mut self) {
        if self.mode == TraceMode::Record {
            self.trusted[self.position - 1] = true;
        }
    }

    /// Moves past the next word if its step may be left out, and says whether it did.
    #[inline]
    #[doc(hidden)]
    pub fn skips(&mut self) -> bool {
        self.mode == TraceMode::Replay
            && self.trusted.get(self.position) == Some(&true)
            && self.note(self.words[self.position]).is_ok()
    }

    /// The number of words so far.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The words that are stored.
    #[doc(hidden)]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// A hash of the words so far.
    pub fn digest(&self) -> u64 {
        self.digest
    }

    /// How often a stored word has given way to a smaller one, in [`TraceMode::Least`].
    #[doc(hidden)]
    pub fn rewrites(&self) -> u64 {
        self.rewrites
    }

    /// Adds a word.
    #[inline]
    pub fn note(&mut self, word: u64) -> Step {
        let stored = self.words.get(self.position).copied();
        match self.mode {
            TraceMode::Digest if self.limit == Some(self.position) => return Err(Mismatch),
            TraceMode::Digest => {}
            TraceMode::Replay | TraceMode::Least if stored == Some(word) => {}
            TraceMode::Replay => return Err(Mismatch),
            TraceMode::Least if stored.is_some_and(|stored| stored < word) => return Err(Mismatch),
            TraceMode::Record | TraceMode::Least => {
                debug_assert!(
                    self.mode == TraceMode::Record || stored.is_none_or(|stored| word < stored),
                    "a least trace only falls"
                );
                self.rewrites += u64::from(stored.is_some());
                self.words.resize(self.position, 0);
                self.words.push(word);
                self.trusted.resize(self.position, false);
                self.trusted.push(false);
            }
        }
        debug_assert!(
            self.mode == TraceMode::Digest || self.words[self.position] == word,
            "a trace that goes on agrees with what is stored"
        );
        self.position += 1;
        self.digest = mix(self.digest, word);
        Ok(())
    }
}
