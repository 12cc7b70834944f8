"""Each kind of model against its own library's arithmetic, on every state."""

import math
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy
import pytest

from problems import (
    ILP,
    PUBO,
    QUBO,
    InputError,
    Ising,
    Sat,
    ThreeSat,
    VertexCover,
    read_instance,
)
from problems.formats.writing import write_instance
from problems.objectives import value_in_unit
from reductions import from_model
from reductions.models.formulation import Unsupported

both_targets = pytest.mark.parametrize("target", [QUBO, Ising])


def library(name):
    return pytest.importorskip(name, reason="it comes with the extra `models`")


def solutions(image):
    """The values by label of each certificate, with its objective in the model's units."""
    from deciders.deadline import Deadline
    from deciders.general.engines import every_certificate

    for each in every_certificate(image, Deadline(None)):
        value = (
            None if isinstance(image, Sat) else value_in_unit(image, image.objective_value(each))
        )
        yield image.library_model.values(each), None if value is None else Fraction(value)


def table(image, *labels):
    """The best value for each setting of these variables that extends to a certificate."""
    best = max if isinstance(image, ILP) and image.maximize else min
    found = {}
    for values, value in solutions(image):
        found.setdefault(tuple(values[label] for label in labels), []).append(value)
    return {state: None if None in values else best(values) for state, values in found.items()}


def test_a_dict_takes_any_labels_and_any_numbers():
    a, b, c = "a", ("city", 2), frozenset()
    model = {(a, b): 0.1, (b, a): Fraction(1, 3), (a, a): -1, (c,): Decimal("2.5"), (): 7, 1: 2}
    found = table(from_model((model, 0.25), QUBO), a, b, c, 1)
    assert len(found) == 16
    for (x, y, z, w), energy in found.items():
        both = (Fraction(0.1) + Fraction(1, 3)) * x * y
        assert energy == both - x + Fraction(5, 2) * z + 2 * w + Fraction(29, 4)


def test_labels_that_read_alike_stay_apart():
    image = from_model({(1, "1"): 1, ("", ""): 2}, QUBO)
    assert image.names == (1, "1'", "''")
    assert image.library_model.values([1, 0, 1]) == {1: 1, "1": 0, "": 1}


@pytest.mark.filterwarnings("ignore:some numbers have more than 53 bits")
def test_a_file_keeps_labels_that_are_tuples():
    image = from_model(({(("x", 1),): 0.1}, 2), ILP)
    again = read_instance(write_instance(image, "mps"))
    assert again.names == ("x('x',1)",)
    assert value_in_unit(again, again.objective_value([1])) == Fraction(0.1) + 2


def test_a_float_keeps_all_its_digits_through_json():
    image = from_model({"a": 0.1}, QUBO)
    again = QUBO.from_json(image.to_json())
    assert value_in_unit(again, again.objective_value([1])) == Fraction(0.1)


@both_targets
def test_fields_and_couplings_are_in_spins(target):
    image = from_model(({(0, 0): 1.5}, {((0, 0), "b"): -2}, 4), target)
    spins = product((-1, 1), repeat=2)
    assert table(image, (0, 0), "b") == {(s, t): 1.5 * s - 2 * s * t + 4 for s, t in spins}


def test_the_diagonal_of_a_dict_in_spins_is_the_field():
    assert from_model({(1, 1): 3, (1, 2): -2}, Ising) == Ising(2, [[1, 1, 3], [1, 2, -2]])


@pytest.mark.parametrize("form", ["array", "float32", "matrix", "csr_array", "dok_matrix"])
def test_a_matrix_counts_every_entry_and_keeps_an_empty_row(form):
    from scipy import sparse

    dense = numpy.array([[-1, 0.5, 0], [2, 0.25, 0], [0, 0, 0]])
    plain = {"array": dense, "float32": dense.astype("float32"), "matrix": dense.view(numpy.matrix)}
    image = from_model(plain[form] if form in plain else getattr(sparse, form)(dense), QUBO)
    assert table(image, 0, 1, 2) == {x: x @ dense @ x for x in product((0, 1), repeat=3)}


