#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  long n = atol(argv[1]), *best = calloc(n + 1, sizeof *best);
  for (long k = 1; k <= 2000; k++) {
    long weight = k * 37 % 101 + 1, value = k * 53 % 97;
    for (long room = n; room >= weight; room--) {
      long with = best[room - weight] + value;
      best[room] = best[room] > with ? best[room] : with;
    }
  }
  printf("%ld\n", best[n]);
}
