cimport cython

from ..tagging.kernel.forms cimport Candidate, Form, Reading
from ..tagging.tagger cimport Choice
from .cues cimport CueFilter


@cython.final
cdef class Choices:
    cdef readonly list options, priors, verbs
    cdef readonly object commonest
    cdef readonly dict table, starts
    cdef readonly CueFilter cue_filter
    cdef readonly bint by_marks, is_listed, tenses


@cython.final
@cython.no_gc
cdef class Decision:
    cdef readonly Choices choices
    cdef readonly list scores, cues
    cdef readonly Py_ssize_t best
    cdef readonly str pron


@cython.final
cdef class Decider:
    cdef readonly object lists, words, tables
    cdef list tags
    cdef set two_verbs
    cdef bint combine

    @cython.locals(choice=Choice, choices=Choices, scores=list, decision=Decision)
    cpdef void mark(self, list sentence)
    @cython.locals(reading=Reading, stem=str, verbs=int)
    cdef bint _may_be_homograph(self, Form form)
    cdef str _tag_at(self, list sentence, Py_ssize_t place)
    @cython.locals(strongest=list, weight=double, number=Py_ssize_t)
    cdef void _add_cues(self, list keys, dict table, list scores, list cues)
    @cython.locals(readings=list)
    cdef void _follow(self, Choice choice, Decision decision)


@cython.locals(candidate=Candidate)
cdef bint _lacks_verb(list sentence, Py_ssize_t place)
