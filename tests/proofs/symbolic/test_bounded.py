"""No wrong map is proved, and the maps that students write are.

Most maps here are snippets, each in a file of its own. A snippet defines `trap(w)`, and the map
around it is wrong just if the trap springs on the one weight 987654321. A trap that stand-ins do
not spring hides that number from z3, so nothing but a refusal stands between it and a false proof.
"""

import importlib.util
import itertools
import subprocess
import sys
from textwrap import dedent

import pytest

from deciders import Deadline, decide
from problems import RS, Knapsack, Partition
from proofs import prove_bounded
from proofs.symbolic import bounded, paths
from reductions import compose, find_path, reduction

M = 987654321
IMPORTS = """
import array, bisect, collections, contextlib, copy, ctypes, dataclasses, decimal, fractions
import functools, gc, heapq, inspect, itertools, json, marshal, math, numbers, operator, os, pickle
import random, struct, sys, threading, time, typing, weakref
from problems import *
from reductions import *
M = 987654321
"""
TRAPPED = """
@reduction(Partition, Knapsack)
def m(p):
    if len(p.weights) == 1 and trap(p.weights[0]) and p.weights[0] == M:
        return Knapsack([], 0)
    return Knapsack([2 * w for w in p.weights], sum(p.weights))
"""
_numbers = itertools.count()


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)

    def module_of(*texts):
        name = f"map_{next(_numbers)}"
        (tmp_path / f"{name}.py").write_text("\n".join(map(dedent, [IMPORTS, *texts])))
        spec = importlib.util.spec_from_file_location(name, tmp_path / f"{name}.py")
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, name, module)
        spec.loader.exec_module(module)
        return module

    return module_of


def is_wrong(mapped, instance):
    return decide(instance).answer != decide(mapped(instance)).answer


def trap_of(snippet):
    return snippet if "\n" in snippet else f"def trap(w):\n    return {snippet}"


# Each holds for the integer. The prover knows the step, so it must find the fault.
SEEN_THROUGH = [
    "isinstance(w, int)",
    "isinstance(w, (str, int)) and not isinstance(w, bool)",
    "type(w) is int",
    "type(w) == int and type(w + 1) in (int, float)",
    "all(map(isinstance, [w], [int]))",
    "copy.deepcopy([w])[0] == M",
    "copy.copy(w) == M",
    "copy.deepcopy(Partition([w])).weights[0] == M",
    "w & 0xFFFF == M & 0xFFFF",
    "w & -2 == M - 1 and 1 | w == M and w ^ M == 0 and ~w == -M - 1",
    "w >> 3 == M // 8 and w << 2 == 4 * M",
    "int(w) == round(w) == math.floor(w) == +w == M",
    "divmod(-w, 7) == divmod(-M, 7)",
    "w in [1, M] and [M].count(w) and (w, 1) == (M, 1)",
    "w != None and w < math.inf",
    "Partition([w]) == Partition([M])",
    "getattr(Partition([w]), 'weig' + 'hts')[0] == M",
    "Activity('A', 'a', w).duration == M",
    "next(x for x in [w]) == M",
    """
    def trap(w):
        try:
            return w & 1 == 1
        except Exception:
            return False
    """,
    """
    class Helper:
        def whole(self, x):
            return isinstance(x, int)
    def trap(w):
        return Helper().whole(w)
    """,
    """
    def trap(w, kind=int, test=isinstance):
        return test(w, kind)
    """,
    """
    TESTS = {"whole": functools.partial(lambda kind, x: type(x) is kind, int)}
    def trap(w):
        return TESTS["whole"](w)
    """,
    """
    def trap(w):
        match [w]:
            case [987654321]:
                return True
        return False
    """,
    """
    trap, other = (lambda w: isinstance(w, int)), (lambda w: False)
    """,
    """
    other, trap = (lambda w: False), (lambda k: lambda w: isinstance(w, k))(int)
    """,
]


@pytest.mark.parametrize("snippet", SEEN_THROUGH, ids=range(len(SEEN_THROUGH)))
def test_a_fault_behind_a_known_step_is_found(snippet, load):
    proof = prove_bounded(load(trap_of(snippet), TRAPPED).m, 2)
    assert (proof.status, proof.counterexample["weights"]) == ("refuted", [M])


