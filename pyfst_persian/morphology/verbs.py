"""What a grammar knows of verbs beyond single words. Each part is loaded when it is first needed."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from ..errors import unknown
from ..storage.container import SHIPPED
from ..support.memo import Memo
from . import compounds, tenses
from .grammar import Grammar
from .readings import written
from .tags import Tag

VERB_CLASSES = ("VERB", "AUX")


class Verbs:
    def __init__(self, grammar: Grammar, folder: Path, own: Mapping[str, str]) -> None:
        """`own` has a user's compounds, with their classes."""
        self.grammar = grammar
        self.folder = folder
        self.own = own
        tags = grammar.tagset.tags.values()
        self.class_tags = [tag for tag in tags if "class" in tag.kinds and tag.upos in VERB_CLASSES]
        self.persons = {tag.name: tag for tag in tags if is_person(tag)}
        self.negation = next((tag.name for tag in tags if tag.feats == {"Polarity": "Neg"}), "")
        self.infinitive = next((tag.name for tag in tags if tag.more_feats.get("VerbForm") == "Inf"), "")
        self.preverbs = Memo(self._preverb, 2000)

    @cached_property
    def tenses(self) -> tenses.Tenses:
        return tenses.Tenses.load(self._file(tenses.FILE_NAME))

    @cached_property
    def compounds(self) -> compounds.Compounds:
        return compounds.Compounds.load(self._file(compounds.FILE_NAME), self.own)

    def class_tag(self, lemma: str) -> Tag | None:
        """None if it is no verb's infinitive."""
        return next((tag for tag in self.class_tags if self.grammar.write(lemma + tag.name + self.infinitive)), None)

    def kind(self, lemma: str) -> str:
        """What the column `verbs` of the tenses calls a verb."""
        part, _, verb = lemma.rpartition(" ")
        return (part and self.compounds.classes.get(lemma)) or verb

    def fault_of_compound(self, lemma: str, class_name: str) -> str | None:
        *part, verb = lemma.split(" ")
        if not part or not all(part):
            return "a compound verb has several words, with one space between them"
        if self.class_tag(verb) is None:
            return f"the last word of a compound verb must be an infinitive, but {verb} is none that the lexicon has"
        if class_name and class_name not in self.tenses.classes:
            return str(
                unknown("class of a compound verb", class_name, [*sorted(self.tenses.classes), "an empty field"])
            )
        return None

    def _preverb(self, lemma: str) -> str:
        """What stands before the negation."""
        if (tag := self.class_tag(lemma)) is None:
            return ""
        negative = self.grammar.write(lemma + tag.name + self.negation + self.infinitive)
        first = written(negative[0][2].split("-")[0]).strip() if negative else ""
        return first if self.grammar.write(lemma + tag.name + self.infinitive)[0][2].startswith(first + "-") else ""

    def _file(self, name: str) -> Path:
        """A grammar of release 0.1.0 has none of its own."""
        return self.folder / name if (self.folder / name).exists() else SHIPPED / name


def is_person(tag: Tag) -> bool:
    return tag.feats.keys() == {"Number", "Person"} and "clitic" not in tag.kinds


def is_inflection(tag: Tag) -> bool:
    """Whether a tag has a part in telling the tense."""
    return not tag.is_style and not tag.kinds & {"class", "clitic", "ending"}
