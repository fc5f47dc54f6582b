// The weight that a user knows by its moments: from a file, a list or a function.
#include <algorithm>

#include "arith/limits.hpp"
#include "reader/document.hpp"
#include "reader/moment_file.hpp"
#include "weights/family.hpp"
#include "weights/formula_moments.hpp"

namespace quadtables::engine {
namespace {

constexpr const char* interval_name = "interval";

class ListedMoments final : public Measure {
 public:
  ListedMoments(MomentFile file, const Weight::Parameters& parameters)
      : Measure(describe_file(file, parameters)), given_(std::move(file.moments)) {
    if (given_.empty()) throw InvalidInput("too few moments: mu_0 is missing");
    if (sign(given_[0].value + given_[0].radius) <= 0) {
      throw NoSuchRule("these are the moments of no positive measure: mu_0 is not positive");
    }
    const auto is_exact = [](const GivenMoment& moment) { return sign(moment.radius) == 0; };
    exact_count_ = std::find_if_not(given_.begin(), given_.end(), is_exact) - given_.begin();
  }

  std::optional<Rational> rational_mass() const override {
    if (sign(given_[0].radius) != 0) return {};
    return given_[0].value;
  }

  Ball mass(long bits) const override { return moments(1, bits)[0]; }

  std::optional<std::vector<Rational>> rational_moments(int count) const override {
    if (!has_rational_moments(count)) return {};
    std::vector<Rational> ratios;
    ratios.reserve(count);
    for (int k = 0; k < count; ++k) ratios.push_back(given_.at(k).value / given_[0].value);
    return ratios;
  }

  Balls moments(int count, long bits) const override {
    const BallField at{bits};
    Balls values;
    for (int k = 0; k < count; ++k) {
      values.push_back(widened(at.from(given_.at(k).value), at.from(given_[k].radius)));
    }
    return values;
  }

  bool has_rational_moments(int count) const override { return count <= exact_count_; }

 private:
  static Description describe_file(const MomentFile& file, const Weight::Parameters& parameters) {
    MomentData data = {static_cast<int>(file.moments.size()), file.warnings};
    if (!file.if_rounded.empty()) {
      data.if_rounded.emplace(
          std::make_shared<ListedMoments>(MomentFile{file.if_rounded}, parameters));
    }
    return describe_moments(parameters, odd_ones_vanish(file.moments), std::move(data));
  }

  static bool odd_ones_vanish(const std::vector<GivenMoment>& given) {
    for (std::size_t k = 1; k < given.size(); k += 2) {
      if (sign(given[k].value) != 0 || sign(given[k].radius) != 0) return false;
    }
    return given.size() > 1;
  }

  std::vector<GivenMoment> given_;
  long exact_count_;
};

class ComputedMoments final : public Measure {
 public:
  ComputedMoments(Weight::MomentFunction moment, const Weight::Parameters& parameters)
      : Measure(describe_moments(parameters, false, {})), moment_(std::move(moment)) {
    if (!moment_) throw InvalidInput("the moment function is empty");
  }

  Ball mass(long bits) const override { return moments(1, bits)[0]; }

  Balls moments(int count, long bits) const override {
    Balls values;
    for (int k = 0; k < count; ++k) {
      values.push_back(moment_(k, bits));
      if (!is_finite(values.back())) throw InvalidInput(concat("mu_", k, " is not finite"));
    }
    return values;
  }

 private:
  Weight::MomentFunction moment_;
};

std::shared_ptr<const Definition> make_moments(const Weight::Parameters& parameters) {
  if (parameters.contains("formula")) return formula_moments(parameters);
  const auto file = parameters.find("file");
  if (file == parameters.end())
    throw InvalidInput("this weight needs --file FILE, with one moment a line, or --formula EXPR");
  MomentFile given;
  try {
    given = read_moments(read_file(file->second), parameters.contains("exact-input"));
  } catch (const InvalidInput& error) {
    throw InvalidInput(concat(quoted_input(file->second), ": ", error.what()));
  }
  return std::make_shared<ListedMoments>(std::move(given), parameters);
}

void require_interval_alone(const Weight::Parameters& parameters) {
  for (const auto& given : parameters) {
    if (given.first == interval_name) continue;
    throw InvalidInput(concat("from_moments has no parameter ", quoted_input(given.first),
                              "; it takes ", interval_name));
  }
}

}  // namespace

Weight Weight::from_moments(std::vector<Rational> moments, const Parameters& parameters) {
  require_interval_alone(parameters);
  std::vector<GivenMoment> given;
  given.reserve(moments.size());
  for (Rational& moment : moments) given.push_back({std::move(moment), {}});
  return Weight(std::make_shared<ListedMoments>(MomentFile{std::move(given)}, parameters));
}

Weight Weight::from_moments(MomentFunction moment, const Parameters& parameters) {
  require_interval_alone(parameters);
  return Weight(std::make_shared<ComputedMoments>(std::move(moment), parameters));
}

Family moments_family() {
  return {"moments",
          "your own weight, by its moments",
          {{"file", "FILE", "mu_0, mu_1, ..., one a line"},
           {"formula", "EXPR", "mu_k as a formula in k, in place of a file"},
           {"exact-input", "", "take decimals in the file as exact"},
           {interval_name, "A,B", "the ends of the interval"}},
          make_moments};
}

}  // namespace quadtables::engine
