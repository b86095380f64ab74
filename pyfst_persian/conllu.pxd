cimport cython

from .morphology.readings cimport standard_form
from .tagging.kernel.forms cimport Candidate, Reading
from .tagging.tagger cimport Choice


@cython.final
cdef class ConlluWriter:
    cdef object grammar, feats
    cdef list tags
    cdef str infinitive_ending

    @cython.locals(choice=Choice, following=Choice, first=Choice, words=list, whole=str, misc=str, gap=str,
                   lead=str, tail=str, form=str, joined=bint, is_last=bint, host=Py_ssize_t, number=Py_ssize_t)
    cpdef str sentence(self, str text, list choices, bint spaced)
    @cython.locals(pieces=list, lemma=str)
    cdef tuple _rows(self, Choice choice)


cdef str _unspaced(str misc)
cdef bint _has_space(str text)
cdef str _with_context(Choice choice, str misc)
