"""Writing and checking a refutation. To drat-trim, the file is a proof with comments.

c rsplay refutation 1
c instance SHA-256 OF ITS JSON
c reason {"path": ["A", "B"]}      or the lines of a DRAT proof
c end
"""

import json
import re
from collections.abc import Iterator
from concurrent.futures import Future, wait
from hashlib import sha256
from threading import Thread

from deciders.deadline import Deadline, OutOfTime
from problems import InputError, Problem, Sat, limits
from problems.errors import LimitExceeded, NotApplicable, shown
from problems.formats import read_json
from problems.text import tidy
from proofs.refutations.drat import Step, first_flaw
from proofs.refutations.reasons import explained, short_reason
from reductions import compose, find_path

HEADING = "c rsplay refutation 1"
_MOST_CONFLICTS = 100_000
_CONFLICTS_AT_A_TIME = 500
_STEP = re.compile(r"(d\s+)?((?:-?[1-9][0-9]{0,17}\s+)*)0")


class Rejected(Exception):
    """The text does not show that the instance is a no."""


def refute(instance: Problem, deadline: Deadline | None = None) -> str:
    """A refutation of a no-instance. Raises `LimitExceeded` if it would be too large.

    >>> from problems import RS
    >>> late = RS("seq A(a,2), B(b,2)", limit=3)
    >>> check_refutation(late, refute(late))
    'the path A → B takes 4, more than 3'
    """
    deadline = deadline or Deadline()
    reason = short_reason(instance, deadline)
    if reason is None:
        body = _drat_lines(formula_of(instance, deadline), deadline)
    else:
        body = [f"c reason {json.dumps(reason)}"]
    text = "\n".join([HEADING, _fingerprint(instance), *body, "c end", ""])
    limits.require_within(len(text), limits.FILE_BYTES, "bytes in the proof")
    return text


def check_refutation(instance: Problem, text: str, deadline: Deadline | None = None) -> str:
    """Why `text` shows that the instance is a no. Raises `Rejected` if it does not."""
    # Later blanks stay as they are, since in a reason they may be within a name.
    filled = filter(None, map(str.strip, tidy(text).splitlines()))
    lines = [" ".join(line.split(maxsplit=2)) for line in filled]
    if len(lines) < 4 or lines[-1] != "c end":
        raise Rejected("the refutation is cut short: it lacks its last line, 'c end'")
    heading, fingerprint, *body, _ = lines
    if heading.split() != HEADING.split():
        raise InputError(f"this version reads {HEADING!r}, not {shown(heading)}")
    if fingerprint != _fingerprint(instance):
        raise Rejected("the refutation was written for another instance or another limit")
    if body[0].startswith("c reason "):
        try:
            words = explained(instance, read_json(body[0].removeprefix("c reason ")))
        except InputError:
            words = None
        if words is None:
            raise Rejected("the reason that it gives does not hold for this instance")
        return words
    formula = formula_of(instance, deadline)
    if flaw := first_flaw(formula.clauses, _steps(body), deadline):
        raise Rejected(flaw)
    return f"a DRAT proof of {len(body):,} steps refutes its {len(formula.clauses):,} clauses"


def formula_of(instance: Problem, deadline: Deadline | None = None) -> Sat:
    """The CNF encoding: the image under the catalogue's shortest chain to sat."""
    if isinstance(instance, Sat):
        return instance
    to_sat = compose(find_path(type(instance), Sat))
    image: Future[Sat] = Future()

    def encode() -> None:
        try:
            image.set_result(to_sat(instance))
        except Exception as error:
            image.set_exception(error)

    # A reduction takes no deadline. One that is left behind ends at the limit on clauses.
    Thread(target=encode, daemon=True).start()
    if not wait([image], deadline.remaining if deadline else None).done:
        raise OutOfTime
    return image.result()


def _fingerprint(instance: Problem) -> str:
    # It gives a clear message for the wrong file. Soundness does not rest on it.
    data = instance.to_json() | {"problem": None if hasattr(instance, "term") else instance.name}
    return "c instance " + sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def _steps(lines: list[str]) -> Iterator[Step]:
    for number, line in enumerate(lines, start=1):
        step = _STEP.fullmatch(line)
        if step is None:
            raise Rejected(f"step {number} is no clause: {shown(line)}")
        yield bool(step[1]), [int(literal) for literal in step[2].split()]


def _drat_lines(formula: Sat, deadline: Deadline) -> list[str]:
    from pysat.solvers import Solver

    with Solver(name="glucose4", with_proof=True) as solver:
        for clause in formula.clauses:
            deadline.tick()
            if not clause:
                return ["0"]
            solver.add_clause(clause)
        satisfiable = None
        while satisfiable is None:
            deadline.tick()
            if solver.accum_stats()["conflicts"] > _MOST_CONFLICTS:
                raise LimitExceeded(f"the proof would have more than {_MOST_CONFLICTS:,} lemmas")
            solver.conf_budget(_CONFLICTS_AT_A_TIME)
            # So that python-sat leaves Ctrl-C to Python.
            satisfiable = solver.solve_limited(expect_interrupt=True)
        if satisfiable:
            raise NotApplicable("the instance is a yes, so it has no refutation")
        lines = [line.strip() for line in solver.get_proof() or ()]
    return [*(line for line in lines if line != "0"), "0"]
