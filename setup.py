"""Compile the kernel: each module that has a .pxd file. Where that fails, the same modules run as plain Python."""

import multiprocessing
import os
import runpy
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

KERNEL = Path("pyfst_persian/kernel")
WORK = Path("build/cython")
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "cdivision": True,
    "binding": False,
    "auto_pickle": False,
    # The kernel checks its data once, when it is loaded.
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
}
RUNTIME = "pyfst_persian.kernel._runtime"  # Cython's own code, compiled once instead of in every module
HEADERS = {"inline", "layout"}
BINARIES = runpy.run_path(str(KERNEL / "binaries.py"))


def write_layout() -> None:
    """The layout's numbers as C constants."""
    names = runpy.run_path(str(KERNEL / "layout.py"))
    lines = [f"    {name} = {value}\n" for name, value in names.items() if name.isupper()]
    text = "# setup.py writes this file from layout.py.\ncdef enum:\n" + "".join(lines)
    header = KERNEL / "layout.pxd"
    if not header.exists() or header.read_text(encoding="utf-8") != text:
        header.write_text(text, encoding="utf-8")


class AllOrNothing(build_ext):
    """Compiled modules use each other's C types, so a part of them would not import."""

    def run(self) -> None:
        in_place = self.inplace  # which a failed build leaves unset
        if in_place and self.extensions and not self.force and BINARIES["are_current"]():
            return
        write_layout()
        sources = BINARIES["checksums"]()  # before the compiler reads them, so that an edit meanwhile counts
        self.parallel = self.parallel or os.cpu_count()
        try:
            self.translate()
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            self.warn(f"no C kernel ({error}); pyfst-persian will run as plain Python")
            for path in self.get_outputs():
                Path(path).unlink(missing_ok=True)
            self.extensions = []
        if in_place:
            self.inplace = True
            BINARIES["record"](sources, [self.get_ext_fullpath(module.name) for module in self.extensions])

    def translate(self) -> None:
        """Only now, since pip also runs this file merely to ask for the project's name."""
        from Cython.Build import cythonize

        translated = cythonize(
            self.extensions,
            build_dir=str(WORK),
            quiet=True,
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=RUNTIME,
            nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
        )
        sources = {module.name: module.sources for module in translated}
        for module in self.extensions:
            module.sources = sources[module.name]


def extensions() -> list[Extension]:
    if os.environ.get("PYFST_PERSIAN_PURE"):
        return []
    flags = [] if os.name == "nt" else ["-O2", "-ftree-vectorize", "-g0"]
    names = [path.stem for path in sorted(KERNEL.glob("*.pxd")) if path.stem not in HEADERS]
    sources = {RUNTIME: []} | {f"pyfst_persian.kernel.{name}": [f"{KERNEL.as_posix()}/{name}.py"] for name in names}
    return [Extension(name, files, extra_compile_args=flags) for name, files in sources.items()]


setup(ext_modules=extensions(), cmdclass={"build_ext": AllOrNothing})
