"""The reports of `rsplay check`, in the terminal and as JSON."""

from collections.abc import Iterable, Sequence
from shutil import get_terminal_size

from playground.progress import progress
from playground.status import Exit, exit_for
from playground.terminal import say, say_json, say_table, verdict
from reductions.catalogue import catalogue
from reductions.checker import Report
from reductions.checker.reporting.report import WIDTH


def say_reports(reports: Sequence[Report], as_json: bool, verbose: bool) -> Exit:
    """Tell each report in full."""
    if as_json:
        say_json(reports[0].to_json() if len(reports) == 1 else _together(reports))
    else:
        for report in reports:
            _say_report(report, verbose, named=len(reports) > 1)
    return exit_for(_worst(reports), any(report.interrupted for report in reports))


def say_catalogue(arriving: Iterable[Report], as_json: bool, verbose: bool) -> Exit:
    """Tell a line for each report, and in full those that did not pass."""
    reports: list[Report] = []
    with progress("checking the catalogue") as update:
        for report in arriving:
            reports.append(report)
            update(f"checked {len(reports)} of {len(catalogue())} reductions")
    if as_json:
        say_json(_together(reports))
        return exit_for(_worst(reports))
    rows = (
        [r.name, r.verdict, *r.tried.values(), r.tally.undecided, r.tally.most_items]
        for r in reports
    )
    say_table(["reduction", "verdict", "yes", "no", "skipped", "most items"], rows)
    for report in reports:
        if verbose or not report:
            _say_report(report, verbose)
    say(verdict(_worst(reports)), f": {sum(map(bool, reports))} of {len(reports)} reductions pass")
    return exit_for(_worst(reports))


def _say_report(report: Report, verbose: bool, named: bool = False) -> None:
    choice = report.profile.choices[0] if named else ""
    function = f" ({choice})" if choice and not report.name.startswith(f"{choice} ") else ""
    say(verdict(report.verdict), f": {report.name}{function}: {report.headline}")
    say("\n".join(report.lines(verbose, min(WIDTH, get_terminal_size((WIDTH, 0)).columns))))


def _worst(reports: Sequence[Report]) -> str:
    return min((r.verdict for r in reports), key=["refuted", "inconclusive", "passed"].index)


def _together(reports: Sequence[Report]) -> dict[str, object]:
    return {"verdict": _worst(reports), "reductions": [report.to_json() for report in reports]}
