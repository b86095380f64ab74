"""From the tagger's choices to the objects of a Document."""

from .document import Homograph, Sentence, Token, Word
from .engine import Engine
from .homographs.options import with_marks
from .morphology.analysis import Analysis
from .tagging.kernel.forms import Candidate, Form
from .tagging.kernel.signatures import UPOS
from .tagging.tagger import Choice
from .tagging.words import converted, lemma_as, pieces_of

CACHE_SIZE = 20000


def sentence(engine: Engine, block: str, offset: int, choices: list[Choice]) -> Sentence:
    """`offset` is the place of `block` in the whole text."""
    start, end = choices[0].start, choices[-1].end
    return Sentence(block[start:end], offset + start, offset + end, tuple(_token(engine, c, offset) for c in choices))


def _token(engine: Engine, choice: Choice, offset: int) -> Token:
    form, chosen = choice.form, choice.candidate
    analysis, words = _described(engine, form, chosen)
    weighed = sorted(zip(form.candidates, choice.shares, strict=True), key=lambda pair: -pair[1])
    # A homograph's evidence may have chosen a reading that the tagger did not weigh.
    decision = choice.homograph
    confidence = next((share for candidate, share in weighed if candidate is chosen), None)
    return Token(
        text=form.text,
        start=offset + choice.start,
        end=offset + choice.end,
        analysis=analysis,
        tag=analysis.upos if engine.tags[chosen.tag] in UPOS else engine.tags[chosen.tag],
        confidence=decision.confidence if confidence is None else min(confidence, 1.0),
        alternatives=tuple((_described(engine, form, c)[0], share) for c, share in weighed if c is not chosen),
        words=words,
        ezafe=choice.ezafe,
        homograph=homograph(choice),
    )


def homograph(choice: Choice) -> Homograph | None:
    if (decision := choice.homograph) is None:
        return None
    vowelled = with_marks(choice.form.text, decision.option)
    return Homograph(decision.pron, vowelled, decision.option.gloss, decision.confidence, decision.evidence)


def _described(engine: Engine, form: Form, candidate: Candidate) -> tuple[Analysis, tuple[Word, ...]]:
    if candidate not in engine.described:
        if len(engine.described) == CACHE_SIZE:
            engine.described.clear()
        reading, describer = candidate.reading, engine.analyzer._describer
        meaning, upos = reading.signature.meaning, candidate.upos
        if reading.path is None:
            analysis = describer.non_word(form.text, meaning.tags[0].name)
        else:
            analysis = describer.analysis(form.text, reading.path)
        # Nobody has seen this analysis yet, so it may still be changed.
        vars(analysis).update(upos=upos, feats=converted(analysis.feats, meaning, upos))
        if (lemma := lemma_as(reading, upos)) != reading.lemma:
            vars(analysis).update(lemma=lemma)
        pieces = pieces_of(form, candidate, engine.grammar.tagset)
        engine.described[candidate] = analysis, tuple(Word(form.text[p[0] : p[1]], p[2], p[3], p[4]) for p in pieces)
    return engine.described[candidate]
