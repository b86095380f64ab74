cimport cython

from .inventory cimport Inventory
from .kernel.forms cimport Candidate, Form
from .kernel.rows cimport i64
from .kernel.scoring cimport Scorer, prune
from .kernel.trellis cimport Transitions, Trellis
from .reading cimport FormReader


@cython.final
@cython.no_gc
cdef class Choice:
    cdef readonly i64 start, end
    cdef readonly Form form
    cdef public Candidate candidate
    cdef public list shares
    cdef public bint ezafe
    cdef public object homograph


cdef class Tagger:
    cdef readonly object model, joiner, forms
    cdef readonly Inventory inventory
    cdef readonly Transitions transitions
    cdef readonly Scorer scorer
    cdef readonly FormReader reader
    cdef readonly Trellis trellis

    cdef void _prepare(self, Form form)
    @cython.locals(form=Form, start=Py_ssize_t, end=Py_ssize_t, first=Py_ssize_t, edge=Py_ssize_t, choice=Choice, forms=list)
    cpdef list tag(self, str text, list spans, i64 regroup, bint shares)
    @cython.locals(candidate=Candidate, scores=list, score=i64)
    cdef void _add(self, list forms, i64 start, i64 end, Form form, i64 odds, list edges)
    @cython.locals(form=Form)
    cdef tuple _cut(self, str text, list spans, list forms, dict longer)
