cimport cython

from .kernel.context cimport neighbour
from .kernel.forms cimport Form, Reading
from .kernel.rows cimport Rows, i64, mix
from .reading cimport FormReader


@cython.final
cdef class Joiner:
    cdef FormReader reader
    cdef Rows weights
    cdef object joined

    cpdef void mark(self, Form form)
    @cython.locals(odds=i64, keys=list)
    cpdef list offers(self, str text, list spans, list forms)
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t, gap=str, careful=bint, left=Form, right=Form)
    cpdef list possible(self, str text, list spans, list forms)


@cython.locals(best=Reading, apart=i64, gain=i64, sort=i64, first=Form, last=Form, before=Form, after=Form)
cdef list _keys(list forms, i64 start, i64 end, Form joined, i64 careful)
