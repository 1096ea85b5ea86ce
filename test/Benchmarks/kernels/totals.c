#include <stdio.h>
#include <stdlib.h>

enum { Size = 100000 };

int main(int argc, char **argv) {
  long *sales = malloc(Size * sizeof *sales), *totals = malloc(Size * sizeof *totals), check = 0;
  for (long k = 0; k < Size; k++)
    sales[k] = totals[k] = (k + 1) % 7;
  for (long round = 0, n = atol(argv[1]); round < n; round++) {
    for (long k = 0; k < Size; k++)
      totals[k] += sales[k];
    long sum = 0;
    for (long k = 0; k < Size; k++)
      sum += totals[k];
    check += sum % 1000003;
  }
  printf("%ld\n", check);
}
