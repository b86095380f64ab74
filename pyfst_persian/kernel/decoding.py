"""From a sentence's tokens to its choices: the lattice, its best path, and a flag for each token."""

from array import array
from collections.abc import Callable
from typing import Any

from . import layout as at
from .candidates import Offers
from .features import Scorer, Sheet
from .inline import mix, prefetch_int, prefetch_number
from .search import Path, Search
from .transducers import Lexicon
from .trellis import Transitions, Trellis
from .words import Make, Sentence, Words

LOST = -(1 << 40)
LONGEST_JOIN = 4
LEAST_ODDS = -150
MOST_PATHS = 40
PATH_BEAM = 1200
# The bits of a word's column JOINS; the last says that the others are set.
NEVER_LEADS, NEVER_FOLLOWS, IS_PREFIX, IS_SUFFIX, IS_KNOWN = 1, 2, 4, 8, 16

Edge = tuple[int, int, int, Any]  # its end, its start, the word's row, and its odds


class Joiner:
    """
    Finds the runs of tokens that a transducer reads as one word. `marks` are the keys that, mixed with a word's,
    give it each of the four bits. `admit` is given such a word with its paths, and returns its row or 0.
    """

    def __init__(
        self,
        search: Search,
        lexicon: Lexicon,
        scorer: Scorer,
        marks: tuple[int, int, int, int],
        admit: Callable[[Words, str, list[Path]], int],
        is_gap: Callable[[str], object],
    ) -> None:
        self.search = search
        self.lexicon = lexicon
        self.scorer = scorer
        self.marks = marks
        self.admit = admit
        self.is_gap = is_gap
        self.no_stages: list[Any] = []

    def edges(self, words: Words, text: str, bounds: list[int], sheet: Sheet, gives_keys: bool) -> list[Edge]:
        """With `gives_keys`, an edge has its features' keys in place of its odds."""
        found: list[Edge] = []
        for start in range(sheet.size - 1):
            end = start + 1
            while end < sheet.size and end - start < LONGEST_JOIN and self._may_join(words, sheet, end):
                left, right = bounds[2 * end - 1], bounds[2 * end]
                if not (right == left + 1 and text[left] == " ") and not self.is_gap(text[left:right]):
                    break
                end += 1
                row = self._joined(words, text, bounds[2 * start], bounds[2 * end - 1])
                if row:
                    sheet.put_word(at.SPARE, words, row)
                    self.scorer.run(sheet, start, end, at.SPARE)
                    if gives_keys:
                        found.append((end, start, row, self.scorer.made()))
                    elif (odds := self.scorer.total()) > LEAST_ODDS:
                        # A longer word must outweigh the joins that it holds.
                        found.append((end, start, row, _weighed(odds * (end - start - 1), 4)))
                elif end - start > 2 or not self.search.came_near_end():
                    break
        return found

    def _may_join(self, words: Words, sheet: Sheet, place: int) -> bool:
        left, right = self._bits(words, sheet.rows[place - 1]), self._bits(words, sheet.rows[place])
        if left & NEVER_LEADS or right & NEVER_FOLLOWS:
            return False
        # Who types half-spaces seldom forgets one in a compound, and the look-up is costly.
        return not sheet.has_gaps or left & IS_PREFIX > 0 or right & IS_SUFFIX > 0

    def _bits(self, words: Words, row: int) -> int:
        base = row * at.WORD_WIDTH
        if not words.rows[base + at.JOINS]:
            bits = IS_KNOWN
            letters = words.readings[words.rows[base + at.FIRST_READING] * at.READING_WIDTH + at.LETTERS]
            if not words.letters[letters + 1]:
                bits |= NEVER_LEADS | NEVER_FOLLOWS
            for bit in range(4):
                if self.scorer.weights.has(mix(self.marks[bit], words.rows[base + at.WORD])):
                    bits |= 1 << bit
            words.rows[base + at.JOINS] = bits
        return words.rows[base + at.JOINS]

    def _joined(self, words: Words, text: str, start: int, end: int) -> int:
        """Pairs that are no word seldom come twice, so they are not kept."""
        row = words.find(text, start, end, 1)
        if not row:
            text = text[start:end]
            paths = self.search.run(text, self.lexicon, self.no_stages, 0, PATH_BEAM, MOST_PATHS)
            if paths and (row := self.admit(words, text, paths)):
                words.shelve(row, 1)
        return row


