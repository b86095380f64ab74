cimport cython

from ..morphology.readings cimport is_one_word, without_gaps
from .kernel.forms cimport Form, Reading
from .kernel.rows cimport i64


@cython.final
cdef class FormReader:
    cdef readonly object reader, tagset
    cdef object letters, signatures

    @cython.locals(paths=list)
    cpdef Form read(self, str text)
    @cython.locals(path=tuple, tags=str, cost=i64, limit=i64, head=Py_ssize_t, start=Py_ssize_t)
    cpdef Form form(self, str text, list paths)
