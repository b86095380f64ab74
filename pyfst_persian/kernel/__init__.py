"""
The hot loops, on integers in flat arrays. Each module is plain Python; the .pxd beside it gives Cython the C types.
Both ways give the same results, because all whole numbers fit 63 bits.
"""

from . import binaries, search  # binaries first, as it decides whether the compiled modules are used

COMPILED = not str(search.__file__).endswith(".py")

if not COMPILED and not binaries.ARE_STALE:  # stale ones have had a warning of their own
    from . import slowness

    slowness.watch()
