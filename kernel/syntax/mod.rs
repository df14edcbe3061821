//! Prolog text: decoding, tokens, operators, the reader and the writer.

pub mod encoding;
pub mod lexer;
pub mod literal;
pub mod operators;
pub mod pretokenized;
pub mod reader;
pub mod writer;

/// What is wrong with a text, and at which byte of it.
#[derive(Debug)]
pub struct SyntaxError {
    pub message: &'static str,
    pub offset: usize,
}
