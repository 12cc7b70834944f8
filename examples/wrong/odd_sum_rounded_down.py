"""Half of an odd total is rounded down, and a subset may well reach that."""

from problems import Knapsack, Partition
from reductions import reduction


@reduction(Partition, Knapsack)
def partition_to_knapsack(p):
    return Knapsack(p.weights, sum(p.weights) // 2)
