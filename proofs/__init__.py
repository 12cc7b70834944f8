"""The theorems as programs that a machine checks, and the errata with their counterexamples."""
