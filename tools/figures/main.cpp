// quadtables-figures picture|table: the errors of rules on real integrands, for the docs.
// They are computed in balls against closed forms, so they are the rules' own, free of rounding.
#include <cmath>
#include <functional>
#include <string_view>

#include <fmt/format.h>

#include <quadtables/engine.hpp>

#include "arith/ball.hpp"
#include "formats/chart.hpp"

namespace {

using namespace quadtables::engine;
using quadtables::formats::Series;
using Function = std::function<Ball(const Ball&)>;

constexpr BallField at{600};

Ball apply(void (*function)(arb_ptr, arb_srcptr, slong), const Ball& x) {
  Ball y;
  function(y.get(), x.get(), at.bits);
  return y;
}

Ball sum(const Weight& weight, int n, Kind kind, const Function& f) {
  const Rule<Ball> rule = enclose_rule({weight, n, kind}, at.bits);
  Ball total;
  for (std::size_t i = 0; i < rule.nodes.size(); ++i)
    at.addmul(total, rule.weights[i], f(rule.nodes[i]));
  return total;
}

/// One way to an integral, from a given number of evaluations.
struct Way {
  std::string name;
  std::function<Ball(int evaluations)> result;
};

Way plain(const std::string& name, const Weight& weight, const Function& f,
          Kind kind = Kind::gauss) {
  return {name, [=](int count) {
            return sum(weight, kind == Kind::kronrod ? count / 2 : count, kind, f);
          }};
}

struct Problem {
  std::string integral;
  Ball exact;
  std::vector<Way> ways;

  double log_error(const Way& way, int evaluations) const {
    return std::log10(std::abs(approximate(at.sub(way.result(evaluations), exact))));
  }
};

std::vector<Problem> problems() {
  const Weight log = Weight::named("log");
  const Weight flat = Weight::named("log", {{"m", "0"}});
  const Weight mixed = Weight::named("log-mixed");
  const auto times_log = [](const Function& f) {
    return [f](const Ball& x) { return negated(at.mul(f(x), at.log(x))); };
  };
  const Function cosine = [](const Ball& x) { return apply(arb_cos, x); };
  const Function kernel = [](const Ball& x) {
    return negated(at.log(apply(arb_sin_pi, scaled(x, -1))));
  };
  const Function regular = [=](const Ball& x) { return at.add(kernel(x), at.log(x)); };
  const Function pole = [](const Ball& x) { return at.div(ball(1), at.add(ball(1), x)); };
  const Function root = [=](const Ball& x) { return at.div(pole(x), at.sqrt(x)); };
  Ball catalan;
  arb_const_catalan(catalan.get(), at.bits);
  return {{"-cos(x) log x",
           apply(arb_hypgeom_si, ball(1)),
           {plain("log", log, cosine), plain("log, radau-left", log, cosine, Kind::radau_left),
            plain("log, lobatto", log, cosine, Kind::lobatto),
            plain("log, kronrod", log, cosine, Kind::kronrod),
            plain("log-mixed", mixed, times_log(cosine)),
            plain("Gauss-Legendre", flat, times_log(cosine))}},
          {"-log sin(pi x/2)",
           at.log(ball(2)),
           {{"split by hand: log and Gauss-Legendre",
             [=](int count) {
               return at.add(sum(log, count / 2, Kind::gauss, [](const Ball&) { return ball(1); }),
                             sum(flat, count - count / 2, Kind::gauss, regular));
             }},
            plain("log-mixed", mixed, kernel),
            plain("Gauss-Legendre", flat, kernel)}},
          {"-log(x) / (sqrt(x) (1 + x))",
           scaled(catalan, 2),
           {plain("log, alpha = -1/2", Weight::named("log", {{"alpha", "-1/2"}}), pole),
            plain("log", log, root), plain("log-mixed", mixed, times_log(root))}}};
}

std::string table() {
  std::string text = "| Integrand on [0, 1] | Rule | 3 | 5 | 9 | 17 |\n|---|---|---|---|---|---|\n";
  for (const Problem& problem : problems()) {
    for (const Way& way : problem.ways) {
      text +=
          fmt::format("| {} | {} |", &way == problem.ways.data() ? problem.integral : "", way.name);
      for (const int count : {3, 5, 9, 17})
        text += fmt::format(" {:.0e} |", std::pow(10, problem.log_error(way, count)));
      text += '\n';
    }
  }
  return text;
}

std::string picture() {
  const Problem problem = problems()[0];
  std::vector<Series> series;
  for (const auto& [way, colour] : {std::pair(0, "#1f5fa8"), {4, "#2e8b57"}, {5, "#c8581b"}}) {
    series.push_back({problem.ways[way].name, colour, Series::Style::line});
    for (int n = 1; n <= 12; ++n)
      series.back().points.push_back({1.0 * n, problem.log_error(problem.ways[way], n)});
  }
  return quadtables::formats::draw({{"The integral of " + problem.integral + " over [0, 1]",
                                     "nodes N", "log10 of the error", series}});
}

}  // namespace

int main(int count, char** words) {
  try {
    const std::string_view what = count == 2 ? words[1] : "";
    if (what != "picture" && what != "table") throw InvalidInput("give picture or table");
    return std::fputs((what == "picture" ? picture() : table()).c_str(), stdout) < 0 ? 2 : 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "quadtables-figures: %s\n", error.what());
    return 2;
  }
}
