cimport cython

from .orthography cimport Orthography

cdef long long NEVER, NOT_A_LETTER, MAX_LETTERS, MAX_NODES, MAX_ARCS


@cython.final
cdef class Lattice:
    cdef long long nodes
    cdef int[::1] first, final, offset, symbol, cost, via, target

    @cython.locals(code=cython.longlong, packed=cython.longlong)
    cpdef bint spell(self, str word, Orthography orthography)
