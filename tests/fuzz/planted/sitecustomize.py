"""Plants the fault named in PLANTED_FAULT, in every interpreter with this folder on its path."""

import os
import sys
import tomllib
from functools import cache
from importlib.machinery import PathFinder, SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

KIN = {
    "pqpart.search.": ("pqpart.search.", "pqpart.objectives.exact."),
    "pqpart.objectives.exact.pricing.": ("pqpart.search.", "pqpart.objectives.exact."),
    "pqpart.objectives.multilevel.": (
        "pqpart.objectives.multilevel.",
        "pqpart.objectives.improvement",
        "pqpart.objectives.kway_search",
        "pqpart.objectives.ejection",
        "pqpart.objectives.fewest",
        "pqpart.objectives.tree_packing.",
        "pqpart.objectives.assignment.",
    ),
}


def patched(source, fault):
    if source.count(fault["old"]) != 1:
        raise SystemExit(f"{fault['module']} no longer holds this text once: {fault['old']}")
    return source.replace(fault["old"], fault["new"])


def is_compiled(module):
    package, *inner = module.split(".")
    return Path(*sys.modules[package].__path__, *inner).with_suffix(".pxd").exists()


@cache
def uncompiled(name):
    source = Path(sys.modules[f"pqpart.core.{name.lower()}"].__file__)
    spec = spec_from_file_location(f"uncompiled_{name}", source.with_name(f"{name.lower()}.py"))
    spec.loader.exec_module(module := module_from_spec(spec))
    return getattr(module, name)


class KinLoader(SourceFileLoader):
    def exec_module(self, module):
        """Python cannot read the fields of these when compiled, and other kernels take no other."""
        super().exec_module(module)
        for name in {"Tally", "Heap"} & vars(module).keys():
            setattr(module, name, uncompiled(name))


class PatchingLoader(KinLoader):
    def get_code(self, name):
        """Bypass the bytecode cache, which must neither hide the fault nor keep it."""
        return compile(patched(self.get_source(name), FAULT), self.path, "exec")


class Planter:
    @staticmethod
    def find_spec(name, path=None, target=None):
        spec = (
            PathFinder.find_spec(name, path) if name.startswith(("pqpart.", "pqoracle.")) else None
        )
        if spec is None or spec.submodule_search_locations is not None:
            return None
        source = Path(spec.origin).with_name(f"{name.rpartition('.')[2]}.py")
        if name == FAULT["module"]:
            return spec_from_file_location(name, source, loader=PatchingLoader(name, str(source)))
        # Compiled modules call each other through C, so one that is patched takes its kin with it.
        kin = next((each for key, each in KIN.items() if FAULT["module"].startswith(key)), ())
        if name.startswith(kin) and source.exists() and is_compiled(FAULT["module"]):
            return spec_from_file_location(name, source, loader=KinLoader(name, str(source)))
        return None


if "PLANTED_FAULT" in os.environ:
    FAULTS = tomllib.loads(Path(__file__).with_name("faults.toml").read_text("utf-8"))
    FAULT = FAULTS[os.environ["PLANTED_FAULT"]]
    sys.meta_path.insert(0, Planter)
