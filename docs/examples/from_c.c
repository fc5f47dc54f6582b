#include <quadtables.h>
#include <stdio.h>

int main(void) {
  double x[8];
  double w[8];
  const int code = quadtables_log_rule(8, 1, x, w);
  if (code != QUADTABLES_OK) {
    fprintf(stderr, "%s\n", quadtables_message(code));
    return 1;
  }
  double sum = 0;
  for (int i = 0; i < 8; ++i) sum += w[i] * x[i] * x[i];
  printf("%.15f\n", sum);
  if (!(sum > 1.0 / 9 - 1e-15 && sum < 1.0 / 9 + 1e-15)) return 1;

  /* The integral of (x - 1000) log|x - z| over [1000, 1001], with z = 1000 + 0 i. */
  double d[8];
  int count = 0;
  quadtables_log_near_element_rule(8, 1000, 1001, 1000, 0, x, d, w, 8, &count);
  double integral = 0;
  for (int i = 0; i < count; ++i) integral += w[i] * d[i];

  return integral > -0.25 - 1e-15 && integral < -0.25 + 1e-15 ? 0 : 1;
}
