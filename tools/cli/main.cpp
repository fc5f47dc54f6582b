#include <cstdio>
#include <new>

#include "cli/commands.hpp"
#include "cli/memory.hpp"
#include "reader/document.hpp"

namespace quadtables::cli {

void complain(std::string_view message) {
  std::fputs(engine::concat("quadtables: ", engine::printable(message), '\n').c_str(), stderr);
}

}  // namespace quadtables::cli

int main(int count, char** words) {
  using namespace quadtables::cli;
  guard_allocations();
  try {
    const std::optional<Arguments> arguments = parse_arguments(count, words);
    if (!arguments) return done;
    const std::map<std::string, ExitCode (*)(const Arguments&)> commands = {
        {"rule", run_rule},          {"poly", run_poly},     {"recurrence", run_recurrence},
        {"moments", run_moments},    {"tables", run_tables}, {"verify", run_verify},
        {"integrate", run_integrate}};
    return commands.at(arguments->command)(*arguments);
  } catch (const quadtables::engine::Error& error) {
    complain(error.what());
    return dynamic_cast<const quadtables::engine::InvalidInput*>(&error) != nullptr ? bad_input
                                                                                    : unproved;
  } catch (const std::bad_alloc&) {
    exit_out_of_memory();
  } catch (const std::exception& error) {
    complain(quadtables::engine::concat("internal error: ", error.what()));
  }
  return unproved;
}
