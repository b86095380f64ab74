"""The inner loop of the averaged structured perceptron."""

from array import array

from ..kernel.trellis import Transitions, Trellis

MOST_TRIGRAM_STATES = 64  # with more, transitions look one state back


class Item:
    """One token: the rows of its features, and for each candidate its columns, its own rows and its verdict."""

    def __init__(
        self,
        rows: list[int],
        candidates: list[tuple[int, int, int, list[int]]],
        labels: list[tuple[int, ...]],
        right: list[bool],
    ) -> None:
        self.rows = array("i", rows)
        self.tag = array("i", [candidate[0] for candidate in candidates])
        self.kind = array("i", [candidate[1] for candidate in candidates])
        self.prior = array("i", [candidate[2] for candidate in candidates])
        self.own_rows = array("i", [row for candidate in candidates for row in candidate[3]])
        self.own = len(self.own_rows) // len(candidates)
        self.labels = labels
        self.right = array("i", right)


class Learner:
    """`moves` are the transitions. Each change is added to the totals with its time, which gives the average."""

    def __init__(self, states: int, width: int, rows: int, step: int, margin: int) -> None:
        self.states = states
        self.width = width
        self.step = step
        self.margin = margin
        self.histories = states * states if states <= MOST_TRIGRAM_STATES else states
        self.row_of = array("I", [history % self.histories for history in range(states * states)])
        self.moves = array("i", [0]) * (self.histories * states)
        self.move_totals = array("q", [0]) * (self.histories * states)
        self.weights = array("i", [0]) * (rows * width)
        self.totals = array("q", [0]) * (rows * width)
        self.transitions = Transitions(states, self.row_of, self.moves)
        self.trellis = Trellis()
        self.gold_trellis = Trellis()
        self.time = 0
        self.dice = 1

    def restart(self) -> None:
        """Learn afresh. What was learnt so far stays in the average, which so becomes that of several runs."""
        for cell in range(len(self.weights)):
            self._change(cell, -self.weights[cell])
        for cell in range(len(self.moves)):
            self.move_totals[cell] -= self.moves[cell] * self.time
            self.moves[cell] = 0

    def learn(self, sentence: list[Item], dropout: int) -> None:
        """Move towards the best right path, if a wrong one comes within the margin. `dropout` is in 256ths."""
        self.time += 1
        self.trellis.clear()
        self.gold_trellis.clear()
        edges = []
        gold_edges = []
        for place in range(len(sentence)):
            item = sentence[place]
            self.dice = (self.dice * 1103515245 + 12345) % 2147483648
            for candidate in range(len(item.tag)):
                score = self._score(item, candidate, dropout) if len(item.tag) > 1 else 0
                right = item.right[candidate]
                self.trellis.add(place, place + 1, item.labels[candidate], score if right else score + self.margin)
                edges.append(candidate)
                if right:
                    self.gold_trellis.add(place, place + 1, item.labels[candidate], score)
                    gold_edges.append(candidate)
        guess = [edges[edge] for edge in self.trellis.viterbi(self.transitions)]
        gold = [gold_edges[edge] for edge in self.gold_trellis.viterbi(self.transitions)]
        wrong = False
        for place in range(len(sentence)):
            item = sentence[place]
            candidate = guess[place]
            if item.right[candidate]:
                gold[place] = candidate
            else:
                wrong = True
                self._update(item, gold[place], self.step)
                self._update(item, candidate, -self.step)
        if wrong:
            self._update_moves(sentence, gold, self.step // 2)
            self._update_moves(sentence, guess, -(self.step // 2))

    def _score(self, item: Item, candidate: int, dropout: int) -> int:
        tag = item.tag[candidate]
        kind = item.kind[candidate]
        score = -item.prior[candidate]
        for place in range(len(item.rows)):
            if ((self.dice * (2 * place + 40503)) >> 20) & 255 >= dropout:
                start = item.rows[place] * self.width
                score += self.weights[start + tag] + self.weights[start + kind]
        for place in range(candidate * item.own, (candidate + 1) * item.own):
            score += self.weights[item.own_rows[place] * self.width + tag]
        return score

    def _update(self, item: Item, candidate: int, change: int) -> None:
        for place in range(len(item.rows)):
            self._change(item.rows[place] * self.width + item.tag[candidate], change)
            self._change(item.rows[place] * self.width + item.kind[candidate], change // 2)
        for place in range(candidate * item.own, (candidate + 1) * item.own):
            self._change(item.own_rows[place] * self.width + item.tag[candidate], change)

    def _change(self, cell: int, change: int) -> None:
        self.weights[cell] += change
        self.totals[cell] += change * self.time

    def _update_moves(self, sentence: list[Item], path: list[int], change: int) -> None:
        states = [state for place in range(len(sentence)) for state in sentence[place].labels[path[place]]]
        before_last = last = 0
        for state in [*states, 0]:
            # The trigram's own weight, and the bigram's, which all its trigrams share.
            own = (before_last * self.states + last) % self.histories
            for older in range(self.histories // self.states):
                history = older * self.states + last
                amount = 2 * change if history == own else change
                self.moves[history * self.states + state] += amount
                self.move_totals[history * self.states + state] += amount * self.time
            before_last = last
            last = state

    def average_moves(self) -> "array[int]":
        return array("i", [self._average(self.moves[cell], self.move_totals[cell]) for cell in range(len(self.moves))])

    def average_row(self, row: int, least: int) -> dict[int, int]:
        """The weights that reach `least`."""
        kept = {}
        for column in range(self.width):
            weight = self._average(self.weights[row * self.width + column], self.totals[row * self.width + column])
            if abs(weight) >= least:
                kept[column] = weight
        return kept

    def _average(self, weight: int, total: int) -> int:
        # C and Python divide negative numbers differently.
        share = (abs(total) + self.time // 2) // self.time
        return weight - share if total > 0 else weight + share
