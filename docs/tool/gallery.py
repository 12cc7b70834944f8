"""The gallery: a page for each problem, with the picture, argument and size of its reductions."""

from collections.abc import Iterator
from inspect import getdoc, getmodule
from typing import Any

from docs.tool.docstrings import markdown
from proofs.strengths import MEANINGS, strength_of
from reductions.catalogue import catalogue
from rsplay import PROBLEMS, Problem, Reduction, example_picture, svg

_OPENING = """# Gallery

These are the {reductions} reductions between rsplay's {problems} problems, ordered by the problem
that they start from. Each picture shows a small yes-instance beside its image, with a certificate
on both sides. Follow one to read why the reduction is right and how large its images are. Each is
marked as [proved, bounded or tested](../docs/gadgets.md#proved-bounded-or-tested).
[The catalogue](../docs/catalogue.md) explains the problems' fields and the names of the sizes.
"""


def files() -> Iterator[tuple[str, str]]:
    """The name and the text of each page and picture."""
    steps = list(catalogue().values())
    strengths = {step.name: strength_of(step) for step in steps}
    overview = [_OPENING.format(reductions=len(steps), problems=len(PROBLEMS))]
    for name in sorted(PROBLEMS):
        leaving = [step for step in steps if step.source.name == name]
        arriving = [step for step in steps if step.target.name == name]
        yield f"{name}.md", "\n\n".join(_problem(PROBLEMS[name], leaving, arriving))
        cards = (
            f"[![]({s.name}.svg) to {s.target.name}, {strengths[s.name]}]({_address(s)})"
            for s in leaving
        )
        question = markdown(_first_paragraph(PROBLEMS[name]))
        overview += [f"## {name}", f"{question} See [{name}]({name}.md)."]
        overview += [":::{container} cards", *cards, ":::"] if leaving else []
    overview.append("\n".join(["```{toctree}", ":hidden:", *sorted(PROBLEMS), "```"]))
    yield "index.md", "\n\n".join(overview)
    for step in steps:
        yield f"{step.name}.svg", svg(example_picture(step))


def _problem(
    problem: type[Problem], leaving: list[Reduction[Any, Any]], arriving: list[Reduction[Any, Any]]
) -> Iterator[str]:
    yield f"# {problem.name}"
    yield markdown(getdoc(problem) or "")
    yield f"In Python, this problem is {{py:class}}`~rsplay.{problem.__name__}`."
    if arriving:
        sources = ", ".join(f"[{step.source.name}]({_address(step)})" for step in arriving)
        yield f"Reductions lead here from {sources}."
    for step in leaving:
        yield from _reduction(step)


def _reduction(step: Reduction[Any, Any]) -> Iterator[str]:
    target = step.target.name
    yield f"## {step.name}"
    yield f"**The idea.** {markdown(getdoc(getmodule(step.map_instance)) or '')}"
    yield f"![A small instance of {step.source.name} beside its image in {target}]({step.name}.svg)"
    yield f"**The argument.** {markdown(step.argument_in_words)}"
    if step.size:
        yield f"**The size.** The image, an instance of [{target}]({target}.md), has"
        yield "\n".join(f"- {size} ≤ `{bound}`" for size, bound in step.size.items())
    yield f"**The claims.** {' '.join(_claims(step))} `rsplay check {step.name}` tests this."
    if step.keeps_answer:
        yield f"**The evidence.** {MEANINGS[strength_of(step)]}"


def _claims(step: Reduction[Any, Any]) -> Iterator[str]:
    if step.precondition:
        yield f"It has a precondition: {markdown(step.precondition_in_words)}."
    if step.keeps_answer:
        yield "The image is a yes exactly if the source is."
    if step.optimum:
        yield "A best solution of the image maps back to a best one of the source."
    if step.parsimonious:
        yield "Both sides have equally many certificates."


def _address(step: Reduction[Any, Any]) -> str:
    return f"{step.source.name}.md#{step.name}"


def _first_paragraph(documented: object) -> str:
    return (getdoc(documented) or "").partition("\n\n")[0]
