cimport cython

from .kernel.forms cimport Candidate, Form, Reading
from .kernel.rows cimport Rows, i64


@cython.final
cdef class Inventory:
    cdef readonly list tags
    cdef readonly i64 states, width
    cdef readonly dict conversions, index
    cdef readonly Rows seen, profiles
    cdef readonly bint by_morpheme
    cdef readonly object labels
    cdef list any_tag

    @cython.locals(candidate=Candidate, seen=dict)
    cpdef void drop_unheard_of(self, Form form)
    @cython.locals(reading=Reading)
    cdef bint _is_own(self, Form form, i64 tag)
    @cython.locals(cluster=i64, usage=i64)
    cdef void _add_profile(self, Form form)
    @cython.locals(reading=Reading, seen=dict, labels=list, tags=list, well_known=bint)
    cpdef void fill(self, Form form)