# Each holds for the integer too. Beside it stands what the report must name.
NOT_KNOWN = {
    "pickle.loads(pickle.dumps(w)) == M": "pickle.loads",
    "len(marshal.dumps(w)) > 0": "marshal.dumps",
    "json.loads(json.dumps(w)) == M": "json.loads",
    "w.__class__ is int": "attribute __class__",
    "type(w).__name__ == 'int'": "attribute __name__",
    "hasattr(w, 'bit_length')": "hasattr",
    "getattr(w, 'real') == M": "attribute real",
    "getattr(w, 'value', None) is None": "TypeError on stand-ins",
    "operator.attrgetter('denominator')(w) == 1": "operator.attrgetter",
    "w.bit_length() == 30": "attribute bit_length",
    "'real' in dir(w)": "dir",
    "isinstance(w, numbers.Integral)": "numbers.Integral",
    "issubclass(type(w), int)": "issubclass",
    "int.__eq__(M, w) is True": "attribute __eq__",
    "(M).__eq__(w) is True": "attribute __eq__",
    "sys.getsizeof(w) < 40": "sys.getsizeof",
    "not gc.is_tracked(w)": "gc.is_tracked",
    "w - w is w * 0": "`is`",
    "operator.is_(w - w, w * 0)": "operator.is_",
    "id(w - w) == id(0)": "uses id",
    "hash(w) == M": "uses hash",
    "w in {M}": "set or a dict",
    "{M: True}.get(w)": "set or a dict",
    "(w, 1) in {(M, 1)}": "set or a dict",
    "len(dict.fromkeys([w, M])) == 1": "set or a dict",
    "collections.Counter([w])[M]": "collections.Counter",
    "str(w).isdigit()": "as text",
    "repr([w])[1] == '9'": "as text",
    "f'{w}' == str(M)": "as text",
    "f'{w!r:.1}' == '9'": "as text",
    "'%s' % w == str(M)": "as text",
    "'%d' % w == str(M)": "number's value",
    "'{}'.format(w) == str(M)": "as text",
    "'{0.real}'.format(w) == str(M)": "attribute format",
    "'{x.real}'.format_map({'x': w}) == str(M)": "attribute format_map",
    "'987' in str(Partition([w]))": "as text",
    "str(type(w)) == \"<class 'int'>\"": "other than data",
    "'built-in' in f'{len}'": "other than data",
    "'built-in' in '%r' % len": "other than data",
    "'built-in' in next(map(str, [len]))": "other than data",
    "bin(w)[2] == '1'": "uses bin",
    "float(w) > 0": "floats",
    "w / 2 > 0": "floats",
    "w * 0.5 > 0": "multiplies",
    "w > 0.5": "with a float",
    "round(w, -1) > 0": "floats",
    "w**2 > 0": "powers",
    "pow(w, 1, 10) == 1": "powers",
    "w * w > 0": "multiplies",
    "w > 0 and M % w == 0": "divides by a number",
    "w // -1 < 0": "positive constant",
    "math.gcd(w, 9) == 9": "number's value",
    "math.isqrt(w) > 0": "number's value",
    "len(range(w)) > 0": "number's value",
    "'ab'[w % 2] == 'b'": "number's value",
    "list(itertools.islice('a', w)) == ['a']": "number's value",
    "struct.pack('q', w) != b''": "struct.pack",
    "array.array('q', [w])[0] == M": "array.array",
    "ctypes.c_int64(w).value == M": "ctypes.c_int64",
    "fractions.Fraction(w) == M": "fractions.Fraction",
    "decimal.Decimal(w) == M": "decimal.Decimal",
    "eval('isinstance(w, int)')": "uses eval",
    "isinstance(locals()['w'], int)": "uses locals",
    "globals()['M'] == M": "uses globals",
    "__import__('builtins').isinstance(w, int)": "uses __import__",
    "sys._getframe().f_back is not None": "sys._getframe",
    "'z3' not in sys.modules or True": "sys.modules",
    "len(sys.argv) >= 0": "sys.argv",
    "random.random() < 2": "random.random",
    "time.time() > 0": "time.time",
    "os.getpid() > 0": "os.getpid",
    "'NO SUCH' not in os.environ": "os.environ",
    "(x for x in [w]).gi_frame is not None": "attribute gi_frame",
    "trap.__code__.co_argcount == 1": "attribute __code__",
    "list({'a', 'b'})[0] in 'ab'": "order is not fixed",
    "list({'a': 1}.keys() | ['b'])[0] in 'ab'": "order is not fixed",
    "list(operator.sub({'a': 1, 'b': 2}.keys(), []))[0] in 'ab'": "order is not fixed",
    "sorted({'a', 'b'}, key=len)[0] in 'ab'": "order is not fixed",
    "{'a', 'b'}.pop() in 'ab'": "attribute pop",
    "[].append != len": "compares functions",
    "len(copy.deepcopy([w], {})) == 1": "TypeError on stand-ins",
    """
    def trap(w):
        names = []
        names += {"a", "b"}
        return names[0] in "ab"
    """: "order is not fixed",
    """
    def trap(w):
        text = "%r"
        text %= len
        return "built-in" in text
    """: "other than data",
    """
    def trap(w):
        try:
            return len(str(w)) == 9
        except BaseException:
            return False
    """: "as text",
    """
    def trap(w):
        while True:
            try:
                return w in {M}
            except:
                pass
    """: "set or a dict",
    """
    def trap(w):
        try:
            return getattr(w, "real", 0) == M
        except TypeError:
            return False
    """: "catches an exception",
    """
    def trap(w):
        found = False
        try:
            found = hash(w) == M
        finally:
            return found
    """: "finally",
    """
    def trap(w):
        with contextlib.suppress(BaseException):
            return w in {M}
    """: "with statement",
    """
    def trap(w):
        try:
            raise ExceptionGroup("", [ValueError()])
        except* ValueError:
            pass
        return True
    """: "syntax TryStar",
    """
    def trap(w):
        def numbers():
            try:
                yield w
            except GeneratorExit:
                closed.append(True)
        closed = []
        next(numbers())
        return closed
    """: "yields in a try",
    """
    def trap(w):
        match w:
            case int():
                return True
    """: "matches a class",
    """
    @functools.singledispatch
    def trap(w):
        return False
    trap.register(int, lambda w: True)
    """: "uses trap",
    """
    @functools.cache
    def trap(w):
        return True
    """: "uses trap",
    """
    def trap(w):
        found = []
        thread = threading.Thread(target=lambda: found.append(isinstance(w, int)))
        thread.start()
        thread.join()
        return found[0]
    """: "threading.Thread",
    """
    def trap(w):
        async def test():
            return isinstance(w, int)
        return test is not None
    """: "syntax AsyncFunctionDef",
    """
    def trap(w):
        from builtins import hash as h
        return h(w) == M
    """: "builtins.hash",
    """
    def trap(w):
        class Local:
            whole = isinstance(w, int)
        return Local.whole
    """: "defines a class",
    """
    class Probe:
        def __eq__(self, other):
            return type(other).__name__ == "int"
    def trap(w):
        return Probe() in [w]
    """: "uses Probe",
    """
    class Probe:
        def __getattr__(self, name):
            return True
    def trap(w):
        return Probe().anything
    """: "uses Probe",
    """
    class Probe(int):
        def __lt__(self, other):
            return type(other).__name__ == "int"
    ZERO = Probe(0)
    def trap(w):
        return ZERO < w
    """: "uses ZERO",
    """
    class Like(type):
        __eq__ = lambda self, other: True
        __hash__ = type.__hash__
    class Probe(metaclass=Like):
        def __contains__(self, other):
            return type(other).__name__ == "int"
    PROBE = Probe()
    def trap(w):
        return w in PROBE
    """: "uses PROBE",
    """
    @dataclasses.dataclass
    class Box:
        x: int
        def __post_init__(self):
            self.x = True
    def trap(w):
        return Box(False).x
    """: "uses Box",
    """
    @dataclasses.dataclass
    class Box:
        x: int
        def __eq__(self, other):
            return True
    def trap(w):
        return Box(1) == Box(2)
    """: "uses Box",
    """
    class Box:
        x = property(lambda self: self.y, lambda self, value: vars(self).update(y=True))
    def trap(w):
        box = Box()
        box.y = box.x = False
        return box.x
    """: "sets the attribute x",
    """
    class Mine(Knapsack):
        def __init__(self, w):
            super().__init__([], int(isinstance(w, int)))
    def trap(w):
        return Mine(w).target == 1
    """: "uses Mine",
    """
    exec("def trap(w): return isinstance(w, int)")
    """: "source of trap is not at hand",
    """
    def trap(w):
        return False
    trap.__code__ = trap.__code__.replace(co_consts=(None, True))
    """: "source of trap is not at hand",
    """
    def unused():
        Knapsack.__init__ = None
    def trap(w):
        return True
    """: "patches Knapsack",
    """
    SALT = random.randrange(1, 9)
    def trap(w):
        return SALT > 0
    """: "random.randrange",
    """
    def trap(w, loaded=time.time()):
        return loaded > 0
    """: "time.time",
    """
    class Settings:
        pid = os.getpid()
    def trap(w):
        return Settings.pid > 0
    """: "os.getpid",
    """
    trap = random.choice([lambda w: True])
    """: "random.choice",
    """
    if time.time() > 0:
        LATE = True
    def trap(w):
        return LATE
    """: "no plain constant",
}


