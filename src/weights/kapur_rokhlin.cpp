// Corrections to the weights of the trapezoidal rule on both sides of a logarithmic singularity.
// Kapur and Rokhlin, SIAM J. Numer. Anal. 34 (1997) 1331.
#include <numeric>

#include <quadtables/engine/error.hpp>

#include "arith/limits.hpp"
#include "weights/family.hpp"
#include "weights/function_system.hpp"

namespace quadtables::engine {
namespace {

class KapurRokhlin final : public FunctionSystem {
 public:
  explicit KapurRokhlin(int order)
      : FunctionSystem({.name = "kapur-rokhlin",
                        .parameters = {{"order", std::to_string(order)}},
                        .integral =
                            "F(x) = f(x) + g(x) log |x| across 0, by the trapezoidal rule of "
                            "step h"}),
        order_(order) {}

  std::optional<Rational> rational_mass() const override { return rational(1, 2); }

 private:
  int fixed_size() const override { return order_; }

  /// The odd powers cancel between the two sides.
  Equations equations(int n, long bits) const override {
    const Functions even = {.count = n, .with_logs = true, .step = rational(2)};
    std::vector<int> points(n);
    std::iota(points.begin(), points.end(), 1);
    return {even, trapezoidal_defects(even, 1, bits), points};
  }

  long lost_bits(int n) const override { return 4L * n + 32; }
  int degree(int n) const override { return n - 1; }
  std::string title() const override { return "Kapur-Rokhlin correction"; }
  std::vector<std::string> remarks(int n) const override {
    return {
        "use: leave out the point 0, and give the points x h and -x h the weight (1 + w) h",
        concat("exact: sum w x^s = -zeta(-s) and sum w x^s log x = zeta'(-s), for even s < ", n)};
  }

  int order_;
};

}  // namespace

Family kapur_rokhlin_family() {
  const auto make = [](const Weight::Parameters& parameters) -> std::shared_ptr<const Definition> {
    constexpr int most = limits::function_system_nodes;
    const auto given = parameters.find("order");
    if (given == parameters.end()) {
      throw InvalidInput(concat("kapur-rokhlin needs --order, an even number in 2..", most));
    }
    const int order = integer_parameter("order", given->second, 2, most);
    if (order % 2 != 0) {
      throw InvalidInput(concat("the order of kapur-rokhlin must be even, not ", order));
    }
    return std::make_shared<KapurRokhlin>(order);
  };
  Family family = {"kapur-rokhlin",
                   "corrected trapezoidal weights around a log singularity",
                   {{"order", "P", "the order, which is even"}},
                   make,
                   {.has_weights_alone = true}};
  for (const char* order : {"2", "4", "6", "8", "10"})
    family.conventions.variants.push_back({{{"order", order}}, Frequency::published});
  return family;
}

}  // namespace quadtables::engine
