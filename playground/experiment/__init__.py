"""The computational study of Böttcher, Drexl, Kolisch and Salewski (1996), run again."""
