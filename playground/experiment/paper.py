"""The design and the figures that Böttcher et al. (1996) print in Section 5."""

# Table 2.
LEVELS = {
    "nc": (1.5, 2.0),
    "rf": (0.1, 0.5, 0.9),
    "rs": (0.25, 0.5, 0.75),
    "df": (0.3, 0.6),
    "cf": (0.2, 0.5, 0.8),
    "pf": (0.0, 0.5),
}

# Table 3: the mean leaves of the basic version at each level, and the significance of the factor.
LEAVES_BY_LEVEL = {
    "nc": ((22_265, 33_661), 0.161),
    "rf": ((3_858, 16_879, 63_152), 0.0),
    "rs": ((3_063, 33_818, 47_008), 0.0),
    "df": ((2_724, 53_203), 0.0),
    "cf": ((2_461, 22_879, 58_549), 0.0),
    "pf": ((27_594, 28_332), 0.928),
}

# Table 5: the mean leaves, and the factors gained in leaves and in time. Its Bound 2 is not ours.
SPEED_UPS = {
    "talbot-basic": (27_963, 1.0, 1.0),
    "talbot-bound1": (4_441, 6.3, 4.3),
    "talbot-bound2": (3_470, 8.1, 2.3),
    "talbot": (580, 48.1, 6.0),
}

# Table 9: the instances without a schedule after 10, 100 and 1,000 passes.
INSTANCES_OF_A_SIZE = 250
UNSOLVED = {
    "MINEFT": (51, 50, 41),
    "MINLFT": (40, 36, 33),
    "MINSLK": (49, 47, 42),
    "MTSUCC": (45, 40, 39),
    "MAXSRU": (56, 54, 54),
    "MINSRU": (62, 55, 47),
    "MAXTRU": (105, 70, 56),
    "MINTRU": (37, 36, 35),
    "MAXRRU": (104, 66, 54),
    "MINRRU": (38, 37, 36),
    "MAXDRRU": (104, 67, 52),
    "MINDRRU": (34, 33, 32),
    "MAXTRC": (37, 37, 35),
    "MINTRC": (100, 68, 54),
}

# Tables 10 and 11, by activities: the per cent above the optimum after 10, 100 and 1,000 passes.
DEVIATIONS: dict[int, dict[str, tuple[float, ...]]] = {
    30: {
        "MINEFT": (12.23, 9.17, 6.38),
        "MINLFT": (1.63, 0.81, 0.81),
        "MINSLK": (8.70, 7.53, 6.50),
        "MTSUCC": (4.71, 3.31, 2.77),
        "MAXTRC": (49.48, 9.41, 5.26),
        "MINTRU": (49.48, 10.01, 5.60),
        "MINRRU": (50.15, 10.38, 5.93),
        "MINDRRU": (50.15, 10.38, 6.04),
    },
    60: {
        "MINEFT": (8.11, 7.87),
        "MINLFT": (1.63, 1.52),
        "MINSLK": (5.49, 5.26),
        "MTSUCC": (2.67, 2.46),
        "MAXTRC": (58.73, 17.51),
        "MINTRU": (58.73, 17.55),
        "MINRRU": (58.73, 17.51),
        "MINDRRU": (58.73, 17.51),
    },
}
