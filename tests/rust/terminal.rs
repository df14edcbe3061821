//! The top level in a real pseudo-terminal.

use crate::process::limpet;
use rexpect::reader::Options;
use rexpect::session::{PtySession, spawn_with_options};
use std::path::Path;

struct Session(PtySession);

impl Session {
    fn start(history: &Path) -> Session {
        let mut command = limpet::<&str>(&[]);
        command.env("TERM", "xterm").env("LIMPET_HISTORY", history);
        let options = Options::new().timeout_ms(Some(60_000)).strip_ansi_escape_codes(true);
        let mut session = Session(spawn_with_options(command, options).unwrap());
        session.expect("?- ");
        session
    }

    fn expect(&mut self, text: &str) -> &mut Session {
        self.0.exp_string(text).unwrap();
        self
    }

    fn keys(&mut self, keys: &str) -> &mut Session {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Types a query, and waits for its answer and the next prompt.
    fn ask(&mut self, keys: &str, answer: &str) -> &mut Session {
        self.keys(keys).keys("\r").expect(answer).expect("?- ")
    }
}

fn session(script: impl FnOnce(&mut Session)) {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::start(&folder.path().join("history"));
    script(&mut session);
    session.keys("\x04").0.exp_eof().unwrap();
}

#[test]
fn a_query_may_take_several_lines() {
    session(|s| _ = s.keys("X is 6 *\r").expect("|  ").ask("7.", "X = 42."));
}

#[test]
fn a_key_asks_for_the_next_answer_or_stops() {
    session(|s| {
        s.keys("between(1, 9, X).\r")
            .expect("X = 1")
            .keys(";")
            .expect("X = 2")
            .keys("\r")
            .expect(".")
            .expect("?- ");
        s.keys("( X is 1 + 2 ; fail ).\r").expect("X = 3").keys(";").expect("false.").expect("?- ");
    });
}

#[test]
fn lines_typed_ahead_are_kept() {
    session(|s| _ = s.keys("X is 6 * 7.\rY is 6 *\r").expect("X = 42.").ask("8.", "Y = 48."));
}

#[test]
fn names_are_completed() {
    session(|s| {
        s.ask("assertz(quite_a_long_name(5)).", "true.");
        s.ask("quite_a\t(X), sum_li\t([X, X], Y).", "Y = 10.");
    });
}

#[test]
fn history_outlasts_the_process() {
    let folder = tempfile::tempdir().unwrap();
    let history = folder.path().join("history");
    Session::start(&history)
        .keys("X is 2 **\r")
        .expect("|  ")
        .ask("3.", "X = 8.0.")
        .ask("\x1B[A", "X = 8.0.");
    Session::start(&history).ask("\x1B[A", "X = 8.0.");
}

#[test]
fn control_c_ends_any_loop() {
    session(|s| {
        s.ask("assertz((spin :- spin)), assertz((stubborn :- catch(spin, _, stubborn))).", "true.");
        for goal in [
            "spin",
            "stubborn",
            "repeat, fail",
            "freeze(X, spin), X = 1",
            "length(_, _), fail",
            "sleep(1000)",
        ] {
            s.keys(&format!("Y is 6 * 7, write(Y), {goal}.\r"))
                .expect("42")
                .keys("\x03")
                .expect("interrupted")
                .expect("?- ");
        }
        s.keys("half a (query\r")
            .expect("|  ")
            .keys("\x03")
            .expect("?- ")
            .ask("X is 1 + 1.", "X = 2.");
    });
}
