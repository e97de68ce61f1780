#!/usr/bin/env python3
"""Run sets of SMT-LIB problems through several solvers; print a table and draw a cactus plot.

A solver gets a file as its last argument, and its first answer counts. An unsolved problem counts
as the whole time limit. The exit status is 1 if one solver says sat where another says unsat.
"""

import argparse
import math
import shlex
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

ANSWERS = ("sat", "unsat")
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555")
DASHES = ("none", "8 3", "2 3", "8 3 2 3")
WIDTH, HEIGHT = 720, 420
LEFT, RIGHT, TOP, BOTTOM = 70, 700, 20, 370
SHORTEST_SECONDS = 0.001


@dataclass
class Solver:
    name: str
    command: list[str]
    answers: dict[Path, str] = field(default_factory=dict)
    seconds: dict[Path, float] = field(default_factory=dict)

    def attempt(self, problem: Path, limit: float) -> None:
        start = time.perf_counter()
        try:
            done = subprocess.run(
                [*self.command, problem], stdin=subprocess.DEVNULL, capture_output=True, timeout=limit
            )
        except subprocess.TimeoutExpired:
            return
        elapsed = time.perf_counter() - start
        lines = (line.strip() for line in done.stdout.decode(errors="replace").splitlines())
        answer = next((line for line in lines if line in (*ANSWERS, "unknown")), "unknown")
        if answer in ANSWERS:
            self.answers[problem] = answer
            self.seconds[problem] = elapsed


def parse_solver(text: str) -> Solver:
    name, _, command = text.partition("=")
    words = shlex.split(command)
    if not name or not words:
        raise argparse.ArgumentTypeError(f"expected NAME=COMMAND, found {text!r}")
    if shutil.which(words[0]) is None:
        raise argparse.ArgumentTypeError(f"there is no program {words[0]!r}")
    return Solver(name, words)


def parse_set(text: str) -> tuple[str, list[Path]]:
    name, folder = (text, text) if Path(text).is_dir() or "=" not in text else text.split("=", 1)
    problems = sorted(Path(folder).resolve().rglob("*.smt2"))
    if not problems:
        raise argparse.ArgumentTypeError(f"there are no .smt2 files under {folder}")
    return name, problems


def table(solvers: list[Solver], sets: list[tuple[str, list[Path]]], limit: float) -> str:
    def cell(text: str) -> str:
        return escape(text).replace("|", "\\|")

    rows = ["| Set | Solver | Solved | sat | unsat | Total time |", "|---|---|--:|--:|--:|--:|"]
    for name, problems in sets:
        for solver in solvers:
            answers = [solver.answers[problem] for problem in problems if problem in solver.answers]
            total = sum(solver.seconds.get(problem, limit) for problem in problems)
            counts = f"{len(answers)} of {len(problems)} | {answers.count('sat')} | {answers.count('unsat')}"
            rows.append(f"| {cell(name)} | {cell(solver.name)} | {counts} | {total:.1f} s |")
    return "\n".join(rows)


def cactus(solvers: list[Solver], count: int, limit: float) -> str:
    def x(solved: float) -> float:
        return LEFT + (RIGHT - LEFT) * solved / count

    def y(seconds: float) -> float:
        share = math.log(max(seconds, SHORTEST_SECONDS) / SHORTEST_SECONDS, limit / SHORTEST_SECONDS)
        return BOTTOM - (BOTTOM - TOP) * min(share, 1)

    def label(at_x: float, at_y: float, text: str, anchor: str = "middle") -> str:
        return f'<text x="{at_x:.1f}" y="{at_y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">',
        "<title>Problems solved within a time for each</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        label((LEFT + RIGHT) / 2, HEIGHT - 10, "problems solved"),
        f'<g transform="rotate(-90)">{label(-(TOP + BOTTOM) / 2, 18, "seconds for one problem")}</g>',
    ]
    decades = range(round(math.log10(SHORTEST_SECONDS)), math.ceil(math.log10(limit)))
    for seconds in [*(10.0**power for power in decades), limit]:
        parts.append(f'<path d="M{LEFT} {y(seconds):.1f}H{RIGHT}" stroke="#ddd"/>')
        parts.append(label(LEFT - 8, y(seconds) + 4, f"{seconds:g}", "end"))
    for solved in range(0, count + 1, math.ceil(count / 8)):
        parts.append(f'<path d="M{x(solved):.1f} {TOP}V{BOTTOM}" stroke="#ddd"/>')
        parts.append(label(x(solved), BOTTOM + 18, str(solved)))
    for index, solver in enumerate(solvers):
        colour, dashes = COLOURS[index % len(COLOURS)], DASHES[index % len(DASHES)]
        style = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
        ranked = enumerate(sorted(solver.seconds.values()), 1)
        points = " ".join(f"{x(rank):.1f},{y(seconds):.1f}" for rank, seconds in ranked)
        row = TOP + 20 + 18 * index
        parts.append(f'<polyline points="{points}" {style}/>')
        parts.append(f'<path d="M{LEFT + 12} {row - 4}h32" {style}/>')
        parts.append(label(LEFT + 52, row, f"{solver.name} ({len(solver.seconds)})", "start"))
    return "\n".join([*parts, "</svg>\n"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument(
        "sets", type=parse_set, nargs="+", metavar="[NAME=]FOLDER", help="searched for .smt2 files at any depth"
    )
    parser.add_argument("--solver", type=parse_solver, action="append", required=True, metavar="NAME=COMMAND")
    parser.add_argument("--seconds", type=float, default=2, help="the limit for each problem (default: 2)")
    parser.add_argument("--plot", type=Path, metavar="SVG", help="where to write the cactus plot")
    args = parser.parse_args()
    problems = sorted({problem for _, files in args.sets for problem in files})
    if not SHORTEST_SECONDS < args.seconds < math.inf:
        parser.error(f"--seconds must be a number above {SHORTEST_SECONDS}")
    if args.plot and not args.plot.parent.is_dir():
        parser.error(f"there is no folder {args.plot.parent}")

    disagreements = 0
    for done, problem in enumerate(problems, 1):
        # The solvers take turns on each problem, so that a change in load affects them alike.
        for solver in args.solver:
            solver.attempt(problem, args.seconds)
        answers = {solver.name: solver.answers[problem] for solver in args.solver if problem in solver.answers}
        if len(set(answers.values())) > 1:
            disagreements += 1
            print(f"disagreement on {problem}: {answers}", file=sys.stderr)
        if sys.stderr.isatty():
            print(f"{done}/{len(problems)}", end="\r", file=sys.stderr)
    print(table(args.solver, args.sets, args.seconds))
    if args.plot:
        args.plot.write_text(cactus(args.solver, len(problems), args.seconds), encoding="utf-8")
    return int(disagreements > 0)


if __name__ == "__main__":
    sys.exit(main())
