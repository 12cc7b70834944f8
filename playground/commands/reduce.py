"""rsplay reduce"""

from collections.abc import Callable, Sequence
from typing import Any, Unpack

import click

import deciders
from deciders import Decision, decide
from deciders.options import Options
from deciders.results import WrongResult
from playground import inputs
from playground.arguments import options
from playground.reports.answers import Reporter
from playground.status import Exit, exit_for
from playground.terminal import say, say_json, tell, verdict
from problems import InputError, Problem, Sat, SchedulingProblem, ShapedProblem
from problems.errors import NotApplicable
from problems.objectives import lacks_bound, loosest, required_objective
from problems.registry import known_problems
from reductions import Reduction
from reductions.chains.compose import carry_back, compose, images
from reductions.chains.paths import Path, choose_path, find_path, named_path, optimum_path
from reductions.chains.unchecked import blaming, confirmed_no, confirmed_optimum, own_maps, running
from reductions.sizes import sizes

_LONGEST_CERTIFICATE = 300  # characters shown for a stage between source and target


@click.command("reduce")
@click.argument("source", shell_complete=options.completing(known_problems))
@click.argument("target", shell_complete=options.completing(known_problems))
@options.instance_argument
@options.limit_option
@click.option(
    "--path",
    "through",
    metavar="A,B,…",
    help="Go through these problems or reductions, in this order.",
)
@click.option("--by", metavar="FILE.py", help="Use this reduction of your own: FILE.py[:NAME].")
@click.option("--solve", is_flag=True, help="Decide the image, and carry its certificate back.")
@options.search_options
@options.json_option
def command(
    source: str,
    target: str,
    instance: str,
    limit: int | None,
    through: str | None,
    by: str | None,
    solve: bool,
    as_json: bool,
    **search: Unpack[Options],
) -> Exit:
    """Turn an instance of SOURCE into one of TARGET with the same answer.

    It takes the shortest chain of the reductions in `rsplay list`, unless another gives a much
    smaller image. The image goes to standard output, where it can be piped into `rsplay decide -`,
    and the chain with its sizes goes to standard error. With --solve, the exit status is that of
    the answer. An instance needs no limit if a chain keeps its optimum; the image then has none,
    and --solve finds the optimum.

    SOURCE or TARGET may be your own problem, as FILE.py or FILE.py:CLASS. The reductions in that
    file then join the others. --by takes one reduction from a file, and no chain. A map of
    your own may be wrong, so a no or an optimum then stands only if a short search on the source
    confirms it.

    \b
    Examples:
      rsplay reduce knapsack rs "1 2 3 3 5 = 8"
      rsplay reduce max-cut qubo "a-b b-c c-a"
      rsplay reduce sat rs "(x | y) & ~x" --path exact-cover
      rsplay reduce sat rs '{"variables": 3, "clauses": [[1,2,3], [-1,-2], [-3]]}' --solve
    """
    start, goal = map(inputs.problem_from, (source, target))
    own = [*_reductions_in(source), *_reductions_in(target)]
    names = [name.strip() for name in (through or "").split(",") if name.strip()]
    if by is None:
        path: Path = named_path(start, goal, names, own) if names else find_path(start, goal, own)
    elif names:
        raise InputError("--by names the one reduction to take, so it leaves no room for --path")
    else:
        path = [_own_reduction(by, start, goal)]
    question = inputs.load_instance(instance, source, limit)
    if through is None and by is None:
        path = _chosen(question, path, own)
    with running(path):
        stages = _stages(question, path)
    if not as_json:
        _show_chain(path, stages, say if solve else tell)
    if not solve:
        _tell_of_units(stages[-1])
        say_json(stages[-1].to_json())
        return Exit.YES
    if not lacks_bound(question) and not all(step.keeps_answer for step in path):
        raise NotApplicable(
            f"{path[0].name} keeps only the optimum, so --solve needs an instance that has an "
            "objective and no limit"
        )
    if lacks_bound(question):
        return _optimize(path, stages, as_json, search)
    with options.watched(search, stages[-1]) as watching:
        decision = decide(stages[-1], **watching)
    with running(path):
        answer, certificates = _carried_back(path, stages, decision, search.get("time_limit"))
    if as_json:
        say_json(_solved_json(path, stages, answer, decision, certificates))
    else:
        _say_solved(path, stages, answer, certificates)
    return exit_for(answer.answer, decision.interrupted)


def _carried_back(
    path: Path, stages: Sequence[Problem], of_image: Decision, time_limit: float | None
) -> tuple[Decision, list[Any]]:
    """The answer for the source, and for a yes a certificate for each stage."""
    maps = own_maps(path)
    if of_image.answer == "yes":
        try:
            return Decision("yes"), carry_back(path, stages, of_image.certificate)
        except WrongResult as error:
            if not maps:
                raise
            reason = f"the {stages[-1].name} image is a yes, but {error}, {blaming(maps)}"
            return Decision("unknown", reason=reason), []
    if of_image.answer == "no" and maps:
        return confirmed_no(stages[0], stages[-1], maps, time_limit), []
    why = f" ({of_image.reason})" if of_image.reason else ""
    outcome = "is a no" if of_image.answer == "no" else "is undecided"
    return Decision(of_image.answer, reason=f"the {stages[-1].name} image {outcome}{why}"), []


