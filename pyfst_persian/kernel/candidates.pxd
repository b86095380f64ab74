cimport cython

from . cimport layout as at
from .features cimport Scorer, Sheet
from .inline cimport i64
from .weights cimport Rows
from .words cimport Words

cdef i64 WELL_KNOWN, VERY_WELL_KNOWN, CONVERTED, HEARD_OF, MOST_CANDIDATES, MOST_OFFERED


@cython.final
cdef class Role:
    cdef i64 own, kind, defers
    cdef readonly tuple to, before, after
    cdef bytes barred, classes


@cython.final
cdef class Offers:
    cdef public object rescore
    cdef Rows seen, profiles
    cdef i64 group_size, beam, reach
    cdef object make_role
    cdef Scorer of_word, of_class, of_reading
    cdef Sheet sheet
    cdef i64[::1] order
    cdef int[::1] kept

    cdef Role role(self, Words words, i64 reading)
    @cython.locals(reading=i64, tag=i64, is_well_known=bint)
    cpdef void offer(self, Words words, i64 row) except *
    cdef void _add_profile(self, Words words, i64 base) noexcept
    cdef void _add(self, Words words, i64 row, i64 reading, Role role, i64 tag) except *
    @cython.locals(other=i64)
    cdef void _convert(self, Words words, i64 row, i64 reading, Role role, i64 tag, i64 first) except *
    @cython.locals(first=i64, place=i64)
    cpdef void prepare(self, Words words, i64 row) except *
    @cython.locals(kept=i64, is_heard_of=bint, is_near=bint)
    cdef i64 _heard_of(self, Words words, i64 row, i64 first, i64 count) noexcept
    @cython.locals(classes=i64, reading=i64, is_located=bint)
    cdef void _score(self, Words words, i64 row, i64 count) noexcept
    cdef void _run_word(self, Words words, i64 row) noexcept
    @cython.locals(bit=i64)
    cdef inline i64 _class_bit(self) noexcept
    cdef void _add_scores(self, Words words, Scorer scorer, i64 count) noexcept
    cdef Py_ssize_t _prune(self, Words words, i64 count) except -1
    @cython.locals(reach=i64)
    cdef bint _are_alike(self, Words words, i64 one, i64 other) except -1
    @cython.locals(classes=i64)
    cpdef list word_keys(self, Words words, i64 row)
    cpdef list reading_keys(self, Words words, i64 row, i64 number)


cdef i64 _field(Words words, i64 candidate, i64 column) noexcept
cdef bint _is_marginal(Words words, i64 candidate) noexcept
@cython.locals(cost=i64)
cdef i64 _behind(Words words, i64 row, i64 reading) noexcept
