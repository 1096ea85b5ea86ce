/* Preloaded, it refuses every new thread, as a limit on processes does. */
#include <errno.h>

// NOLINTNEXTLINE(readability-identifier-naming)
int pthread_create(void) { return EAGAIN; }
