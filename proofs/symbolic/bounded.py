"""A bounded proof of a reduction: for all values of the numbers, up to a number of items."""

import json
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, fields, replace
from dis import get_instructions
from functools import partial
from types import CodeType
from typing import Any, Literal

import z3

from deciders import Deadline, OutOfTime, decide
from problems import RS, Knapsack, Partition, Problem, ThreePartition, ValueKnapsack
from proofs.symbolic.answers import NUMBER_PROBLEMS, TooLarge, is_yes
from proofs.symbolic.integers import NotSymbolic, Path, along_every_path, expression
from reductions import Reduction
from reductions.checker import Options, Report, check, check_instance
from reductions.checker.bench import Bench
from reductions.checker.samples import code_and_constants
from reductions.checker.sandbox import MEGABYTES, Sandbox, Stopped
from reductions.checker.subjects import Subject

MOST_ITEMS = 6
_TYPE_TESTS = {"isinstance", "type", "hasattr", "getattr", "__class__"}
_SECONDS_TO_PROVE = 20.0


@dataclass(frozen=True)
class BoundedProof:
    """The answer is kept on all instances of up to `items` items. `reason` is why it ends there."""

    status: Literal["proved", "refuted", "undecided", "not-symbolic"]
    items: int | None = None
    counterexample: dict[str, Any] | None = None
    reason: str = ""

    def __str__(self) -> str:
        if self.status == "proved":
            more = f" ({self.reason})" if self.reason else ""
            return f"the answer is kept for all values, up to {self.items} items{more}"
        if self.status == "refuted":
            return "z3 finds an instance on which the map fails"
        cannot = "the map cannot run on symbolic integers: " * (self.status == "not-symbolic")
        return f"none, so this is a test only; {cannot}{self.reason}"


def prove_bounded(
    reduction: Reduction[Any, Any], most_items: int = MOST_ITEMS, deadline: Deadline | None = None
) -> BoundedProof:
    """Run the instance map on unknown numbers, for each number of items in turn.

    >>> from reductions.catalogue.partition_to_knapsack import partition_to_knapsack
    >>> print(prove_bounded(partition_to_knapsack, most_items=3))
    the answer is kept for all values, up to 3 items
    """
    if reduction.source not in NUMBER_PROBLEMS or reduction.target not in (*NUMBER_PROBLEMS, RS):
        return BoundedProof(
            "undecided", reason="a proof needs number problems, or rs as the target"
        )
    if _looks_at_types(reduction):
        return BoundedProof("not-symbolic", reason="it looks at types, and a stand-in is no int")
    proved, reason = None, ""
    for items in range(0, most_items + 1, 3 if reduction.source is ThreePartition else 1):
        try:
            paths = along_every_path(partial(_follow, reduction, items), deadline or Deadline())
            if wrong := next(filter(None, paths), None):
                return BoundedProof("refuted", proved, wrong.to_json())
        except NotSymbolic as refusal:
            return BoundedProof("not-symbolic", reason=str(refusal))
        except (TooLarge, OutOfTime) as stop:
            reason = (
                "time ran out" if isinstance(stop, OutOfTime) else "larger images are too large"
            )
            break
        proved = items
    return BoundedProof("proved" if proved else "undecided", proved or None, reason=reason)


def check_and_prove(subject: Subject, options: Options) -> Report:
    """Test the reduction, and if no fault shows, go on to the bounded proof of its instance map."""
    report = check(subject, **options)
    if report.verdict == "refuted" or report.interrupted:
        return report
    proof = _prove_guarded(subject, options.get("time_limit"))
    if proof.counterexample is not None:
        report = check_instance(subject, json.dumps(proof.counterexample))
    return replace(report, proof=vars(proof) | {"text": str(proof)})


def _prove_guarded(subject: Subject, seconds: float | None) -> BoundedProof:
    """In a child process, since the map may hang, crash or print."""
    allowed = _SECONDS_TO_PROVE if seconds is None else seconds
    with closing(Sandbox(partial(Bench, subject), MEGABYTES)) as sandbox:
        try:
            (proof,) = sandbox.run(_in_sandbox, allowed, patience=allowed + 2)
        except Stopped as stopped:
            return BoundedProof("undecided", reason=str(stopped))
    assert isinstance(proof, BoundedProof)
    return proof


def _in_sandbox(bench: Bench, seconds: float) -> Iterator[BoundedProof]:
    yield bench.slate.call("the map", prove_bounded, bench.reduction, MOST_ITEMS, Deadline(seconds))


def _looks_at_types(reduction: Reduction[Any, Any]) -> bool:
    codes = [each for each in code_and_constants(reduction.map_instance) if type(each) is CodeType]
    return any(
        _TYPE_TESTS.intersection(code.co_names)
        or any(instruction.opname == "MATCH_CLASS" for instruction in get_instructions(code))
        for code in codes
    )


def _follow(reduction: Reduction[Any, Any], items: int, path: Path) -> Problem | None:
    """A confirmed counterexample on this path, if there is one."""
    source = _unknown_instance(reduction.source, items, path)
    try:
        image = reduction(source)
        if NotSymbolic.latest:
            raise NotSymbolic(NotSymbolic.latest)
        if not isinstance(image, reduction.target):
            raise TypeError("the map returns no instance of the target problem")
    except (Exception, NotSymbolic) as error:
        # It may be a true fault, or only one that stand-ins cause.
        example: Problem = _evaluated(source, path.model())
        if _fails(reduction, example):
            return example
        raise NotSymbolic(str(error)) from None
    differ = is_yes(source) != is_yes(image)
    wrong = path.model(differ)
    model = path.model() if wrong is None else wrong
    example = _evaluated(source, model)
    if wrong is not None and _fails(reduction, example):
        return example
    with suppress(Exception):
        if wrong is None and reduction(example) == _evaluated(image, model):
            return None
    raise NotSymbolic("it treats stand-ins otherwise than numbers")


def _unknown_instance(problem: type[Problem], items: int, path: Path) -> Problem:
    def unknowns(prefix: str) -> list[Any]:
        return [path.unknown(f"{prefix}{i}") for i in range(items)]

    weights = unknowns("w")
    if problem is Partition:
        return Partition(weights)
    if problem is Knapsack:
        return Knapsack(weights, path.unknown("r"))
    if problem is ValueKnapsack:
        return ValueKnapsack(weights, unknowns("v"), path.unknown("c"), path.unknown("g"))
    bound = path.unknown("B")
    path.solver.add(expression(sum(weights)) == items // 3 * bound.value)
    path.solver.add(
        *(z3.And(2 * w.value < bound.value, bound.value < 4 * w.value) for w in weights)
    )
    return ThreePartition(weights, bound)


def _evaluated(instance: Any, model: Any) -> Any:
    def value(thing: Any) -> Any:
        if isinstance(thing, tuple):
            return [value(each) for each in thing]
        if hasattr(thing, "duration"):
            return replace(thing, duration=value(thing.duration))
        if hasattr(thing, "operands"):
            return thing.with_operands(value(thing.operands))
        return model.eval(expression(thing), model_completion=True).as_long()

    return type(instance)(*(value(getattr(instance, field.name)) for field in fields(instance)))


def _fails(reduction: Reduction[Any, Any], instance: Problem) -> bool:
    try:
        image = reduction(instance)
    except Exception:
        return True
    return not isinstance(image, reduction.target) or bool(decide(instance)) != bool(decide(image))
