// The grammar of the command line, and its help.
#include <algorithm>

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include "cli/arguments.hpp"
#include "cli/output.hpp"
#include "formats/rule_formats.hpp"
#include "rules/kinds.hpp"
#include "weights/family.hpp"
#include "weights/hint.hpp"

namespace quadtables::cli {
namespace {

using Flag = engine::ParameterInfo;

struct Command {
  std::string name;
  std::string summary;
  Flag operand;
  std::vector<Flag> flags;
  std::vector<std::string> examples;
  bool takes_weight = true;
  std::vector<Flag> repeatable_flags = {};
};

std::vector<Command> commands() {
  const Flag weight = {"WEIGHT", "", "one of the weights below"};
  const Flag digits = {"digits", "D", "significant digits; 30 by default"};
  const Flag exact = {"exact", "", "exact expressions, as PARI/GP reads them"};
  const Flag kind = {"kind", "K", names_of(engine::kinds())};
  const Flag output = {"o", "FILE", "write there, not to standard output"};
  const Flag threads = {"threads", "T", "threads to use; every core by default"};
  return {{"rule",
           "Print the nodes and weights of a rule, proved and correctly rounded",
           weight,
           {{"n", "N",
             "nodes; for kronrod, those of the Gauss rule that is extended; --order fixes it"},
            digits,
            {"type", "T", "round to " + names_of(formats::types)},
            kind,
            {"divided-weights", "", "each weight over the weight function at its node"},
            {"half", "", "only the rows with x >= 0 of a symmetric rule"},
            {"format", "F", names_of(formats::rule_formats())},
            {"method", "M", "auto; or exact or matrix: slower, independent proofs"},
            output,
            threads},
           {"rule log -n 16", "rule log -m 2 -n 8 --type double --format fortran",
            "rule legendre -n 7 --kind kronrod --half",
            "rule legendre --interval -1,2 --times 'exp(-x^2/2)' --normalize -n 10"}},
          {"poly",
           "Print the monic orthogonal polynomial exactly",
           weight,
           {{"n", "N", "the degree"}, {"format", "F", "text, latex, json"}, output, threads},
           {"poly log -m 2 -n 3", "poly cosine -n 4 --format latex"}},
          {"recurrence",
           "Print rows k a_k b_k of the three-term recurrence; b_0 is the mass",
           weight,
           {{"n", "N", "rows"}, exact, digits, output, threads},
           {"recurrence log --alpha -1/2 -n 2 --exact"}},
          {"moments",
           "Print rows k mu_k",
           weight,
           {{"n", "N", "rows"}, exact, digits, output},
           {"moments cosine -n 6 --exact"}},
          {"integrate",
           "Print the integral of a formula, or the nodes that a rule needs for it, proved",
           weight,
           {{"f", "EXPR", "the integrand, a formula in x that is analytic on the interval"},
            digits,
            {"type", "T", "round to " + names_of(formats::types)},
            {"n", "N", "print the error of the rule of N nodes"},
            {"tolerance", "E", "print the least N whose error is below E"},
            kind,
            {"format", "F", "text, json"},
            output,
            threads},
           {"integrate log -f '1/(1+x)'", "integrate log -f 'cos(x)' --tolerance 1e-15",
            "integrate jacobi --alpha 0 --beta -1/2 --interval 0,2 -f 'exp(x)' -n 4"}},
          {"tables",
           "Write the 504 files log_N_m and cosine_N of arXiv:1303.5101",
           {"DIR", "", "the folder, which is made if need be"},
           {threads},
           {"tables paper-tables"},
           false},
          {"verify",
           "Find the tables in data or source files, and judge every entry",
           {"PATH", "", "files and folders; - is standard input"},
           {{"weight", "WEIGHT", "look for this weight alone"},
            {"n", "N", "look for this N alone"},
            kind,
            {"digits", "D", "tolerate relative errors up to 10^-D"},
            {"strict", "", "let only correctly rounded entries pass"},
            {"type", "T",
             "round to " + names_of(formats::types) + "\nas a compiler does, and judge that value"},
            {"divided-weights", "", "look for weights over the weight function alone"},
            {"pair", "", "the files hold nodes and weights in turn"},
            {"fail-on", "S",
             "error, warning, unjudged\nthe least that fails and is patched; warning by default"},
            {"allow-no-table", "", "let files without a table pass"},
            {"baseline", "FILE", "pass the findings that are listed there"},
            {"write-baseline", "FILE", "list the present findings there"},
            {"format", "F", "text, json, sarif, svg"},
            {"patch", "FILE", "write a unified diff that corrects the entries"},
            output,
            threads},
           {"verify . --fail-on error --exclude paper-tables",
            "verify quadrature.f90 --type double", "verify table.csv --digits 12 --format json"},
           true,
           {{"exclude", "PATTERN",
             "leave out these paths, written as in .gitignore; may be repeated"}}}};
}

/// The parameters of all weights, each once.
std::vector<Flag> weight_flags() {
  std::vector<Flag> flags = engine::general_parameters();
  for (const engine::Family& family : engine::families()) {
    for (const Flag& parameter : family.parameters) {
      const std::string help = fmt::format("{}: {}", family.name, parameter.help);
      const auto known = std::ranges::find(flags, parameter.name, &Flag::name);
      if (known == flags.end()) {
        flags.push_back({parameter.name, parameter.placeholder, help});
      } else {
        known->help += '\n' + help;
      }
    }
  }
  return flags;
}

void add_flags(CLI::App& app, const std::vector<Flag>& flags, const std::string& group,
               std::map<std::string, std::string>& given) {
  for (const Flag& flag : flags) {
    const std::string spelling = spelling_of(flag.name);
    const auto store = [&given, name = flag.name](const std::string& value) {
      given[name] = value;
    };
    if (flag.placeholder.empty()) {
      app.add_flag_callback(
             spelling, [store] { store({}); }, flag.help)
          ->group(group);
    } else {
      app.add_option_function<std::string>(spelling, store, flag.help)
          ->type_name(flag.placeholder)
          ->group(group);
    }
  }
}

std::string footer(const std::vector<std::string>& examples, bool with_weights) {
  std::string text;
  if (with_weights) {
    text = "Weights:\n";
    for (const engine::Family& family : engine::families()) {
      text += fmt::format("  {:<15}{}\n", family.name, family.summary);
    }
    text += '\n';
  }
  return fmt::format("{}Examples:\n  quadtables {}", text, fmt::join(examples, "\n  quadtables "));
}

}  // namespace

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
  CLI::App app("Gaussian quadrature constants, each proved and correctly rounded.", "quadtables");
  app.set_version_flag("--version",
                       fmt::format("quadtables {} (FLINT {})", QUADTABLES_VERSION, flint_version));
  app.require_subcommand(0, 1);
  const std::vector<Command> all = commands();
  Arguments arguments;
  std::vector<std::string> examples;
  for (const Command& command : all) {
    CLI::App& sub = *app.add_subcommand(command.name, command.summary);
    sub.add_option(command.operand.name, arguments.operands, command.operand.help)->type_name("");
    add_flags(sub, command.flags, "Options", arguments.flags);
    for (const Flag& flag : command.repeatable_flags) {
      const auto store = [&arguments, name = flag.name](const std::vector<std::string>& values) {
        arguments.lists[name] = values;
      };
      sub.add_option_function<std::vector<std::string>>(fmt::format("--{}", flag.name), store,
                                                        flag.help)
          ->type_name(flag.placeholder)
          ->allow_extra_args(false);
    }
    if (command.takes_weight)
      add_flags(sub, weight_flags(), "Parameters of the weight", arguments.parameters);
    sub.footer(footer(command.examples, command.takes_weight));
    examples.push_back(command.examples[0]);
  }
  app.footer(
      footer(examples, true) +
      "\n\nExit: 0 done, or the tables are right; 1 a table is wrong; 2 bad usage or input;\n"
      "3 the rule does not exist, or could not be proved.");

