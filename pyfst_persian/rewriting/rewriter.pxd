cimport cython

from ..tagging.kernel.forms cimport Form, Reading
from ..tagging.tagger cimport Choice


@cython.final
cdef class Rewriter:
    cdef object ezafe, steps, speller
    cdef list rewritten

    @cython.locals(choice=Choice, left=Choice, last_word=Choice, reading=Reading, corrected=dict,
                   text=str, reason=str, left_text=str, done=Py_ssize_t, colloquial=bint, is_corrected=bint,
                   is_word=bint, punctuation=bint)
    cpdef list edits(self, str line, list choices)
    @cython.locals(rewritten=dict)
    cdef tuple _token(self, Form form, Reading reading, bint colloquial)
    @cython.locals(reading=Reading, new=str)
    cdef tuple _gap(self, str gap, Choice left, str left_text, Choice right, str text, Choice last_word)


@cython.locals(best=Reading, reading=Reading)
cdef bint _is_surely_colloquial(Form form)
