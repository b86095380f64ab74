"""Compile each module that has a .pxd file. Where that fails, the same modules run as plain Python."""

import multiprocessing
import os
import runpy
from functools import partial
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "cdivision": True,
}
# The kernels check their data once, when it is loaded.
UNCHECKED = {"boundscheck": False, "wraparound": False, "initializedcheck": False}
OTHER_KERNELS = (".learner", ".tokenizer", ".cues", ".sentence")
RUNTIME = "pyfst_persian._runtime"  # Cython's own code, compiled once instead of in every module
HEADERS = {"mixing.pxd", "prefetching.pxd", "untracking.pxd"}  # inlined where they are used
BINARIES = runpy.run_path("pyfst_persian/binaries.py")
SOURCES = BINARIES["checksums"]()  # before the compiler reads them, so that an edit meanwhile counts as a change


class AllOrNothing(build_ext):
    """Compiled modules use each other's C types, so a part of them would not import."""

    def run(self) -> None:
        self.parallel = self.parallel or os.cpu_count()
        in_place = self.inplace  # which a failed build leaves unset
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            self.warn(f"no C kernel ({error}); pyfst-persian will run as plain Python")
            for path in self.get_outputs():
                Path(path).unlink(missing_ok=True)
            self.extensions = []
        if in_place:
            self.inplace = True
            BINARIES["record"](SOURCES, [self.get_ext_fullpath(module.name) for module in self.extensions])


def extensions() -> list[Extension]:
    if os.environ.get("PYFST_PERSIAN_PURE"):
        return []
    typed = sorted(Path("pyfst_persian").rglob("*.pxd"))
    sources = [path.with_suffix(".py") for path in typed if path.name not in HEADERS]
    flags = [] if os.name == "nt" else ["-O2", "-g0"]
    modules = [Extension(".".join(p.with_suffix("").parts), [p.as_posix()], extra_compile_args=flags) for p in sources]
    kernels = [module for module in modules if ".kernel." in module.name or module.name.endswith(OTHER_KERNELS)]
    others = [Extension(RUNTIME, [], extra_compile_args=flags), *(m for m in modules if m not in kernels)]
    translate = partial(
        cythonize,
        build_dir="build/cython",
        quiet=True,
        shared_utility_qualified_name=RUNTIME,
        nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
    )
    return [
        *translate(kernels, compiler_directives=DIRECTIVES | UNCHECKED),
        *translate(others, compiler_directives=DIRECTIVES),
    ]


setup(ext_modules=extensions(), cmdclass={"build_ext": AllOrNothing})
