//! The command line, and source files as people save them.

use crate::process::{limpet, run_merged};
use encoding_rs::{EUC_JP, ISO_2022_JP, SHIFT_JIS, WINDOWS_1252};
use std::io::Read;
use std::process::Stdio;

fn run(arguments: &[&str]) -> (i32, String) {
    run_merged(limpet(arguments), "")
}

/// Runs the command on a program, which is `program.pl` in the working directory.
fn run_on(program: impl AsRef<[u8]>, arguments: &[&str], input: &str) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("program.pl"), program).unwrap();
    let mut command = limpet(&[&["program.pl"], arguments].concat());
    command.current_dir(&folder);
    run_merged(command, input)
}

#[test]
fn the_exit_status_tells_success_failure_and_error() {
    assert_eq!(run(&["-g", "write(a)", "-g", "write(b)"]), (0, "ab".into()));
    assert_eq!(
        run(&["-g", "fail", "-g", "write(b)"]),
        (1, "warning: the goal failed: fail\n".into())
    );
    assert_eq!(run(&["-g", "throw(up)"]), (2, "error: nothing caught the ball up\n".into()));
    assert_eq!(run(&["-g", "write(a), halt(7)"]), (7, "a".into()));
    assert_eq!(
        run(&["absent.pl", "-g", "write(a)"]),
        (2, "error: cannot find the file 'absent.pl'\n".into())
    );
    assert_eq!(run(&["--query", "fail"]), (1, "false.\n".into()));
    assert_eq!(
        run(&["--query", "between(1, inf, X)", "--limit", "2"]),
        (0, "X = 1.\nX = 2.\n".into())
    );
    assert_eq!(run_on("a(b c).", &["-g", "write(ran)"], "").0, 2);
}

#[test]
fn bad_options_are_named() {
    for (arguments, cause) in [
        (["--memory-limit", "lots"], "such as 64M"),
        (["--memory-limit", "1K"], "at least 4M"),
        (["--dialect", "lisp"], "lisp"),
        (["--limit", "3"], "--query"),
    ] {
        let (status, output) = run(&arguments);
        assert!(status == 2 && output.contains(cause), "{output}");
    }
    assert!(run_on("a.", &["--encoding", "morse", "-g", "a"], "").1.contains("morse"));
}

#[test]
fn help_version_and_completions() {
    assert!(run(&["--help"]).1.contains("Examples:"));
    assert_eq!(run(&["--version"]).1, format!("limpet {}\n", env!("CARGO_PKG_VERSION")));
    assert!(run(&["--completions", "bash"]).1.contains("--trace-attributes"));
}

#[test]
fn a_script_gets_its_words() {
    let script = "#!/usr/bin/env limpet\n:- initialization(main, main).\nmain :- current_prolog_flag(argv, A), print(A).";
    assert_eq!(run_on(script, &["--", "a", "-g"], ""), (0, "[a,-g]".replace("-g", "'-g'")));
}

#[test]
fn files_load_however_they_were_saved() {
    let source = |word: &str| format!("% {word}\nword('{word}').\nlast(1).");
    let utf16 = |text: String, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let mut files = vec![
        ("é", format!("\u{FEFF}{}", source("é")).into_bytes()),
        ("é", source("é").replace('\n', "\r\n").into_bytes()),
        ("é", source("é").replace('\n', "\r").into_bytes()),
        ("é", format!("{}\n\x1A", source("é")).into_bytes()),
        ("é", format!("\u{FEFF}#!/usr/bin/env limpet\r\n{}", source("é")).into_bytes()),
        ("é", utf16(source("é"), u16::to_le_bytes)),
        ("愛", utf16(format!("\u{FEFF}{}", source("愛")), u16::to_be_bytes)),
    ];
    for word in ["café", "Jürgen", "größer", "déjà vu", "été", "ñandú", "Ångström", "ää", "½ °C"]
    {
        files.push((word, WINDOWS_1252.encode(&source(word)).0.into()));
    }
    for word in ["愛する", "本", "太郎", "カタカナ", "の", "日本語の辞書", "表示する"]
    {
        files.extend(
            [EUC_JP, SHIFT_JIS, ISO_2022_JP]
                .map(|encoding| (word, encoding.encode(&source(word)).0.into())),
        );
    }
    for (word, bytes) in files {
        assert_eq!(
            run_on(&bytes, &["-g", "last(1), word(W), write(W)"], ""),
            (0, word.into()),
            "{bytes:?}"
        );
    }
}

#[test]
fn a_broken_character_does_not_change_the_encoding() {
    let goal = ["-g", "word(W), write(W)"];
    for encoding in [EUC_JP, SHIFT_JIS, encoding_rs::UTF_8] {
        let text = encoding.encode("word('日本語の辞書を表示する').\n").0;
        let half = &encoding.encode("の").0[..1];
        let in_comment = [b"% ", half, b" \n", &text].concat();
        assert_eq!(run_on(in_comment, &goal, ""), (0, "日本語の辞書を表示する".into()));
        let (status, output) = run_on([&text, &b"a('"[..], half, b"').\n"].concat(), &goal, "");
        assert!(status == 2 && output.contains("line 2 is not valid"), "{output}");
    }
}

#[test]
fn the_encoding_can_be_named_and_a_wrong_one_is_an_error() {
    let bytes = EUC_JP.encode("\nword('本').").0;
    assert_eq!(
        run_on(&bytes, &["--encoding", "latin-1", "-g", "word(W), write(W)"], ""),
        (0, "ËÜ".into())
    );
    let (status, output) = run_on(&bytes, &["--encoding", "utf-8", "-g", "true"], "");
    assert!(status == 2 && output.contains("line 2 is not valid UTF-8"), "{output}");
}

#[test]
fn make_loads_what_has_changed() {
    let input = "a(X).\nopen('program.pl', write, _S), write(_S, 'a(2).'), close(_S), shell('touch -t 203001010000 program.pl').\nmake.\na(X).\nb.\n";
    let (_, output) = run_on("a(1). b.", &[], input);
    assert_eq!(
        output,
        "X = 1.\ntrue.\n% Loading program.pl again\ntrue.\nX = 2.\nerror: unknown procedure b/0\n"
    );
}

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
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = limpet(&["--query", "between(1, inf, X)"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 6]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(141), vec![]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for ending in ["close(S)", "flush_output(S)", "true", "halt"] {
        let (status, output) =
            run(&["-g", &format!("open('/dev/full', write, S), write(S, a), {ending}")]);
        assert!(
            status == 2 && output.contains("cannot write /dev/full (No space left"),
            "{ending}: {output}"
        );
    }
    let full = std::fs::File::create("/dev/full").unwrap();
    assert_eq!(
        limpet(&["-g", "write(a)"]).stdout(full).stderr(Stdio::null()).status().unwrap().code(),
        Some(2)
    );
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

#[test]
fn an_extension_in_either_case_chooses_the_dialect() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["half.clpr", "HALF.CLPR"] {
        let file = folder.path().join(name);
        fs::write(&file, "half(2 * X, X).").unwrap();
        let goal = "half(5, X), write(X)";
        assert_eq!(run(&[file.to_str().unwrap(), "-g", goal]), (0, "2.5".into()));
    }
}
