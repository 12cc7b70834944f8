"""The formulations of four public libraries, each as its user would hand it to the checker."""
