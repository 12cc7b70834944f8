"""How large the `penalty` of a map must be, so that every ground state of its image is right.

    1. `affine` learns the image for every penalty from a few, whose `polynomials` it takes apart.
    2. `envelope` follows the `ground` states as the penalty falls, until one is wrong.
    3. `measuring` does both for one instance, and gives a `threshold`. `running` has that done in
       the checker's sandbox.
    4. `search` has the checker look for the instances that need most, by its own `plan`, and
       gives a `survey`.

The words *state*, *right* and *wrong* are those of `reductions.checker.states`.
"""

from reductions.penalties.running import penalty_threshold
from reductions.penalties.search import penalty_survey
from reductions.penalties.survey import Survey
from reductions.penalties.threshold import Threshold

__all__ = ["Survey", "Threshold", "penalty_survey", "penalty_threshold"]