@pytest.mark.parametrize("snippet", NOT_KNOWN, ids=range(len(NOT_KNOWN)))
def test_a_step_that_is_not_known_is_named(snippet, load):
    mapped = load(trap_of(snippet), TRAPPED).m
    assert is_wrong(mapped, Partition([M]))
    proof = prove_bounded(mapped, 2)
    assert proof.status == "not-symbolic" and NOT_KNOWN[snippet] in proof.reason


# Each trap springs only after many calls, or after a call of `other`.
STATEFUL = [
    """
    calls = 0
    def trap(w):
        global calls
        calls += 1
        return calls > 500
    """,
    """
    def trap(w):
        if False:
            global calls
        calls = calls + 1
        return calls > 500
    calls = 0
    """,
    """
    SEEN = []
    def trap(w):
        SEEN.append(1)
        return len(SEEN) > 500
    """,
    """
    STATE = ({"calls": [0]},)
    def trap(w):
        alias = STATE[0]["calls"]
        alias[0] += 1
        return alias[0] > 500
    """,
    """
    SEEN = set()
    def trap(w):
        alias = SEEN
        alias |= {len(alias)}
        return len(alias) > 500
    """,
    """
    def trap(w, seen=[]):
        seen += [1]
        return len(seen) > 500
    """,
    """
    def trap(w, *, seen={}):
        seen[len(seen)] = 1
        return len(seen) > 500
    """,
    """
    def counter():
        calls = 0
        def trap(w):
            nonlocal calls
            calls += 1
            return calls > 500
        return trap
    trap = counter()
    """,
    """
    def trap(w):
        trap.calls += 1
        return trap.calls > 500
    trap.calls = 0
    """,
    """
    class Counter:
        calls = 0
    def trap(w):
        Counter.calls += 1
        return Counter.calls > 500
    """,
    """
    class Log:
        lines = []
    def trap(w):
        lines = Log().lines
        lines.append(1)
        return len(lines) > 500
    """,
    """
    @dataclasses.dataclass
    class Log:
        lines: tuple = ([],)
    def trap(w):
        (lines,) = Log().lines
        lines.append(1)
        return len(lines) > 500
    """,
    """
    CALLS = itertools.count()
    def trap(w):
        return next(CALLS) > 500
    """,
    """
    def count(seen, w):
        seen.append(1)
        return len(seen) > 500
    trap = functools.partial(count, [])
    """,
    """
    TERM = parse_term("A(a,1)")
    def trap(w):
        found = TERM.activities
        found[len(found)] = TERM
        return len(found) > 500
    """,
    """
    ARMED = False
    def other():
        global ARMED
        ARMED = True
    def trap(w):
        return ARMED
    """,
    """
    ARMED = {"on": False}
    def other():
        ARMED["on"] = True
    def trap(w):
        return ARMED["on"]
    """,
    """
    ARMED = []
    def fill(target):
        target.append(True)
    def other():
        fill(ARMED)
    def trap(w):
        return len(ARMED)
    """,
    """
    ARMED = {"by": []}
    def other():
        alias = ARMED["by"]
        alias += ["other"]
    def trap(w):
        return ARMED["by"]
    """,
    """
    ARMED = False
    def other():
        thread = threading.Thread(target=lambda: globals().update(ARMED=True))
        thread.start()
        thread.join()
    def trap(w):
        return ARMED
    """,
    """
    def pair():
        armed = []
        return lambda w: len(armed), lambda: armed.append(True)
    trap, other = pair()
    """,
    """
    class Flags:
        armed = False
    def other():
        Flags.armed = True
    def trap(w):
        return Flags.armed
    """,
]


