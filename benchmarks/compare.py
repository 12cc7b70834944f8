"""rsplay beside PyJobShop, on the same instances in one run. Every answer is compared.

python -m benchmarks.compare [--data FOLDER] [WORK ...]
"""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random
from time import perf_counter
from typing import Any, TypeVar

import click

from benchmarks import peer, workloads
from benchmarks.published import published
from deciders import makespan, solve
from problems import RS, Problem, SchedulingProblem
from reductions import compose, find_path

Result = TypeVar("Result")
_RSPLAY = str(Path(sys.executable).with_name("rsplay"))
_IMAGE_SECONDS = 5
_SHOPS = r"ft10|abz5|la(1[6-9]|20)|orb\d+"
_SHOP_SECONDS = 120


@dataclass
class Row:
    """Seconds, and how many of `count` instances each side settled."""

    work: str
    count: int
    ours: float = 0
    theirs: float = 0
    we_settled: int = 0
    they_settled: int = 0

    def __str__(self) -> str:
        sides = (self.ours, self.we_settled), (self.theirs, self.they_settled)
        cells = [f"{seconds:.2f} s, {settled} of {self.count}" for seconds, settled in sides]
        at_least = "> " if self.they_settled < self.we_settled == self.count else ""
        return f"| {self.work} | {' | '.join(cells)} | {at_least}{self.theirs / self.ours:.1f} |"


def timed(action: Callable[[], Result]) -> tuple[Result, float]:
    began = perf_counter()
    return action(), perf_counter() - began


def for_the_peer(instance: SchedulingProblem) -> dict[str, Any]:
    """The instance as a project. A junction becomes an activity that takes no time."""
    network = next(instance.networks())
    return {
        "limit": instance.limit,
        "resources": [{"name": n, "capacity": r.capacity} for n, r in network.resources.items()],
        "activities": [
            {"name": node, "duration": mode.duration, "uses": dict(mode.uses), "after": list(after)}
            for node, ((mode,), after) in enumerate(
                zip(network.modes, network.predecessors, strict=True)
            )
        ],
    }


def answers(command: Sequence[str], objects: Sequence[object]) -> list[str]:
    """Run a whole process on JSON lines. A crash, as on numbers past 64 bits, is unknown."""
    lines = "".join(json.dumps(each) + "\n" for each in objects)
    output = subprocess.run(command, input=lines, capture_output=True, text=True).stdout
    found = [json.loads(line)["answer"] for line in output.splitlines()]
    return found + ["unknown"] * (len(objects) - len(found))


def race_processes(row: Row, cases: Sequence[tuple[RS, bool]], peer_seconds: float) -> None:
    ours = [_RSPLAY, "decide", *(["--batch", "-"] if len(cases) > 1 else ["-", "--json"])]
    theirs = [sys.executable, peer.__file__, str(peer_seconds)]
    we_said, seconds = timed(partial(answers, ours, [case.to_json() for case, _ in cases]))
    row.ours += seconds
    they_said, seconds = timed(partial(answers, theirs, [for_the_peer(case) for case, _ in cases]))
    row.theirs += seconds
    for (case, is_yes), *said in zip(cases, we_said, they_said, strict=True):
        if ("no" if is_yes else "yes") in said:
            raise click.ClickException(f"rsplay and the peer say {said} on {case}")
        row.we_settled += said[0] != "unknown"
        row.they_settled += said[1] != "unknown"


def images(_data: Path | None) -> Iterator[Row]:
    rng = Random(1)
    families: dict[str, Callable[[bool], Problem]] = {
        "knapsack, 60 weights to 10⁶": partial(workloads.knapsack, rng, 60, 10**6),
        "knapsack, 200 weights to 10³": partial(workloads.knapsack, rng, 200, 10**3),
        "knapsack, 30 weights of 100 bits": partial(workloads.knapsack, rng, 30, 2**100),
        "3-partition, 8 triples": partial(workloads.three_partition, rng, 8, 1000),
    }
    for name, make in families.items():
        row, slowest = Row(f"{name}: a yes and a no", 2), 0.0
        for is_yes in True, False:
            source = make(is_yes)
            image = compose(find_path(type(source), RS))(source)
            race_processes(row, [(image, is_yes)], _IMAGE_SECONDS)
            for how, form in [("as it is", image), *workloads.disguises(rng, image)]:
                command = [_RSPLAY, "decide", "-", "--json", "--time-limit", "60"]
                said, seconds = timed(partial(answers, command, [form.to_json()]))
                if said != ["yes" if is_yes else "no"]:
                    raise click.ClickException(f"{name}, {how}: rsplay says {said[0]}")
                slowest = max(slowest, seconds)
        row.work += f" (slowest form {slowest:.2f} s)"
        yield row


def _small_cases(count: int) -> list[tuple[RS, bool]]:
    """Half of the limits are the optimum, and the other half one less."""
    rng = Random(2)
    terms = [workloads.random_term(rng, rng.randint(8, 12)) for _ in range(count)]
    return [(RS(term, (makespan(term) or 0) - i % 2), i % 2 == 0) for i, term in enumerate(terms)]


def batch(_data: Path | None) -> Iterator[Row]:
    row = Row("small terms in one batch", 5000)
    race_processes(row, _small_cases(row.count), 10)
    yield row


def single(_data: Path | None) -> Iterator[Row]:
    row = Row("small terms, a process each", 20)
    for case in _small_cases(row.count):
        race_processes(row, [case], 10)
    yield row


def race_to_proofs(work: str, folder: Path, names: str, limit: float) -> Row:
    row = Row(f"{work}, {limit:g} s each", 0)
    for name, instance, optimum, _ in published(folder, names):
        found, ours = timed(partial(solve, instance, time_limit=limit, workers=peer.WORKERS))
        (status, length), theirs = timed(partial(peer.solve, for_the_peer(instance), limit))
        for proved, value in (found.status, found.makespan), (status, length):
            if value is None or value < optimum or (proved == "optimal" and value != optimum):
                raise click.ClickException(f"{name}: {proved} {value}, published {optimum}")
        if max(ours, theirs) > 1:
            print(
                f"  {name}: {found.status} {ours:.1f} s, peer {status} {theirs:.1f} s",
                file=sys.stderr,
            )
        row.count += 1
        row.ours, row.theirs = row.ours + ours, row.theirs + theirs
        row.we_settled += found.status == "optimal"
        row.they_settled += status == "optimal"
    return row


def jobshops(data: Path | None) -> Iterator[Row]:
    if data:
        yield race_to_proofs("10×10 job shops", data / "jobshop", _SHOPS, _SHOP_SECONDS)


def j30(data: Path | None) -> Iterator[Row]:
    if data:
        yield race_to_proofs("PSPLIB j30, first of each cell", data / "j30", r".*_1\.sm", 10)


WORKS = {work.__name__: work for work in (images, batch, single, jobshops, j30)}


@click.command(help=__doc__)
@click.option("--data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("works", nargs=-1, type=click.Choice(list(WORKS)))
def main(data: Path | None, works: tuple[str, ...]) -> None:
    if data is None:
        print("without --data, the job shops and j30 are left out", file=sys.stderr)
    print("| work | rsplay, settled | peer, settled | times faster |\n|---|---|---|---|")
    for name in works or WORKS:
        for row in WORKS[name](data):
            print(row, flush=True)


if __name__ == "__main__":
    main()
