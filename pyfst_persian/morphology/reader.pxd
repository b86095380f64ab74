cimport cython

from .kernel.search cimport Search
from .readings cimport distinct


@cython.final
cdef class Reader:
    cdef readonly object grammar
    cdef readonly bint always, guess
    cdef readonly list stages
    cdef object shortening

    cpdef list read(self, str word)
    @cython.locals(search=Search)
    cpdef list plain(self, str word)
    @cython.locals(search=Search)
    cpdef bint may_go_on(self)
