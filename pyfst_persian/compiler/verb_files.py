"""Check the tenses and the compound verbs against a compiled grammar, and put them beside it."""

from pathlib import Path

from ..errors import Error
from ..morphology import compounds, tenses
from ..morphology.grammar import FILE_NAME, Grammar
from ..morphology.verbs import Verbs
from ..storage.container import replacing
from ..text.tables import read_table
from .sources import Sources

TENSES = "grammars/tenses.tsv"
COMPOUNDS = "lexicon/compounds/verbs.tsv"


def hand_over(root: Path, folder: Path, check: bool) -> None:
    """`folder` has the grammar. With `check`, write nothing, and fail if its files are stale."""
    if not (root / TENSES).exists():
        return
    sources, verbs = Sources(root), Verbs(Grammar(folder / FILE_NAME), folder, {})
    lines = sources.read(root / TENSES)
    verbs.tenses = tenses.Tenses(lines)
    _lint_tenses(verbs, sources)
    listed = _read_compounds(verbs, sources)
    sources.stop_on_problems()
    texts = {tenses.FILE_NAME: "".join(f"{line}\n" for _, line in lines), compounds.FILE_NAME: listed.text()}
    for name, text in texts.items():
        path = folder / name
        if path.is_file() and path.read_bytes() == text.encode():
            continue
        if check:
            raise Error(f"{path} is stale: run build.py and commit the result")
        with replacing(path) as file:
            file.write(text.encode())


def _lint_tenses(verbs: Verbs, sources: Sources) -> None:
    tags = {tag.name for tag in verbs.class_tags} | {
        name for tense in verbs.tenses.rows for slot in tense.slots for name in slot.tags
    }
    of_verbs = bytes(symbol in tags or symbol in verbs.persons for symbol in verbs.grammar.symbols)
    faults = set()
    for tense in verbs.tenses.rows:
        for lemma in {slot.lemma for slot in tense.slots} | (tense.verbs - verbs.tenses.classes):
            if lemma and not verbs.grammar.write(lemma, of_verbs):
                faults.add((tense.place, f"{lemma} is not a verb of the lexicon"))
        for name in {name for slot in tense.slots for name in slot.tags} - set(verbs.grammar.tagset.tags):
            faults.add((tense.place, f"{name} is not a tag of grammars/tags.tsv"))
    for place, cause in sorted(faults):
        sources.report(place, cause)


def _read_compounds(verbs: Verbs, sources: Sources) -> compounds.Compounds:
    classes: dict[str, str] = {}
    places: dict[str, str] = {}
    lines = sources.read(sources.root / COMPOUNDS) if (sources.root / COMPOUNDS).exists() else []
    for place, row in read_table(lines, compounds.COLUMNS[:1], compounds.COLUMNS[1:]):
        lemma = row["lemma"]
        # The tagger does not tell spellings apart that differ only in half-spaces.
        if (first := places.setdefault(lemma.replace("\u200c", ""), place)) != place:
            sources.report(place, f"duplicate of the compound at {first}")
        elif fault := verbs.fault_of_compound(lemma, row["class"]):
            sources.report(place, fault)
        classes[lemma] = row["class"]
    return compounds.Compounds(classes)
