#!/usr/bin/env python3
"""Tests the page that --explain writes, in a headless Chromium."""

import argparse
import signal
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from chromium import Browser, browser

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = "tests/browser/fixtures/program.pl"
QUEENS = "examples/fd/queens.pl"
LISTS = "examples/cu-prolog/lists.p"


@dataclass
class Page:
    binary: Path
    file: Path
    tab: Browser

    def explain(self, program: str, query: str, *more: str) -> subprocess.CompletedProcess[str]:
        """Writes and opens the page. The run must print and end as it does without one."""
        command = [str(self.binary), program, "--query", query, *more]
        plain, explained = (
            subprocess.run(
                words, cwd=ROOT, capture_output=True, text=True, timeout=120, check=False
            )
            for words in [command, [*command, "--explain", str(self.file)]]
        )
        same((explained.returncode, explained.stdout), (plain.returncode, plain.stdout))
        self.tab.open(self.file)
        return explained

    def caption(self) -> str:
        return " ".join(self.tab.texts("#caption .badge, #caption code")).strip()

    def position(self) -> tuple[int, int]:
        _, step, _, count = self.tab.texts("#position")[0].split()
        return int(step), int(count)

    def step_to(self, caption: str) -> None:
        while self.caption() != caption:
            step, count = self.position()
            if step == count:
                raise AssertionError(f"no further step is {caption!r}")
            self.tab.press("ArrowRight")

    def of(self, variable: str, selector: str) -> list[str]:
        return self.tab.texts(f'.variable[data-name="{variable}"] {selector}')

    def visit_every_step(self, stride: int = 1) -> None:
        self.tab.evaluate(f"for (let i = 0; i < run.steps.length; i += {stride}) goTo(i)")


TESTS: list[Callable[[Page], None]] = []


def test(function: Callable[[Page], None]) -> Callable[[Page], None]:
    TESTS.append(function)
    return function


def same(found: object, expected: object) -> None:
    if found != expected:
        raise AssertionError(f"expected {expected!r}, found {found!r}")


def current_node_is_in_view(page: Page) -> None:
    corners = page.tab.evaluate(
        "['#tree-view', '.node.current rect'].map((s) => document.querySelector(s))"
        ".map((e) => e.getBoundingClientRect().toJSON())"
    )
    view, node = corners
    same(view["top"] <= node["top"] and node["bottom"] <= view["bottom"], True)
    same(view["left"] <= node["left"] and node["right"] <= view["right"], True)


def within(part: str, whole: str) -> None:
    if part not in whole:
        raise AssertionError(f"{part!r} is not in {whole!r}")


@test
def the_page_asks_for_nothing_else(page: Page) -> None:
    page.explain(QUEENS, "queens(4, Q)")
    page.visit_every_step()
    same([url for url in page.tab.requests if not url.startswith("data:")], [page.file.as_uri()])
    same("://" in page.file.read_text(encoding="utf-8"), False)


@test
def keys_step_forward_and_back(page: Page) -> None:
    page.explain(PROGRAM, "member(X, [1, 2]), X > 0")
    _, count = page.position()
    moves = [
        ("ArrowLeft", 1),
        ("ArrowRight", 2),
        (" ", 3),
        ("PageDown", 4),
        ("PageUp", 3),
        ("ArrowLeft", 2),
        ("End", count),
        ("ArrowRight", count),
        ("Home", 1),
    ]
    for key, step in moves:
        page.tab.press(key)
        same((key, page.position()), (key, (step, count)))
    for key, caption in [("a", "answer 1 X = 1"), ("a", "answer 2 X = 2"), ("A", "answer 1 X = 1")]:
        page.tab.press(key)
        same(page.caption(), caption)


@test
def the_mouse_and_the_address_move_too(page: Page) -> None:
    page.explain(QUEENS, "queens(4, Q)")
    for button in ["#forward", "#forward", "#back"]:
        page.tab.click(button)
    same(page.position()[0], 2)
    page.tab.click(".node:nth-child(3)")
    same(page.caption(), "choice Q1 = 1")
    page.tab.open(page.file, "#7")
    same(page.position()[0], 7)


