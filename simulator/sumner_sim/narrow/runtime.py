"""A private interpreter state: its own copy of the firmware, and its own idea of other modules."""

import builtins
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any

import sumner.errors
from sumner.desktop import old_names
from sumner_sim.narrow.arithmetic import builtins_for
from sumner_sim.narrow.cache import code_for
from sumner_sim.narrow.library import modules_for
from sumner_sim.paths import FIRMWARE

# Every copy of the firmware has the same errors, so that callers catch the ordinary classes.
_SHARED = {module.__name__: module for module in (sumner.errors, old_names)}


class Overlay:
    """A module with some of its names replaced."""

    def __init__(self, module: object, **names: Any) -> None:
        self.__dict__.update(names, _module=module)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._module, name)


class Runtime:
    """Imports `sumner`, and whatever lies in `folders`, afresh and in `bits` of arithmetic.

    `provided` holds the modules that stand in for the host's; any other comes from the host.
    """

    def __init__(self, bits: int, folders: Sequence[Path] = ()) -> None:
        if bits not in (30, 32, 64):
            raise ValueError(f"floats have 30, 32 or 64 bits, not {bits}")
        self.bits = bits
        self.folders = folders
        self.modules: dict[str, Any] = {}
        self.provided: dict[str, Any] = {"sys": Overlay(sys, modules=self.modules)}
        self.builtins = {**vars(builtins), "__import__": self._import}
        if bits < 64:
            self.provided.update(modules_for(bits))
            self.builtins.update(builtins_for(bits))

    def load(self, name: str) -> Any:
        if name in self.modules:
            return self.modules[name]
        parent, _, child = name.rpartition(".")
        package = self.load(parent) if parent else None
        if name in self.modules:
            return self.modules[name]
        path = self._find(child, getattr(package, "__path__", ()) if parent else self.folders)
        if name == "sumner":
            path = FIRMWARE / "__init__.py"
        if path is None and not old_names.has_moved(name):
            raise ModuleNotFoundError(f"no module named {name!r}", name=name)
        module = self.modules[name] = _SHARED.get(name) or ModuleType(name)
        if path and name not in _SHARED:
            try:
                self._execute(path, module)
            except BaseException:
                self.modules.pop(name, None)
                raise
        if old_names.has_moved(name):
            old_names.forward(module, self.load)
        if package:
            setattr(package, child, module)
        return module

    def run(self, path: Path) -> None:
        """As a board runs its main file."""
        self._execute(path, ModuleType("__main__"))

    def _execute(self, path: Path, module: ModuleType) -> None:
        names = vars(module)
        names.update(__builtins__=self.builtins, __file__=str(path))
        if path.is_dir() or path.name == "__init__.py":
            names["__path__"] = [str(path if path.is_dir() else path.parent)]
        if not path.is_dir():
            exec(code_for(path, self.bits), names)

    @staticmethod
    def _find(name: str, folders: Sequence[str | Path]) -> Path | None:
        for folder in folders:
            for path in (Path(folder, name, "__init__.py"), Path(folder, name + ".py")):
                if path.is_file():
                    return path
            if name and Path(folder, name).is_dir():
                return Path(folder, name)
        return None

    def _import(
        self,
        name: str,
        scope: Mapping[str, Any] | None = None,
        _: object = None,
        wanted: Sequence[str] | None = (),
        level: int = 0,
    ) -> Any:
        if name in self.provided:
            return self.provided[name]
        top = name.partition(".")[0]
        if top != "sumner" and top not in self.modules and not self._find(top, self.folders):
            return __import__(name, None, None, wanted, level)
        module = self.load(name)
        for child in wanted if isinstance(wanted, (list, tuple)) else ():
            if not hasattr(module, child) and self._find(child, getattr(module, "__path__", ())):
                setattr(module, child, self.load(f"{name}.{child}"))
        return module if wanted else self.load(top)
