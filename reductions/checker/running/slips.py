"""The slips that beginners make in a map, each with its cure. Any other fault gets none."""

import linecache
import re
import traceback
from collections.abc import Mapping, Set

from problems import AssignmentOf, OrderOf, Problem, ShapedProblem, VectorOf
from problems.objectives import lacks_bound, required_objective
from problems.parts import library_model_of, singular
from problems.user_files import is_users

_NO_LIST = re.compile(r"'int' (object )?(is not (iterable|subscriptable|a cont)|has no len)")
_TOO_FEW_PARAMETERS = "takes 1 positional argument but 2 were given"
# After `in`, or first in the call of a function such as `len`, and with no arithmetic to follow.
_AS_A_LIST = re.compile(r"(?:\bin\s+|\b(?!range)[a-z_]+\()(\w+)\.(\w+)\b(?!\s*[-+*/%])")


def cure_for_error(error: BaseException, instance: Problem, stage: str) -> str:
    """What to do about an exception that a map has raised on this source."""
    if isinstance(error, TypeError) and _NO_LIST.search(str(error)):
        for owner, name in _AS_A_LIST.findall(_users_line(error)):
            if cure := _cure_for_a_count(instance, owner, name):
                return cure
    if "NoneType" in str(error) and lacks_bound(instance):
        objective = required_objective(instance)
        frames = (frame for frame, _ in traceback.walk_tb(error.__traceback__) if is_users(frame))
        if any(objective.bound in frame.f_code.co_names for frame in frames):
            return (
                f"{stage.capitalize()} gets no bound, so `{objective.bound}` is None. "
                f"The question is what the best {objective.noun} is."
            )
    if isinstance(error, AttributeError) and isinstance(error.obj, Problem):
        return f"{type(error.obj).__name__} has the fields {_fields(type(error.obj))}."
    if _TOO_FEW_PARAMETERS in str(error) and not _users_line(error):
        if stage.startswith("the reduction"):
            return "A Turing reduction takes two arguments: the source p, and the oracle ask."
        return "A certificate map takes two arguments: the source p, and a certificate."
    if isinstance(error, EOFError):
        return "A map reads no input. The instance is its argument."
    is_edited = isinstance(error, AttributeError) and error.name in dir(list)
    if "'tuple' object" in str(error) and (is_edited or "item assignment" in str(error)):
        return "The fields of an instance cannot be changed. Make a copy first, with list(...)."
    return ""


def cure_for_result(result: object, target: type[Problem]) -> str:
    """What to do about a map that returns no instance of its target."""
    wanted = f"{target.__name__}({_fields(target)})"
    if result is None:
        return f"Is a `return` missing? Every way through the map must return a {wanted}."
    return f"Build the image as in {wanted}."


def cure_for_certificate(instance: Problem, returned: object) -> str:
    """What to do about a result that is no certificate, by its very type."""
    if isinstance(returned, bool):
        return "Return the certificate itself for a yes, and None for a no."
    space = instance.certificate if isinstance(instance, ShapedProblem) else None
    if isinstance(space, OrderOf | VectorOf) and isinstance(returned, Set):
        return "The order matters, and a set has none. Return a list."
    if isinstance(space, VectorOf) and isinstance(returned, Mapping):
        listed = f'[c[item] for item in p.items_of("{space.part}")]'
        return (
            f"Return a list of the {space.noun}s. For the instance p and a dict c, it is {listed}."
        )
    if isinstance(space, AssignmentOf) and isinstance(returned, Mapping):
        return "Return the true literals. For a dict c, they are [v if c[v] else -v for v in c]."
    return ""


def cure_for_question(target: type[Problem]) -> str:
    """What to do about a question that is no instance of the oracle's problem."""
    return f"Ask as in ask({target.__name__}({_fields(target)}))."


def cure_for_open_bound(image: Problem) -> str:
    """What to do about an image that is no question, since it lacks its bound."""
    bound, target = required_objective(image).bound, type(image)
    if library_model_of(image):
        return (
            "A model has no limit. To check its best solutions, claim optimum=True, "
            f"keeps_answer=False. Or return from_model(model, {target.__name__}, limit=...)."
        )
    return f"Give the image its {bound}, as in {target.__name__}({_fields(target)})."


def _cure_for_a_count(instance: Problem, owner: str, name: str) -> str:
    if not isinstance(instance, ShapedProblem) or name != instance.named_part:
        return ""
    listed = f"{singular(name)}_range"
    items = f"{owner}.{listed}" if listed in dir(instance) else f"range(1, {owner}.{name} + 1)"
    return f"`{owner}.{name}` is the number of the {name}. They themselves are `{items}`."


def _users_line(error: BaseException) -> str:
    frames = [each for each in traceback.walk_tb(error.__traceback__) if is_users(each[0])]
    if not frames:
        return ""
    frame, line = frames[-1]
    return linecache.getline(frame.f_code.co_filename, line)


def _fields(problem: type[Problem]) -> str:
    hidden = ("names", "scale", "operators")
    return ", ".join(name for name in problem.__dataclass_fields__ if name not in hidden)
