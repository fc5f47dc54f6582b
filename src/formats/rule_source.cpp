// The formats that give a rule as arrays of a programming language.
#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "formats/rule_formats.hpp"
#include "reader/document.hpp"

namespace quadtables::formats {
namespace {

using engine::Type;

/// The choice for the table's type, among those for float, double, long double and float128.
std::string_view for_type(const RuleTable& table, std::array<std::string_view, 4> choices) {
  return choices.at(static_cast<std::size_t>(table.type().value_or(Type::float64)));
}

/// "_m2_alpham1o2" for m = 2 and alpha = -1/2. A long one is hashed, to keep within Fortran's
/// names, and so is one with a formula, whose operators would all look alike.
std::string parameter_tag(const engine::RuleRequest& request) {
  auto parameters = description_of(request.weight).parameters;
  if (request.divided_weights) parameters.emplace_back("divided", "");
  std::string tag;
  std::uint32_t hash = 0;
  bool is_formula = false;
  for (const auto& [name, value] : parameters) {
    is_formula = is_formula || name == "times" || name == "formula";
    for (const char c : fmt::format("_{}{}", name, value)) {
      tag += c == '-' ? 'm' : c == '/' ? 'o' : engine::is_word(c) ? c : '_';
      hash = hash * 16777619U ^ static_cast<unsigned char>(c);
    }
  }
  return tag.size() <= 18 && !is_formula ? tag : fmt::format("_{:08x}", hash);
}

/// "log_m1_16_nodes", "legendre_kronrod_15_weights": two rules may be pasted into one file.
std::string identifier(const RuleTable& table, std::string_view ending) {
  const engine::Plan& plan = table.plan;
  const std::string kind =
      plan.kind == engine::Kind::gauss ? "" : fmt::format("_{}", engine::info(plan.kind).name);
  std::string name = fmt::format("{}{}{}_{}_{}", plan.description().name, parameter_tag(plan), kind,
                                 plan.nodes, ending);
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

/// How a language writes an array. The opening may use {name}, {NAME}, {type} and {size}.
struct Syntax {
  std::string_view format;
  std::string_view comment;
  std::string_view preamble;
  std::string_view type;
  std::string_view opening;
  /// One line, with {} for the number.
  std::string item;
  std::string_view closing;
  char exponent_letter = 'e';
};

std::string arrays(const RuleTable& table, const Syntax& syntax) {
  std::string text = header(table, syntax.format, syntax.comment);
  text += syntax.preamble;
  for (const Column& column : table.columns) {
    const std::string name = identifier(table, column.name);
    std::string capitals = name;
    for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    text += fmt::format(fmt::runtime(syntax.opening), fmt::arg("name", name),
                        fmt::arg("NAME", capitals), fmt::arg("type", syntax.type),
                        fmt::arg("size", table.rows()));
    for (std::string value : column.values) {
      value[value.find('e')] = syntax.exponent_letter;
      text += fmt::format(fmt::runtime(syntax.item), value);
    }
    text += syntax.closing;
  }
  return text;
}

std::string c_family(const RuleTable& table, std::string_view format, std::string_view opening) {
  return arrays(
      table, {format, "//", "", for_type(table, {"float", "double", "long double", "__float128"}),
              opening, fmt::format("    {{}}{},\n", for_type(table, {"f", "", "L", "Q"})), "};\n"});
}

std::string fortran_array(std::string_view kind, std::string_view name, std::size_t size,
                          std::span<const std::string> items) {
  return fmt::format("real({}), parameter :: &\n  {}({}) = [ &\n    {}]\n", kind, name, size,
                     fmt::join(items, ", &\n    "));
}

}  // namespace

std::string write_c(const RuleTable& table) {
  return c_family(table, "c", "static const {type} {name}[{size}] = {{\n");
}

std::string write_cpp(const RuleTable& table) {
  return c_family(table, "cpp", "constexpr {type} {name}[{size}] = {{\n");
}

std::string write_python(const RuleTable& table) {
  if (table.type().value_or(Type::float64) == Type::float64) {
    return arrays(table, {"python", "#", "", "", "{name} = [\n", "    {},\n", "]\n"});
  }
  // A Python literal is a double, so the wider type is read from text.
  const bool wide = table.type() == Type::long_double;
  return arrays(table, {"python", "#", "import numpy\n\n", "", "{name} = numpy.array([\n",
                        wide ? "    numpy.longdouble(\"{}\"),\n" : "    {},\n",
                        wide ? "])\n" : "], dtype=numpy.float32)\n"});
}

std::string write_julia(const RuleTable& table) {
  const bool single = table.type() == Type::float32;
  return arrays(table, {"julia", "#", "", single ? "Float32" : "Float64",
                        "const {name} = {type}[\n", "    {},\n", "]\n", single ? 'f' : 'e'});
}

std::string write_matlab(const RuleTable& table) {
  return arrays(table, {"matlab", "%", "", for_type(table, {"single", "double"}),
                        "{name} = {type}([\n", "    {}\n", "]);\n"});
}

std::string write_rust(const RuleTable& table) {
  return arrays(table, {"rust", "//", "", for_type(table, {"f32", "f64"}),
                        "pub const {NAME}: [{type}; {size}] = [\n", "    {},\n", "];\n"});
}

std::string write_fortran(const RuleTable& table) {
  // A statement may have 255 continuation lines, so a long array is joined from parts.
  constexpr std::size_t part_size = 200;
  const std::string kind = identifier(table, "kind");
  std::string text = header(table, "fortran", "!");
  text += fmt::format("integer, parameter :: {} = selected_real_kind({})\n", kind,
                      for_type(table, {"6", "15", "18", "33"}));
  for (const Column& column : table.columns) {
    const std::string name = identifier(table, column.name);
    std::vector<std::string> items;
    for (const std::string& value : column.values)
      items.push_back(fmt::format("{}_{}", value, kind));
    if (items.size() > part_size) {
      std::vector<std::string> parts;
      for (std::size_t first = 0; first < items.size(); first += part_size) {
        const std::size_t size = std::min(part_size, items.size() - first);
        parts.push_back(fmt::format("{}_{}", name, parts.size() + 1));
        text += fortran_array(kind, parts.back(), size, std::span(items).subspan(first, size));
      }
      items = std::move(parts);
    }
    text += fortran_array(kind, name, table.rows(), items);
  }
  return text;
}

}  // namespace quadtables::formats
