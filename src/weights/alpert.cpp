// Alpert's end corrections: a few nodes and weights that replace the first points of the
// trapezoidal rule, at an end where the integrand is smooth or has a known singularity.
// Alpert, SIAM J. Sci. Comput. 20 (1999) 1551.
#include <cmath>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "weights/family.hpp"
#include "weights/function_system.hpp"

#include <flint/arith.h>

namespace quadtables::engine {
namespace {

/// A published size.
struct Size {
  std::string_view order;
  int nodes;
  int offset;
};

/// How the integrand behaves at the end.
struct End {
  std::string_view name;
  std::string_view integrand;
  /// All but their count.
  Functions functions;
  std::vector<Size> published;

  /// Without logarithms, each equation raises the order by one step. An order that is a multiple
  /// of two steps takes an odd number of them, so the last node is fixed.
  bool fixes_last_node(const Size& size) const {
    const Rational steps = parse_rational(size.order).value() / functions.step;
    return !functions.with_logs && is_integer(steps / rational(2));
  }
};

const std::vector<End>& all_ends() {
  // clang-format off
  static const std::vector<End> all = {
      {"log", "f(x) + g(x) log x", {.count = 0, .with_logs = true},
       {{"2", 1, 1}, {"3", 2, 2}, {"4", 3, 2}, {"5", 4, 3}, {"6", 5, 3}, {"8", 7, 5},
        {"10", 10, 6}, {"12", 11, 7}, {"14", 14, 9}, {"16", 15, 10}}},
      {"sqrt", "f(x) + g(x) / sqrt(x)",
       {.count = 0, .first = rational(-1, 2), .step = rational(1, 2)},
       {{"1.5", 1, 1}, {"2", 2, 2}, {"2.5", 2, 2}, {"3", 3, 2}, {"3.5", 3, 2}, {"4", 4, 3},
        {"6", 6, 4}, {"8", 8, 5}, {"10", 10, 6}, {"12", 12, 8}, {"14", 14, 9}, {"16", 16, 10}}},
      {"smooth", "f(x)", {.count = 0},
       {{"3", 1, 1}, {"4", 2, 2}, {"5", 2, 2}, {"6", 3, 3}, {"7", 3, 3}, {"8", 4, 4},
        {"12", 6, 5}, {"16", 8, 7}, {"20", 10, 9}, {"24", 12, 10}, {"28", 14, 12}, {"32", 16, 14}}}};
  // clang-format on
  return all;
}

Description describe_alpert(const End& end, int offset, const Size* size) {
  return {.name = "alpert",
          .parameters = {{"end", std::string(end.name)},
                         {size != nullptr ? "order" : "offset",
                          size != nullptr ? std::string(size->order) : std::to_string(offset)}},
          .integral = concat("F(x) = ", end.integrand,
                             " from the end 0 on, by the trapezoidal rule of step h")};
}

class Alpert final : public FunctionSystem {
 public:
  /// Without a published size, it has any number of nodes, and all are free.
  Alpert(const End& end, int offset, const Size* size)
      : FunctionSystem(describe_alpert(end, offset, size)),
        end_(end),
        offset_(offset),
        size_(size),
        fixes_last_(size != nullptr && end.fixes_last_node(*size)) {}

  std::optional<Rational> rational_mass() const override { return rational(2L * offset_ - 1, 2); }

  /// At a smooth end the sum of w x^(m-1) is B_m(A) / m, with Bernoulli's polynomials.
  std::optional<std::vector<Rational>> rational_moments(int count) const override {
    if (end_.name != "smooth") return {};
    std::vector<Rational> ratios;
    for (int m = 1; m <= count; ++m) {
      Polynomial bernoulli;
      arith_bernoulli_polynomial(bernoulli.get(), m);
      Rational value;
      fmpq_poly_evaluate_fmpq(value.get(), bernoulli.get(), rational(offset_).get());
      ratios.push_back(value / (rational(m) * rational_mass().value()));
    }
    return ratios;
  }

 private:
  Functions functions(int n) const {
    Functions functions = end_.functions;
    functions.count = 2 * n - (fixes_last_ ? 1 : 0);
    return functions;
  }

  int fixed_size() const override { return size_ != nullptr ? size_->nodes : 0; }
  std::optional<int> offset() const override { return offset_; }