def _optimize(path: Path, stages: Sequence[Problem], as_json: bool, search: Options) -> Exit:
    from playground.reports.solutions import say_result
    from reductions.chains.optima import carry_optimum_back

    with options.watched(search, stages[-1]) as watching:
        of_image = deciders.solve(stages[-1], **watching)
    with running(path):
        best, certificates = carry_optimum_back(path, stages, of_image)
    if maps := own_maps(path):
        best = confirmed_optimum(stages[0], best, maps, search.get("time_limit"))
    reporter = Reporter(stages[0])
    if as_json:
        image_result = Reporter(stages[-1]).result_json(of_image)
        image = {"image": stages[-1].to_json(), "image_result": image_result}
        say_json(reporter.result_json(best) | {"path": [step.name for step in path]} | image)
    else:
        say()
        _say_way_back(path, stages, certificates)
        say_result(reporter, best, with_certificate=True)
        if best.status == "optimal" and best.reason:
            say(best.reason)
    return exit_for(best.status, best.interrupted)


def _own_reduction(by: str, start: type[Problem], goal: type[Problem]) -> Reduction[Any, Any]:
    from playground.pictures.gadgets.arguments import reduction_from

    found = reduction_from(by)
    if found.name != f"{start.name}-to-{goal.name}":
        raise InputError(f"{by} is {found.name}, not a reduction from {start.name} to {goal.name}")
    return found


def _tell_of_units(image: Problem) -> None:
    """JSON holds neither a model's offset, nor a factor that is no scale."""
    if not isinstance(image, ShapedProblem) or not image.library_model:
        return
    from reductions.models import labelling_of

    if model := labelling_of(image):
        over = f", over {model.factor}" if model.factor != image.scale else ""
        plus = f", plus {model.value_in_unit(0)}" if model.shift else ""
        if over or plus:
            tell(f"the model's objective is that of the image{over}{plus}")


def _chosen(question: Problem, shortest: Path, own: Path) -> Path:
    if not shortest or type(question) is not shortest[0].source:
        return shortest
    start, goal = type(question), shortest[-1].target
    if lacks_bound(question):
        return optimum_path(start, goal, own) or shortest
    if goal is Sat and not own:
        from proofs.refutations.encodings import pinned_chain

        # Stored proofs are about this very formula, which users export for an outside checker.
        if pinned := pinned_chain(start):
            return pinned
    return choose_path(question, goal, own)


def _stages(question: Problem, path: Path) -> list[Problem]:
    """The images. Without a limit, only chains that need none are followed."""
    if isinstance(question, SchedulingProblem):
        if all(issubclass(step.target, SchedulingProblem) for step in path):
            return images(path, question)
    elif lacks_bound(question) and path and all(step.optimum for step in path):
        # Such steps keep the optimum whatever the bound is, so any will do.
        stages = images(path, loosest(question))
        return [required_objective(stage).bounded(stage, None) for stage in stages]
    inputs.require_question(question)
    return images(path, question)


def _reductions_in(argument: str) -> list[Reduction[Any, Any]]:
    if (own := inputs.file_and_name(argument)) is None:
        return []
    from problems.user_files import module_in

    return [value for value in vars(module_in(own[0])).values() if isinstance(value, Reduction)]


def _show_chain(path: Path, stages: Sequence[Problem], show: Callable[[str], None]) -> None:
    show(" → ".join(stage.name for stage in stages))
    column = max(len(stage.name) for stage in stages)
    for stage in stages:
        measured = ", ".join(f"{name} {size:,}" for name, size in sizes(stage).items())
        show(f"  {stage.name:{column}}  {measured}")
    if path and (bounds := compose(path).size):
        show(f"size of the image, for every {stages[0].name} instance")
        for name, bound in bounds.items():
            show(f"  {name} ≤ {bound}")


def _solved_json(
    path: Path,
    stages: Sequence[Problem],
    answer: Decision,
    of_image: Decision,
    certificates: Sequence[Any],
) -> dict[str, Any]:
    data: dict[str, Any] = {"answer": answer.answer}
    if answer.reason:
        data["reason"] = answer.reason
    if certificates:
        data |= stages[0].certificate_to_json(certificates[0])
    return data | {
        "path": [step.name for step in path],
        "image": stages[-1].to_json(),
        "image_decision": Reporter(stages[-1]).decision_json(of_image),
    }


def _say_solved(
    path: Path, stages: Sequence[Problem], decision: Decision, certificates: Sequence[Any]
) -> None:
    say()
    if not certificates:
        say(verdict(decision.answer), f": {decision.reason}")
        return
    _say_way_back(path, stages, certificates)
    say(verdict("yes"), f": {stages[0].describe(certificates[0])}")


def _say_way_back(path: Path, stages: Sequence[Problem], certificates: Sequence[Any]) -> None:
    from reductions.naming import with_names

    if len(certificates) < 2:
        return
    column = max(len(stage.name) for stage in stages)
    say("the certificate on its way back, verified at each step")
    for stage, certificate in zip(
        with_names(path, stages)[:0:-1], certificates[:0:-1], strict=True
    ):
        words = stage.describe(certificate)
        cut = "…" if len(words) > _LONGEST_CERTIFICATE else ""
        say(f"  {stage.name:{column}}  {words[:_LONGEST_CERTIFICATE]}{cut}")
