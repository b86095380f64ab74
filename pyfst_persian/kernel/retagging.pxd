from .inline cimport i64
from .words cimport Words


cpdef Py_ssize_t with_tag(Words words, i64 number, i64 reading, i64 tag, i64 kind, i64 tag_class) except -1
