\\ The rules of tests/families_test.py from their definitions, in floating point.
default(realprecision, 250);

\\ The right-hand sides for x^s and for x^s log x.
defect(s, A) = -zetahurwitz(-s, A);
logdefect(s, A) = zetahurwitz(-s, A, 1);

\\ Newton's method on: the sum of w x^s (log x)^l is I, for each [s, l, I] of E. The rows [x, w] of
\\ the start may have any origin, as the solution is unique. Nodes past the free ones stay.
solved(E, start) =
{
  my(n = #start, free = #E - n, X = vector(n, i, start[i][1]*1.), W = vector(n, i, start[i][2]*1.));
  my(f = (e, x) -> x^e[1]*if (e[2], log(x), 1), step);
  for (pass = 1, 3,
    step = matsolve(matrix(#E, #E, k, j, my(e = E[k]);
                      if (j > free, f(e, X[j - free]),
                          W[j]*(e[1]*f(e, X[j]) + e[2]*X[j]^e[1])/X[j])),
                    vectorv(#E, k, E[k][3] - sum(i = 1, n, W[i]*f(E[k], X[i]))));
    for (j = 1, free, X[j] += step[j]);
    for (i = 1, n, W[i] += step[free + i]));
  if (normlp(step) > 1e-60, error("Newton's method has not converged"));
  vector(n, i, [X[i], W[i]]);
}

alpert(end, A, fixed, start) =
{
  if (fixed, start[#start][1] = A - 1);
  solved(vector(2*#start - fixed, k, my(s = if (end == "sqrt", k/2 - 1, end == "log", (k - 1)\2, k - 1));
    if (end == "log" && k % 2 == 0, [s, 1, logdefect(s, A)], [s, 0, defect(s, A)])), start);
}

kapur(M) =
{
  solved(vector(M, k, my(s = (k - 1)\2*2); if (k % 2, [s, 0, -zeta(-s)], [s, 1, zeta'(-s)])),
         vector(M, l, [l, 0]));
}

mixed(alpha, start) =
{
  solved(vector(2*#start, k, my(s = (k - 1)\2, I1 = 1/(s + alpha + 1));
    if (k % 2, [s, 0, I1], [s, 1, -I1^2])), start);
}

overinterval(p) = my(q = intformal(p)); subst(q, 'x, 1) - subst(q, 'x, -1);

nested(n) =
{
  if (n == 1 || n == 10, return (pollegendre(n)));
  my(m = n\2, p = nested(m), s = vector(2*m + 2, j, overinterval('x^(j - 1)*p)));
  p*('x^(m + 1) - Polrev(matsolve(matrix(m + 1, m + 1, i, j, s[i + j - 1]), s[m + 2..2*m + 2]~)));
}

patterson(n) =
{
  my(p = nested(n), X = polrootsreal(p));
  X[n\2 + 1] = 0;
  vector(n, i, [X[i], overinterval(p \ ('x - X[i]))/subst(p', 'x, X[i])]);
}
