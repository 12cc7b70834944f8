"""All that states an invented reduction, as an object and as the text of a file."""

import json
import re
from collections.abc import Mapping
from keyword import iskeyword
from textwrap import fill
from typing import Any, NamedTuple

from problems import ShapedProblem
from reductions.finding.texts import sum_in_words
from reductions.gadgets.decorator import gadget_reduction
from reductions.gadgets.targets import bound_field
from reductions.inventing.candidates import Plan
from reductions.reduction import Reduction

_WIDTH = 100  # columns


class Statement(NamedTuple):
    """The arguments of `gadget_reduction`, and the texts of the gadgets."""

    plan: Plan
    gadgets: Mapping[str, str]
    bound: str | None
    no: ShapedProblem | None

    def reduction(self) -> Reduction[Any, Any]:
        decorator = gadget_reduction(self.plan.source, self.plan.target, self.bound, no=self.no)
        return decorator(lambda: self.gadgets)

    def text(self, argument: str, files: Mapping[type, str]) -> str:
        """A Python file. `files` has the path from there to each problem that is the user's own."""
        source, target = self.plan.source, self.plan.target
        names: dict[type, str] = {source: source.__name__, target: target.__name__}
        if source is not target and source.__name__ == target.__name__:
            names[target if target in files else source] += "2"
        imported = {"gadget_reduction", *(names[p] for p in names if p not in files)}
        lines = ["from pathlib import Path", ""] if files else []
        imported |= {"problem_in_file"} if files else set()
        lines += [f"from rsplay import {', '.join(sorted(imported))}", ""]
        for problem, path in files.items():
            place = f"Path(__file__).parent / {_quoted(path)}, {_quoted(problem.__name__)}"
            lines.append(f"{names[problem]} = problem_in_file({place})")
        arguments = [names[source], names[target]]
        if self.bound is not None:
            arguments.append(_quoted(self.bound))
        if self.no is not None:
            arguments.append(f"no={names[target]}{repr(self.no).removeprefix(target.__name__)}")
        function = re.sub(r"\W", "_", f"{source.name}_to_{target.name}")
        if not function.isidentifier() or iskeyword(function):
            function = f"from_{function}"
        plain = re.sub(r'["\\]', "'", argument)
        return "\n".join(
            [
                *lines,
                *(["", ""] if files else [""]),
                f"@gadget_reduction({', '.join(arguments)})",
                f"def {function}():",
                fill(f'"""{plain}"""', _WIDTH, initial_indent="    ", subsequent_indent="    "),
                "    return {",
                *(
                    f"        {_quoted(key)}: {_quoted(text)},"
                    for key, text in self.gadgets.items()
                ),
                "    }\n",
            ]
        )


def bound_in_words(plan: Plan, factors: Mapping[str, int]) -> str | None:
    """The bound of the image, if it has one, from the factor of each count."""
    if not bound_field(plan.target):
        return None
    if plan.constant is not None:
        return str(plan.constant)
    terms = sorted(factors.items(), key=lambda term: (term[1] < 0, not term[0]))
    return sum_in_words(term for term in terms if term[1]) or "0"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