@test
def playing_moves_on_by_itself(page: Page) -> None:
    page.explain(PROGRAM, "true")
    page.tab.press("p")
    deadline = time.monotonic() + 20
    while page.position()[0] == 1 and time.monotonic() < deadline:
        time.sleep(0.1)
    same(page.caption(), "answer 1 true")
    same(page.tab.texts("#play"), ["Play"])


@test
def stepping_back_shows_the_same_again(page: Page) -> None:
    page.explain(QUEENS, "queens(4, Q)")
    page.step_to("choice Q1 = 1")
    before = page.tab.evaluate("document.querySelector('main').innerHTML")
    page.tab.press(*["ArrowRight"] * 20, *["ArrowLeft"] * 20)
    same(page.tab.evaluate("document.querySelector('main').innerHTML"), before)


@test
def a_hook_shows_its_clause_and_the_pending_pairs(page: Page) -> None:
    page.explain(PROGRAM, "above(X, 3), above(Y, 1), f(X, Y) = f(5, 2)")
    page.step_to("pending X = 5, Y = 2")
    same(page.tab.texts("#pairs .badge"), ["waiting", "waiting"])
    same(page.of("X", ".chip"), ["above(X, 3)"])
    page.step_to("call 5 > 3")
    same(page.tab.texts("#pairs .badge, #pairs code"), ["verify", "X = 5", "waiting", "Y = 2"])
    same(page.tab.texts("#origin"), ["domains.pl:7"])
    same(page.tab.texts("#source .line")[0], "verify_attribute(above(V, N), Term) :-")
    same(page.tab.texts("#source .current"), ["    Term > N,"])
    same(page.tab.texts("#locals .chip"), ["V = X", "N = 3", "Term = 5"])
    page.step_to("detach X")
    same(page.of("X", ".chip.gone"), ["above(X, 3)"])
    page.step_to("exit X = 5")
    same(page.tab.texts(".variable.changed .name"), ["X"])


@test
def a_library_constraint_is_marked_when_it_is_new(page: Page) -> None:
    page.explain(PROGRAM, "dif(X, a), freeze(X, Y = 1), X = b")
    page.step_to("call freeze(X, Y=1)")
    page.tab.press("ArrowRight")
    same(page.of("X", ".chip"), ["dif(X, a)", "freeze(X, Y=1)"])
    same(page.of("X", ".chip.changed"), ["freeze(X, Y=1)"])
    page.step_to("call Y = 1")
    same(page.tab.texts("#pairs li"), ["verifyX = bdif, freeze"])


@test
def finite_domains_shrink_and_grow_back(page: Page) -> None:
    page.explain(QUEENS, "[X, Y] ins 1..4, X #< Y, ( X = 3, fail ; true )")
    page.step_to("narrow Y in 2..4")
    same(page.of("Y", ".cell.in"), ["2", "3", "4"])
    same(page.of("Y", ".cell.removed"), ["1"])
    within("because of X #< Y", page.tab.texts("#caption")[0])
    same(page.of("Y", ".chip.cause"), ["X #< Y"])
    page.step_to("narrow Y = 4")
    same(page.of("Y", ".cell.fixed"), ["4"])
    page.step_to("undo")
    same(page.of("Y", ".cell.restored"), ["2", "3"])


@test
def wide_and_endless_domains_have_no_cells(page: Page) -> None:
    page.explain(QUEENS, "X in 1..1000, X #> 500, Y #> 2^70")
    page.tab.press("End")
    same(page.of("X", ".range"), ["501..1000"])
    same(page.tab.evaluate("document.querySelector('.bar .in').style.left"), "50%")
    same(page.of("Y", ".range"), [f"{2**70 + 1}..sup"])
    same(page.tab.texts(".cell"), [])


@test
def the_tree_has_the_choices_failures_and_answers(page: Page) -> None:
    page.explain(QUEENS, "queens(4, Q)")
    same(page.tab.texts(".node:not(.future) title"), ["?-"])
    page.step_to("choice Q1 = 2")
    same(page.tab.texts(".node.on-path title")[-2:], ["Q1 ≠ 1", "Q1 = 2"])
    page.tab.press("End")
    same(page.tab.texts(".node.answered title"), ["Q1 = 2", "Q1 = 3"])
    same(page.tab.texts(".node.failed title"), ["Q2 = 3", "Q2 = 4", "Q2 = 1", "Q2 = 2"])


