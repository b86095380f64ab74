"""
The hot loops. Each module is plain Python; the .pxd file beside it gives Cython the C types.
Both ways give the same results, because all arithmetic is on integers that fit 63 bits.
"""

from . import search

COMPILED = not str(search.__file__).endswith(".py")
