"""Partition to knapsack as a program that knows nothing of rsplay: a line in, a line out."""

import json
import sys

for line in sys.stdin:
    weights = json.loads(line)["weights"]
    image = {"weights": [2 * weight for weight in weights], "target": sum(weights)}
    print(json.dumps(image), flush=True)
