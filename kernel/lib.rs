//! Limpet: a small, fast Prolog whose unification is extended from Prolog.
//!
//! Make a [`Machine`], consult a program, and run queries. Each [`Answer`] has its bindings and its
//! pending constraints as owned [`Term`]s.
//!
//! ```
//! use limpet::{Machine, Term};
//!
//! let mut machine = Machine::new()?;
//! machine.consult_text("likes(ann, tea). likes(bob, jam).")?;
//!
//! let names: Vec<String> = machine
//!     .query("likes(Who, _)")
//!     .map(|answer| Ok(answer?["Who"].to_string()))
//!     .collect::<Result<_, limpet::Error>>()?;
//! assert_eq!(names, ["ann", "bob"]);
//!
//! let goal = Term::compound("dif", [Term::variable("X"), Term::from(1)]);
//! let answer = machine.query_term(&goal).next().expect("one answer")?;
//! assert_eq!(answer.constraints(), [goal]);
//! # Ok::<(), limpet::Error>(())
//! ```
//!
//! A machine stays on the thread that made it, and shares nothing with any other. Only an
//! [`InterruptHandle`] crosses threads.

#![warn(missing_docs)]

mod api;
mod builtins;
mod compile;
mod machine;
mod syntax;
mod term;

pub use api::{Answer, Answers, Builder, Error, InterruptHandle, Machine, Term};
pub use machine::streams::{Console, Typed};
