"""How time and memory grow with the size of a term. Each figure is a process of its own.

python -m benchmarks.growth
"""

import resource
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from multiprocessing import get_context
from random import Random
from time import process_time

from benchmarks.workloads import random_term
from deciders import schedules, solve
from problems import parse_term, term_problem


def two_wide_plls(size: int) -> str:
    halves = (", ".join(f"{x}{i}(r{i % 50},{i % 7 + 1})" for i in range(size // 2)) for x in "AB")
    return "seq " + ", ".join(f"(pll {half})" for half in halves)


def random_tree(size: int) -> str:
    return str(random_term(Random(size), size, resources=50))


def three_way_xors(size: int) -> str:
    xors = (f"(xor A{i}(a,3), B{i}(b,{i % 5 + 1}), C{i}(c,4))" for i in range(size // 3))
    return "seq " + ", ".join(xors)


def parse_verify_print(shape: Callable[[int], str], size: int) -> float:
    text = shape(size)
    first = next(term_problem(text).networks())
    one_by_one, time = {}, 0
    for name, duration in zip(first.names, first.durations, strict=True):
        if name:
            one_by_one[name], time = time, time + duration
    del first
    began = process_time()
    term = parse_term(text)
    if not term_problem(term, time).accepts(one_by_one) or not str(term):
        raise SystemExit("a valid schedule was rejected")
    return process_time() - began


def parse_and_solve(shape: Callable[[int], str], size: int) -> float:
    text, began = shape(size), process_time()
    if solve(text).status != "optimal":
        raise SystemExit("the term was not solved")
    return process_time() - began


def enumerate_some(shape: Callable[[int], str], count: int) -> float:
    began = process_time()
    for _ in islice(schedules(shape(12)), count):
        pass
    return process_time() - began


def one_resource(size: int) -> str:
    return "pll " + ", ".join(f"P{i}(a,1)" for i in range(size))


Work = Callable[[Callable[[int], str], int], float]


def measured(work: Work, shape: Callable[[int], str], size: int) -> tuple[float, int]:
    return work(shape, size), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def main() -> None:
    print("| work | shape | n | at n / 10 | at n | ratio |\n|---|---|---|---|---|---|")
    for work, shape, size in [
        (parse_verify_print, two_wide_plls, 100_000),
        (parse_verify_print, random_tree, 100_000),
        (parse_verify_print, three_way_xors, 100_000),
        (parse_and_solve, two_wide_plls, 100_000),
        (parse_and_solve, three_way_xors, 600),
        (enumerate_some, one_resource, 100_000),
    ]:
        figures = []
        for n in size // 10, size:
            with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
                figures.append(fresh.submit(measured, work, shape, n).result())
        cells = [each.__name__.replace("_", " ") for each in (work, shape)] + [f"{size:,}"]
        cells += [f"{seconds:.3f} s, {megabytes} MB" for seconds, megabytes in figures]
        print(f"| {' | '.join(cells)} | {figures[1][0] / figures[0][0]:.1f} |", flush=True)


if __name__ == "__main__":
    main()
