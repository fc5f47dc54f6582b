/* The embedded rules for C. Link libquadtables. No function allocates, throws or blocks, and any
 * may be called from several threads at once.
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
  QUADTABLES_TOO_SMALL = 5,
  QUADTABLES_POINT_NOT_FINITE = 6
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

/* The element rules, from a to b. The arrays hold `capacity` numbers, of which *count are written.
 * offsets[i] is x - c for node i, computed without cancellation; `offsets` may be null. */

/* f(x) log^m |x - c|, m = 0..3, with c at an end or between them; at most 2 (m + 1) n nodes. */
QUADTABLES_API int quadtables_log_element_rule(int n, int m, double a, double b, double c,
                                               double* nodes, double* offsets, double* weights,
                                               int capacity, int* count);
QUADTABLES_API int quadtables_log_element_rulef(int n, int m, float a, float b, float c,
                                                float* nodes, float* offsets, float* weights,
                                                int capacity, int* count);
QUADTABLES_API int quadtables_log_element_rulel(int n, int m, long double a, long double b,
                                                long double c, long double* nodes,
                                                long double* offsets, long double* weights,
                                                int capacity, int* count);

/* One integrand f(x) + g(x) log |x - c|, with c as above; n = 1..32, and at most 2 n nodes. */
QUADTABLES_API int quadtables_log_mixed_element_rule(int n, double a, double b, double c,
                                                     double* nodes, double* offsets,
                                                     double* weights, int capacity, int* count);
QUADTABLES_API int quadtables_log_mixed_element_rulef(int n, float a, float b, float c,
                                                      float* nodes, float* offsets, float* weights,
                                                      int capacity, int* count);
QUADTABLES_API int quadtables_log_mixed_element_rulel(int n, long double a, long double b,
                                                      long double c, long double* nodes,
                                                      long double* offsets, long double* weights,
                                                      int capacity, int* count);

/* f(x) log |x - z| for any z; at most n nodes. c is the point of the element nearest to z. */
QUADTABLES_API int quadtables_log_near_element_rule(int n, double a, double b, double z_real,
                                                    double z_imag, double* nodes, double* offsets,
                                                    double* weights, int capacity, int* count);
QUADTABLES_API int quadtables_log_near_element_rulef(int n, float a, float b, float z_real,
                                                     float z_imag, float* nodes, float* offsets,
                                                     float* weights, int capacity, int* count);
QUADTABLES_API int quadtables_log_near_element_rulel(int n, long double a, long double b,
                                                     long double z_real, long double z_imag,
                                                     long double* nodes, long double* offsets,
                                                     long double* weights, int capacity,
                                                     int* count);

#ifdef __cplusplus
}
#endif

#endif
