"""Best-first search for the paths that a word's lattice and the analyser have in common."""

from . import layout
from .inline import prefetch_number
from .memory import scratch
from .transducers import Lattice, Lexicon, Orthography, Text, Transducer

# cost, the grammar's tag string, the morphemes in standard spelling with their boundaries,
# the place of each boundary in the typed word, and a bit for each variant used
Path = tuple[int, str, str, tuple[int, ...], int]
# A variant transducer, its bit in `via`, and the factor of its costs
Stage = tuple[Transducer, int, int]

MAX_STEPS = 30000  # the budget of one word
SHORT_SEARCH = 512
SEEN_SLOTS = 65536
STEP_BITS = 15  # a heap key is a cost and then a step, so that ties go to the later step
COST_CAP = 9000
HASH_MASK = (1 << 40) - 1
FINISHED = -1  # the state of a step that has read the whole word
BY_SKIP = -1  # in place of an arc: the step moved in the lattice only
BY_BREAK = -2  # in place of an arc: the step ended one word and began the next


class Search:
    """Scratch space for one search at a time: each thread needs its own. A `state` is an arc that leads there."""

    def __init__(self, orthography: Orthography) -> None:
        self.orthography = orthography
        self.lattice = Lattice()
        self.spare_lattice = Lattice()
        self.node = scratch("i", MAX_STEPS)
        self.state = scratch("i", MAX_STEPS)
        self.arc = scratch("i", MAX_STEPS)
        self.parent = scratch("i", MAX_STEPS)
        self.via = scratch("q", MAX_STEPS)
        self.written = scratch("q", MAX_STEPS)
        self.heap = scratch("q", MAX_STEPS)
        self.seen = scratch("q", SEEN_SLOTS)
        self.seen_in = scratch("q", SEEN_SLOTS)
        self.wanted = scratch("q", layout.MAX_NODES)
        self.wanted_or_skipped = scratch("q", layout.MAX_NODES)
        self.wanted_second = scratch("q", layout.MAX_NODES)
        self.tags = Text()
        self.morphemes = Text()
        self.cuts = scratch("i", layout.MAX_NODES)
        self.searches = 0
        self.steps = 0
        self.waiting = 0
        self.limit = 0
        self.held = -1
        self.has_choices = False
        self.farthest = 0

    def run(
        self, word: str, lexicon: Lexicon, stages: list[Stage], shortening: int, beam: int, most: int, cap: int = 0
    ) -> list[Path]:
        """
        The cheapest path of each tag string, best first: at most `most`, within `beam` of the best.
        Unless `shortening` is 0, runs of a letter are cut to three, under that bit of `via`.
        Unless `cap` is 0, no path costs more.
        """
        self.limit = min(cap, COST_CAP) if cap else COST_CAP
        self.farthest = -1
        lattice = self.lattice
        spare = self.spare_lattice
        if not lattice.spell(word, self.orthography, shortening):
            return []
        for transducer, bit, factor in stages:
            spare.rewrite(lattice, transducer, bit, factor)
            lattice, spare = spare, lattice
        return self._best_paths(lattice, lexicon, beam, most)

    def came_near_end(self) -> bool:
        """After a plain search. If its look-ahead never saw the end, no word starts with those letters."""
        if self.farthest < 0:
            return False
        return bool(self.wanted_second[min(self.farthest + 1, self.lattice.nodes - 1)] & layout.END_BIT)

    def _best_paths(self, lattice: Lattice, lexicon: Lexicon, beam: int, most: int) -> list[Path]:
        self.searches += 1
        self.steps = 0
        self.waiting = 0
        self._look_ahead(lattice, lexicon)
        self.held = -1
        self._push(0, 0, lexicon.entrance, BY_SKIP, 0, 0, 0)
        paths: list[Path] = []
        while self.waiting or self.held >= 0:
            key = self._pop()
            cost = key >> STEP_BITS
            step = (cost << STEP_BITS) + MAX_STEPS - key
            if cost > self.limit:
                break
            # Paths meet again only after a choice in the lattice, and only when they read a letter.
            may_meet = self.has_choices and self.node[step] != self.node[self.parent[step]]
            if (may_meet or self.state[step] == FINISHED) and not self._is_new(step, lexicon):
                continue
            if self.state[step] != FINISHED:
                self._expand(step, cost, lattice, lexicon)
                continue
            paths.append(self._path(step, cost, lattice, lexicon))
            self.limit = min(self.limit, cost + beam)
            if len(paths) == most:
                break
        return paths

    def _look_ahead(self, lattice: Lattice, lexicon: Lexicon) -> None:
        """For each node, a mask of the letters that its arcs can be read as, and one of the letters after those."""
        self.has_choices = False
        for node in range(lattice.nodes - 1, -1, -1):
            mask = layout.END_BIT if lattice.final[node] != layout.NEVER else 0
            beyond = 0  # what can be read after a skip
            for edge in range(lattice.first[node], lattice.first[node + 1]):
                symbol = lattice.symbol[edge]
                mask |= layout.END_BIT if symbol == lexicon.word_break else self.orthography.masks[symbol]
                if self.orthography.can_skip[symbol]:
                    beyond |= self.wanted_or_skipped[lattice.target[edge]] if lattice.target[edge] > node else -1
                    self.has_choices = True
            self.wanted[node] = mask
            self.wanted_or_skipped[node] = mask | beyond
            if lattice.first[node + 1] > lattice.first[node] + 1:
                self.has_choices = True
        for node in range(lattice.nodes - 1, -1, -1):
            mask = -1 if self.wanted_or_skipped[node] & layout.END_BIT else 0
            for edge in range(lattice.first[node], lattice.first[node + 1]):
                then = lattice.target[edge]
                mask |= self.wanted_or_skipped[then]
                if self.orthography.can_skip[lattice.symbol[edge]]:
                    mask |= self.wanted_second[then] if then > node else -1
            self.wanted_second[node] = mask

    def _expand(self, step: int, cost: int, lattice: Lattice, lexicon: Lexicon) -> None:
        letters = self.orthography
        node = self.node[step]
        state = self.state[step]
        via = self.via[step]
        written = self.written[step]
        arc = lexicon.arcs[4 * state + 2]
        last = arc + (lexicon.arcs[4 * state + 3] >> 16)
        final = lexicon.arcs[4 * state + 3] & 0xFFFF
        if final != layout.NEVER and lattice.final[node] != layout.NEVER:
            self._push(cost + final + lattice.final[node], 0, FINISHED, BY_SKIP, step, via, written)
        # Arcs that need nothing typed: tags, boundaries, a half-space left out.
        while arc < last and _lower(lexicon, arc) <= letters.last_omissible:
            if _ahead(lexicon, arc) & self.wanted[node]:
                self._follow(lexicon, arc, cost, letters.omit_cost[_lower(lexicon, arc)], node, step, via)
            arc += 1
        first_letter = arc
        # A skip is tried only where the lattice has just moved, or each path would be found many times.
        moved = step == 0 or self.node[self.parent[step]] != node
        readable = _ahead(lexicon, self.arc[step]) if self.arc[step] >= 0 else -1
        for edge in range(lattice.first[node], lattice.first[node + 1]):
            typed = lattice.symbol[edge]
            then = lattice.target[edge]
            so_far = cost + lattice.cost[edge]
            used = via | lattice.via[edge]
            if typed == lexicon.word_break:
                if final != layout.NEVER:
                    self._push(so_far + final, then, lexicon.entrance, BY_BREAK, step, used, _extend(written, typed))
                continue
            if not readable & letters.masks[typed] and not letters.can_skip[typed]:
                continue
            for reading in range(letters.first[typed], letters.first[typed + 1]):
                symbol = letters.reads_as[reading]
                if symbol == layout.EPSILON:
                    if moved:
                        self._push(so_far + letters.read_cost[reading], then, state, BY_SKIP, step, used, written)
                elif readable >> (1 + symbol % 62) & 1:  # symbol_bit, without a call
                    arc = first_letter if symbol > letters.last_omissible else lexicon.arcs[4 * state + 2]
                    arc = _find(lexicon, arc, last, symbol)
                    while arc < last and _lower(lexicon, arc) == symbol:
                        if _ahead(lexicon, arc) & self.wanted_or_skipped[then]:
                            self._follow(lexicon, arc, so_far, letters.read_cost[reading], then, step, used)
                        arc += 1

    def _follow(self, lexicon: Lexicon, arc: int, cost: int, leniency: int, node: int, step: int, via: int) -> None:
        wanted = self.wanted_second[node]
        if wanted != -1 and not lexicon.second_masks[lexicon.arcs[4 * arc + 1] >> 16] & wanted:
            return
        if leniency and lexicon.stems_as_typed and _upper(lexicon, arc) == _lower(lexicon, arc):
            return
        prefetch_number(lexicon.arcs, 4 * lexicon.arcs[4 * arc + 2])
        written = _extend(self.written[step], _upper(lexicon, arc))
        self._push(cost + leniency + (lexicon.arcs[4 * arc] >> 16), node, arc, arc, step, via, written)

    def _push(self, cost: int, node: int, state: int, arc: int, parent: int, via: int, written: int) -> None:
        step = self.steps
        if cost > self.limit or step == MAX_STEPS:
            return
        self.steps += 1
        self.farthest = max(self.farthest, node)
        self.node[step] = node
        self.state[step] = state
        self.arc[step] = arc
        self.parent[step] = parent
        self.via[step] = via
        self.written[step] = written
        key = (cost << STEP_BITS) + MAX_STEPS - step
        # The cheapest new step waits outside the heap, as it is usually the next to be taken.
        if self.held < 0:
            self.held = key
        else:
            self._enqueue(max(key, self.held))
            self.held = min(key, self.held)

    def _enqueue(self, key: int) -> None:
        hole = self.waiting
        self.waiting += 1
        while hole and self.heap[(hole - 1) // 2] > key:
            self.heap[hole] = self.heap[(hole - 1) // 2]
            hole = (hole - 1) // 2
        self.heap[hole] = key

    def _pop(self) -> int:
        key = self.held
        self.held = -1
        best = self.heap[0]
        if key < 0:
            self.waiting -= 1
            key = self.heap[self.waiting]
        elif self.waiting == 0 or key < best:
            return key
        hole = 0
        child = 1
        while child < self.waiting:
            if child + 1 < self.waiting and self.heap[child + 1] < self.heap[child]:
                child += 1
            if self.heap[child] >= key:
                break
            self.heap[hole] = self.heap[child]
            hole = child
            child = 2 * hole + 1
        self.heap[hole] = key
        return best

    def _is_new(self, step: int, lexicon: Lexicon) -> bool:
        """False if a cheaper step reached the same node and state with the same output."""
        state = self.state[step]
        key = self.written[step] * 4194301
        if state != FINISHED:
            place = (1 + lexicon.arcs[4 * state + 2]) * layout.MAX_NODES + self.node[step]
            ending = lexicon.arcs[4 * state + 3]  # which tells apart the states that have no arcs
            key ^= place * 40503 + ending * 1000003
        slot = (key ^ (key >> 16) ^ (key >> 32)) & (SEEN_SLOTS - 1)
        # A short search keeps to a corner of the table, which stays in the processor's cache.
        if self.steps < SHORT_SEARCH or self.state[step] == FINISHED:
            slot &= 2 * SHORT_SEARCH - 1
        while self.seen_in[slot] == self.searches:
            if self.seen[slot] == key:
                return False
            slot = (slot + 1) & (SEEN_SLOTS - 1)
        self.seen_in[slot] = self.searches
        self.seen[slot] = key
        return True

    def _path(self, step: int, cost: int, lattice: Lattice, lexicon: Lexicon) -> Path:
        via = self.via[step]
        cuts = 0
        while step > 0:
            arc = self.arc[step]
            step_before = self.parent[step]
            if arc != BY_SKIP:
                upper = lexicon.word_break if arc == BY_BREAK else _upper(lexicon, arc)
                lower = lexicon.word_break if arc == BY_BREAK else _lower(lexicon, arc)
                if upper != layout.EPSILON:
                    self.tags.prepend(lexicon.alphabet, upper)
                if lower != layout.EPSILON:
                    self.morphemes.prepend(lexicon.alphabet, lower)
                if (
                    lower in (lexicon.affix_boundary, lexicon.clitic_boundary, lexicon.word_break)
                    and cuts < layout.MAX_NODES
                ):
                    self.cuts[cuts] = lattice.offset[self.node[step]]
                    cuts += 1
            step = step_before
        places = tuple([self.cuts[cuts - 1 - cut] for cut in range(cuts)]) if cuts else ()
        return cost, self.tags.take(), self.morphemes.take(), places, via


def _extend(written: int, symbol: int) -> int:
    """A 40-bit hash of the output so far."""
    return written if symbol == layout.EPSILON else (written * 1000003 + symbol) & HASH_MASK


def _lower(lexicon: Lexicon, arc: int) -> int:
    return lexicon.arcs[4 * arc] & 0xFF


def _upper(lexicon: Lexicon, arc: int) -> int:
    return lexicon.arcs[4 * arc] >> 8 & 0xFF


def _ahead(lexicon: Lexicon, arc: int) -> int:
    return lexicon.lower_masks[lexicon.arcs[4 * arc + 1] & 0xFFFF]


def _find(lexicon: Lexicon, low: int, high: int, symbol: int) -> int:
    """The first of these arcs whose lower symbol is not below `symbol`."""
    while low < high:
        middle = (low + high) >> 1
        if _lower(lexicon, middle) < symbol:
            low = middle + 1
        else:
            high = middle
    return low
