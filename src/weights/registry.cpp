// The list of all weights, and the making of one from its name and parameters.
#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "weights/family.hpp"
#include "weights/hint.hpp"
#include "weights/transforms.hpp"

namespace quadtables::engine {

Family log_family();
Family cosine_family();
Family legendre_family();
Family jacobi_family();
Family laguerre_family();
Family hermite_family();
Family normal_family();
Family maxwell_family();
Family moments_family();
Family log_mixed_family();
Family alpert_family();
Family kapur_rokhlin_family();

const std::vector<Family>& families() {
  static const std::vector<Family> all = {
      log_family(),      cosine_family(),    legendre_family(), jacobi_family(),
      laguerre_family(), hermite_family(),   normal_family(),   maxwell_family(),
      moments_family(),  log_mixed_family(), alpert_family(),   kapur_rokhlin_family(),
  };
  return all;
}

namespace {

const Family& family_or_hint(std::string_view name, const Weight::Parameters& parameters) {
  std::string names;
  for (const Family& family : families()) {
    if (family.name == name) return family;
    names += concat(names.empty() ? "" : ", ", family.name);
  }
  throw InvalidInput(
      hint_for_formula(name, parameters)
          .value_or(concat("unknown weight ", quoted_input(name), "; the weights are ", names)));
}

}  // namespace

const Family& family_named(std::string_view name) { return family_or_hint(name, {}); }

Weight Weight::named(std::string_view name, const Parameters& parameters) {
  const Family& family = family_or_hint(name, parameters);
  require_known(family, parameters);
  // A family may give a general parameter a meaning of its own.
  Parameters own;
  Parameters general = parameters;
  for (const ParameterInfo& known : family.parameters) own.insert(general.extract(known.name));
  return transformed(Weight(family.make(own)), general);
}

}  // namespace quadtables::engine
