cimport cython

from ..morphology.readings cimport standard_form, written
from ..tagging.kernel.forms cimport Candidate, Form, Reading
from ..tagging.kernel.signatures cimport Role, Signature
from .gaps cimport has_space


@cython.final
@cython.no_gc
cdef class Row:
    cdef bytes columns, misc
    cdef int span
    cdef bint is_host
    cdef Row next


@cython.final
cdef class RowMaker:
    cdef object grammar
    cdef list tags
    cdef str errors, infinitive_ending

    @cython.locals(reading=Reading, role=Role, signature=Signature, text=str, classes=str)
    cdef Row rows(self, Form form, Candidate candidate, str lead, str tail)
    @cython.locals(standard=str)
    cdef str _standard(self, str text, Candidate candidate)
    @cython.locals(pieces=list, row=Row, word=str, misc=str, gap=str, host=Py_ssize_t, index=Py_ssize_t,
                   start=Py_ssize_t, end=Py_ssize_t, is_multiword=bint)
    cdef Row _words(self, Form form, Candidate candidate, str note, str lead, str tail)
    cdef str _lemma(self, str lemma, bint is_verb)
    cdef str _classes(self, str upos, str tag, feats)
    @cython.locals(row=Row)
    cdef Row _row(self, str columns, str misc, bint is_host, Row following)
    @cython.locals(last=int, code=int)
    cdef bytes encoded(self, str text)


cdef bint _never_composes(int code) noexcept
