"""Compile each module that has a .pxd file. Where that fails, the same modules run as plain Python."""

import os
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


class AllOrNothing(build_ext):
    """Compiled modules use each other's C types, so a part of them would not import."""

    def run(self) -> None:
        self.parallel = self.parallel or os.cpu_count()
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            self.warn(f"no C kernel ({error}); pyfst-persian will run as plain Python")
            for path in self.get_outputs():
                Path(path).unlink(missing_ok=True)
            self.extensions = []


def directives(module: Extension) -> dict[str, object]:
    is_kernel = ".kernel." in module.name or module.name.endswith(".learner")
    return DIRECTIVES | UNCHECKED if is_kernel else DIRECTIVES


def extensions() -> list[Extension]:
    if os.environ.get("PYFST_PERSIAN_PURE"):
        return []
    sources = [path.with_suffix(".py") for path in sorted(Path("pyfst_persian").rglob("*.pxd"))]
    flags = [] if os.name == "nt" else ["-O2", "-g0"]
    modules = [Extension(".".join(p.with_suffix("").parts), [p.as_posix()], extra_compile_args=flags) for p in sources]
    return [
        compiled
        for module in modules
        for compiled in cythonize(module, compiler_directives=directives(module), build_dir="build/cython", quiet=True)
    ]


setup(ext_modules=extensions(), cmdclass={"build_ext": AllOrNothing})
