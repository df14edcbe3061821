//! Solves a constraint problem through the embedding API, and prints what is left open.
//!
//! Run it with `cargo run --release --example timetable`.

use limpet::{Error, Machine, Term};

const PROGRAM: &str = "
    :- use_module(library(clpfd)).

    % Each talk starts when the one before it has ended, and the last ends by Closing.
    timetable([], [], Earliest, Closing) :-
        Earliest #=< Closing.
    timetable([Talk|Talks], [Start|Starts], Earliest, Closing) :-
        minutes(Talk, Minutes),
        Start #>= Earliest,
        timetable(Talks, Starts, Start + Minutes, Closing).
";

const TALKS: [(&str, i64); 3] = [("Unification", 45), ("Attributes", 30), ("Solvers", 60)];

fn main() -> Result<(), Error> {
    let mut machine = Machine::builder().system_access(false).build()?;
    machine.register("minutes", 2, |_| {
        Ok(TALKS.map(|(talk, minutes)| vec![Term::atom(talk), minutes.into()]).into())
    })?;
    machine.consult_text(PROGRAM)?;

    let talks = Term::list(TALKS.map(|(talk, _)| Term::atom(talk)));
    let starts = Term::list(TALKS.map(|(talk, _)| Term::variable(talk)));
    for closing in [150, 135, 120] {
        println!("With {closing} minutes:");
        let goal =
            Term::compound("timetable", [talks.clone(), starts.clone(), 0.into(), closing.into()]);
        let Some(answer) = machine.query_term(&goal).next().transpose()? else {
            println!("  the talks do not fit");
            continue;
        };
        for (talk, start) in answer.bindings() {
            if let Term::Integer(minute) = start {
                println!("  {talk} starts at minute {minute}");
            }
        }
        for constraint in answer.constraints() {
            println!("  {constraint}");
        }
    }
    Ok(())
}
