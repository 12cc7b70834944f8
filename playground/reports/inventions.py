"""The result of inventing a reduction, in words and as JSON."""

from typing import Any

from playground.terminal import say, verdict
from problems.wording import counted
from proofs.inventing import Invention

_COUNTEREXAMPLES_SHOWN = 3


def argument_for(found: Invention) -> str:
    """What is known of the reduction, for its docstring."""
    if found.report is None:
        return "Found by rsplay invent, and proved for all sizes."
    return f"Found by rsplay invent. It is tested and not proved: {found.report.headline}."


def as_data(found: Invention) -> dict[str, Any]:
    """The keys of the JSON that tell of the search."""
    data: dict[str, Any] = {"status": found.status}
    if found.statement:
        data |= {"gadgets": dict(found.statement.gadgets), "bound": found.statement.bound}
    if found.report:
        data["tried"] = found.report.tried
    return data | {
        "reason": found.reason,
        "ruled_out": found.ruled_out,
        "set_aside": found.set_aside,
        "complete_up_to": found.complete_up_to,
        "counterexamples": [p.to_json() for p, _ in found.counterexamples.most_common()],
    }


def say_invention(found: Invention, text: str | None) -> None:
    """The reduction's file, or else an account of what was ruled out."""
    ruled_out = counted(found.ruled_out, "candidate")
    if text is not None:
        how = f"the checker found {found.report.headline}" if found.report else "for all sizes"
        failed = f", after {ruled_out} had failed" if found.ruled_out else ""
        say(verdict(found.status), f": {how}{failed}")
        if found.report:
            say(f"It is not proved: {found.reason}")
        say("\n", text, end="")
        return
    say(verdict("unknown"), f": nothing was found: {found.reason}")
    if found.ruled_out:
        say(f"Ruled out: {ruled_out}.")
    if found.complete_up_to is not None:
        further = counted(found.complete_up_to, "further item")
        say(f"They include all that are listed with a gadget per {found.part} and up to {further}.")
    for instance, count in found.counterexamples.most_common(_COUNTEREXAMPLES_SHOWN):
        say(f"  {count:,} failed on {instance!r}")
    if unfitted := found.ruled_out - found.counterexamples.total():
        say(f"  {unfitted:,} fit no bound on the smallest instances, or were refuted later")
    if found.set_aside:
        say(f"Left open: {counted(found.set_aside, 'candidate')} whose images were too hard.")
    say("A reduction may still exist, with larger gadgets or of another kind.")
