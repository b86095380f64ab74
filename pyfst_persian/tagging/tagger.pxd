cimport cython

from ..prefetching cimport prefetch_fields
from .inventory cimport Inventory
from .joining cimport Joiner
from .kernel.forms cimport Candidate, Form, expect_candidates
from .kernel.rows cimport i64
from .kernel.scoring cimport Scorer
from .kernel.trellis cimport Transitions, Trellis
from .lattices cimport Lattice, LatticeMaker
from .reading cimport FormReader

cdef i64 BEAM


@cython.final
@cython.no_gc
@cython.freelist(512)
cdef class Choice:
    cdef public i64 start, end
    cdef public Form form
    cdef public Candidate candidate
    cdef public list shares
    cdef public bint ezafe
    cdef public object homograph


cdef class Tagger:
    cdef readonly object model
    cdef readonly Joiner joiner
    cdef readonly LatticeMaker lattices
    cdef readonly Inventory inventory
    cdef readonly Transitions transitions
    cdef readonly Scorer scorer
    cdef readonly FormReader reader
    cdef readonly Trellis trellis
    cdef list edge_forms, edge_candidates

    @cython.locals(form=Form, start=Py_ssize_t, end=Py_ssize_t, edge=Py_ssize_t, choice=Choice, forms=list)
    cpdef list choose(self, Lattice lattice, bint shares)
    @cython.locals(candidate=Candidate, score=i64, best=i64)
    cdef void _add(self, list forms, i64 start, i64 end, Form form, i64 odds)
    @cython.locals(other=Py_ssize_t, candidates=list)
    cdef list _shares(self, Py_ssize_t edge, list posteriors)
