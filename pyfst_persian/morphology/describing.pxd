cimport cython

from .meanings cimport Meaning
from .readings cimport is_one_word, nearest_form, split_lemma, standard_form, words_of, written


@cython.final
cdef class Describer:
    cdef object grammar, meanings, analyzer

    cpdef list analyses(self, str word, list paths)
    @cython.locals(tags=str, morphemes=str, lemma=str, standard=str, informal=bint, meaning=Meaning)
    cpdef analysis(self, str word, tuple path)
    @cython.locals(fields=dict)
    cdef _make(self, str word, str lemma, Meaning meaning, tuple morphs, str tags, str standard, bint informal, via, cost)


@cython.locals(start=Py_ssize_t, end=Py_ssize_t, next_start=Py_ssize_t)
cdef tuple _morphs(str word, tuple cuts)
