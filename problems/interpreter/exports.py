"""Public names that are imported on first use, which keeps a small query quick."""

import os
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any


def modules_in(folder: str) -> list[str]:
    """The names of a folder's public modules, in order. None is imported."""
    files = os.listdir(folder)
    return sorted(file[:-3] for file in files if file.endswith(".py") and file[0] != "_")


def on_demand(package: str, names_by_module: Mapping[str, str]) -> Callable[[str], Any]:
    """A module-level `__getattr__` for `package`. The names of a module are set apart by spaces."""
    module_of = {
        name: module for module, names in names_by_module.items() for name in names.split()
    }

    def find(name: str) -> Any:
        if name not in module_of:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"{package}.{module_of[name]}"), name)

    return find
