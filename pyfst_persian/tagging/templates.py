"""Feature templates, from their text to the programs that the kernel's scorer runs. docs/features.md has the syntax."""

import ast
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ..errors import Error, unknown
from ..kernel import layout
from ..kernel.weights import text_key
from ..storage.container import SHIPPED
from .attributes import ATTRIBUTES, CLASS_NUMBERS
from .signatures import UPOS, class_bits

_SECTION = re.compile(r"\[(\w+)\]")
_DEFINITION = re.compile(r"(\w+) = (.+)")
_TEMPLATE = re.compile(r"(?:(\d{1,9}): )?(.+?)(?: if (.+))?")
_ARITHMETIC = {ast.Add: layout.ADD, ast.Sub: layout.SUBTRACT, ast.FloorDiv: layout.DIVIDE}
_ENDS = {"first": layout.SPAN_FIRST, "last": layout.SPAN_LAST}
_RUNS = {"run_left": layout.RUN_LEFT, "run_right": layout.RUN_RIGHT}
_EVERY_VALUE = (1 << 62) - 1
_GREATEST = 1 << 32


class Templates:
    def __init__(self, text: str, name: str = "templates") -> None:
        self.text = text
        self.definitions: dict[str, str] = {}
        self.sections: dict[str, list[tuple[str, str]]] = {}
        section = None
        for number, line in enumerate(text.split("\n"), 1):
            if not (line := " ".join(line.partition("#")[0].split())):
                continue
            if found := _SECTION.fullmatch(line):
                section = self.sections.setdefault(found[1], [])
            elif found := _DEFINITION.fullmatch(line):
                self.definitions[found[1]] = found[2]
            elif section is None:
                raise Error(f"{name}:{number}: a template needs a [section] above it")
            else:
                section.append((f"{name}:{number}", line))

    @classmethod
    def shipped(cls, model: str) -> "Templates":
        path = SHIPPED / f"{model}.features"
        return cls(path.read_text(encoding="utf-8"), path.name)

    @classmethod
    def stored(cls, header: Mapping[str, Any], model: str) -> "Templates":
        """A model of format 1 has none of its own."""
        return cls(header["templates"]) if "templates" in header else cls.shipped(f"{model}-1")

    def program(self, section: str) -> "Program":
        """It makes a key for each template of the section."""
        program = Program(self.definitions)
        for place, line in self.sections.get(section, []):
            try:
                program.add_template(section, line)
            except (Error, SyntaxError, RecursionError) as error:
                cause = error if isinstance(error, Error) else "a definition is unreadable or refers to itself"
                raise Error(f"{place}: {cause}") from None
        return program

    def values(self, names: Iterable[str]) -> "Program":
        """It makes the value of each of these definitions."""
        program = Program(self.definitions)
        for name in names:
            program.outputs += [program.number(ast.Name(name)), program.constant(1)]
        return program


