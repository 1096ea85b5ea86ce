#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  long n = atol(argv[1]);
  _Decimal64 s = 0;
  for (long k = 1; k <= n; k++)
    s += 1 / (_Decimal64)(k * k);
  printf("%.12g\n", (double)s);
}
