cimport cython

from .readings cimport distinct


@cython.final
cdef class Reader:
    cdef readonly object grammar
    cdef readonly bint always, guess
    cdef readonly list stages
    cdef object shortening

    cpdef list read(self, str word)
    cpdef list plain(self, str word)
