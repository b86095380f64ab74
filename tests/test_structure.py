"""The rules of the package's layout."""

import ast
import graphlib
import re
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "pyfst_persian"
TREES = {path.relative_to(PACKAGE): ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}


def imports(path):
    """Each module of the package that this one names, even inside a function or for a type, with the name."""
    for node in ast.walk(TREES[path]):
        for alias in node.names if isinstance(node, ast.ImportFrom) and node.level else ():
            base = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            options = [base / f"{alias.name}.py", Path(f"{base}.py"), base / "__init__.py"]
            yield next(option for option in options if option in TREES), alias.name


def test_no_import_goes_in_a_circle():
    modules = {path: {other for other, _ in imports(path)} for path in TREES}
    assert len(list(graphlib.TopologicalSorter(modules).static_order())) == len(TREES)


def test_the_kernel_is_all_that_is_compiled_and_imports_nothing_else():
    assert {path.parent.name for path in PACKAGE.rglob("*.pxd")} == {"kernel"}
    assert {other.parts[0] for path in TREES if path.parts[0] == "kernel" for other, _ in imports(path)} == {"kernel"}


def test_no_module_uses_the_private_names_of_another():
    of_tuples = {"_replace", "_asdict", "_make"}
    for path, tree in TREES.items():
        nodes = list(ast.walk(tree))
        used = {node.attr for node in nodes if isinstance(node, ast.Attribute) and re.match("_[^_]", node.attr)}
        own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        own |= {node.attr for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)}
        assert not used - own - of_tuples, path
        assert not [name for _, name in imports(path) if re.match("_[^_]", name)], path


def test_no_letter_is_named():
    """A range of code points, as a pattern has, names none."""
    letter = "[\u0621-\u063a\u0641-\u064a\u0671-\u06d3]"
    for path, tree in TREES.items():
        texts = [
            node.value for node in ast.walk(tree) if isinstance(node, ast.Constant) and isinstance(node.value, str)
        ]
        assert not [text for text in texts if re.search(f"(?<!-){letter}(?!-)", text)], path
