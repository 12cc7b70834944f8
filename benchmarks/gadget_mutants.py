"""Whether any mutant of the catalogue's or the examples' gadgets is proved although it is wrong.

python -m benchmarks.gadget_mutants [--twice 30] [--checks 50] [--seed 0] [NAME ...]

It takes every mutant with one mistake in a gadget or in the bound, and some with two. Each that is
proved must keep the answer and carry certificates on small instances, which are decided without
the gadgets' tables, and some must also survive the checker. For some that are not proved, instances
are built around the wrong row.
"""

import argparse
import os
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from inspect import getsource
from itertools import chain, islice, product
from pathlib import Path
from random import Random
from typing import Any

from deciders import Deadline, decide
from deciders.general.backtracking import backtrack
from playground.pictures.gadgets.arguments import reduction_from
from playground.terminal import say_table
from problems import FormulaProblem, InputError, NaeThreeSat
from problems.generators import Dice, generator_of
from problems.objectives import loosest, with_bound
from proofs.gadgets.proof import is_made_of_gadgets, prove_gadgets
from reductions import check
from reductions.catalogue import catalogue
from reductions.checker.running.subjects import File
from reductions.mutants import mutants_of
from reductions.sizes import sizes

EXAMPLES = Path(__file__).parent.parent / "examples/reductions/gadgets.py"
_QUESTIONS: dict[str, list[tuple[Any, Any]]] = {}


def originals() -> dict[str, str]:
    """A file for each reduction made of gadgets, which claims only to keep the answer."""
    found = {}
    for name, each in catalogue().items():
        if is_made_of_gadgets(each):
            text = getsource(sys.modules[each.map_instance.__module__])
            found[name] = re.sub(r"(optimum|parsimonious)=True", r"\1=False", text)
    # These have frames, several ports, and conditions that span gadgets.
    problems, *examples = re.split(r"(?=^@gadget_reduction)", EXAMPLES.read_text(), flags=re.M)
    return found | {re.findall(r"def (\w+)", text)[0]: problems + text for text in examples}


def mutants(text: str, twice: int, dice: Random) -> list[str]:
    """The files with one mistake, and so many with two."""
    once = [mutant.text for mutant in mutants_of(text, ())]
    again = [dice.choice(list(mutants_of(dice.choice(once), ()))).text for _ in range(twice)]
    return list(dict.fromkeys([*once, *again]))


def loaded(text: str) -> Any:
    """None if the mistake makes the text unreadable."""
    with suppress(InputError):
        return reduction_from(File("mutant.py", text, os.curdir))
    return None


def _questions(source: Any) -> list[tuple[Any, Any]]:
    """Small instances, with bounds around their optimum, and a certificate of each yes."""
    if source.name not in _QUESTIONS:  # by name, as each mutant defines its classes anew
        generator = generator_of(source)
        tiny = (p for size in range(5) for p in islice(generator.tiny(size), 25))
        drawn = (generator.random(Dice(seed), 3 + seed % 2) for seed in range(40))
        few = (p for p in drawn if sizes(p).get("clauses", 0) <= 4)
        small = chain(tiny, few, _pinned(source) if issubclass(source, FormulaProblem) else ())
        found = dict.fromkeys(chain.from_iterable(map(_with_bounds, small)))
        _QUESTIONS[source.name] = [(p, next(backtrack(p, Deadline()), None)) for p in found]
    return _QUESTIONS[source.name]


def _pinned(source: Any) -> Iterator[Any]:
    """One clause, and others that leave its variables one assignment, up to a symmetry."""
    for width in range(1, source.widest + 1):
        for rest in product((1, -1, 2, -2, 3, -3)[: 2 * width], repeat=width - 1):
            if (count := max(map(abs, (1, *rest)))) == len({1, *map(abs, rest)}):
                for true in product(*((v, -v) for v in range(1, count + 1))):
                    pins = [[x, -4] if source is NaeThreeSat else [x] for x in true]
                    yield source(4, [[1, *rest], *pins])


def _with_bounds(p: Any) -> Iterable[Any]:
    if p.objective is None:
        return [p]
    values = [p.objective_value(c) for c in backtrack(loosest(p), Deadline(), every=True)]
    best = min(values) if p.objective.sign > 0 else max(values)
    return filter(None, (with_bound(p, k) for k in (best, best - p.objective.sign, 99)))


def faults(reduction: Any) -> Iterator[Any]:
    """The small instances on which the answer changes, or a certificate does not carry over."""
    for p, certificate in _questions(reduction.source):
        try:
            image = reduction(p)
        except InputError:
            yield p
            continue
        solution = decide(image, workers=1).certificate
        if (certificate is None) != (solution is None):
            yield p
        elif certificate is not None and reduction.map_back:
            there, back = reduction.map_forward(p, certificate), reduction.map_back(p, solution)
            if not (image.accepts(there) and p.accepts(back)):
                yield p


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(originals()))
    parser.add_argument("--twice", type=int, default=30, help="for each reduction")
    parser.add_argument("--checks", type=int, default=50, help="of each kind, proved or not")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    dice, outcomes = Random(arguments.seed), Counter[str]()
    by_status: dict[str, list[str]] = {"proved": [], "undecided": []}
    files = [text for name, text in originals().items() if name in arguments.names]
    for text in chain.from_iterable(mutants(each, arguments.twice, dice) for each in files):
        if (reduction := loaded(text)) is None:
            outcomes["unreadable"] += 1
            continue
        status = prove_gadgets(reduction, refute=False).status
        by_status[status].append(text)
        if status != "proved":
            outcomes["not proved"] += 1
        elif (fault := next(faults(reduction), None)) is None:
            outcomes["proved, and right on the small instances"] += 1
        else:
            outcomes["FALSELY PROVED"] += 1
            print(f"falsely proved, as {fault} shows:\n{text}", flush=True)
    for kind, texts in by_status.items():
        for text in dice.sample(texts, min(len(texts), arguments.checks)):
            if kind == "proved":
                verdict = check(File("mutant.py", text, os.curdir), workers=1, quick=True).verdict
                outcomes[f"sample: proved, and the checker says {verdict}"] += 1
            elif reduction := loaded(text):
                outcome = prove_gadgets(reduction, Deadline(2)).status
                is_wrong = next(faults(reduction), None) is not None
                known = "wrong" if is_wrong else "right"
                told = f"{known} on the small instances, {outcome} by its row"
                outcomes[f"sample: not proved, {told}"] += 1
    say_table(["mutants", "count"], sorted(outcomes.items()))


if __name__ == "__main__":
    main()