  Equations equations(int n, long bits) const override {
    return {functions(n), trapezoidal_defects(functions(n), offset_, bits),
            fixes_last_ ? std::vector{offset_ - 1} : std::vector<int>()};
  }

  /// The pair x^k, x^k log x is close to the pair x^(k - 1/4), x^(k + 1/4).
  std::optional<Equations> nearby_powers(int n, long bits) const override {
    const Functions powers = {.count = 2 * n, .first = rational(-1, 4), .step = rational(1, 2)};
    return Equations{powers, trapezoidal_defects(powers, offset_, bits)};
  }

  /// Most where the nodes settle on whole numbers: 7 bits a node.
  long lost_bits(int n) const override { return 8L * n + 32; }

  int degree(int n) const override {
    const Functions all = functions(n);
    return static_cast<int>(std::floor(approximate(all.power(all.count - 1))));
  }

  std::string title() const override { return "Alpert end correction"; }

  std::vector<std::string> remarks(int n) const override {
    const Functions all = functions(n);
    std::string powers;
    const int stride = all.with_logs ? 2 : 1;
    for (int k = 0; k < all.count; k += stride) {
      const bool shown = k < 2 * stride || k + stride >= all.count;
      if (shown || k == 2 * stride) {
        powers += concat(k > 0 ? ", " : "", shown ? to_string(all.power(k)) : "...");
      }
    }
    return {concat("use: h sum w F(x h) replaces the points before A h, with A = ", offset_,
                   "; from A h on, each has the weight h"),
            concat("exact: sum w x^s = -zeta(-s, A)",
                   all.with_logs ? " and sum w x^s log x = zeta'(-s, A)" : "", ", for s = ", powers,
                   fixes_last_ ? "; the last node is A - 1" : "")};
  }

  std::string advice() const override { return "take a larger --offset, or fewer nodes"; }

  const End& end_;
  int offset_;
  const Size* size_;
  bool fixes_last_;
};

const End& end_of(const Weight::Parameters& parameters) {
  const auto given = parameters.find("end");
  if (given == parameters.end()) throw InvalidInput("alpert needs --end log, sqrt or smooth");
  for (const End& end : all_ends()) {
    if (end.name == given->second) return end;
  }
  throw InvalidInput("end must be log, sqrt or smooth, not " + quoted_input(given->second));
}

const Size& size_of(const End& end, const std::string& order) {
  for (const Size& size : end.published) {
    if (parse_rational(size.order) == parse_rational(order)) return size;
  }
  throw InvalidInput(concat("order must be one of ", comma_list(end.published, &Size::order),
                            " for a ", end.name, " end, not ", quoted_input(order),
                            "; for other sizes give -n and --offset"));
}

std::shared_ptr<const Definition> make_alpert(const Weight::Parameters& parameters) {
  constexpr int most_offset = 1000;
  const End& end = end_of(parameters);
  std::optional<int> offset;
  if (parameters.contains("offset")) {
    offset = integer_parameter("offset", parameters.at("offset"), 1, most_offset);
  }
  if (!parameters.contains("order")) {
    if (!offset) throw InvalidInput("alpert needs --order P, or -n J with --offset A");
    return std::make_shared<Alpert>(end, *offset, nullptr);
  }
  const Size& size = size_of(end, parameters.at("order"));
  if (offset && *offset != size.offset) {
    throw InvalidInput(concat("order ", size.order, " has the offset ", size.offset, ", not ",
                              *offset, "; give --order, or -n with --offset"));
  }
  return std::make_shared<Alpert>(end, size.offset, &size);
}

}  // namespace

Family alpert_family() {
  Family family = {"alpert",
                   "end correction of the trapezoidal rule, in units of its step",
                   {{"end", "E", "log, sqrt or smooth: how the integrand behaves there"},
                    {"order", "P", "a published order, which fixes -n and --offset"},
                    {"offset", "A", "the first trapezoidal point that stays"}},
                   make_alpert};
  for (const End& end : all_ends()) {
    for (const Size& size : end.published) {
      family.conventions.variants.push_back(
          {{{"end", std::string(end.name)}, {"order", std::string(size.order)}},
           Frequency::published});
    }
  }
  return family;
}

}  // namespace quadtables::engine
