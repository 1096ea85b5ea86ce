import ctypes
import resource
from pathlib import Path

binary = ctypes.CDLL("./libsample.so")
decimal = ctypes.CDLL("./libdecimal.so")
binary.sample_error.restype = ctypes.c_char_p
real, whole, text = ctypes.c_double(), ctypes.c_int64(), ctypes.c_char_p()

for library in (binary, decimal):
    print(library.COMPUTE(b"1 3 /", ctypes.byref(real)), real.value)
print(binary.GREET("π".encode(), ctypes.byref(text), ctypes.byref(whole)), whole.value)
print((text.value or b"").decode())
print(hex(binary.DEEP(ctypes.c_int64(-1), None)), binary.sample_error().decode())

length = ctypes.c_size_t()
reals, wholes = ctypes.POINTER(ctypes.c_double)(), ctypes.POINTER(ctypes.c_int64)()
for given in ([0.1, -3.0], list[float]()):
    array = (ctypes.c_double * len(given))(*given)
    binary.halves(array, ctypes.c_size_t(len(given)), ctypes.byref(reals), ctypes.byref(length))
    print(reals[: length.value])
binary.reversed(b"{ 1 2. #3h }", ctypes.byref(wholes), ctypes.byref(length))
print(wholes[: length.value])
print(hex(binary.whole_halves((ctypes.c_int64 * 2)(4, 7), ctypes.c_size_t(2), None, None)))
print(hex(binary.halves(None, ctypes.c_size_t(2), None, None)), binary.sample_error().decode())
binary.exactly(b"2 FIX 8 STWS 1 3 / -0. (0.1,1E-300) 3 * #1234h 4 ->LIST", ctypes.byref(text))
print((text.value or b"").decode())

# The system refuses memory to compiled code, and the library starts afresh.
binary.COUNT(None)
used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
limits = resource.getrlimit(resource.RLIMIT_AS)
resource.setrlimit(resource.RLIMIT_AS, (used + (20 << 20), limits[1]))
status = binary.FILL(ctypes.c_int64(10_000_000), None)
resource.setrlimit(resource.RLIMIT_AS, limits)
print(status, binary.sample_error().decode())
print(binary.COUNT(ctypes.byref(whole)), whole.value)
