cimport cython

from . cimport layout as at
from .inline cimport i64, mix, prefetch_int, prefetch_number
from .weights cimport Weights
from .words cimport Sentence, Words


@cython.final
cdef class Sheet:
    cdef unsigned int[::1] cells
    cdef i64[::1] class_keys, rows
    cdef i64 size, setting
    cdef bint has_gaps

    cdef void resize(self, i64 size) except *
    cdef void put_word(self, i64 line, Words words, i64 row) noexcept
    @cython.locals(traits=i64)
    cdef void put_reading(self, i64 line, Words words, i64 reading) noexcept
    @cython.locals(number=i64, is_own=bint)
    cdef void put_candidate(self, i64 line, Words words, i64 candidate) noexcept
    cdef void fill(self, Sentence sentence, i64 column) except *
    cpdef void lay_out(self, Words words, list rows, bint has_gaps) except *
    cpdef void show(self, Sentence sentence) except *
    cdef inline i64 value(self, i64 place, i64 column) noexcept


@cython.final
cdef class Scorer:
    cdef Weights weights
    cdef i64[::1] registers, operations, keys, bases, sums, stamps
    cdef int[::1] loads, mixes, outputs
    cdef i64 count, stamp

    @cython.locals(step=i64)
    cdef void run(self, Sheet sheet, i64 start, i64 end, i64 line) noexcept
    @cython.locals(total=i64, place=i64)
    cdef inline i64 _operate(self, Sheet sheet, i64 step, i64 start, i64 end) noexcept
    @cython.locals(place=i64)
    cdef list made(self)
    cpdef list keys_at(self, Sheet sheet, i64 place)
    @cython.locals(row=i64)
    cpdef list choice_keys(self, Sheet sheet, Words words, i64 place, i64 reading)
    cdef i64 total(self) noexcept
    cdef void locate(self) noexcept
    @cython.locals(total=i64)
    cdef inline i64 column(self, i64 column) noexcept
    cdef i64 both(self, i64 tag, i64 kind) noexcept


cdef inline void _copy(unsigned int[::1] target, i64 start, unsigned int[::1] source, i64 source_start, i64 count) noexcept
@cython.locals(step=i64)
cdef inline void _load(i64[::1] registers, int[::1] loads, i64[::1] bases, unsigned int[::1] cells) noexcept
@cython.locals(step=i64, count=i64)
cdef inline i64 _mix(i64[::1] registers, int[::1] mixes, int[::1] outputs, i64[::1] keys) noexcept
cdef i64 _is_among(i64 value, i64 mask) noexcept
