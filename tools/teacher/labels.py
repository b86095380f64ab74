"""The teacher's label files, which hold no text: a row names its line of the raw corpus by number and checksum.

Reading them needs neither PyTorch nor the teacher.
"""

import lzma
import zlib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from pyfst_persian.text.tokenizer import tokenize

FOLDER = Path(__file__).resolve().parents[2] / "training" / "teacher"
SUFFIX = ".tsv.xz"
CONVENTIONS = ("iperudt", "perdt", "seraji")
EZAFE = "ezafe"
COLUMNS = (*CONVENTIONS, EZAFE)
UNSURE = "?"
LEAST_SURE = 0.7

Labels = dict[str, list[str]]  # by column, one for each token

_HEADER = f"""\
# Model-labelled: xlm-roberta-base, fine-tuned by tools/teacher, labelled these lines of raw/{{name}}.txt.
# Columns: line number (from 1), CRC-32 (hex) of the stripped line's UTF-8, {", ".join(COLUMNS)}.
# The last four have a space-separated label for each token of pyfst_persian.text.tokenizer.tokenize:
# the UPOS tags of its words joined by +, or 0 or 1 for the ezafe. {UNSURE} marks a probability under {LEAST_SURE}.
"""


class LabelError(ValueError):
    """The labels are missing, damaged, or do not fit the corpus."""


def text_lines(path: Path) -> list[str]:
    """The stripped lines. Only a line feed ends one, so that they are numbered as by `grep -n`."""
    return [line.strip() for line in path.read_bytes().decode("utf-8-sig").removesuffix("\n").split("\n")]


def checksum(line: str) -> str:
    return f"{zlib.crc32(line.strip().encode()):08x}"


def format_row(number: int, line: str, labels: Labels) -> str:
    return "\t".join([str(number), checksum(line), *(" ".join(labels[column]) for column in COLUMNS)])


def write_rows(folder: Path, name: str, rows: Mapping[int, str]) -> None:
    """Replace the file in one step, so that it can be read while labelling goes on."""
    text = _HEADER.format(name=name) + "".join(f"{rows[number]}\n" for number in sorted(rows))
    folder.mkdir(parents=True, exist_ok=True)
    draft = folder / f".{name}.tmp"
    draft.write_bytes(lzma.compress(text.encode()))
    draft.replace(folder / f"{name}{SUFFIX}")


def read_labels(
    corpora: Path, names: Sequence[str] | None = None, folder: Path = FOLDER
) -> Iterator[tuple[list[str], Labels]]:
    """The tokens and labels of each labelled line of raw/NAME.txt, for all names by default. UNSURE is kept."""
    if names is None:
        names = sorted(path.name.removesuffix(SUFFIX) for path in folder.glob(f"*{SUFFIX}"))
        if not names:
            raise LabelError(f"{folder}: there are no *{SUFFIX} files in it")
    for name in names:
        for _, tokens, labels in numbered_labels(corpora, name, folder):
            yield tokens, labels


def numbered_labels(corpora: Path, name: str, folder: Path = FOLDER) -> Iterator[tuple[int, list[str], Labels]]:
    path, source = folder / f"{name}{SUFFIX}", corpora / "raw" / f"{name}.txt"
    try:
        rows = lzma.decompress(path.read_bytes()).decode().splitlines()
    except (lzma.LZMAError, UnicodeDecodeError) as error:
        raise LabelError(f"{path}: it is damaged ({error})") from None
    lines = text_lines(source)
    for place, row in enumerate(rows, 1):
        if row.startswith("#"):
            continue
        cells = row.split("\t")
        if len(cells) != 2 + len(COLUMNS) or not cells[0].isdecimal():
            raise LabelError(f"{path}:{place}: a row has a line number, a CRC-32 and {len(COLUMNS)} columns of labels")
        number = int(cells[0])
        if not 1 <= number <= len(lines):
            raise LabelError(f"{source}: it has no line {number}, which {path.name} labels")
        if (found := checksum(lines[number - 1])) != cells[1]:
            raise LabelError(
                f"{source}:{number}: its CRC-32 is {found}, but {path.name} has {cells[1]}; "
                "this is not the text that was labelled"
            )
        tokens = tokenize(lines[number - 1])
        labels = {column: cell.split() for column, cell in zip(COLUMNS, cells[2:], strict=True)}
        for column, values in labels.items():
            if len(values) != len(tokens):
                raise LabelError(
                    f"{source}:{number}: it has {len(tokens)} tokens, but {path.name} has {len(values)} {column} "
                    "labels; has the tokenizer changed?"
                )
        yield number, tokens, labels
