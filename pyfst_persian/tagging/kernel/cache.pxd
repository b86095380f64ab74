cimport cython

from ...prefetching cimport prefetch, prefetch_item, prefetch_place
from ...untracking cimport untrack
from .forms cimport Form
from .mixing cimport mix
from .rows cimport i64

cdef i64 MASK, SEED, WORD, READING, CANDIDATE


@cython.final
cdef class FormCache:
    cdef readonly i64 size
    cdef i64 limit, mask
    cdef list slots
    cdef i64[::1] homes

    cdef void _empty(self)
    cpdef Form find(self, str text, Py_ssize_t start, Py_ssize_t end)
    @cython.locals(form=Form, start=Py_ssize_t, end=Py_ssize_t)
    cpdef list find_all(self, str text, list bounds)
    @cython.locals(form=Form)
    cdef inline Form _from(self, i64 slot, str text, Py_ssize_t start, Py_ssize_t end)
    @cython.locals(slot=i64)
    cpdef void add(self, Form form)
    @cython.locals(form=Form, least=i64)
    cdef void _drop_rare(self)


@cython.locals(key=i64)
cdef i64 _home(str text, Py_ssize_t start, Py_ssize_t end) except -1
cdef bint _is_at(str word, str text, Py_ssize_t start, Py_ssize_t end) noexcept