@test
def branch_and_bound_shows_each_improvement_and_each_cut(page: Page) -> None:
    page.explain(QUEENS, "X in 1..3, labeling([min(X)], [X])", "--limit", "1")
    page.step_to("best yet")
    same(page.of("X", ".cell.fixed"), ["1"])
    page.step_to("fail X #=< 0")
    within("branch and bound", page.tab.texts("#caption")[0])


@test
def a_row_of_digits_fits_on_an_old_projector(page: Page) -> None:
    page.tab.resize(1024, 768)
    try:
        page.explain(QUEENS, "X in 0..9, X = 9")
        page.tab.press("End")
        tops = page.tab.evaluate("[...document.querySelectorAll('.cell')].map((e) => e.offsetTop)")
    finally:
        page.tab.resize(1600, 900)
    same((len(tops), len(set(tops))), (10, 1))


@test
def an_anonymous_variable_is_named_after_the_list_of_its_caller(page: Page) -> None:
    page.explain(PROGRAM, "fill")
    page.step_to("clause grid([[Rows1_1, 1], [2, Rows2_2]])")


@test
def a_large_tree_keeps_its_current_node_in_view(page: Page) -> None:
    page.explain(QUEENS, "queens(7, Q)", "--limit", "12")
    page.tab.press("End")
    current_node_is_in_view(page)


@test
def psts_are_matrices_with_tags(page: Page) -> None:
    page.explain(LISTS, "X = {agr/A, subj/{agr/A}}, A = {num/pl}, A = {per/3}, Y = {self/Y}")
    page.step_to("update {num/pl, per/3}")
    same(page.of("X", ".feature"), ["agr", "num", "per", "subj", "agr"])
    same(page.of("X", ".tag"), ["1", "1"])
    same(page.of("X", ".feature.changed"), ["per"])
    page.tab.press("End")
    same(page.of("Y", ".tag"), ["2", "2"])


@test
def a_transformation_shows_its_unfold_and_fold_steps(page: Page) -> None:
    page.explain(LISTS, "unify([even(X), odd(X)], C)")
    page.step_to("rewrite d1")
    badges = ["transform", "define", "unfold", "fold", "rewrite"]
    same(page.tab.texts("#transformation .badge"), badges)
    same(page.tab.texts("#transformation .clause")[0], "d1(V0) <=> even(V0), odd(V0).")
    same(page.tab.texts("#transformation .current .clause"), ["d1(s(s(V0))):-d1(V0)."])
    current_node_is_in_view(page)


@test
def the_other_dialects_show_their_own_clauses(page: Page) -> None:
    page.explain(LISTS, "warm(X)")
    page.step_to("clause warm(X)")
    lines = ["warm(Colour)", "    ; member(Colour, [red, orange, yellow])."]
    same(page.tab.texts("#source .line"), lines)
    same(page.of("X", ".chip"), ["member(X, [red, orange, yellow])"])
    page.explain("examples/linear/savings.clpr", "savings(0, Monthly, 0.01, 2, Final)")
    page.step_to("call 2 >= 1")
    same(page.tab.texts("#source .current"), ["    Months >= 1,"])
    page.explain("tests/browser/fixtures/halve.pl", "halve(6, X)", "--dialect", "cprolog")
    page.step_to("call X is 6/2")
    same(page.tab.texts("#source .current"), ["    Half is Whole/2."])


@test
def every_step_of_a_grammar_can_be_shown(page: Page) -> None:
    page.explain("examples/cu-prolog/jpsg.p", "parse([ken, ga, hon, wo, sirabe, ru])")
    page.visit_every_step(stride=3)
    page.tab.press("Home")
    page.step_to("call noun(ken, S)")
    within("adjacent", " ".join(page.tab.texts(".feature")))


