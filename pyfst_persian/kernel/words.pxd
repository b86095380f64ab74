cimport cython

from . cimport layout as at
from .inline cimport i64, mix
from .transducers cimport Text

cdef i64 MASK, SEED, ROW_BITS, LIKELY


@cython.final
cdef class Words:
    cdef readonly list texts, signatures
    cdef readonly dict stores, notes
    cdef readonly i64 capacity
    cdef dict signature_numbers
    cdef object describe
    cdef unsigned int[::1] rows, readings, traits
    cdef int[::1] candidates
    cdef unsigned short[::1] letters
    cdef i64[::1] slots
    cdef i64 gap, mask, reading_count, candidate_count, letter_count, characters
    cdef Text buffer

    @cython.locals(key=i64, slot=i64, row=i64)
    cpdef Py_ssize_t find(self, str text, i64 start, i64 end, i64 shelf) except -1
    @cython.locals(start=i64, end=i64)
    cpdef void note_missing(self, str text, list bounds, set missing) except *
    @cython.locals(text=str, key=i64, slot=i64)
    cpdef void shelve(self, i64 row, i64 shelf) except *
    @cython.locals(path=tuple, least=i64, cost=i64, likely=i64, signature=i64)
    cpdef Py_ssize_t add(self, str text, str spelling, list paths, i64 beam, i64 most) except -1
    @cython.locals(key=i64, lemma=i64, column=i64)
    cdef void _measure(self, i64 base, str text, str spelling, i64 letters) except *
    @cython.locals(tags=str, morphemes=str, cuts=tuple, lemma=str, head=i64, start=i64, code=i64, exact=i64, bare=i64,
                   stem=i64, in_stem=bint)
    cdef Py_ssize_t _add_reading(self, tuple path, str spelling) except -1
    cdef inline void _put(self, i64 value) noexcept
    @cython.locals(number=i64, traits=list)
    cdef Py_ssize_t _signature(self, str lead, str tail, bint is_word) except -1
    cdef Py_ssize_t add_candidate(self, i64 row, i64 reading, i64 tag, i64 kind, i64 state, i64 tag_class) except -1
    cdef inline bint is_plainest(self, i64 row, i64 reading) noexcept
    cdef inline Py_ssize_t _checked(self, i64 number, i64 count) except -1
    cpdef i64 word(self, i64 row, i64 column) except *
    cpdef void set_word(self, i64 row, i64 column, i64 value) except *
    @cython.locals(start=i64, lemma=i64, end=i64, cut=i64)
    cpdef tuple reading(self, i64 number)
    cpdef i64 reading_value(self, i64 number, i64 column) except *
    cpdef tuple candidate(self, i64 number)
    cpdef Py_ssize_t with_tag(self, i64 number, i64 reading, i64 tag, i64 kind, i64 tag_class) except -1
    @cython.locals(row=i64, reading=i64, text=str, start=i64, middle=i64, is_as_typed=bint)
    cpdef tuple outline(self, i64 number)
    @cython.locals(done=i64, code=i64)
    cdef bint _spell(self, i64 start, i64 end, str text, bint has_boundaries) except -1
    @cython.locals(first=i64, number=i64, reading=i64, start=i64, middle=i64)
    cpdef bint is_as_typed(self, i64 row) except -1
    cdef str _text(self, i64 start, i64 end)
    @cython.locals(store=list)
    cpdef list store(self, make)
    cdef fetch(self, list store, make, i64 number)
    cpdef cached(self, make, i64 number)


@cython.final
cdef class Sentence:
    cdef readonly Words words
    cdef readonly str text
    cdef public list shares
    cdef public i64 stages
    cdef i64 size
    cdef int[::1] cells

    cpdef Py_ssize_t get(self, i64 place, i64 column) except? -1
    cpdef void set(self, i64 place, i64 column, i64 value) except *
    cdef inline Py_ssize_t _cell(self, i64 place, i64 column) except -1
    @cython.locals(place=i64)
    cpdef list column(self, i64 column)
    @cython.locals(place=i64)
    cpdef list cached(self, make, i64 column)
    @cython.locals(place=i64)
    cpdef list texts(self)
    @cython.locals(reading=i64)
    cpdef bint has_touching_words(self)


@cython.locals(key=i64)
cdef Py_ssize_t _key(str text, i64 start, i64 end, i64 shelf) except -1
cdef bint _is_at(str word, str text, i64 start, i64 end) except -1
