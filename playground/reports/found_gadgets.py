"""The result of the search for a gadget, in the terminal."""

from playground.terminal import say, verdict
from problems.parts import singular, spelled
from problems.wording import counted
from reductions.finding.relations import FoundGadget


def say_found_gadget(found: FoundGadget) -> None:
    """The gadget as it is typed, what its table confirms, and what was ruled out."""
    if found.status == "none":
        say(verdict("none"), f": there is no gadget of any size, since {found.reason}")
        return
    sizes = spelled(found.ruled_out)
    if (p := found.instance) is None:
        say(verdict("unknown"), f": {found.reason}")
        if sizes:
            say(f"Gadgets with {sizes} inner items were ruled out.")
        return
    part = p.named_part
    inner = f"{found.extra} inner {singular(part) if found.extra == 1 else part}"
    say(verdict(found.status), f": a gadget for {p.name} with {inner}")
    for times, clauses in found.repeated.items():
        say("  ", f"{counted(times, 'time')}: {clauses}")
    if not found.repeated:
        say("  ", found.text or "(it needs nothing but its ports)")
    rows = counted(len(found.relation.rows), "row")
    if found.best is None or not p.objective:
        say(f"Its table has solutions for the relation's {rows}, and for no other.")
    else:
        best = f"the {p.objective.best} {p.objective.noun}, {found.best},"
        say(f"Its table has {best} in the relation's {rows}, and in no other.")
    if found.gap:
        say(f"The other rows miss that by at least {found.gap}.")
    if found.quality:
        least = ", and no gadget of this size has a lower one" if found.is_best else ""
        say(f"Its quality is {found.best}/{found.gap} = {float(found.quality):g}{least}.")
    if found.status == "found":
        known = f"; none has {sizes} inner {part}" if sizes else ""
        say(f"There may be a smaller one, as the search ended early ({found.reason}){known}.")
    elif found.extra:
        say(f"Every gadget with fewer inner {part} was ruled out.")
