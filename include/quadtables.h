/* The embedded rules for C. Link libquadtables. No function allocates, throws or keeps state.
 * Each returns QUADTABLES_OK, or an error code and then writes nothing. */
#ifndef QUADTABLES_H
#define QUADTABLES_H

#include <quadtables/export.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  QUADTABLES_OK = 0,
  QUADTABLES_NOT_EMBEDDED = 1,
  QUADTABLES_NULL_POINTER = 2,
  QUADTABLES_NOT_FINITE = 3,
  QUADTABLES_POINT_OUTSIDE = 4,
  QUADTABLES_TOO_SMALL = 5
};

/* A sentence for any code, in static storage. */
QUADTABLES_API const char* quadtables_message(int code);

/* These write n ascending nodes and their weights, each the true value correctly rounded. */

/* f(x) (-log x)^m over [0, 1]; n = 1..128, m = 0..3. */
QUADTABLES_API int quadtables_log_rule(int n, int m, double* nodes, double* weights);
QUADTABLES_API int quadtables_log_rulef(int n, int m, float* nodes, float* weights);
QUADTABLES_API int quadtables_log_rulel(int n, int m, long double* nodes, long double* weights);

/* f(x) cos(pi x / 2) over [-1, 1]; n = 1..128. */
QUADTABLES_API int quadtables_cosine_rule(int n, double* nodes, double* weights);
QUADTABLES_API int quadtables_cosine_rulef(int n, float* nodes, float* weights);
QUADTABLES_API int quadtables_cosine_rulel(int n, long double* nodes, long double* weights);

/* One integrand f(x) + g(x) log x over [0, 1]; n = 1..32. */
QUADTABLES_API int quadtables_log_mixed_rule(int n, double* nodes, double* weights);
QUADTABLES_API int quadtables_log_mixed_rulef(int n, float* nodes, float* weights);
QUADTABLES_API int quadtables_log_mixed_rulel(int n, long double* nodes, long double* weights);

/* f(x) log^m |x - c| from a to b, m = 1..3, with c at an end or between them. The arrays hold
 * `capacity` numbers, of which *count are written; 2 (m + 1) n are always enough. */
QUADTABLES_API int quadtables_log_singular_rule(int n, int m, double a, double b, double c,
                                                double* nodes, double* weights, int capacity,
                                                int* count);

/* f(x) cos(pi (x - (a + b) / 2) / (b - a)) from a to b. It writes n nodes and weights. */
QUADTABLES_API int quadtables_cosine_window_rule(int n, double a, double b, double* nodes,
                                                 double* weights);

#ifdef __cplusplus
}
#endif

#endif
