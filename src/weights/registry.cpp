// The list of all weights, and the making of one from its name and parameters.
#include <algorithm>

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

/// Applies the general parameters, in this order.
Weight transformed(Weight weight, const Weight::Parameters& parameters) {
  if (const auto given = parameters.find("interval"); given != parameters.end()) {
    const std::optional<Segment> segment = interval_parameter(given->second).segment();
    if (!segment) {
      throw InvalidInput(concat("--interval moves a weight to a finite interval, not to ",
                                quoted_input(given->second), "; on an infinite one take laguerre, ",
                                "hermite, normal, maxwell or moments --formula"));
    }
    weight = moved_to(weight, *segment);
  }
  if (const auto given = parameters.find("times"); given != parameters.end()) {
    weight = multiplied_by(weight, given->second);
  }
  if (const auto given = parameters.find("normalize"); given != parameters.end()) {
    if (!given->second.empty()) {
      throw InvalidInput("normalize is a flag and takes no value, not " +
                         quoted_input(given->second));
    }
    weight = normalized(weight);
  }
  return weight;
}

}  // namespace

const Family& family_named(std::string_view name, const Weight::Parameters& parameters) {
  for (const Family& family : families()) {
    if (family.name == name) return family;
  }
  if (const auto hint = hint_for_formula(name, parameters)) throw InvalidInput(*hint);
  throw InvalidInput(concat("unknown weight ", quoted_input(name), "; the weights are ",
                            comma_list(families(), &Family::name)));
}

Weight Weight::named(std::string_view name, const Parameters& parameters) {
  const Family& family = family_named(name, parameters);
  // A family may give a general parameter a meaning of its own.
  Parameters own;
  Parameters general = parameters;
  for (const ParameterInfo& known : family.parameters) own.insert(general.extract(known.name));
  for (const auto& given : general) {
    if (std::ranges::count(general_parameters(), given.first, &ParameterInfo::name) > 0) continue;
    const std::string names = comma_list(family.parameters, &ParameterInfo::name);
    throw InvalidInput(concat(name, " has no parameter ", quoted_input(given.first), "; it takes ",
                              names.empty() ? "none" : names));
  }
  return transformed(Weight(family.make(own)), general);
}

}  // namespace quadtables::engine
