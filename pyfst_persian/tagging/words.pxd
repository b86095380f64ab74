cimport cython

from ..morphology.meanings cimport Meaning
from ..morphology.readings cimport words_of
from .kernel.forms cimport Candidate, Form, Reading
from .kernel.signatures cimport Signature

cpdef converted(feats, Meaning meaning, str upos)
@cython.locals(reading=Reading, signature=Signature, text=str, upos=str, words=list, cuts=list,
               start=Py_ssize_t, end=Py_ssize_t)
cpdef list pieces_of(Form form, Candidate candidate, tagset)
