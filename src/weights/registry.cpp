// The list of all weights.
#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {

Family log_family();
Family cosine_family();
Family legendre_family();
Family jacobi_family();
Family laguerre_family();
Family hermite_family();
Family moments_family();
Family log_mixed_family();

const std::vector<Family>& families() {
  static const std::vector<Family> all = {log_family(),     cosine_family(),   legendre_family(),
                                          jacobi_family(),  laguerre_family(), hermite_family(),
                                          moments_family(), log_mixed_family()};
  return all;
}

const Family& family_named(std::string_view name) {
  std::string names;
  for (const Family& family : families()) {
    if (family.name == name) return family;
    names += concat(names.empty() ? "" : ", ", family.name);
  }
  throw InvalidInput(concat("unknown weight ", quoted_input(name), "; the weights are ", names));
}

Weight Weight::named(std::string_view name, const Parameters& parameters) {
  const Family& family = family_named(name);
  require_known(family, parameters);
  return Weight(family.make(parameters));
}

}  // namespace quadtables::engine