  // "help" and "help COMMAND" stand for "--help" and "COMMAND --help".
  std::vector<const char*> line(words, words + count);
  if (count > 1 && std::string_view(words[1]) == "help") {
    line.erase(line.begin() + 1);
    line.push_back("--help");
    words = line.data();
  }
  const std::string first = count > 1 ? words[1] : "";
  const auto command = std::ranges::find(all, first, &Command::name);
  try {
    if (command != all.end() || first.starts_with('-')) app.parse(count, words);
  } catch (const CLI::CallForHelp&) {
    write_files({{"", app.help()}});
    return {};
  } catch (const CLI::CallForVersion& version) {
    write_files({{"", fmt::format("{}\n", version.what())}});
    return {};
  } catch (const CLI::ArgumentMismatch& error) {
    const std::string cause = error.what();
    throw engine::InvalidInput(cause.substr(0, cause.find(':')) +
                               " takes one value, and is given once");
  } catch (const CLI::ParseError& error) {
    // A formula in place of the weight looks like a flag if it starts with a minus sign.
    if (count > 2 && arguments.operands.empty() && words[2][0] == '-') {
      const auto hint = engine::hint_for_formula(words[2], arguments.parameters);
      if (hint && first != "verify") throw engine::InvalidInput(*hint);
    }
    throw engine::InvalidInput(fmt::format("{}; see --help", error.what()));
  }
  if (command == all.end()) {
    throw engine::InvalidInput(
        fmt::format("{}; the commands are {}",
                    count > 1 ? "unknown command " + engine::quoted_input(first) : "no command",
                    names_of(all)));
  }
  if (arguments.operands.empty() || (arguments.operands.size() > 1 && first != "verify")) {
    throw engine::InvalidInput(fmt::format("{} takes {} {}, and flags for all else; see --help",
                                           first, first == "verify" ? "at least one" : "one",
                                           command->operand.name));
  }
  arguments.command = first;
  return arguments;
}

}  // namespace quadtables::cli
