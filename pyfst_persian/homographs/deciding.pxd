cimport cython

from ..tagging.kernel.forms cimport Candidate, Form, Reading, new_candidate
from ..tagging.kernel.rows cimport i64
from ..tagging.kernel.signatures cimport upos_number
from ..tagging.tagger cimport Choice
from .cues cimport CueTable
from .options cimport Option, options_of, without_marks
from .sentence cimport FlatSentence

cdef double PRIOR, SAME_CLASS, SAME_READING, SETTLED, SURPRISE, ONLY_VERB, SLOT, SAME_TENSE
cdef i64 CLASSES, VERBS, NOMINALS, PUNCT
cdef dict _BROAD

cpdef str broad(str upos)


@cython.final
@cython.no_gc
cdef class Ways:
    cdef readonly list options, priors
    cdef list verbs, slotted
    cdef Option commonest
    cdef dict starts
    cdef CueTable table
    cdef readonly bint by_marks, is_listed, tenses


@cython.final
@cython.no_gc
@cython.freelist(128)
cdef class Decision:
    cdef Ways ways
    cdef list scores
    cdef Py_ssize_t best, cue
    cdef readonly Option option
    cdef str tense


@cython.final
cdef class Decider:
    cdef readonly object lists
    cdef set listed, two_verbs
    cdef dict tables
    cdef bint combine
    cdef FlatSentence flat
    cdef const unsigned char[::1] broad
    cdef double[::1] slots, scores, strongest
    cdef i64[::1] cues

    cpdef Ways ways(self, Form form)
    @cython.locals(reading=Reading, verbs=int)
    cdef bint _may_be_homograph(self, Form form)
    @cython.locals(option=Option)
    cdef CueTable _table(self, list options)
    @cython.locals(choice=Choice, ways=Ways, start=list, decision=Decision)
    cpdef void mark(self, list sentence)
    @cython.locals(number=Py_ssize_t, best=Py_ssize_t, slot=i64, tense=str, decision=Decision)
    cdef Decision _decide(self, list sentence, Py_ssize_t place, Ways ways, list start)
    @cython.locals(choice=Choice)
    cdef i64 _class_at(self, list sentence, Py_ssize_t place)
    @cython.locals(weight=double)
    cdef double _slot_weight(self, i64 slot, bytes classes)
    @cython.locals(weight=double, greatest=double, number=Py_ssize_t, cue=i64, found=i64)
    cdef void _add_cues(self, CueTable table, Py_ssize_t place, Py_ssize_t count)


@cython.locals(end=Py_ssize_t)
cdef str _first_morph(str morphemes)
@cython.locals(option=Option, score=double, fits=bint)
cdef list _start(Ways ways, Candidate candidate)
@cython.locals(readings=list, reading=Reading, chosen=Candidate, candidate=Candidate)
cdef void _follow(Choice choice, Decision decision)
@cython.locals(own=i64, both=i64)
cdef double _same_class(str upos, tuple classes)
@cython.locals(candidate=Candidate, choice=Choice, other=Py_ssize_t)
cdef bint _lacks_verb(list sentence, Py_ssize_t place)
@cython.locals(own=Choice, choice=Choice, step=Py_ssize_t, other=Py_ssize_t)
cdef str _nearest_tense(list sentence, Py_ssize_t place)
@cython.locals(reading=Reading)
cdef bint _has_tense(Option option, str tense)
