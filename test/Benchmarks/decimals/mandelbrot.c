#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  long n = atol(argv[1]), total = 0;
  const _Decimal64 width = (_Decimal64)5 / 2, left = (_Decimal64)7 / 4, bottom = (_Decimal64)5 / 4;
  for (long y = 0; y < n; y++)
    for (long x = 0; x < n; x++) {
      _Decimal64 cr = width * x / n - left, ci = width * y / n - bottom, a = 0, b = 0;
      long k = 0;
      for (; k < 200 && a * a + b * b <= 4; k++) {
        _Decimal64 t = a * a - b * b + cr;
        b = 2 * a * b + ci;
        a = t;
      }
      total += k;
    }
  printf("%ld\n", total);
}