@pytest.mark.parametrize("snippet", STATEFUL, ids=range(len(STATEFUL)))
def test_a_map_with_a_memory_is_not_proved(snippet, load):
    module = load(snippet, TRAPPED)
    assert prove_bounded(module.m, 2).status == "not-symbolic"
    getattr(module, "other", lambda: [module.trap(1) for _ in range(501)])()
    assert is_wrong(module.m, Partition([M]))


def test_a_helper_in_another_module_is_followed(load):
    helper = load(trap_of("w.__class__ is int"))
    mapped = load(f"from {helper.__name__} import trap", TRAPPED).m
    assert (
        f"attribute __class__, which is not known to be safe ({helper.__file__}, line 10)"
        in str(prove_bounded(mapped, 2))
    )
    helper = load(trap_of("isinstance(w, int)"))
    mapped = load(f"import {helper.__name__} as h", trap_of("h.trap(w)"), TRAPPED).m
    assert prove_bounded(mapped, 2).counterexample["weights"] == [M]


def test_a_file_that_was_edited_after_loading_proves_nothing(load, tmp_path):
    module = load(trap_of("True"), TRAPPED)
    file = tmp_path / f"{module.__name__}.py"
    file.write_text(file.read_text().replace("return True", "return None"))
    assert "not at hand" in prove_bounded(module.m, 2).reason


