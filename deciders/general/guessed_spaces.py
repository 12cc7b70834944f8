"""Backtracking for a problem whose `candidates` are a bare `itertools.product` or `permutations`.

A problem that states its space, by a shape or as `ProductOf` or `PermutationsOf`, needs nothing of
this file. For the others, two things are guessed:

- The space is read from the inside of the iterator.
- Such a verifier first makes sure that the whole certificate is well formed, which no partial one
  gets past. So the search runs a rewritten copy, which passes over such a guard while it is
  undecided, if it plainly does nothing but report a fault.

A wrong guess could only lose certificates, since the untouched verifier has the last word on each.
So the guess is compared with brute force on small instances, and given up if it loses any.
"""

import ast
import gc
from collections.abc import Callable, Iterable
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from functools import cache
from itertools import islice, permutations, product
from types import CodeType, FunctionType
from typing import Any
from weakref import WeakKeyDictionary

from deciders.general.translation.definitions import definition_of
from problems import Dice, Problem
from problems.spaces.partial import Choices, Undecided
from problems.spaces.space import Slots
from problems.spaces.tuples import PermutationsOf, ProductOf

Search = Callable[[Problem, Slots], Iterable[Any]]  # every certificate that backtracking finds

_FIRST_CANDIDATES = 30  # which the guessed space must list as the iterator does
_SMALL = 300  # candidates, at most
_SIZES = range(1, 15)  # at which the problem is asked for small instances
_ENOUGH_TRIALS = 30
_HARMLESS = {"abs", "all", "any", "enumerate", "frozenset", "int", "isinstance", "len", "list"}
_HARMLESS |= {"max", "min", "range", "set", "sorted", "sum", "tuple", "zip"}


@dataclass
class _Trials:
    """How the guess has fared on the small instances of one problem."""

    passed: int = 0
    has_failed: bool = False

    def add(self, instance: Problem, search: Search) -> None:
        if self.has_failed or self.passed >= _ENOUGH_TRIALS:
            return
        candidates = list(islice(instance.candidates(), _SMALL + 1))
        if len(candidates) > _SMALL or (space := _read_off(instance)) is None:
            return
        if accepted := sum(map(instance.accepts, candidates)):  # or there is nothing to lose
            self.has_failed = accepted != sum(1 for _ in search(instance, space))
            self.passed += 1


_trials: WeakKeyDictionary[type[Problem], _Trials] = WeakKeyDictionary()


def guessed_space(instance: Problem, search: Search) -> Slots | None:
    """The space of the candidates, if it can be told and no small instance speaks against it."""
    if (space := _read_off(instance)) is None:
        return None
    if (trials := _trials.get(problem := type(instance))) is None:
        trials = _Trials()
        for size in _SIZES:
            # The problem may have no `generate`, or refuse this size. The query is not about that.
            with suppress(Exception):
                trials.add(problem.generate(Dice(size), size), search)
        _trials[problem] = trials
    trials.add(instance, search)
    return None if trials.has_failed else space


def _read_off(instance: Problem) -> Slots | None:
    candidates = instance.candidates()
    kind = type(candidates)
    if kind not in (permutations, product):
        return None
    # Neither iterator shows its arguments, but each holds them as a tuple.
    held = [each for each in gc.get_referents(candidates) if type(each) is tuple]
    first = list(islice(candidates, _FIRST_CANDIDATES))
    if len(held) != 1 or not first:
        return None
    (pool,) = held
    if kind is product:
        space = ProductOf(*pool)
    elif all(type(value) in (int, str) for value in pool) and len(set(pool)) == len(pool):
        space = PermutationsOf(pool, len(first[0]))
    else:
        return None
    return space if list(islice(space, _FIRST_CANDIDATES)) == first else None


def past_its_guards(instance: Problem, choices: Choices) -> Callable[[Any], Iterable[Any]]:
    """The instance's verifier, which goes on to its next check where a guard is undecided."""
    verifier = type(instance).violations
    code = _with_guards_optional(verifier) if type(verifier) is FunctionType else None
    if code is None:
        return instance.violations
    rewritten = FunctionType(code, verifier.__globals__)
    return lambda certificate: rewritten(instance, certificate, Undecided, choices.pass_over)


@cache
def _with_guards_optional(verifier: FunctionType) -> CodeType | None:
    definition, original = deepcopy(definition_of(verifier)), verifier.__code__
    if not isinstance(definition, ast.FunctionDef) or definition.decorator_list:
        return None
    if original.co_argcount != 2 or original.co_freevars:
        return None
    allowed = {
        *original.co_varnames[:2],
        *(_HARMLESS - {*verifier.__globals__, *original.co_varnames}),
    }
    for i, statement in enumerate(definition.body):
        if _is_guard(statement, allowed):
            (attempt,) = ast.parse("try: pass\nexcept _undecided: _pass_over()").body
            assert isinstance(attempt, ast.Try)
            attempt.body, definition.body[i] = [statement], attempt
        elif not isinstance(getattr(statement, "value", None), ast.Constant):
            break  # from here on, the certificate's name may stand for something else
    definition.args.args += [ast.arg("_undecided"), ast.arg("_pass_over")]
    definition.args.defaults = []
    return _compiled(definition)


def _is_guard(statement: ast.stmt, allowed: set[str]) -> bool:
    """Whether it is `if ...: yield ...`, and computes only with the arguments and built-ins."""
    if not isinstance(statement, ast.If) or statement.orelse:
        return False
    report, *rest = statement.body
    reports = isinstance(report, ast.Expr) and isinstance(report.value, ast.Yield)
    if not reports or not all(isinstance(each, ast.Return) for each in rest):
        return False
    nodes = list(ast.walk(statement))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    looped = {name.id for name in names if isinstance(name.ctx, ast.Store)}
    called = (node.func for node in nodes if isinstance(node, ast.Call))
    return (
        not any(isinstance(node, ast.NamedExpr) for node in nodes)
        and all(name.id in allowed | looped for name in names)
        and all(isinstance(f, ast.Name) and f.id in _HARMLESS & allowed for f in called)
    )


def _compiled(definition: ast.FunctionDef) -> CodeType:
    module = ast.fix_missing_locations(ast.Module([definition], []))
    constants = compile(module, "<verifier>", "exec").co_consts
    return next(c for c in constants if isinstance(c, CodeType) and c.co_name == definition.name)