class Program:
    """Each value has a register, and is computed once. The lists are those that the kernel's Scorer describes."""

    def __init__(self, definitions: Mapping[str, str]) -> None:
        self.definitions = definitions
        self.registers: list[int] = []
        self.loads: list[int] = []
        self.operations: list[int] = []
        self.outputs: list[int] = []
        self._mixes: list[tuple[int, int, int]] = []
        self._depths: dict[int, int] = {}
        self._known: dict[object, int] = {}

    @property
    def mixes(self) -> list[int]:
        """Those of one depth together, as they need not wait for each other."""
        return [part for step in sorted(self._mixes, key=lambda step: self._depths[step[0]]) for part in step]

    def add_template(self, section: str, line: str) -> None:
        found = _TEMPLATE.fullmatch(line)
        assert found
        seed, terms, condition = found.groups()
        key = self.constant(int(seed) if seed else text_key(f"{section} {terms}"))
        for term in terms.split():
            key = self._mix(key, self._parsed(term))
        self.outputs += [key, self._plain(self._parsed(condition)) if condition else self.constant(1)]

    def constant(self, value: int) -> int:
        return self._register(value, value)[0]

    def number(self, node: ast.expr) -> int:
        return self._plain(self._value(node))

    def _plain(self, register: int) -> int:
        if register in self._depths:
            raise Error("values that were joined by commas can only be joined further")
        return register

    def _register(self, name: object, value: int = 0) -> tuple[int, bool]:
        """And whether it is new."""
        if name in self._known:
            return self._known[name], False
        self._known[name] = len(self.registers)
        self.registers.append(value)
        return self._known[name], True

    def _mix(self, key: int, value: int) -> int:
        register, is_new = self._register(("mix", key, value))
        if is_new:
            self._depths[register] = 1 + max(self._depths.get(key, 0), self._depths.get(value, 0))
            self._mixes.append((register, key, value))
        return register

    def _operation(self, code: int, first: int = 0, second: int = 0, third: int = 0) -> int:
        register, is_new = self._register((code, first, second, third))
        if is_new:
            self.operations += [register, code, first, second, third]
        return register

    def _parsed(self, text: str) -> int:
        if text not in self._known:
            self._known[text] = self._value(ast.parse(text, mode="eval").body)
        return self._known[text]

    def _value(self, node: ast.expr) -> int:
        match node:
            case ast.Constant(int(value)) if value < _GREATEST:
                return self.constant(int(value))
            case ast.Name("span"):
                return self._operation(layout.SPAN)
            case ast.Name(name) if name in self.definitions:
                return self._parsed(self.definitions[name])
            case ast.Name() | ast.Attribute() | ast.Subscript():
                return self._load(node, ATTRIBUTES)
            case ast.Tuple([first, *rest]):
                key = self._value(first)
                for item in rest:
                    key = self._mix(key, self._value(item))
                return key
            case ast.BinOp(left, operator, right) if type(operator) in _ARITHMETIC:
                return self._operation(_ARITHMETIC[type(operator)], self.number(left), self.number(right))
            case ast.UnaryOp(ast.USub(), operand):
                return self._operation(layout.SUBTRACT, self.constant(0), self.number(operand))
            case ast.UnaryOp(ast.Not(), operand):
                return self._negated(self.number(operand))
            case ast.BoolOp(operator, operands):
                return self._logic(isinstance(operator, ast.And), operands)
            case ast.Compare(left, [operator], [right]):
                return self._comparison(left, operator, right)
            case ast.Call(ast.Name(name), arguments, []):
                return self._call(name, arguments)
        raise Error(f"cannot read {ast.unparse(node)!r}")

    def _load(self, node: ast.expr, columns: Mapping[str, int]) -> int:
        column = _column(node.value if isinstance(node, ast.Subscript) else node, columns)
        match node.slice if isinstance(node, ast.Subscript) else ast.Constant(0):
            case ast.Name(name) if name in _ENDS:
                place = _ENDS[name]
            case ast.Constant(int(step)) | ast.UnaryOp(ast.UAdd(), ast.Constant(int(step))) if step <= layout.REACH:
                place = layout.FOCUS + step
            case ast.UnaryOp(ast.USub(), ast.Constant(int(step))) if step <= layout.REACH:
                place = layout.FOCUS - step
            case offset:
                return self._operation(layout.VALUE_AT, column, self.number(offset))
        register, is_new = self._register(("load", place, column))
        if is_new:
            self.loads += [register, place, column]
        return register

    def _negated(self, register: int) -> int:
        return self._operation(layout.EQUAL, register, self.constant(0))

    def _logic(self, needs_all: bool, operands: list[ast.expr]) -> int:
        total = self.number(operands[0])
        for operand in operands[1:]:
            total = self._operation(layout.LEAST if needs_all else layout.ADD, total, self.number(operand))
        return self._operation(layout.GREATER, total, self.constant(0))

    def _comparison(self, left: ast.expr, operator: ast.cmpop, right: ast.expr) -> int:
        if isinstance(operator, ast.In | ast.NotIn):
            return self._operation(layout.AMONG, self._load(left, CLASS_NUMBERS), self.constant(_mask(operator, right)))
        one, other = self.number(left), self.number(right)
        if isinstance(operator, ast.Lt | ast.GtE):
            one, other = other, one
        result = self._operation(
            layout.EQUAL if isinstance(operator, ast.Eq | ast.NotEq) else layout.GREATER, one, other
        )
        return self._negated(result) if isinstance(operator, ast.NotEq | ast.GtE | ast.LtE) else result

    def _call(self, name: str, arguments: list[ast.expr]) -> int:
        match name, arguments:
            case "min", [one, other]:
                return self._operation(layout.LEAST, self.number(one), self.number(other))
            case "sum", [attribute, ast.Constant(int(left)), ast.Constant(int(right))] if max(left, right) < 1000:
                return self._operation(layout.SUM, _column(attribute, ATTRIBUTES), left, right)
            case "run_left" | "run_right", [test, ast.Constant(int(most))] if most < 1000:
                return self._operation(_RUNS[name], *_run_test(test), most)
        raise Error(f"{name} is not min(a, b), sum(attribute, left, right), run_left(test, most) or run_right")


def _column(node: ast.expr, columns: Mapping[str, int]) -> int:
    name = node.id if isinstance(node, ast.Name) else ast.unparse(node)
    if name not in columns:
        raise unknown("attribute", name, columns)
    return columns[name]


def _mask(operator: ast.cmpop, classes: ast.expr) -> int:
    names = [ast.unparse(item) for item in (classes.elts if isinstance(classes, ast.Tuple) else [classes])]
    for name in set(names) - set(UPOS):
        raise unknown("class", name, UPOS)
    return class_bits(*names) if isinstance(operator, ast.In) else _EVERY_VALUE ^ class_bits(*names)


def _run_test(test: ast.expr) -> tuple[int, int]:
    """A column, and a mask of the values that pass."""
    match test:
        case ast.Compare(attribute, [ast.In() | ast.NotIn() as operator], [classes]):
            return _column(attribute, CLASS_NUMBERS), _mask(operator, classes)
        case ast.UnaryOp(ast.Not(), attribute):
            return _column(attribute, ATTRIBUTES), 1
    return _column(test, ATTRIBUTES), _EVERY_VALUE ^ 1
