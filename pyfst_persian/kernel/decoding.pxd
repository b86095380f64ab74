cimport cython

from . cimport layout as at
from .candidates cimport Offers, Role
from .features cimport Scorer, Sheet
from .inline cimport i64, mix, prefetch_int, prefetch_number
from .search cimport Search
from .transducers cimport Lexicon
from .trellis cimport Transitions, Trellis
from .words cimport Sentence, Words

cdef i64 LOST, LONGEST_JOIN, LEAST_ODDS, MOST_PATHS, PATH_BEAM, NEVER_LEADS, NEVER_FOLLOWS, IS_PREFIX, IS_SUFFIX, IS_KNOWN


@cython.final
cdef class Joiner:
    cdef Search search
    cdef Lexicon lexicon
    cdef Scorer scorer
    cdef tuple marks
    cdef object admit, is_gap
    cdef list no_stages

    @cython.locals(left=i64, right=i64, odds=i64)
    cpdef list edges(self, Words words, str text, list bounds, Sheet sheet, bint gives_keys)
    cdef bint _may_join(self, Words words, Sheet sheet, i64 place) except -1
    @cython.locals(letters=i64)
    cdef Py_ssize_t _bits(self, Words words, i64 row) except -1
    @cython.locals(row=i64)
    cdef Py_ssize_t _joined(self, Words words, str text, i64 start, i64 end) except -1


@cython.final
cdef class Decoder:
    cdef Offers offers
    cdef Scorer context, choice
    cdef i64 beam
    cdef bint is_weighed
    cdef Transitions transitions
    cdef Joiner joiner
    cdef Sheet sheet
    cdef object read, cut
    cdef Trellis trellis
    cdef i64[::1] scores, bonuses

    @cython.locals(row=i64)
    cpdef Py_ssize_t row(self, Words words, str text, i64 start, i64 end) except -1
    @cython.locals(longer=list, done=i64, end=i64, place=i64)
    cpdef Sentence tag(self, Words words, str text, list bounds, bint joins, bint cuts, bint shares, matters)
    @cython.locals(store=list, place=i64, row=i64, reading=i64)
    cdef bint _matters(self, Words words, list bounds, matters) except -1
    @cython.locals(start=i64, end=i64, row=i64, may_be_cut=bint)
    cdef bint _look_up(self, Words words, str text, list bounds) except -1
    @cython.locals(first=i64, count=i64, best=i64, score=i64, in_context=bint)
    cdef i64 _weigh(self, Words words, i64 start, i64 end, i64 row, i64 line) noexcept
    @cython.locals(seen=i64, reading=i64)
    cdef bint _has_rivals(self, Words words, i64 first, i64 count, i64 best) noexcept
    @cython.locals(first=i64, count=i64, least=i64, reading=i64, number=i64, other=i64)
    cdef i64 _choose(self, Words words, i64 start, i64 end, i64 row, i64 line, i64 best) noexcept
    @cython.locals(candidate=i64, role=Role)
    cdef void _add(self, Words words, i64 start, i64 end, i64 row, i64 line, i64 odds) except *
    @cython.locals(sentence=Sentence, n=i64)
    cdef Sentence _sentence(self, Words words, str text, list bounds, bint shares)
    @cython.locals(base=i64, first=i64, count=i64, edge=i64)
    cpdef list shares_at(self, Words words, i64 place)
    @cython.locals(number=i64)
    cpdef list scores_in_context(self, Sentence sentence)


@cython.final
cdef class Marker:
    cdef Scorer gate, scorer
    cdef Sheet sheet
    cdef object allows

    @cython.locals(flag=bint)
    cpdef void mark(self, Sentence sentence) except *


cdef i64 _weighed(i64 odds, i64 weight) noexcept
cdef bint _has(str text, i64 start, i64 end, i64 code) except -1
