cimport cython

from .meanings cimport Meaning

cpdef str written(str morphemes)
cpdef str without_gaps(str form)
cpdef bint is_one_word(str tags)
cpdef list words_of(str tags, tagset)
@cython.locals(start=Py_ssize_t)
cpdef tuple split_lemma(str word, meanings)
@cython.locals(path=tuple, tags=str, essence=str, is_derived=bint, start=Py_ssize_t, meaning=Meaning)
cpdef list distinct(list paths, tagset)
cdef str _lemmas(str tags, tagset)
@cython.locals(lemma=str)
cpdef str standard_form(grammar, str tags, str morphemes)
@cython.locals(paths=list)
cpdef str nearest_form(grammar, str tags, str typed)
@cython.locals(shared=Py_ssize_t)
cdef Py_ssize_t _shared_start(str one, str other)
