cimport cython

from .lattice cimport Lattice
from .orthography cimport Orthography
from .transducer cimport Transducer, i64

cdef i64 END_BIT, EPSILON, MAX_NODES, NEVER, MAX_STEPS, SEEN_SLOTS, STEP_SPAN, COST_CAP, HASH_MASK
cdef i64 FINISHED, BY_SKIP, BY_BREAK


@cython.final
cdef class Lexicon:
    cdef Transducer transducer
    cdef list symbols
    cdef const unsigned short[::1] ahead
    cdef const i64[::1] masks
    cdef i64 affix_boundary, clitic_boundary, word_break


@cython.final
cdef class Search:
    cdef Orthography orthography
    cdef Lattice lattice, spare_lattice
    cdef int[::1] node, state, arc, parent
    cdef i64[::1] via, written, heap, seen, seen_in, wanted
    cdef i64 searches, steps, waiting, limit

    @cython.locals(lattice=Lattice, spare=Lattice)
    cpdef list run(self, str word, Lexicon lexicon, list stages, i64 shortening, i64 beam, i64 most)
    cdef list _best_paths(self, Lattice lattice, Lexicon lexicon, i64 beam, i64 most)
    @cython.locals(mask=i64)
    cdef void _look_ahead(self, Lattice lattice, Lexicon lexicon) noexcept
    @cython.locals(arc=i64)
    cdef void _expand(self, i64 step, i64 cost, Lattice lattice, Lexicon lexicon) noexcept
    cdef void _follow(self, Transducer fst, i64 arc, i64 cost, i64 node, i64 step, i64 via) noexcept
    cdef void _push(self, i64 cost, i64 node, i64 state, i64 arc, i64 parent, i64 via, i64 written) noexcept
    cdef i64 _pop(self) noexcept
    @cython.locals(place=i64, key=i64, slot=i64)
    cdef bint _is_new(self, i64 step) noexcept
    cdef tuple _path(self, i64 step, i64 cost, Lattice lattice, Lexicon lexicon)


cdef i64 _extend(i64 written, i64 symbol) noexcept
