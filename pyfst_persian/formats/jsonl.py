"""Results as JSON. A candidate's part is written once, since a text has the same ones again and again."""

from ..kernel import layout
from ..kernel.words import Words
from ..morphology.analysis import analysis_json
from ..results import Describer, Tagged
from ..text.records import to_json


class JsonWriter:
    def __init__(self, describer: Describer) -> None:
        self.describer = describer

    def sentence(self, tagged: Tagged) -> str:
        sentence, offset = tagged.marked(), tagged.offset
        words, homographs = sentence.words, tagged.homographs()
        starts, ends = sentence.column(layout.START), sentence.column(layout.END)
        parts = zip(
            starts, ends, sentence.column(layout.FLAG), sentence.cached(self._chosen, layout.CHOSEN), strict=True
        )
        tokens = []
        for place, (start, end, ezafe, (text, tag, analysis, its_words)) in enumerate(parts):
            if place in tagged.short_infinitives():
                analysis = to_json(analysis_json(tagged.field("analysis", place)))[:-1]
                its_words = to_json([vars(word) for word in tagged.field("words", place)])
            confidence, others = tagged.weighed(place)
            alternatives = ", ".join(
                [f'{words.cached(self._open, number)}, "confidence": {round(share, 4)}}}' for number, share in others]
            )
            homograph = to_json(vars(homographs[place])) if place in homographs else "null"
            tokens.append(
                f'{{"text": {text}, "start": {offset + start}, "end": {offset + end}, "tag": {tag}, '
                f'"confidence": {round(confidence, 4)}, "analysis": {analysis}}}, "alternatives": [{alternatives}], '
                f'"ezafe": {"true" if ezafe else "false"}, "homograph": {homograph}, "words": {its_words}}}'
            )
        text = to_json(sentence.text[starts[0] : ends[-1]])
        bounds = f'"start": {offset + starts[0]}, "end": {offset + ends[-1]}'
        return f'{{"text": {text}, {bounds}, "tokens": [{", ".join(tokens)}]}}\n'

    def _open(self, words: Words, number: int) -> str:
        """A candidate's analysis, without the closing brace."""
        return to_json(analysis_json(self.describer.analysis(words, number)))[:-1]

    def _chosen(self, words: Words, number: int) -> tuple[str, str, str, str]:
        text, tag = words.texts[words.candidate(number)[0]], self.describer.tag(words, number)
        its_words = to_json([vars(word) for word in self.describer.words(words, number)])
        return to_json(text), to_json(tag), words.cached(self._open, number), its_words
