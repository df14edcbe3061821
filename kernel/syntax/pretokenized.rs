//! Tokens that were cut when the program was built, which halves the time that a library takes to
//! load. Operators play no part in cutting tokens, so nothing at run time can outdate them.
//!
//! A table holds the lenient tokens of a whole text, in order. The build script writes it.

use super::lexer::{Rule, Token, clause_tokens};

/// From the lowest bits: the rule in 8, the length in 24, and the start in 32.
type Packed = [u8; 8];

fn unpack(packed: &Packed) -> Token {
    let bits = u64::from_le_bytes(*packed) as usize;
    let start = bits >> 32;
    Token { rule: Rule::all_rules()[bits & 0xFF], start, end: start + (bits >> 8 & 0xFF_FFFF) }
}

#[allow(dead_code, reason = "the build script calls it")]
pub fn table_of(text: &str) -> Vec<u8> {
    let (mut table, mut done) = (vec![], 0);
    while let tokens @ [.., last] = &clause_tokens(&text[done..], true)[..] {
        for token in tokens {
            let rule = Rule::all_rules().iter().take_while(|rule| **rule != token.rule).count();
            let bits = (done + token.start) << 32 | (token.end - token.start) << 8 | rule;
            table.extend((bits as u64).to_le_bytes());
        }
        done += last.end;
    }
    table
}

/// What `clause_tokens` gives for `text[offset..]`, if a whole clause starts there.
pub fn clause_at(table: &[u8], text: &str, offset: usize) -> Option<Vec<Token>> {
    let (table, _) = table.as_chunks();
    let (before, after) = table.split_at(table.partition_point(|p| unpack(p).start < offset));
    let gap_start = match before.last().map(unpack) {
        Some(token) if token.rule != Rule::end => return None,
        previous => previous.map_or(0, |token| token.end),
    };
    let length = 1 + after.iter().position(|packed| unpack(packed).rule == Rule::end)?;
    let shifted =
        |Token { rule, start, end }| Token { rule, start: start - offset, end: end - offset };
    // Otherwise the offset is inside a comment.
    let is_layout = text[gap_start..offset].trim().is_empty();
    is_layout.then(|| after[..length].iter().map(unpack).map(shifted).collect())
}