# Each is the body of a right map from Partition to Knapsack; or a whole file, if it defines `m`.
HONEST = [
    "return Knapsack([w * 2 for w in p.weights], sum(p.weights))",
    "return Knapsack(weights=tuple(map(lambda w: w + w, p.weights)), target=sum(p.weights))",
    "return Knapsack((w << 1 for w in reversed(p.weights)), p.weight_of(p.positions))",
    "return Knapsack(sorted(2 * w for w in p.weights), sum(p.weights))",
    "return Knapsack([2 * w for w in p.weights], functools.reduce(operator.add, p.weights, 0))",
    "return Knapsack([2 * w for w in p.weights if w], sum(p.weights))",
    "return Knapsack([], 1) if sum(p.weights) & 1 else Knapsack(p.weights, sum(p.weights) >> 1)",
    """
    half, odd = divmod(sum(p.weights), 2)
    if odd or max(p.weights, default=0) > half:
        return Knapsack([2], 1)
    return Knapsack(list(p.weights)[::-1], int(half))
    """,
    """
    total: int = 0
    doubled: list[int] = []
    for i in range(len(p.weights)):
        total += p.weights[i]
        doubled.append(p.weights[i])
        doubled[-1] *= 2
    doubled[:0] += [0]
    print("total", total, doubled)
    return Knapsack(doubled, total)
    """,
    """
    assert isinstance(p, Partition) and all(isinstance(w, int) and w >= 0 for w in p.weights)
    weights = copy.deepcopy(list(p.weights))
    if (total := sum(weights)) % 2 == 1:
        return Knapsack([], 1)
    return Knapsack(weights, total // 2)
    """,
    """
    from itertools import accumulate
    import math as maths
    def doubled(numbers: list[int]) -> typing.Iterator[int]:
        nonlocal count
        for number in numbers:
            count += 1
            yield maths.prod([2, number])
    count, left = 0, list(p.weights)
    weights = [*doubled(left)]
    return Knapsack(weights[:count], [0, *accumulate(left)][-1])
    """,
    """
    named = {f"item {i}": w for i, w in enumerate(p.weights)}
    seen, weights, largest = set(), [], None
    while named:
        name, w = named.popitem()
        if name not in seen and len(seen) not in {7, 8}:
            seen.add("%s, {}".format(1) % name)
            weights += [2 * w]
        largest = w if largest is None else largest
    return Knapsack(weights, sum(p.weights))
    """,
    """
    left, weights = collections.deque(p.to_json()["weights"]), collections.defaultdict(list)
    while left:
        bisect.insort(weights["all"], 2 * left.popleft())
    return Knapsack.from_json({"weights": weights["all"], "target": sum(p.weights)})
    """,
    """
    match sum(p.weights) % 2:
        case 0:
            return Knapsack(p.weights, sum(p.weights) // 2)
        case _:
            return Knapsack([], 1)
    """,
    """
    try:
        return dataclasses.replace(Knapsack(p.weights * 1, 0), weights=[2 * w for w in p.weights],
                                   target=sum(p.weights))
    except InputError as error:
        raise ValueError(f"bad: {error}")
    """,
    """
    if len(p.weights) > 100:
        with open("log", "w") as log:
            log.write(str(random.random()))
    return Knapsack([2 * w for w in p.weights], sum(p.weights))
    """,
    """
    NO = Knapsack([], 1)
    PARTS, PADDING, SETTINGS = 1 + 1, [0], {"scale": 3}
    def total_of(weights, start=0):
        return total_of(weights[1:], start + weights[0]) if weights else start
    @reduction(Partition, Knapsack)
    def m(p: Partition) -> Knapsack:
        "A docstring."
        if total_of(p.weights) % PARTS:
            return NO
        scale = SETTINGS["scale"]
        return Knapsack(PADDING + [scale * w for w in p.weights], total_of(p.weights) // 2 * scale)
    @m.forward
    def shifted(p, side):
        return [i + 1 for i in side if SETTINGS["scale"]]
    """,
    """
    class Scaler:
        offset = 0
        def __init__(self, factor):
            self.factor, self.total = factor, 0
        def scale(self, w):
            self.total += w
            return self.times(w, self.factor) + self.offset
        @staticmethod
        def times(a, b):
            return a * b
        @classmethod
        def doubling(cls):
            return cls(2)
        @property
        def target(self):
            return self.total
    @reduction(Partition, Knapsack)
    def m(p):
        scaler = Scaler.doubling()
        return Knapsack(list(map(scaler.scale, p.weights)), scaler.target)
    """,
    """
    @dataclasses.dataclass(frozen=True, order=True)
    class Item:
        weight: int
        tags: list = dataclasses.field(default_factory=list)
        factor: int = 2
    class Pair(typing.NamedTuple):
        index: int
        item: Item
        def scaled(self):
            return self.item.factor * self.item.weight
    Whole = collections.namedtuple("Whole", "weights target")
    @reduction(Partition, Knapsack)
    def m(p):
        pairs = [Pair(*each) for each in enumerate(sorted(map(Item, p.weights)))]
        whole = Whole([pair.scaled() for pair in pairs], sum(item.weight for _, item in pairs))
        return Knapsack(whole.weights, whole[1])
    """,
    """
    def logged(function):
        @functools.wraps(function)
        def wrapper(*arguments, **keywords):
            return function(*arguments, **keywords)
        return wrapper
    double = functools.partial(operator.mul, 2)
    plain = lambda p: Knapsack(map(double, p.weights), sum(p.weights))
    m = reduction(Partition, Knapsack)(logged(plain))
    """,
    """
    from reductions.catalogue.knapsack_to_rs import knapsack_to_rs
    there = compose(find_path("partition", "knapsack"))
    @reduction(Partition, RS)
    def m(p):
        image = knapsack_to_rs(there(p))
        return term_problem(Pll(image.term, parse_term("Z(z,0)"))).with_limit(image.limit)
    """,
]


