#include "certificates/mirror.hpp"

namespace quadtables::engine {

void mirror(Balls& nodes, Balls& weights, int n, const Ball& centre) {
  nodes.resize(n);
  weights.resize(n);
  for (int i = 0; i < n / 2; ++i) {
    nodes[n - 1 - i] = exactly.sub(scaled(centre, 1), nodes[i]);
    weights[n - 1 - i] = weights[i];
  }
  if (n % 2 == 1) nodes[n / 2] = centre;
}

}  // namespace quadtables::engine
