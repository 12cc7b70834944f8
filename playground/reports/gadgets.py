"""The table of a gadget, in the terminal."""

from playground.terminal import say, say_table
from problems.wording import counted
from reductions.gadgets.tables import OUTSIDE, GadgetTable


def say_gadget_table(table: GadgetTable) -> None:
    """A line for each row, with a best solution."""
    objective, values = table.instance.objective, table.values
    nouns = [objective.noun] if objective and set(values.values()) - {None} else []
    rows = []
    for row in table.rows:
        state = ["-" if each is None else each for each in row.state]
        rows.append([*state, *(values[row.state] for _ in nouns), table.solution_in_words(row)])
    if rows:
        say_table([*table.port_names, *nouns, "a best solution" if nouns else "a solution"], rows)
    if table.has_paths:
        say("Under each port stands where the path from it ends.")
    if any(OUTSIDE in row.state for row in table.rows) and not table.has_paths:
        say(f"{OUTSIDE}: the port is not chosen, and is left for another gadget to dominate.")
    if not table.complete:
        say(f"Time ran out after {counted(len(rows), 'row')}, so there may be more.")
    else:
        say("No other state of the ports has a solution." if rows else "No state has a solution.")