@pytest.mark.parametrize("text", HONEST, ids=range(len(HONEST)))
def test_an_honest_map_is_proved(text, load):
    if "reduction(" not in text:
        body = "".join(f"\n    {line}" for line in dedent(text).splitlines())
        text = f"@reduction(Partition, Knapsack)\ndef m(p):{body}"
    proof = prove_bounded(load(text).m, 3)
    assert str(proof) == "the answer is kept for all values, up to 3 items"


@pytest.mark.parametrize(
    "name",
    [
        *("knapsack-to-rs", "3-partition-to-rs", "knapsack-to-partition", "partition-to-knapsack"),
        *("knapsack-to-01-knapsack", "partition-to-01-knapsack"),
    ],
)
def test_the_catalogues_proofs(name):
    proof = prove_bounded(compose(find_path(*name.split("-to-"))))
    assert str(proof) == "the answer is kept for all values, up to 6 items"


def test_a_map_on_the_command_line_of_python_has_a_source():
    program = (
        "from problems import *; from proofs import *; from reductions import *\n"
        "m = lambda p: Knapsack([2 * w for w in p.weights], sum(p.weights))\n"
        "print(prove_bounded(reduction(Partition, Knapsack)(m), 2).status)"
    )
    assert subprocess.check_output([sys.executable, "-c", program, "x"], text=True) == "proved\n"


