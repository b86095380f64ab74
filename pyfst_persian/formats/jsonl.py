"""Results as JSON. A candidate's part is written once, since a text has the same ones again and again."""

from ..kernel import layout
from ..kernel.words import Words
from ..morphology.analysis import analysis_json
from ..results import Describer, Tagged
from ..support.memo import Memo
from ..text.records import to_json

_PLACES = 10_000  # a confidence has four decimals
_DECIMALS = Memo[int, bytes](lambda share: repr(share / _PLACES).encode())
_TOKEN = (
    b'{"text": %b, "start": %d, "end": %d, "tag": %b, "confidence": %b, "analysis": %b}, "alternatives": [%b], '
    b'"ezafe": %b, "homograph": %b, "words": %b}'
)


class JsonWriter:
    def __init__(self, describer: Describer, errors: str) -> None:
        """`errors` says how to encode a lone surrogate."""
        self.describer = describer
        self.errors = errors

    def sentence(self, tagged: Tagged) -> bytes:
        sentence, offset = tagged.marked(), tagged.offset
        words, homographs = sentence.words, tagged.homographs()
        starts, ends, flags = map(sentence.column, (layout.START, layout.END, layout.FLAG))
        parts = sentence.cached(self._chosen, layout.CHOSEN)
        for place in tagged.short_infinitives():
            analysis = self._json(analysis_json(tagged.field("analysis", place)))[:-1]
            parts[place] = *parts[place][:2], analysis, self._json([vars(w) for w in tagged.field("words", place)])
        tokens, opening = [], self._open
        for place, (confidence, others) in enumerate(tagged.weighed()):
            text, tag, analysis, its_words = parts[place]
            alternatives = []
            for number, share in others:
                decimals = _DECIMALS[round(share * _PLACES)]
                alternatives.append(b'%b, "confidence": %b}' % (words.cached(opening, number), decimals))
            fields = (
                text, offset + starts[place], offset + ends[place], tag, _DECIMALS[round(confidence * _PLACES)],
                analysis, b", ".join(alternatives), b"true" if flags[place] else b"false",
                self._json(vars(homographs[place])) if place in homographs else b"null", its_words,
            )  # fmt: skip
            tokens.append(_TOKEN % fields)
        whole = self._json(sentence.text[starts[0] : ends[-1]]), offset + starts[0], offset + ends[-1]
        return b'{"text": %b, "start": %d, "end": %d, "tokens": [%b]}\n' % (*whole, b", ".join(tokens))

    def _json(self, value: object) -> bytes:
        return to_json(value).encode("utf-8", self.errors)

    def _open(self, words: Words, number: int) -> bytes:
        """A candidate's analysis, without the closing brace."""
        return self._json(analysis_json(self.describer.analysis(words, number)))[:-1]

    def _chosen(self, words: Words, number: int) -> tuple[bytes, bytes, bytes, bytes]:
        text, tag = words.texts[words.candidate(number)[0]], self.describer.tag(words, number)
        its_words = self._json([vars(word) for word in self.describer.words(words, number)])
        return self._json(text), self._json(tag), words.cached(self._open, number), its_words
