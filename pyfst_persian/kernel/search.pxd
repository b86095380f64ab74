cimport cython

from . cimport layout
from .inline cimport i64, prefetch_number
from .transducers cimport Lattice, Lexicon, Orthography, Text, Transducer

cdef i64 MAX_STEPS, SEEN_SLOTS, STEP_BITS, COST_CAP, HASH_MASK, SHORT_SEARCH, FINISHED, BY_SKIP, BY_BREAK


@cython.final
cdef class Search:
    cdef Orthography orthography
    cdef Lattice lattice, spare_lattice
    cdef int[::1] node, state, arc, parent, cuts
    cdef i64[::1] via, written, heap, seen, seen_in, wanted, wanted_or_skipped, wanted_second
    cdef Text tags, morphemes
    cdef i64 searches, steps, waiting, limit, held, farthest
    cdef bint has_choices

    @cython.locals(lattice=Lattice, spare=Lattice)
    cpdef list run(self, str word, Lexicon lexicon, list stages, i64 shortening, i64 beam, i64 most, i64 cap=*)
    cpdef bint came_near_end(self)
    @cython.locals(may_meet=bint)
    cdef list _best_paths(self, Lattice lattice, Lexicon lexicon, i64 beam, i64 most)
    @cython.locals(mask=i64, beyond=i64, node=i64, then=i64)
    cdef void _look_ahead(self, Lattice lattice, Lexicon lexicon) noexcept
    @cython.locals(arc=i64, readable=i64, symbol=i64, last=i64, final=i64, first_letter=i64, state=i64, node=i64,
                   moved=bint)
    cdef void _expand(self, i64 step, i64 cost, Lattice lattice, Lexicon lexicon) noexcept
    @cython.locals(wanted=i64)
    cdef inline void _follow(self, Lexicon lexicon, i64 arc, i64 cost, i64 leniency, i64 node, i64 step, i64 via) noexcept
    cdef void _push(self, i64 cost, i64 node, i64 state, i64 arc, i64 parent, i64 via, i64 written) noexcept
    cdef void _enqueue(self, i64 key) noexcept
    cdef i64 _pop(self) noexcept
    @cython.locals(state=i64, ending=i64, place=i64, key=i64, slot=i64)
    cdef bint _is_new(self, i64 step, Lexicon lexicon) noexcept
    @cython.locals(cuts=i64, cut=i64, upper=i64, lower=i64)
    cdef tuple _path(self, i64 step, i64 cost, Lattice lattice, Lexicon lexicon)


cdef i64 _extend(i64 written, i64 symbol) noexcept
cdef i64 _lower(Lexicon lexicon, i64 arc) noexcept
cdef i64 _upper(Lexicon lexicon, i64 arc) noexcept
cdef i64 _ahead(Lexicon lexicon, i64 arc) noexcept
@cython.locals(middle=i64)
cdef i64 _find(Lexicon lexicon, i64 low, i64 high, i64 symbol) noexcept
