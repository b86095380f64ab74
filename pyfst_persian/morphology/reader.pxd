cimport cython

from .readings cimport distinct


@cython.final
cdef class Reader:
    cdef readonly object grammar
    cdef bint always, guess
    cdef list stages
    cdef object shortening

    cpdef list read(self, str word)
    cpdef list plain(self, str word)
