// The embedded rules came by the fast route. The exact route must give the same digits.
#include <quadtables/lookup.hpp>

#include "arith/parallel.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

void expect_same(const Weight& weight,
                 const std::function<RuleVectors<std::string_view>(int)>& embedded) {
  std::vector<Rule<std::string>> rules(128);
  parallel_for(128, {}, {}, [&](long i) {
    rules[i] = round_rule({weight, static_cast<int>(i) + 1, Kind::gauss, Method::exact}, Digits{30},
                          {.threads = 1});
  });
  for (int n = 1; n <= 128; ++n) {
    const RuleVectors<std::string_view> stored = embedded(n);
    ASSERT_EQ(rules[n - 1].nodes,
              std::vector<std::string>(stored.nodes.begin(), stored.nodes.end()));
    ASSERT_EQ(rules[n - 1].weights,
              std::vector<std::string>(stored.weights.begin(), stored.weights.end()));
  }
}

TEST(Witness, Log) {
  for (int m = 0; m <= 3; ++m)
    expect_same(log_weight(m), [m](int n) { return find_log_rule<std::string_view>(n, m); });
}

TEST(Witness, Cosine) { expect_same(Weight::named("cosine"), find_cosine_rule<std::string_view>); }

}  // namespace
}  // namespace quadtables::engine
