//! The memory limit: staying within it, and going on after it is reached.

use crate::command::run_on;

#[test]
fn long_runs_stay_within_a_small_limit() {
    let program = "
        verify_attribute(cell(V, _), T) :- detach_attribute(V), V = T.
        times(0, _) :- !.
        times(N, Step) :- call(Step, N), M is N - 1, times(M, Step).
        wakes(N) :- attach_attribute(X, cell(X, [N])), X = N.
        updates(X, N) :- update_attribute(X, count(N)).
        assigns(T, N) :- setarg(1, T, N).
        names(N) :- atomic_list_concat([a_name_that_takes_some_room, N], _).
        rules(N) :- assertz((rule(N, X) :- X = N)), rule(N, _), retract((rule(N, _) :- _)).
        catches(N) :- catch(throw(N), _, true).
        count(N, N) :- N >= 1000000.
        count(N, M) :- N < 1000000, K is N + 1, count(K, M).
        main :-
            attach_attribute(X, count(0)), T = t(0),
            member(Step, [wakes, updates(X), assigns(T), names, rules, catches]),
            times(400000, Step), statistics(atoms, Atoms), Atoms > 100000, !, fail.
        main :- count(0, _).";
    assert_eq!(run_on(program, &["--memory-limit", "8M", "-g", "main"], ""), (0, String::new()));
}

#[test]
fn exhausting_memory_is_an_error_that_can_be_caught() {
    let program = "
        frames :- frames, true(_).  true(_).
        cells(L) :- cells([a|L]).
        choices :- ( choices ; true ).
        clauses :- repeat, assertz(fact(1)), fail.
        caught(G) :- catch(G, error(resource_error(memory), _), write(ok)).";
    let goal = "maplist(caught, [frames, cells([]), choices, findall(a, repeat, _), _ is 7^(10^12), length(_, 100000000), clauses])";
    assert_eq!(run_on(program, &["--memory-limit", "16M", "-g", goal], ""), (0, "ok".repeat(7)));
}

#[test]
fn the_top_level_goes_on_when_the_storage_is_full() {
    let program = "
        atoms(N, L) :- atomic_list_concat([a, N], A), M is N + 1, atoms(M, [A|L]), length(L, _).
        globals(N) :- numlist(1, 1000, L), atomic_list_concat([g, N], G), nb_setval(G, L), M is N + 1, globals(M).";
    let fillers = [
        ("repeat, assertz(fact(1)), fail", "retractall(fact(_))"),
        ("repeat, recordz(key, 1), fail", "forall(recorded(key, _, R), erase(R))"),
        ("atoms(100000000000000000000000000000000000000000000000000000000, [])", "true"),
        (
            "globals(1)",
            "forall((between(1, 5000, N), atomic_list_concat([g, N], G)), nb_delete(G))",
        ),
    ];
    for (fill, empty) in fillers {
        let queries = format!("{fill}.\ndif(X, 1).\n{empty}.\nassertz(room).\n").repeat(2);
        let (status, output) = run_on(program, &["--memory-limit", "16M"], &queries);
        let lines: Vec<_> = output.lines().collect();
        assert_eq!((status, lines.len()), (0, 8), "{fill}: {output}");
        for round in lines.chunks(4) {
            assert!(round[0].contains("not enough memory"), "{fill}: {output}");
            assert_eq!(round[1..], ["dif(X, 1).", "true.", "true."], "{fill}");
        }
    }
}
