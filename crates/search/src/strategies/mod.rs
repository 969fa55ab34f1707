//! Ways to spare the [walk](crate::walk) some of its tree. The [plan](crate::plan) says when each is used.

mod folding;
mod guess;
mod matching;
mod random;
mod survey;

pub(crate) use folding::fold;
pub(crate) use guess::Guesser;
pub(crate) use random::Sampler;
pub(crate) use survey::Survey;
