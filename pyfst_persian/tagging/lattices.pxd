cimport cython

from ..prefetching cimport prefetch_item
from .inventory cimport Inventory
from .joining cimport Joiner
from .kernel.cache cimport FormCache
from .kernel.forms cimport Form
from .kernel.rows cimport i64
from .kernel.scoring cimport Scorer, prune
from .reading cimport FormReader, is_doubtful


@cython.final
@cython.no_gc
cdef class Lattice:
    cdef readonly str text
    cdef readonly list bounds, forms
    cdef dict longer

    cdef void add_longer(self, i64 start, i64 end, Form form, i64 odds)


@cython.final
cdef class LatticeMaker:
    cdef FormReader reader
    cdef Inventory inventory
    cdef Scorer scorer
    cdef Joiner joiner
    cdef readonly FormCache forms

    @cython.locals(form=Form)
    cpdef Form form(self, str text)
    cdef void _admit(self, Form form)
    cdef void _prepare(self, Form form)
    @cython.locals(lattice=Lattice, form=Form, odds=i64)
    cpdef void fill(self, list lattices, i64 regroup, study)
    @cython.locals(lattice=Lattice, forms=list, form=Form, place=Py_ssize_t, doubtful=int, texts=list)
    cdef void _read(self, list lattices, study)
    @cython.locals(form=Form)
    cdef void _cut(self, Lattice lattice)
