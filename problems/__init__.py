"""What an instance and a certificate are. Nothing here searches."""

from problems.classical.covers import ExactCover, SetCover
from problems.classical.formulas import Sat, ThreeSat
from problems.classical.graphs import Clique, Coloring, IndependentSet, VertexCover
from problems.classical.numbers import Knapsack, Partition, ThreePartition, ValueKnapsack
from problems.classical.tours import TSP, HamiltonianCycle
from problems.errors import InputError, InputWarning
from problems.formats import read_file, read_instance
from problems.problem import Problem
from problems.registry import PROBLEMS, problem_named
from problems.scheduling.jobshop import JobShop
from problems.scheduling.languages import RCPSV, RS, RSV, TermProblem, term_problem
from problems.scheduling.network import Budget, Resource
from problems.scheduling.project import Project, Task
from problems.scheduling.schedule import Schedule, SchedulingProblem
from problems.terms.calculus import derivation, normalize, reduced_terms
from problems.terms.parser import parse_term
from problems.terms.syntax import Activity, Demand, Hnet, Pll, Seq, Term, Xor

__all__ = [
    "PROBLEMS",
    "RCPSV",
    "RS",
    "RSV",
    "TSP",
    "Activity",
    "Budget",
    "Clique",
    "Coloring",
    "Demand",
    "ExactCover",
    "HamiltonianCycle",
    "Hnet",
    "IndependentSet",
    "InputError",
    "InputWarning",
    "JobShop",
    "Knapsack",
    "Partition",
    "Pll",
    "Problem",
    "Project",
    "Resource",
    "Sat",
    "Schedule",
    "SchedulingProblem",
    "Seq",
    "SetCover",
    "Task",
    "Term",
    "TermProblem",
    "ThreePartition",
    "ThreeSat",
    "ValueKnapsack",
    "VertexCover",
    "Xor",
    "derivation",
    "normalize",
    "parse_term",
    "problem_named",
    "read_file",
    "read_instance",
    "reduced_terms",
    "term_problem",
]
