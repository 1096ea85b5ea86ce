import ctypes

import numpy as np

library = ctypes.CDLL("./libsmooth.so")
reals, size = ctypes.POINTER(ctypes.c_double), ctypes.c_size_t
vector = np.ctypeslib.ndpointer(np.float64, ndim=1, flags="C_CONTIGUOUS")
outputs = [ctypes.POINTER(reals), ctypes.POINTER(size)]
library.SMOOTH.argtypes = [vector, size, ctypes.c_int64, *outputs]
library.smooth_error.restype = ctypes.c_char_p

samples = np.arange(6.0) ** 2
means, count = reals(), size()
if library.SMOOTH(samples, len(samples), 4, means, count) != 0:
    raise RuntimeError(library.smooth_error().decode())
# The library uses that memory again in its next call.
print(np.ctypeslib.as_array(means, (count.value,)).copy())
