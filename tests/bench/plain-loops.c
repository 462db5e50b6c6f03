// Two formulas as one would write them in C, on a Julia plane from -2 to 2. Prints the steps taken and the seconds.
#include <complex.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static inline double complex step(int formula, double complex z) {
  double complex cube = z * z * z;
  return (formula == 0 ? z * z + csin(z) : cpow(z, z) + cube * cube) + 0.285;
}

int main(int count, char **words) {
  if (count != 4) return 2;
  int formula = atoi(words[1]), side = atoi(words[2]), limit = atoi(words[3]);
  long steps = 0;
  clock_t start = clock();
  for (int at = 0; at < side * side; at++) {
    double complex z = CMPLX(-2 + 4.0 * (at % side) / (side - 1), 2 - 4.0 * (at / side) / (side - 1));
    for (int n = 0; n < limit; n++) {
      z = step(formula, z);
      steps++;
      if (!(creal(z) * creal(z) + cimag(z) * cimag(z) <= 100)) break;
    }
  }
  printf("%ld %f\n", steps, (double)(clock() - start) / CLOCKS_PER_SEC);
}
