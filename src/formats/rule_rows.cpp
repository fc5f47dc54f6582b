// The formats that give a rule row by row.
#include <fmt/format.h>

#include "formats/rule_formats.hpp"

namespace quadtables::formats {
namespace {

std::string rows(const RuleTable& table, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < table.rows(); ++i) text += table.row(i, separator) + '\n';
  return text;
}

std::string symbols(const RuleTable& table, std::string_view separator) {
  std::vector<std::string_view> names;
  for (const Column& column : table.columns) names.push_back(column.symbol);
  return fmt::format("{}\n", fmt::join(names, separator));
}

}  // namespace

std::string write_text(const RuleTable& table) {
  return fmt::format("{}# {}{}", header(table, "text", "#"), symbols(table, " "), rows(table, " "));
}

std::string write_csv(const RuleTable& table) { return symbols(table, ",") + rows(table, ","); }

std::string write_paper(const RuleTable& table) {
  std::string text;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    text += table.row(i, " ") + (i % 5 == 4 ? "\n\n" : "\n");
  }
  return text;
}

std::string write_latex(const RuleTable& table) {
  const bool embedded = table.columns.size() > 2;
  std::string text = header(table, "latex", "%");
  text += fmt::format("\\begin{{tabular}}{{rr{}}}\n$x_i$ & $w_i$ {}\\\\ \\hline\n",
                      embedded ? "r" : "", embedded ? "& $w_i^{\\mathrm{Gauss}}$ " : "");
  for (std::size_t i = 0; i < table.rows(); ++i) {
    std::vector<std::string> cells;
    for (const Column& column : table.columns) {
      const std::string& value = column.values[i];
      const std::size_t mark = value.find('e');
      cells.push_back(fmt::format("${}\\times 10^{{{}}}$", value.substr(0, mark),
                                  std::stol(value.substr(mark + 1))));
    }
    text += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
  }
  return text + "\\end{tabular}\n";
}

}  // namespace quadtables::formats
