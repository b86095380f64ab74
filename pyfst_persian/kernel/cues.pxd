cimport cython

from . cimport layout as at
from .features cimport Sheet
from .inline cimport i64, mix
from .weights cimport Weights
from .words cimport Sentence, Words

cdef i64 TWO_BEFORE, TWO_AFTER, AROUND, BEFORE, AFTER, NEAR, ANYWHERE, FARTHEST, FARTHEST_CLAUSE, FIELDS, CLASSES


@cython.final
cdef class CueTable:
    cdef list options, weights, texts
    cdef i64 mask, size
    cdef int[::1] slots
    cdef unsigned char[::1] filter
    cdef unsigned int[::1] cues

    @cython.locals(text=str, start=i64, place=i64, key=i64, word=i64)
    cdef void _add_row(self, i64 row, i64 gap) except *
    cdef void _add(self, i64 start, i64 word, i64 row, i64 offset) noexcept
    cdef inline i64 has(self, i64 start, i64 word) noexcept
    cpdef str text(self, i64 cue)


@cython.final
cdef class Ballot:
    cdef list options
    cdef CueTable table
    cdef readonly object ways


@cython.final
cdef class Poll:
    cdef Sheet sheet
    cdef Weights listed
    cdef const double[::1] slots
    cdef const unsigned char[::1] broad
    cdef double[::1] scores, strongest
    cdef i64[::1] cues
    cdef i64 edge, window, sole_classes, matches, echo, count
    cdef double echo_weight, sole_weight
    cdef bint combines

    @cython.locals(ballot=Ballot, suspect=i64, is_filled=bint)
    cpdef void run(self, Sentence sentence, make, follow, bint for_lemmas) except *
    @cython.locals(pairs=i64, kind=i64, reading=i64, lemma=i64)
    cdef i64 _suspicion(self, Words words, i64 row, i64 is_irregular) noexcept
    @cython.locals(n=i64)
    cpdef tuple outcome(self)
    cpdef dict outcomes(self, Sentence sentence, make)
    @cython.locals(score=double, classes=i64, echoes=i64, gains=bint, is_sole=i64)
    cdef Py_ssize_t _decide(self, i64 place, Ballot ballot) except -1
    cdef inline i64 _class_at(self, i64 place) noexcept
    cdef double _slot_weight(self, i64 slot, i64 classes) noexcept
    cdef i64 _nearest_echo(self, i64 place) noexcept
    @cython.locals(other=i64)
    cdef i64 _is_sole(self, i64 place) noexcept
    cdef inline i64 _key(self, i64 place, i64 column) noexcept
    @cython.locals(other=i64, kind=i64)
    cdef void _match(self, CueTable table, i64 place) except *
    @cython.locals(number=i64, weight=double)
    cdef inline void _offer(self, CueTable table, i64 start, i64 word) except *


@cython.locals(own=i64)
cdef bint _is_own_class(Words words, i64 candidate) noexcept
cdef i64 _bit(i64 start, i64 word) noexcept
@cython.locals(first=Py_UCS4, second=Py_UCS4)
cdef Py_ssize_t _kind(str text, Py_ssize_t start) except -1
