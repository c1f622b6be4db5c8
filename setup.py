"""Compile every module that has a .pxd beside it; without a compiler, ship the same source."""

import os
import platform
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

SOURCE_ROOTS = ["solver", "encodings", "fuzz"]
# Cython's array support is most of each module's C code. Building it once halves the install time.
SHARED_SUPPORT = "pqpart._cython_support"
FLAGS = [] if os.name == "nt" else ["-O2", "-g0"]
if (sys.platform, platform.machine()) == ("linux", "x86_64"):
    FLAGS.append("-mpopcnt")  # Other compilers and processors count bits without being asked.
INLINED = "words.pxd"  # It is all C, and the module beside it is only the fallback.


class AllOrNothing(build_ext):
    """The compiled modules call each other through C, so half a build cannot be imported."""

    def run(self) -> None:
        self.parallel = os.cpu_count()
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions.clear()
            print(f"pqpart: not compiled, so it will run more slowly: {error}", file=sys.stderr)


def kernels() -> list[Extension]:
    return [
        Extension(
            ".".join(types.with_suffix("").parts[1:]),
            [types.with_suffix(".py").as_posix()],
            extra_compile_args=FLAGS,
        )
        for root in SOURCE_ROOTS
        for types in sorted(Path(root).rglob("*.pxd"))
        if types.name != INLINED
    ]


setup(
    packages=[name for root in SOURCE_ROOTS for name in find_packages(root)],
    cmdclass={"build_ext": AllOrNothing},
    ext_modules=cythonize(
        [*kernels(), Extension(SHARED_SUPPORT, [], extra_compile_args=FLAGS)],
        shared_utility_qualified_name=SHARED_SUPPORT,
        include_path=SOURCE_ROOTS,
        build_dir="build/cython",
        compiler_directives={
            "annotation_typing": False,
            "auto_pickle": False,
            "binding": False,
            "boundscheck": False,
            "cdivision": True,  # So the kernels never divide a negative number.
            "initializedcheck": False,
            "language_level": 3,
            "wraparound": False,
        },
    ),
)