def test_whole_numbers_of_numpy_do_not_overflow():
    image = from_model(numpy.full((2, 2), 2**62), QUBO)
    assert image.objective_value([1, 1]) == 2**64


@pytest.mark.parametrize(("target", "values"), [(QUBO, (0, 1)), (Ising, (-1, 1))])
def test_a_polynomial_of_sympy(target, values):
    import sympy

    x, y = sympy.Symbol("x10"), sympy.IndexedBase("x")[2]
    polynomial = (x + 2 * y - 1) ** 3 / 3 - 0.5 * x**2 * y
    expected = {s: polynomial.subs(dict(zip((x, y), s))) for s in product(values, repeat=2)}  # noqa: B905
    found = table(from_model(polynomial, target), x, "x[2]")
    assert found == pytest.approx({state: float(value) for state, value in expected.items()})


@both_targets
@pytest.mark.parametrize("kind", ["BINARY", "SPIN"])
def test_a_binary_model_of_dimod(kind, target):
    model = library("dimod").generators.ran_r(5, 4, seed=1).change_vartype(kind, inplace=False)
    model.add_linear("lone", 0)
    model.scale(0.25)
    model.offset = 1.5
    found = list(solutions(from_model(model, target)))
    assert len(found) == 32 and all(model.energy(values) == energy for values, energy in found)


@pytest.mark.parametrize("kind", ["BINARY", "SPIN"])
def test_a_polynomial_of_higher_degree(kind):
    model = library("dimod").BinaryPolynomial({"abc": 1.5, "ab": -1, "c": 2, (): 3}, kind)
    found = list(solutions(from_model(model, PUBO)))
    assert len(found) == 8 and all(model.energy(values) == energy for values, energy in found)


def test_a_constrained_model_of_dimod_with_products_integers_and_spins():
    dimod = library("dimod")
    x, s = dimod.Binary("x"), dimod.Spin("s")
    n = dimod.Integer("n", lower_bound=-2, upper_bound=2)
    model = dimod.ConstrainedQuadraticModel()
    model.set_objective(n * n - 0.5 * x * s + 3 * s + 1)
    model.add_constraint(x * n + 0.5 * s <= 1)
    model.add_constraint(n + s + 1 >= 0)
    states = [
        dict(zip("xsn", each, strict=True)) for each in product((0, 1), (-1, 1), range(-2, 3))
    ]
    feasible = list(filter(model.check_feasible, states))
    found = list(solutions(from_model(model, ILP)))
    assert sorted(str(values) for values, _ in found) == sorted(
        str({label: each[label] for label in model.variables}) for each in feasible
    )
    assert all(model.objective.energy(values) == value for values, value in found)


def test_a_quadratic_program_of_qiskit():
    model = library("qiskit_optimization").QuadraticProgram()
    model.binary_var_list(2), model.integer_var(1, 3, "n")
    model.maximize(2, {"x0": 1.5, "n": -1}, {("x1", "x0"): 3, ("n", "x1"): 1})
    model.linear_constraint({"x0": 1, "n": 1}, "<=", 3)
    model.quadratic_constraint({"x1": 1}, {("x0", "n"): 1}, ">=", 1)
    states = filter(model.is_feasible, map(list, product((0, 1), (0, 1), (1, 2, 3))))
    image = from_model(model, ILP)
    assert image.maximize
    assert table(image, "x0", "x1", "n") == {tuple(x): model.objective.evaluate(x) for x in states}


def test_an_objective_to_maximize_is_a_negated_energy():
    model = library("qiskit_optimization").QuadraticProgram()
    model.binary_var("x")
    model.maximize(2, {"x": 3})
    assert table(from_model(model, QUBO), "x") == {(0,): -2, (1,): -5}


