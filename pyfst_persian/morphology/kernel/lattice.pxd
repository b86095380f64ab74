cimport cython

from .orthography cimport Orthography
from .transducer cimport Transducer, i64

cdef i64 EPSILON, NEVER, NOT_A_LETTER, MAX_LETTERS, MAX_NODES, MAX_ARCS, LONGEST_RUN


@cython.final
cdef class Lattice:
    cdef i64 nodes, arcs
    cdef int[::1] first, final, offset, symbol, cost, target, source, state, newest, older
    cdef i64[::1] via

    @cython.locals(code=i64, packed=i64)
    cdef bint spell(self, str word, Orthography orthography, i64 shortening) except -1
    @cython.locals(node=i64)
    cdef void rewrite(self, Lattice source, Transducer fst, i64 bit, i64 factor) noexcept
    cdef void _follow(self, Lattice source, Transducer fst, i64 state, i64 edge, i64 then, i64 bit, i64 factor) noexcept
    @cython.locals(node=i64)
    cdef i64 _node(self, Lattice source, i64 before, i64 state) noexcept
    cdef void _add(self, i64 symbol, i64 cost, i64 via, i64 target) noexcept