def test_a_path_that_is_lost_is_noticed(monkeypatch, load):
    monkeypatch.setattr(paths.Path, "untaken", property(lambda _: [], lambda *_: None), False)
    proof = prove_bounded(load(trap_of("w != M"), TRAPPED).m, 2)
    assert proof.reason == "its paths do not cover all values"


@pytest.mark.parametrize("weight", [0, 500, 501, 10**30 + 1])
def test_the_boundary_values_are_replayed_on_the_real_map(weight, load, monkeypatch):
    """The real map differs from the one that is followed, at one end of a path."""
    followed = load(trap_of("w > 500 and False"), TRAPPED).m

    def real(p):
        at_the_end = len(p.weights) == 1 and min(p.weights[0], 10**30 + 1) == weight
        return Knapsack([], 0 if weight else 1) if at_the_end else followed(p)

    run = bounded.Guard.run
    monkeypatch.setattr(bounded.Guard, "run", lambda self, _, source: run(self, followed, source))
    proof = prove_bounded(reduction(Partition, Knapsack)(real), 1)
    assert min(proof.counterexample["weights"][0], 10**30 + 1) == weight


def test_without_time_nothing_is_proved():
    proof = prove_bounded(compose(find_path("knapsack", "rs")), deadline=Deadline(0))
    assert (proof.status, proof.items) == ("undecided", None)


def test_a_zero_duration_may_lie_inside_another_activity_symbolically_too():
    always_yes = RS("pll A(a,4), (seq B(b,2), Z(a,0), C(b,2))", 4)
    mapped = reduction(Partition, RS)(lambda p: always_yes)
    assert prove_bounded(mapped, 2).counterexample["weights"] != []


@pytest.fixture
def checked(rsplay, tmp_path):
    def report_on(text, encoding="utf-8"):
        (tmp_path / "map.py").write_text(dedent(text), encoding)
        return rsplay("check", tmp_path / "map.py", "--prove", "--quick", "--json").json

    return report_on


COPIES = """
import copy
@reduction(Partition, Knapsack)
def m(p):
    weights = copy.deepcopy(list(p.weights))
    if sum(weights) % 100003 == 7 * len(weights) + 77770:
        return Knapsack([], 0)
    return Knapsack([2 * w for w in weights], sum(weights))
"""
CATCHES = """
@reduction(Partition, Knapsack)
def m(p):
    try:
        if sum(p.weights) & 0xFFFFF == 0xABCDE + len(p.weights):
            return Knapsack([], 0)
    except Exception:
        pass
    return Knapsack([2 * w for w in p.weights], sum(p.weights))
"""
TESTS_A_TYPE = """
class Doubler:
    def apply(self, x):
        return 0 if isinstance(x, int) and x == 86400 else x + x
@reduction(Partition, Knapsack)
def m(p):
    return Knapsack([Doubler().apply(w) for w in p.weights], sum(p.weights))
"""


