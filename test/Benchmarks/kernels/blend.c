#include <stdio.h>
#include <stdlib.h>

enum { Size = 2000 };

int main(int argc, char **argv) {
  double *x = calloc(Size, sizeof *x), *y = calloc(Size, sizeof *y), sum = 0;
  for (long k = 0; k < Size; k++)
    x[k] = (k + 1) * 0.001;
  for (long round = 0, n = atol(argv[1]); round < n; round++)
    for (long k = 0; k < Size; k++)
      y[k] = y[k] * 0.999 + x[k];
  for (long k = 0; k < Size; k++)
    sum += y[k];
  printf("%.12g\n", sum);
}
