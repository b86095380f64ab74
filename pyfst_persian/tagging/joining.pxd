cimport cython

from .kernel.cache cimport FormCache
from .kernel.context cimport neighbour
from .kernel.dense cimport KeyTable
from .kernel.forms cimport Form, Reading
from .kernel.mixing cimport mix
from .kernel.rows cimport i64
from .reading cimport FormReader

cdef i64 LONGEST_JOIN, LEAST_ODDS, KEYS


@cython.final
cdef class Joiner:
    cdef FormReader reader
    cdef KeyTable weights
    cdef FormCache joined
    cdef i64[::1] keys

    @cython.locals(best=Reading)
    cpdef void mark(self, Form form)
    @cython.locals(odds=i64, start=i64, end=i64, joined=Form, careful=bint)
    cpdef list offers(self, str text, list bounds, list forms)
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t, gap=str, careful=bint, left=Form, right=Form)
    cpdef list possible(self, str text, list bounds, list forms)
    @cython.locals(form=Form)
    cdef Form _joined(self, str text, Py_ssize_t start, Py_ssize_t end)


@cython.locals(best=Reading, apart=i64, gain=i64, sort=i64, first=Form, last=Form, before=Form, after=Form)
cdef void _fill_keys(list forms, i64 start, i64 end, Form joined, bint careful, i64[::1] keys)
