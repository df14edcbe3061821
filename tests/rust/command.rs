//! The command line.

use crate::process::{limpet, run_merged};
use std::io::Read;
use std::process::Stdio;

pub fn run(arguments: &[&str]) -> (i32, String) {
    run_merged(limpet(arguments), "")
}

/// Runs the command on a program, which is `program.pl` in the working directory.
pub fn run_on(program: impl AsRef<[u8]>, arguments: &[&str], input: &str) -> (i32, String) {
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
    let script = "#!/usr/bin/env limpet\n:- initialization(main, main).\nmain :- current_prolog_flag(argv, A), writeq(A).";
    assert_eq!(run_on(script, &["--", "a", "-g"], ""), (0, "[a,-g]".replace("-g", "'-g'")));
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
fn aborting_a_file_leads_to_the_top_level() {
    let (status, output) = run_on("before. :- abort.", &[], "before.\n");
    assert_eq!((status, output.as_str()), (0, "error: aborted\ntrue.\n"));
    assert_eq!(run_on(":- abort.", &["-g", "true"], "").0, 2);
}

#[test]
fn a_reply_may_follow_a_term_that_the_program_has_read() {
    let (_, output) = run_on("", &[], "read(X), member(Y, [1, 2]).\nword.\n;\n");
    assert_eq!(output, "X = word,\nY = 1 ;\nX = word,\nY = 2.\n");
}

#[test]
fn libraries_load_whatever_the_program_has_done_to_the_operators() {
    let program = ":- op(0, yfx, [/, -]), op(200, xfx, =), op(700, fy, module).";
    assert_eq!(run_on(program, &["-g", "dif(_, a), writeln(ok)"], ""), (0, "ok\n".into()));
}
