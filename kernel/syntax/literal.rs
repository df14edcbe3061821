//! The values of number tokens and quoted tokens, and the quoting that reads back.

use super::lexer::{Rule, clause_tokens};
use crate::term::Number;
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;
use std::str::Chars;

type Checked<T> = Result<T, &'static str>;

const NAMED_ESCAPES: [(char, char); 7] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0C'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0B'),
];

/// The value of a token, or `None` if it is not a number.
pub fn number(rule: Rule, text: &str, lenient: bool) -> Option<Checked<Number>> {
    Some(match rule {
        Rule::integer => text.parse().map(Number::Int).or_else(|_| in_radix(text, 10)),
        Rule::grouped => in_radix(&text.replace('_', ""), 10),
        Rule::based => match text.split_at(2) {
            ("0x", digits) => in_radix(digits, 16),
            ("0o", digits) => in_radix(digits, 8),
            (_, digits) => in_radix(digits, 2),
        },
        Rule::radix => {
            let (radix, digits) = text.split_once('\'')?;
            in_radix(digits, radix.parse().ok()?)
        }
        Rule::float | Rule::short_float => match text.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(Number::Float(value)),
            _ if text == "1.0Inf" => Ok(Number::Float(f64::INFINITY)),
            _ if text == "1.5NaN" => Ok(Number::Float(f64::NAN)),
            _ => Err("float out of range"),
        },
        Rule::rational => {
            let (above, below) = text.split_once('r')?;
            match (above.parse::<IBig>().ok()?, below.parse::<UBig>().ok()?) {
                (_, below) if below.is_zero() => Err("zero denominator"),
                (above, below) => Ok(RBig::from_parts(above, below).into()),
            }
        }
        Rule::quote_code => Ok(Number::Int('\'' as i64)),
        Rule::character => unescape(&text[2..], '\'', lenient)
            .and_then(|text| text.chars().next().ok_or("character expected"))
            .map(|character| Number::Int(character as i64)),
        _ => return None,
    })
}

fn in_radix(digits: &str, radix: u32) -> Checked<Number> {
    IBig::from_str_radix(digits, radix).map(Number::from).or(Err("digit or radix out of range"))
}

/// A text that is layout, an optional minus sign and one number, as `number_codes/2` takes it.
pub fn parse_number(text: &str, lenient: bool) -> Checked<Number> {
    if let Some(number) = plain_decimal(text) {
        return Ok(number);
    }
    let (negative, token) = match clause_tokens(text, lenient)[..] {
        [token] => (false, token),
        [sign, token] if &text[sign.start..sign.end] == "-" => (true, token),
        [sign, token] if lenient && &text[sign.start..token.start] == "+" => (false, token),
        _ => return Err("illegal_number"),
    };
    match number(token.rule, &text[token.start..token.end], lenient) {
        Some(Ok(value)) if token.end == text.len() => {
            Ok(if negative { value.negated() } else { value })
        }
        _ => Err("illegal_number"),
    }
}

/// A number such as `-12` or `3.5`, which is too common to start the tokenizer for.
fn plain_decimal(text: &str) -> Option<Number> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let rule = match unsigned.split_once('.') {
        Some((whole, fraction)) => (is_digits(whole) && is_digits(fraction)).then_some(Rule::float),
        None => is_digits(unsigned).then_some(Rule::integer),
    };
    number(rule?, text, false)?.ok()
}

/// The text between the quotes of a quoted token.
pub fn unquote(token: &str, lenient: bool) -> Checked<String> {
    unescape(&token[1..token.len() - 1], char::from(token.as_bytes()[0]), lenient)
}

fn unescape(body: &str, quote: char, lenient: bool) -> Checked<String> {
    let mut text = String::with_capacity(body.len());
    let mut rest = body.chars();
    while let Some(character) = rest.next() {
        match character {
            '\\' => text.extend(escape(&mut rest, lenient)?),
            _ if character == quote => text.extend(rest.next()),
            _ if character.is_ascii_control() && !lenient => {
                return Err("control character between quotes");
            }
            _ => text.push(character),
        }
    }
    Ok(text)
}

/// The character that an escape stands for: none, for one that continues the line.
fn escape(rest: &mut Chars, lenient: bool) -> Checked<Option<char>> {
    const UNKNOWN: &str = "unknown escape sequence";
    let text = rest.as_str();
    let letter = rest.next().ok_or(UNKNOWN)?;
    let (digits, radix, after) = match letter {
        '\\' | '\'' | '"' | '`' => return Ok(Some(letter)),
        '\n' | '\r' => {
            *rest = text.strip_prefix("\r\n").unwrap_or(&text[1..]).chars();
            return Ok(None);
        }
        'e' if lenient => return Ok(Some('\x1B')),
        's' if lenient => return Ok(Some(' ')),
        'u' | 'U' if lenient => {
            let length = if letter == 'u' { 4 } else { 8 };
            let (digits, after) = text[1..].split_at_checked(length).ok_or(UNKNOWN)?;
            (digits, 16, after)
        }
        'x' | '0'..='7' => {
            let (digits, after) =
                text.split_once('\\').ok_or("escape not closed by a backslash")?;
            digits.strip_prefix('x').map_or((digits, 8, after), |digits| (digits, 16, after))
        }
        _ => {
            let named = NAMED_ESCAPES.iter().find(|(name, _)| *name == letter);
            return Ok(Some(named.ok_or(UNKNOWN)?.1));
        }
    };
    *rest = after.chars();
    let code = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'));
    code.and_then(char::from_u32).map(Some).ok_or("escape names no character")
}

pub fn quote(text: &str) -> String {
    let mut quoted = String::from('\'');
    for character in text.chars() {
        match NAMED_ESCAPES.iter().find(|(_, meaning)| *meaning == character) {
            Some(&(name, _)) => quoted.extend(['\\', name]),
            None if matches!(character, '\\' | '\'') => quoted.extend(['\\', character]),
            None if character.is_control() => quoted += &format!("\\{:o}\\", character as u32),
            None => quoted.push(character),
        }
    }
    quoted + "'"
}
