//! What can be wrong with an object.

/// Why some input is not an object, or does not suit a refiner.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A point, permutation or group is not valid.
    #[error(transparent)]
    Perm(#[from] perm_core::Error),
    /// An edge, arc or vertex, shown in the printed form, was given two different labels.
    #[error("{0} has two different labels; give it one")]
    TwoLabels(String),
    /// A label is not a name, a decimal number or plain text in single quotes.
    #[error("`{0}` cannot be a label; use a name, a number or text in single quotes")]
    BadLabel(String),
    /// An extra vertex was used in a graph or digraph.
    #[error("only an extended graph can have extra vertices")]
    ExtraVertex,
    /// A construction was given an object of another kind than the one described.
    #[error("expected {0}")]
    WrongKind(&'static str),
}