@test
def program_text_stays_text(page: Page) -> None:
    page.explain(PROGRAM, "freeze(Y, '</script>'(Y)), markup(X), X \\== '</title><b>'")
    page.visit_every_step()
    page.tab.press("Home")
    values = []
    for _ in range(5):
        page.tab.press("a")
        values += page.of("X", ".term")
    same(values[0], "= '</script><script>window.broken = true</script>'")
    same(values[1], "= '<!--<script>'")
    same(values[2], """= '<img src=x onerror="window.broken = true">&amp;'""")
    within('日本語 "\\\\ ', values[3])
    same(values[4], "= []")
    same(page.of("Y", ".chip"), ["freeze(Y, '</script>'(Y))"])
    within("'</title><b>'", page.tab.evaluate("document.title"))
    same(page.tab.evaluate("window.broken"), None)
    same(page.tab.evaluate("document.querySelectorAll('script, img, b').length"), 2)


@test
def a_long_run_is_cut_and_says_so(page: Page) -> None:
    run = page.explain(PROGRAM, "count(3000000)", "--memory-limit", "32M")
    same(run.stdout, "true.\n")
    within("limit of 5000 steps", run.stderr)
    same(page.position(), (1, 5000))
    same(page.tab.evaluate("document.getElementById('cut').checkVisibility()"), True)
    within("limit of 5000 steps", page.tab.texts("#cut")[0])
    page.explain(PROGRAM, "count(3)")
    same(page.tab.evaluate("document.getElementById('cut').checkVisibility()"), False)


@test
def an_endless_run_still_leaves_a_page(page: Page) -> None:
    command = [str(page.binary), PROGRAM, "--query", "count(-1)", "--explain", str(page.file)]
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True) as process:
        warning = process.stderr.readline() if process.stderr else ""
        process.kill()
    within("is cut", warning)
    page.tab.open(page.file)
    same(page.tab.texts("#outcome"), ["0 answers so far"])


@test
def an_interrupted_run_leaves_a_page(page: Page) -> None:
    query = "X = 1, write(waiting), nl, flush_output, catch(count(-1), _, true)"
    command = [str(page.binary), PROGRAM, "--query", query, "--explain", str(page.file)]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        same(run.stdout and run.stdout.readline(), b"waiting\n")
        run.send_signal(signal.SIGINT)
        run.wait(timeout=60)
    page.tab.open(page.file)
    page.step_to("call write(waiting)")
    same(page.of("X", ".term"), ["= 1"])


@test
def every_ending_has_a_page(page: Page) -> None:
    endings = [
        ("above(X, 3), X = 2", "end false", "0 answers"),
        ("above(X, 3), X = a", "error", "0 answers, then an error"),
        ("X = 1 ; halt(3)", "call halt(3)", "1 answer, then halt"),
    ]
    for query, caption, outcome in endings:
        page.explain(PROGRAM, query)
        page.tab.press("End")
        within(caption, page.caption())
        same(page.tab.texts("#outcome"), [outcome])


@test
def the_page_fills_one_screen(page: Page) -> None:
    page.explain("examples/fd/send_more.pl", "main")
    page.tab.press("End")
    for size in [(1024, 768), (1920, 1080), (1600, 900)]:
        page.tab.resize(*size)
        whole = page.tab.evaluate("[document.body.scrollWidth, document.body.scrollHeight]")
        same(tuple(whole), size)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-b", "--binary", type=Path, default=ROOT / "target/release/limpet")
    parser.add_argument("words", nargs="*", help="run only the tests whose names have one of these")
    options = parser.parse_args()
    chosen = [t for t in TESTS if any(word in t.__name__ for word in options.words or [""])]
    failures = 0
    with tempfile.TemporaryDirectory() as folder, browser() as tab:
        for check in chosen:
            tab.errors.clear()
            try:
                check(Page(options.binary.absolute(), Path(folder) / f"{check.__name__}.html", tab))
                same(tab.errors, [])
            except (AssertionError, RuntimeError, LookupError, subprocess.SubprocessError):
                failures += 1
                print(f"FAILED: {check.__name__}", traceback.format_exc(), *tab.errors, sep="\n")
    print(f"{len(chosen) - failures} passed, {failures} failed")
    sys.exit(1 if failures or not chosen else 0)


if __name__ == "__main__":
    main()
