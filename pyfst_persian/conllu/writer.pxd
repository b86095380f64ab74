cimport cython

from ..homographs.deciding cimport Decision
from ..prefetching cimport prefetch_fields
from ..tagging.kernel.forms cimport Candidate
from ..tagging.tagger cimport Choice
from .gaps cimport edges_of, is_plain
from .rows cimport Row, RowMaker

cdef list _NUMBERS


@cython.final
cdef class ConlluWriter:
    cdef RowMaker maker

    @cython.locals(choice=Choice, following=Choice, candidate=Candidate, row=Row, edges=list, lead=str, tail=str,
                   joined=bint, number=Py_ssize_t)
    cpdef bytes sentence(self, str text, list choices, bint spaced)


@cython.locals(choice=Choice, lead=str, tail=str)
cdef str _typed(list choices, list edges)
@cython.locals(separator=bytes, decision=Decision)
cdef Py_ssize_t _add_token(list parts, Choice choice, Row row, Py_ssize_t number, bint joined) except -1
cdef bytes _numeral(Py_ssize_t number)