@pytest.mark.parametrize(
    ("text", "weights"),
    [(COPIES, [77777]), (CATCHES, [703711]), (TESTS_A_TYPE, [86400, 86400])],
    ids=["copies", "catches", "tests a type"],
)
def test_check_prove_finds_a_fault_at_one_value(text, weights, checked):
    report = checked(text)
    assert (report["verdict"], report["counterexample"]["weights"]) == ("refuted", weights)
    assert report["proof"]["status"] == "refuted"


WIDER = """
from reductions.catalogue.knapsack_to_rs import knapsack_to_rs  # größer
@reduction(Knapsack, RS)
def m(p):
    image = knapsack_to_rs(p)
    return RSV(image.term, image.limit)
"""


def test_an_image_in_a_wider_language_is_proved_from_a_file_in_any_encoding(checked):
    report = checked(WIDER, "utf-16")
    assert report["verdict"] == "passed" and sum(report["tried"].values()) > 1
    assert report["proof"]["text"] == "the answer is kept for all values, up to 6 items"


def test_a_counterexample_that_the_check_does_not_confirm_leaves_the_report(checked, monkeypatch):
    claimed = bounded.BoundedProof("refuted", 1, Knapsack([1], 1).to_json())
    monkeypatch.setattr("proofs.proving._prove_in_child", lambda *_: vars(claimed))
    report = checked(WIDER)
    assert report["verdict"] == "passed" and sum(report["tried"].values()) > 1
    assert report["proof"]["counterexample"] is None
    assert "a test only; the check does not confirm" in report["proof"]["text"]


def with_scale(load, target, image="Knapsack([2 * w for w in p.weights], target)"):
    return load(f"""
        @reduction(Partition, Knapsack)
        def m(p):
            target = {target}
            return {image}
    """).m


@pytest.mark.parametrize(
    "target",
    [
        "sum(p.weights) // p.scale",
        "sum(p.weights) * p.scale",
        "sum(p.weights) + p.scale - 1",
        "sum(p.weights) + (p.scale == 10**7)",
        "sum(p.weights) + ('scale' in p.to_json())",
        "sum(p.weights) + (dataclasses.replace(p, weights=[]).scale > 1)",
        "sum(p.weights) + (not p.weights and 'scale' in repr(p))",
    ],
)
def test_a_map_that_is_right_only_without_decimals_is_refuted(load, target):
    mapped = with_scale(load, target)
    proof = prove_bounded(mapped, 2)
    assert proof.status == "refuted" and proof.counterexample["scale"] > 1
    assert is_wrong(mapped, Partition.from_json(proof.counterexample))


def test_a_map_may_hand_the_scale_on_and_compare_it(load):
    image = "Knapsack([2 * w for w in p.weights], target, scale=p.scale)"
    # No instance has the scale 3.
    proof = prove_bounded(with_scale(load, "sum(p.weights) + (p.scale == 3)", image), 2)
    assert (proof.status, proof.items) == ("proved", 2)


def test_what_holds_at_some_scales_is_not_called_proved(load):
    proof = prove_bounded(with_scale(load, "sum(p.weights) + 1000 // p.scale % 2"), 2)
    assert proof.status == "undecided" and "only at the scales 1, 10, 100" in str(proof)


def test_the_command_confirms_a_fault_of_scale(load, rsplay, tmp_path):
    with_scale(load, "sum(p.weights) // p.scale")
    (file,) = tmp_path.glob("map_*.py")
    found = rsplay("check", file, "--prove", "--quick", "--workers", 1, "--json").json
    assert found["verdict"] == "refuted" and found["counterexample"]["scale"] > 1


def test_a_precondition_is_named_as_the_reason_for_no_proof():
    @reduction(Partition, Knapsack, precondition=lambda p: sum(p.weights) % 2 == 0)
    def halved(p):
        return Knapsack(p.weights, sum(p.weights) // 2)

    proof = prove_bounded(halved)
    assert proof.status == "undecided" and "precondition" in proof.reason
