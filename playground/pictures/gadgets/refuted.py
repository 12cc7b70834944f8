"""The counterexample of a refuted reduction, with the certificate that should not exist."""

from contextlib import suppress
from typing import Any

from playground.pictures.gadgets.scenes import Scene
from playground.pictures.gadgets.stages import Stage, image_stage
from playground.pictures.shapes import Picture
from problems import PROBLEMS, InputError, Problem
from problems.errors import NotApplicable
from problems.fields import store
from problems.interpreter.headroom import with_headroom
from reductions import Report
from reductions.checkable import Checkable
from reductions.checker.findings import Finding, Side
from reductions.checker.running.maps import as_given
from reductions.reduction import Naming, Reduction


@with_headroom
def report_picture(report: Report, reduction: Checkable[Any] | None = None) -> Picture:
    """The counterexample beside its image. With the `reduction`, the parts go by its names.

    Both instances are those of the report. A certificate map is run again, to show the
    certificate that was rejected, and so is a map that returns a library's model.
    """
    if (finding := report.finding) is None:
        raise NotApplicable(f"{report.name} is not refuted, so there is no counterexample to draw")
    source = _instance(finding.source, reduction.source if reduction else report.source_type)
    title = f"Refuted: {report.headline}"
    if finding.panels:
        scene = _panels(source, reduction.target if reduction else None, finding, title)
    else:
        scene = _beside_its_image(
            source, finding, reduction if isinstance(reduction, Reduction) else None, title
        )
    picture = scene.picture()
    picture.write(finding.detail[:400], 14)
    return picture


def _panels(source: Problem, target: type[Problem] | None, finding: Finding, title: str) -> Scene:
    """The solutions that the fault shows, each on the source or on a question to an oracle."""
    stages, certificates = [], list[Any]([None, None])
    for i, panel in enumerate(finding.panels):
        instance = as_given(_instance(panel.question, target) if panel.question else source)
        stages.append(Stage(instance))
        if panel.certificate is not None:
            with suppress(InputError):  # what was returned may be anything
                certificates[i] = instance.certificate_from_json(panel.certificate)
    first, last = finding.panels[0], finding.panels[-1]
    pair, captions = (certificates[0], certificates[1]), (first.caption, last.caption)
    return Scene([], stages, pair, captions, title, has_arrow=last.question is not None)


def _beside_its_image(
    source: Problem, finding: Finding, reduction: Reduction[Any, Any] | None, title: str
) -> Scene:
    stages, sides = [Stage(source)], [finding.source]
    if finding.image and finding.fault != "invalid-image":
        image = _instance(finding.image, reduction.target if reduction else None)
        if reduction and "rounding" in finding.entries:  # a model, whose units JSON does not hold
            store(image, library_model=reduction(source).library_model)
        try:
            stages.append(
                image_stage(stages[0], image, reduction.naming if reduction else Naming())
            )
        except Exception:  # the names of a wrong reduction may be wrong too
            stages.append(Stage(image, stages[0]))
        sides.append(finding.image)
    certificates: list[Any] = [None, None]
    captions = ["", ""]
    for i, (stage, side) in enumerate(zip(stages, sides, strict=True)):
        if side.certificate is not None:
            certificates[i] = stage.instance.certificate_from_json(side.certificate)
        elif side.answer == "no" and not finding.fault.startswith("optimum"):  # it has no bound
            captions[i] = "The answer is no: there is no certificate."
    if finding.fault == "no-became-yes":
        captions[1] = "The certificate that should not exist"
    path = [reduction] if reduction else []
    scene = Scene(
        path, stages, (certificates[0], certificates[1]), (captions[0], captions[1]), title
    )
    if reduction and finding.fault == "forward-rejected":
        scene = scene.forward(certificates[0])
    elif reduction and finding.fault == "back-rejected":
        scene = scene.back(certificates[1])
    return scene


def _instance(side: Side, problem: type[Problem] | None) -> Problem:
    name = side.data.get("problem", "")
    if problem is None or (problem.name != name and name in PROBLEMS):
        problem = PROBLEMS.get(name)
    if problem is None:
        raise NotApplicable(f"the problem {name} is not at hand: give the reduction as well")
    return problem.from_json(side.data)
