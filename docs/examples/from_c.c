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
  return sum > 1.0 / 9 - 1e-15 && sum < 1.0 / 9 + 1e-15 ? 0 : 1;
}
