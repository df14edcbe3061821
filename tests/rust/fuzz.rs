//! Damaged text and arbitrary arguments get errors, never a crash or a hang.
//!
//! The texts are the project's own examples with random edits. An input that once crashed is kept
//! in `tests/prolog/kernel/robustness.pl`.

use crate::process::{ROOT, limpet, run_merged};
use limpet::{Error, Machine, Term};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::fs;

const FRAGMENTS: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "|",
    ",",
    ".",
    ". ",
    "'",
    "\"",
    "`",
    "\\",
    "0'",
    "0x",
    "/*",
    "*/",
    "%",
    "\n",
    "\r",
    ":-",
    "-->",
    "-",
    "1.0e999",
    "1r0",
    "16'",
    "\\x",
    "_",
    "é",
    "愛",
    "\u{FEFF}",
    "\0",
    ";",
    "/",
    "99999999999999999999",
    "\\+",
    "=",
    "?",
    "@",
    "end_of_file.",
];

/// Each can be called to make a term of some kind in `X`.
const MAKERS: &[&str] = &[
    "true",
    "X = a",
    "X = []",
    "X = ''",
    "X = 'é愛'",
    "X = user",
    "X = true",
    "X = 0",
    "X = 1",
    "X = 3",
    "X = -1",
    "X = 1000000000000",
    "X is 2^60",
    "X is -(2^63)",
    "X is 10^40",
    "X = 1.5",
    "X is inf",
    "X is nan",
    "X = 2r3",
    "X = f(_)",
    "X = f(a, b)",
    "X = a-1",
    "X = a/1",
    "X = [a, b]",
    "X = [1, 2]",
    "X = \"ab\"",
    "X = [a|_]",
    "X = [a|b]",
    "X = [_]",
    "X = [a-1, b-2]",
    "X = (a, b)",
    "X = (a :- 1)",
    "X = _:a",
    "X = m:_",
    "X = {a}",
    "X = f(X)",
    "X = [a|X]",
    "X = [X|X]",
    "X = (true, X)",
    "X = X+1",
    "X = (X :- X)",
    "attach_attribute(X, own)",
    "freeze(X, fail)",
    "dif(X, Y), X = f(Y, _)",
    "current_output(X)",
    "current_input(X)",
    "X = '$stream'(77)",
    "assertz(fact(1), X)",
    "X = '$clause'(c0)",
    "X = '$VAR'(1)",
    "X = [quoted(true)]",
];

/// A file with pieces cut out, repeated or put in.
fn damaged(file: &str) -> impl Strategy<Value = Vec<u8>> + use<> {
    let original = fs::read(format!("{ROOT}/{file}")).unwrap();
    let edit = (any::<Index>(), 0..12usize, select(FRAGMENTS), any::<u8>());
    proptest::collection::vec(edit, 1..8).prop_map(move |edits| {
        let mut text = original.clone();
        for (place, length, fragment, byte) in edits {
            let start = place.index(text.len() + 1);
            let cut = start..text.len().min(start + length);
            match byte % 8 {
                0 => drop(text.splice(cut, [byte])),
                1 => drop(text.splice(start..start, text[cut].repeat(40))),
                _ => drop(text.splice(cut, fragment.bytes())),
            }
        }
        text
    })
}

fn survives_loading(text: &[u8], dialect: &str) -> Result<(), TestCaseError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    let arguments = [
        "--memory-limit",
        "64M",
        "--dialect",
        dialect,
        file.path().to_str().unwrap(),
        "-g",
        "true",
    ];
    let (status, output) = run_merged(limpet(&arguments), "");
    prop_assert!(
        (0..=2).contains(&status),
        "status {status}: {output}\n{}",
        String::from_utf8_lossy(text)
    );
    Ok(())
}

fn sandbox() -> Machine {
    let limited = Machine::builder().memory_limit(16 << 20).inference_limit(20_000);
    limited.system_access(false).capture_output(true).build().unwrap()
}

proptest! {
    #![proptest_config(crate::seeded(25))]

    #[test]
    fn iso_programs(text in damaged("examples/hooks/units.pl")) {
        survives_loading(&text, "iso")?;
    }

    #[test]
    fn c_prolog_programs(text in damaged("tests/bench/classic/derivatives.pl")) {
        survives_loading(&text, "cprolog")?;
    }

    #[test]
    fn cu_prolog_programs(text in damaged("examples/cu-prolog/lists.p")) {
        survives_loading(&text, "cup")?;
    }

    #[test]
    fn clpr_programs(text in damaged("examples/linear/dinner.clpr")) {
        survives_loading(&text, "clpr")?;
    }

    #[test]
    fn saved_states(text in damaged("tests/prolog/state/fixtures/version_1.state")) {
        survives_loading(&text, "iso")?;
    }

    #[test]
    fn what_is_read_can_be_written_and_read_again(texts in proptest::collection::vec(
        proptest::collection::vec(select([FRAGMENTS, &["a", "f(", "X", "1", " ", "mod", "*", "2.5"].repeat(6)].concat()), 1..9),
        400,
    )) {
        let mut machine = sandbox();
        machine.consult_text("
            survives(Text) :-
                (   catch(atom_to_term(Text, Term, _), error(syntax_error(_), _), fail)
                ->  term_to_atom(Term, Written), read_term_from_atom(Written, Again, []), Again =@= Term
                ;   true
                ).").unwrap();
        for text in texts.iter().map(|fragments| fragments.concat()) {
            prop_assert_eq!(machine.call(&Term::compound("survives", [Term::atom(&text)])), Ok(true), "{:?}", text);
        }
    }
}

/// The kernel's built-ins, private ones included, and every predicate that needs no import.
fn every_predicate() -> Vec<(Term, i64)> {
    let query = "use_module(library(toplevel), []), \
        setof(N/A, L^( prolog_toplevel:visible(user, N, A) ; '$predicates'(system, _, L), member(_:N/A, L) ), _All), \
        member(Name/Arity, _All)";
    let found = |answer: Result<limpet::Answer, Error>| match answer.unwrap() {
        answer if let Term::Integer(arity) = answer["Arity"] => (answer["Name"].clone(), arity),
        answer => panic!("{answer}"),
    };
    Machine::new().unwrap().query(query).map(found).collect()
}

#[test]
fn every_built_in_takes_any_arguments() {
    let config = crate::seeded(40);
    let proptest::test_runner::RngSeed::Fixed(seed) = config.rng_seed else { unreachable!() };
    let (mut random, predicates) = (fastrand::Rng::with_seed(seed), every_predicate());
    assert!(predicates.len() > 400);
    for group in predicates.chunks(8) {
        let mut machine = sandbox();
        for (name, arity) in group {
            for _ in 0..if *arity == 0 { 1 } else { config.cases } {
                let names: Vec<String> = (0..*arity).map(|index| format!("_X{index}")).collect();
                let maker =
                    |name: &String| random.choice(MAKERS).unwrap().replace('X', name) + ", ";
                let arguments: String = names.iter().map(|name| format!(", {name}")).collect();
                let query = format!(
                    "{}call(({name}){arguments}), fail",
                    names.iter().map(maker).collect::<String>()
                );
                // Shown if the test fails, even by a crash.
                println!("{query}");
                machine.query(&query).for_each(drop);
                machine.take_output();
            }
        }
        assert_eq!(machine.call(&Term::compound("atom", [Term::atom("alive")])), Ok(true));
    }
}