@both_targets
@pytest.mark.parametrize(
    "kind", ["QUBO", "QUSO", "PCBO", "PCSO", "utils.QUSOMatrix", "utils.QUBOMatrix"]
)
def test_the_models_of_qubovert(kind, target):
    from operator import attrgetter

    model = attrgetter(kind)(library("qubovert"))({(0, 1): 2, (1,): -0.5, (): 3})
    found = table(from_model(model, target), 0, 1)
    states = product((-1, 1) if "S" in kind else (0, 1), repeat=2)
    assert found == {(x, y): 2 * x * y - 0.5 * y + 3 for x, y in states}


def test_variables_that_cancel_out_in_qubovert_stay():
    model = library("qubovert").QUSO({("a", "b"): 1})
    model["a", "b"] -= 1
    assert from_model(model, Ising).names == ("a", "b")


def pulp_model():
    pulp = library("pulp")
    model = pulp.LpProblem("m", pulp.LpMaximize)
    x, y = model.add_variable("x (1, 2)", cat="Binary"), model.add_variable("y", -1, 2.5, "Integer")
    model += 2 * x - 0.5 * y + 1
    model += x + 0.5 * y <= 1
    model += 3 * x + y >= 0
    return model, x, y


def test_a_problem_of_pulp_by_name_or_by_variable():
    model, _, y = pulp_model()
    states = [(a, b) for a in (0, 1) for b in range(-1, 3) if a + b / 2 <= 1 and 3 * a + b >= 0]
    found = table(from_model(model, ILP), "x (1, 2)", y)
    assert found == {(a, b): 2 * a - b / 2 + 1 for a, b in states}


@pytest.mark.parametrize("target", [ILP, Sat])
def test_a_limit_is_in_the_models_units(target):
    model, x, y = pulp_model()
    assert set(table(from_model(model, target, limit=2.9), x, y)) == {(1, -1), (1, 0)}


@pytest.mark.parametrize("target", [ILP, Sat])
def test_a_model_of_cpmpy(target):
    import cpmpy

    x, b = cpmpy.intvar(0, 2, shape=2, name="x"), cpmpy.boolvar(name="b")
    model = cpmpy.Model(cpmpy.AllDifferent(x), b.implies(x[0] > x[1]), b | (x[0] * x[1] == 2))
    model.maximize(cpmpy.max(x) + 2 * ~b + 1)
    states = [
        (u, v, w)
        for u, v, w in product(range(3), range(3), (0, 1))
        if u != v and (u > v if w else u * v == 2)
    ]
    image = from_model(model, target)
    values = {s: max(s[:2]) + 2 * (1 - s[2]) + 1 if target is ILP else None for s in states}
    assert table(image, x[0], "x[1]", b) == values
    assert repr(from_model(model, target)) == repr(image)
    for state in states:
        given = dict(zip([*x, b], state, strict=True))
        assert image.accepts(image.library_model.certificate(image, given))


@pytest.mark.parametrize("target", [Sat, ThreeSat])
def test_a_formula_of_python_sat(target):
    from pysat.formula import CNF

    image = from_model(CNF(from_clauses=[[1, -3], [3]]), target)
    assert image == target(3, [[1, -3], [3]])
    assert set(table(image, 1, 2, 3)) == {(1, 0, 1), (1, 1, 1)}


