cimport cython

from . cimport layout as at
from .features cimport Scorer, Sheet
from .inline cimport i64, mix
from .weights cimport Rows
from .words cimport Sentence

cdef i64 FAR, NEAR, DOUBT, SURE, LEAST_COMPOUNDS, SHORTER, ABSENT, VERB_SEED, PART_SEED, PAIR_SEED


@cython.final
cdef class Linker:
    cdef Scorer scorer
    cdef Sheet sheet
    cdef Rows counts
    cdef i64[::1] inputs
    cdef dict table, sizes
    cdef i64 stops, passed, nominal, adjacent, leaning, joining, first, number

    @cython.locals(lemma=str, number=i64, start=i64, end=i64, place=i64, key=i64, count=i64, word=i64, own=i64)
    cpdef void add(self, list lemmas, i64 gap) except *
    @cython.locals(verb=i64, taken=i64, is_filled=bint, link=tuple)
    cpdef list links(self, Sentence sentence, list lessons)
    @cython.locals(most=i64, between=i64, distance=i64, place=i64, bit=i64, is_open=bint, best=tuple)
    cdef tuple _best(self, Sentence sentence, i64 verb, i64 taken, i64 size, list lessons)
    cdef Py_ssize_t _score(self, Sentence sentence, i64 verb, i64 place, i64 listed, i64 distance, i64 between, i64 size,
                    bint keys) except? -1
    @cython.locals(key=i64, number=i64, start=i64)
    cdef Py_ssize_t _listed(self, Sentence sentence, i64 place, i64 verb_key) except -1
    @cython.locals(head=i64)
    cdef tuple _link(self, Sentence sentence, i64 verb, i64 place, bint is_likely)
    @cython.locals(place=i64, start=i64, opens=bint, closes=bint)
    cpdef list spans(self, Sentence sentence, dict openers, role)
    @cython.locals(is_passed=bint)
    cdef inline bint _is_auxiliary(self, Sentence sentence, i64 place) noexcept
    @cython.locals(has_ezafe=bint)
    cdef inline bint _is_attached(self, Sentence sentence, i64 place) noexcept
    cdef inline i64 _class(self, Sentence sentence, i64 place) noexcept
    cdef inline i64 _reading(self, Sentence sentence, i64 place) noexcept
    cdef inline bint _is_verbal(self, Sentence sentence, i64 place) noexcept
    cdef inline i64 _lemma(self, Sentence sentence, i64 place) noexcept
    cdef inline i64 _word(self, Sentence sentence, i64 place) noexcept


@cython.locals(place=i64, rows=i64, verb=i64, head=i64, host=i64, cut=i64, link=tuple, pattern=bytes, byte=cython.uchar)
cpdef void note_links(Sentence sentence, list links, make, dict patterns, bytes note) except *
cdef Py_ssize_t _found(dict table, i64 key, i64 otherwise) except? -3
@cython.locals(letter=i64, code=i64)
cdef bint _has_space(Sentence sentence, i64 place) except -1
cpdef i64 part_key(i64 part) noexcept
cpdef i64 pair_key(i64 verb, i64 part) noexcept
@cython.locals(count=i64)
cdef i64 _bits(i64 number) noexcept
