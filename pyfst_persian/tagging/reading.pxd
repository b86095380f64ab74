cimport cython

from ..morphology.reader cimport Reader
from ..morphology.readings cimport is_one_word, without_gaps
from .kernel.forms cimport Form, Reading, new_reading
from .kernel.rows cimport i64
from .kernel.signatures cimport Signature

cdef i64 BEAM, MOST_READINGS, DOUBTFUL, _END_OF_SCRIPT


@cython.final
cdef class FormReader:
    cdef readonly Reader reader
    cdef readonly object tagset
    cdef dict letters, signatures, shared_cuts
    cdef const unsigned char[::1] is_standard

    cpdef Form read(self, str text)
    cdef list paths(self, str text)
    cdef Form from_paths(self, str text, list paths)
    @cython.locals(path=tuple, tags=str, cost=i64, limit=i64, head=Py_ssize_t, start=Py_ssize_t)
    cpdef Form form(self, str text, list paths)
    cdef tuple _cuts(self, tuple cuts)
    @cython.locals(has_gaps=bint)
    cdef str _spelling(self, str text)
    @cython.locals(signature=Signature)
    cdef Signature _signature(self, str lead, str tail)


cpdef bint is_doubtful(list paths)
cdef str _shared(str text, str one, str other)