@pytest.mark.parametrize(
    ("model", "target", "words"),
    [
        ({("a", "b"): math.nan}, QUBO, "coefficient of 'a' * 'b' in the objective is nan"),
        (({"a": 1}, math.inf), QUBO, "the constant in the objective is inf"),
        (numpy.array([[0, math.nan], [0, 0]]), QUBO, "coefficient of 0 * 1"),
        ({"a": "1"}, QUBO, "'a' in the objective must be a number"),
        ({"a": 1j}, ILP, "'a' in the objective must be a number"),
        ({("a", "b", "c"): 1}, QUBO, "product of 'a', 'b', 'c'"),
        (numpy.zeros((2, 3)), QUBO, "square, but its shape is (2, 3)"),
        (({"a": 1}, "text"), QUBO, "only an offset and a decoder"),
        (({"a": 1}, {"a": 1}), Ising, "pair of labels"),
        ({"a": 1}, Sat, "only an objective"),
        ({"a": 1}, VertexCover, "not for vertex-cover"),
        ([[1]], QUBO, "no model"),
    ],
)
def test_what_is_no_model_is_told_where(model, target, words):
    with pytest.raises(InputError) as error:
        from_model(model, target)
    assert words in str(error.value)


def test_continuous_and_unbounded_variables_are_named():
    dimod, pulp, qiskit = map(library, ["dimod", "pulp", "qiskit_optimization"])
    models = {
        "is continuous": [dimod.Real("y", upper_bound=1)],
        "no upper bound": [dimod.Integer("y")],
    }
    for words, kind, high in (
        ("is continuous", "Continuous", 1),
        ("no upper bound", "Integer", None),
    ):
        problem, program = pulp.LpProblem(), qiskit.QuadraticProgram()
        problem += 1 * problem.add_variable("y", 0, high, kind)
        program.continuous_var(0, 1, "y") if high else program.integer_var(name="y")
        for model in [*models[words], problem, program]:
            with pytest.raises(Unsupported, match=f"the variable 'y' .*{words}"):
                from_model(model, ILP)


def test_constraints_are_never_dropped():
    dimod = library("dimod")
    model = dimod.ConstrainedQuadraticModel()
    model.add_constraint(dimod.Binary("x") >= 1, label="needed")
    with pytest.raises(InputError, match="constraint 'needed', and qubo has none"):
        from_model(model, QUBO)
    model.add_constraint(dimod.Binary("x") <= 0, label="wish", weight=2)
    with pytest.raises(Unsupported, match="'wish' is soft"):
        from_model(model, ILP)


def test_no_library_is_imported_for_a_dict():
    code = (
        "import sys; from rsplay import QUBO, from_model; from_model({'a': 0.5}, QUBO);"
        "from reductions.models.kinds import KINDS; print(*KINDS.keys() & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == []


# The other way


@both_targets
def test_to_dimod_keeps_names_units_and_lone_variables(target):
    library("dimod")
    dice = random.Random(1)
    terms = [(i, j, dice.randint(-9, 9)) for i in (1, 2, 3) for j in (1, 2, 3)]
    p = target(4, terms, names=["a", "b", 7, "lone"], scale=4)
    model = p.to_dimod()
    assert set(model.variables) == set(p.names)
    for state in p.candidates():
        assert model.energy(dict(zip(p.names, state, strict=True))) == p.objective_value(state) / 4


@pytest.mark.parametrize("to", [ILP.to_pulp, ILP.to_dimod])
def test_a_program_keeps_its_solutions_in_pulp_and_dimod(to):
    library("dimod"), library("pulp")
    rows = [([(1, 2), (2, 1)], "<=", 3), ([(2, 1), (3, -1)], "=", 0), ([], ">=", 0)]
    p = ILP(4, rows, [0, -1, -1, 0], [1, 3, 3, 1], [3, 1, 0, 0], 2, True, 3, names=list("abcd"))
    sign = 1 if to is ILP.to_pulp else -1
    expected = {tuple(x): sign * p.objective_value(x) for x in p.candidates() if p.accepts(x)}
    assert expected and table(from_model(to(p), ILP), *"abcd") == expected


def test_a_number_that_no_float_holds_is_not_rounded_in_silence():
    library("dimod")
    with pytest.warns(Warning, match="a float cannot hold 9007199254740993"):
        QUBO(1, [[1, 1, 2**53 + 1]]).to_dimod()
    with pytest.raises(InputError, match="too large for a float"):
        QUBO(1, [[1, 1, 10**400]]).to_dimod()
