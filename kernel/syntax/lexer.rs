//! Cuts one clause's worth of tokens from the front of a text.

use pest::Parser;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "kernel/syntax/tokens.pest"]
    pub struct Grammar;
}
pub use grammar::Rule;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub rule: Rule,
    pub start: usize,
    pub end: usize,
}

/// The tokens up to and including the first end token, or all of them if there is none.
pub fn clause_tokens(text: &str, lenient: bool) -> Vec<Token> {
    let rule = if lenient { Rule::lenient_clause } else { Rule::iso_clause };
    let clause = grammar::Grammar::parse(rule, text).ok().and_then(|mut pairs| pairs.next());
    let token = |pair: pest::iterators::Pair<Rule>| {
        let rule = match pair.as_rule() {
            Rule::comment => return None,
            Rule::wide_name => Rule::name,
            Rule::wide_variable => Rule::variable,
            Rule::plain_integer => Rule::integer,
            rule => rule,
        };
        let span = pair.as_span();
        Some(Token { rule, start: span.start(), end: span.end() })
    };
    clause.expect("the clause rules accept any text").into_inner().filter_map(token).collect()
}

pub fn is_bare_atom(text: &str) -> bool {
    let is_plain_word = text.starts_with(|first: char| first.is_ascii_lowercase())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    is_plain_word || grammar::Grammar::parse(Rule::bare_atom, text).is_ok()
}
