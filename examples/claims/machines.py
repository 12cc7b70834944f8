"""Graham's two rules for jobs on equal machines. The last claim is wrong."""

from fractions import Fraction

from rsplay import MultiprocessorScheduling, algorithm


def to_the_least_loaded(p, jobs):
    loads, machines = [0] * min(p.machines, len(jobs)), [0] * len(jobs)
    for job in jobs:
        machine = loads.index(min(loads))
        loads[machine] += p.weights[job]
        machines[job] = machine + 1
    return machines


def longest_first(p):
    return sorted(range(len(p.weights)), key=lambda job: -p.weights[job])


def has_a_machine(p):
    return p.machines > 0


def has_three_machines(p):
    return p.machines == 3


@algorithm(
    MultiprocessorScheduling,
    ratio=lambda p: 2 - Fraction(1, p.machines),
    precondition=has_a_machine,
    polynomial=True,
)
def list_scheduling(p):
    """The job that ends last began no later than the mean load of the others."""
    return to_the_least_loaded(p, range(len(p.weights)))


@algorithm(MultiprocessorScheduling, ratio=Fraction(11, 9), precondition=has_three_machines)
def longest_processing_time(p):
    """On m machines, the ratio is 4/3 - 1/(3m)."""
    return to_the_least_loaded(p, longest_first(p))


@algorithm(MultiprocessorScheduling, precondition=has_a_machine)
def longest_first_is_optimal(p):
    """Wrong: the short jobs at the end cannot always even out the loads."""
    return to_the_least_loaded(p, longest_first(p))