class Decoder:
    """
    `read` adds a new word to the table. `cut` is given a sentence that has a word marked IS_CUT, and returns new
    bounds and the longer edges. `context` may be None, and the candidates then keep their own scores.
    `choice` weighs rival readings in their context. No transition makes up for a candidate that is `beam` behind.
    """

    def __init__(
        self,
        offers: Offers,
        context: Scorer | None,
        choice: Scorer | None,
        beam: int,
        transitions: Transitions,
        joiner: Joiner | None,
        sheet: Sheet,
        read: Callable[[Words, str], int],
        cut: Callable[[Words, list[int], list[int]], tuple[list[int], list[Edge]]],
    ) -> None:
        self.offers = offers
        self.context: Any = context
        self.choice: Any = choice
        self.beam = beam
        self.is_weighed = False
        self.transitions = transitions
        self.joiner: Any = joiner
        self.sheet = sheet
        self.read = read
        self.cut = cut
        self.trellis = Trellis()
        self.scores = array("q", [0]) * 1024
        self.bonuses = array("q", [0]) * 1024

    def row(self, words: Words, text: str, start: int, end: int) -> int:
        """Of a word with its candidates."""
        row = words.find(text, start, end, 0) or self.read(words, text[start:end])
        if not words.word(row, at.CANDIDATES):
            self.offers.prepare(words, row)
        return row

    def tag(
        self, words: Words, text: str, bounds: list[int], joins: bool, cuts: bool, shares: bool, matters: Make | None
    ) -> Any:
        """
        `bounds` has the start and the end of each token, in turn. `matters` is asked once for each word; the result is
        then None if none does, and the tokens are the only way to cut the text, and no word touches the one before.
        """
        longer: list[Edge] = []
        if self._look_up(words, text, bounds) and cuts:
            bounds, longer = self.cut(words, bounds, [self.sheet.rows[place] for place in range(self.sheet.size)])
            longer = [(end, start, row, _weighed(odds, 2)) for end, start, row, odds in longer]
            self._look_up(words, text, bounds)
        if joins and self.joiner is not None:
            longer += self.joiner.edges(words, text, bounds, self.sheet, False)
            longer.sort()
        if matters is not None and not longer and not self._matters(words, bounds, matters):
            return None
        self.trellis.clear()
        done = 0
        for end in range(1, self.sheet.size + 1):
            self._add(words, end - 1, end, self.sheet.rows[end - 1], at.MARGIN + end - 1, 0)
            while done < len(longer) and longer[done][0] == end:
                _, start, row, odds = longer[done]
                if not words.word(row, at.CANDIDATES):
                    self.offers.prepare(words, row)
                self.sheet.put_word(at.SPARE, words, row)
                self._add(words, start, end, row, at.SPARE, odds)
                done += 1
        self.trellis.decode(self.transitions)
        self.is_weighed = False
        return self._sentence(words, text, bounds, shares)

    def _matters(self, words: Words, bounds: list[int], matters: Make) -> bool:
        store = words.store(matters)
        for place in range(self.sheet.size):
            row = self.sheet.rows[place]
            if words.fetch(store, matters, row):
                return True
            if place and bounds[2 * place] == bounds[2 * place - 1]:
                reading = words.rows[row * at.WORD_WIDTH + at.FIRST_READING]
                if words.letters[words.readings[reading * at.READING_WIDTH + at.LETTERS] + 1]:
                    return True
        return False

    def _look_up(self, words: Words, text: str, bounds: list[int]) -> bool:
        """Fill the sheet, and say whether a word may be cut."""
        sheet = self.sheet
        sheet.resize(len(bounds) // 2)
        for place in range(sheet.size):
            start, end = bounds[2 * place], bounds[2 * place + 1]
            row = words.find(text, start, end, 0) or self.row(words, text, start, end)
            sheet.rows[place] = row
            prefetch_number(words.rows, row * at.WORD_WIDTH)
            prefetch_number(words.rows, row * at.WORD_WIDTH + at.WORD_WIDTH - 1)
        sheet.has_gaps = sheet.size > 1 and _has(text, bounds[0], bounds[2 * sheet.size - 1], words.gap)
        may_be_cut = False
        for place in range(sheet.size):
            base = sheet.rows[place] * at.WORD_WIDTH
            if not words.rows[base + at.CANDIDATES]:
                self.offers.prepare(words, sheet.rows[place])
            prefetch_int(words.candidates, words.rows[base + at.FIRST_CANDIDATE] * at.CANDIDATE_WIDTH)
            prefetch_number(words.readings, words.rows[base + at.FIRST_READING] * at.READING_WIDTH)
            sheet.put_word(at.MARGIN + place, words, sheet.rows[place])
            may_be_cut = may_be_cut or words.rows[base + at.IS_CUT] > 0
        return may_be_cut

    def _weigh(self, words: Words, start: int, end: int, row: int, line: int) -> int:
        """Put the candidates' scores in this place into `scores`, and return the best."""
        first = words.rows[row * at.WORD_WIDTH + at.FIRST_CANDIDATE]
        count = words.rows[row * at.WORD_WIDTH + at.CANDIDATES]
        in_context = count > 1 and self.context is not None
        if in_context:
            self.context.run(self.sheet, start, end, line)
            self.context.locate()
        best = LOST
        for number in range(count):
            base = (first + number) * at.CANDIDATE_WIDTH
            score = words.candidates[base + at.SCORE]
            if in_context:
                score += self.context.both(words.candidates[base + at.TAG], words.candidates[base + at.KIND])
            self.scores[number] = score
            best = max(best, score)
        if count > 1 and self.choice is not None and self._has_rivals(words, first, count, best):
            return self._choose(words, start, end, row, line, best)
        return best

    def _has_rivals(self, words: Words, first: int, count: int, best: int) -> bool:
        """Whether candidates of several readings are within the beam."""
        seen = -1
        for number in range(count):
            if self.scores[number] >= best - self.beam:
                reading = words.candidates[(first + number) * at.CANDIDATE_WIDTH + at.READING]
                if 0 <= seen != reading:
                    return True
                seen = reading
        return False

    def _choose(self, words: Words, start: int, end: int, row: int, line: int, best: int) -> int:
        """Add each reading's weights to its candidates within the beam, drop the rest, and return the new best."""
        first = words.rows[row * at.WORD_WIDTH + at.FIRST_CANDIDATE]
        count = words.rows[row * at.WORD_WIDTH + at.CANDIDATES]
        least = best - self.beam
        best = LOST
        for number in range(count):
            if self.scores[number] < least:
                self.scores[number] = LOST
                continue
            reading = words.candidates[(first + number) * at.CANDIDATE_WIDTH + at.READING]
            self.bonuses[number] = 0
            for other in range(number):
                if (
                    self.scores[other] > LOST
                    and words.candidates[(first + other) * at.CANDIDATE_WIDTH + at.READING] == reading
                ):
                    self.bonuses[number] = self.bonuses[other]
                    break
            else:
                if not words.is_plainest(row, reading):
                    self.sheet.put_reading(line, words, reading)
                    self.choice.run(self.sheet, start, end, line)
                    self.bonuses[number] = self.choice.total()
            self.scores[number] += self.bonuses[number]
            best = max(best, self.scores[number])
        return best

    def _add(self, words: Words, start: int, end: int, row: int, line: int, odds: int) -> None:
        """Each span's best candidate scores `odds`, so that paths of different lengths can be compared."""
        best = self._weigh(words, start, end, row, line)
        for number in range(words.rows[row * at.WORD_WIDTH + at.CANDIDATES]):
            if self.scores[number] < best - self.beam:
                continue
            candidate = words.rows[row * at.WORD_WIDTH + at.FIRST_CANDIDATE] + number
            base = candidate * at.CANDIDATE_WIDTH
            self.trellis.begin(start, end, self.scores[number] - best + odds, candidate)
            if words.candidates[base + at.STATE] >= 0:
                self.trellis.through(words.candidates[base + at.STATE])
                continue
            role = self.offers.role(words, words.candidates[base + at.READING])
            for state in role.before:
                self.trellis.through(state)
            self.trellis.through(words.candidates[base + at.TAG])
            for state in role.after:
                self.trellis.through(state)

    def _sentence(self, words: Words, text: str, bounds: list[int], shares: bool) -> Sentence:
        trellis = self.trellis
        sentence = Sentence(words, text, trellis.length)
        for place in range(trellis.length):
            edge = trellis.edge[trellis.path[place]]
            base = place * at.TOKEN_WIDTH
            sentence.cells[base + at.START] = bounds[2 * trellis.start[edge]]
            sentence.cells[base + at.END] = bounds[2 * trellis.end[edge] - 1]
            sentence.cells[base + at.ROW] = words.candidates[trellis.item[edge] * at.CANDIDATE_WIDTH + at.OWNER]
            sentence.cells[base + at.TAGGED] = trellis.item[edge]
            sentence.cells[base + at.CHOSEN] = trellis.item[edge]
            sentence.cells[base + at.OPTION] = -1
        if shares and trellis.length:
            sentence.shares = [self.shares_at(words, n) for n in range(trellis.length)]
        return sentence

    def shares_at(self, words: Words, place: int) -> list[float]:
        """The probabilities of a token's candidates, in the sentence that was tagged last."""
        trellis = self.trellis
        if not 0 <= place < trellis.length:
            raise IndexError("no such token")
        if not self.is_weighed:
            trellis.weigh(self.transitions)
            self.is_weighed = True
        edge = trellis.edge[trellis.path[place]]
        words.candidate(trellis.item[edge])
        base = words.candidates[trellis.item[edge] * at.CANDIDATE_WIDTH + at.OWNER] * at.WORD_WIDTH
        first, count = words.rows[base + at.FIRST_CANDIDATE], words.rows[base + at.CANDIDATES]
        shares = [0.0] * count
        for other in range(max(edge - count, 0), min(edge + count, trellis.edges)):
            if first <= trellis.item[other] < first + count and trellis.end[other] == trellis.end[edge]:
                shares[trellis.item[other] - first] = trellis.share[other]
        return shares

    def scores_in_context(self, sentence: Sentence) -> list[list[int]]:
        """Of each token's candidates, among the sentence's own words."""
        words = sentence.words
        self.sheet.fill(sentence, at.TAGGED)
        scores = []
        for place in range(sentence.size):
            row = self.sheet.rows[place]
            self._weigh(words, place, place + 1, row, at.MARGIN + place)
            scores.append([self.scores[number] for number in range(words.word(row, at.CANDIDATES))])
        return scores


class Marker:
    """
    Sets each token's FLAG, from left to right. `gate` makes two values: whether the flag is given, and whether the
    scorer is to be asked. `allows` is asked once for each reading that the scorer would flag.
    """

    def __init__(self, gate: Scorer, scorer: Scorer, sheet: Sheet, allows: Make) -> None:
        self.gate = gate
        self.scorer = scorer
        self.sheet = sheet
        self.allows = allows

    def mark(self, sentence: Sentence) -> None:
        words, sheet = sentence.words, self.sheet
        store = words.store(self.allows)
        sheet.fill(sentence, at.CHOSEN)
        for place in range(sentence.size):
            self.gate.run(sheet, place, place + 1, at.MARGIN + place)
            flag = self.gate.keys[0] > 0
            if not flag and self.gate.keys[1]:
                self.scorer.run(sheet, place, place + 1, at.MARGIN + place)
                if self.scorer.total() > 0:
                    candidate = sentence.cells[place * at.TOKEN_WIDTH + at.CHOSEN]
                    flag = words.fetch(
                        store, self.allows, words.candidates[candidate * at.CANDIDATE_WIDTH + at.READING]
                    )
            sentence.cells[place * at.TOKEN_WIDTH + at.FLAG] = flag
            sheet.cells[(at.MARGIN + place) * at.SHEET_WIDTH + at.OWN_FLAG] = flag


def _weighed(odds: int, weight: int) -> int:
    """Against the transitions, which say little about where words part."""
    return weight * odds if odds < at.CERTAIN else 20 * odds


def _has(text: str, start: int, end: int, code: int) -> bool:
    for place in range(start, end):  # noqa: SIM110 (a generator would not compile)
        if ord(text[place]) == code:
            return True
    return False
