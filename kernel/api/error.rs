//! What can go wrong in a call of the API.

use super::Term;

/// Why a machine could not start, load a program or finish a query. It stays usable after any.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The machine could not be made.
    #[error("cannot start: {0}")]
    Start(String),
    /// A program had errors. This is their text, each with its place.
    #[error("{0}")]
    Load(String),
    /// A ball that nothing caught. Bad syntax in a query is `error(syntax_error(_), _)`.
    #[error("{message}")]
    Exception {
        /// A copy of the ball, without attributes.
        ball: Term,
        /// The same as a sentence.
        message: String,
    },
    /// The program called `halt/0,1`, with this status.
    #[error("the program halted with status {0}")]
    Halted(i32),
    /// [`InterruptHandle::interrupt`](crate::InterruptHandle::interrupt) was called.
    #[error("interrupted")]
    Interrupted,
    /// The limit of [`Builder::inference_limit`](crate::Builder::inference_limit) was reached.
    #[error("the limit of inferences was reached")]
    InferenceLimit,
}

impl Error {
    /// From the `[Ball, Message]` that Prolog delivered. If it could not, `raw` is the ball's text.
    pub(super) fn described(delivered: Option<Vec<Term>>, raw: String) -> Error {
        match delivered.map(<[Term; 2]>::try_from) {
            Some(Ok([ball, Term::Atom(message)])) => Error::Exception { ball, message },
            _ => Error::Exception { ball: Term::variable("_"), message: raw },
        }
    }
}
