#include "reader/header.hpp"

#include <algorithm>
#include <charconv>

#include "arith/concat.hpp"
#include "reader/document.hpp"

namespace quadtables::engine {
namespace {

constexpr std::u32string_view command_opening = U"quadtables rule ";
/// It starts the line after the command.
constexpr std::u32string_view integral_label = U"integral: ";
constexpr std::size_t longest_piece = 116;
constexpr std::u32string_view line_ends = U"\r\n\u2028";

std::string shell_word(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./,+-";
  constexpr std::string_view hex = "0123456789abcdef";
  if (text.find_first_not_of(plain) == text.npos) return std::string(text);
  // A formula stays readable.
  const bool is_formula = text.find_first_not_of(concat(plain, "*^()")) == text.npos &&
                          text.find("*/") == text.npos && text.find("/*") == text.npos;
  if (is_formula) return concat('\'', text, '\'');
  std::string word = "$'";
  for (const unsigned char c : text) {
    const bool kept = c == ' ' || plain.find(static_cast<char>(c)) != plain.npos;
    word += kept ? std::string(1, static_cast<char>(c)) : concat("\\x", hex[c / 16], hex[c % 16]);
  }
  return word + '\'';
}

/// Undoes shell_word(), also where JSON has doubled the backslashes.
std::vector<std::string> shell_words(std::string_view command) {
  std::vector<std::string> words(1);
  bool quoted = false;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const std::string_view rest = command.substr(at);
    if (unsigned byte = 0; quoted && rest.starts_with("\\x") && rest.size() >= 4) {
      std::from_chars(&rest[2], &rest[2] + 2, byte, 16);
      words.back() += static_cast<char>(byte);
      at += 3;
    } else if (rest[0] == '\'') {
      quoted = !quoted;
    } else if (!quoted && rest[0] == ' ') {
      if (!words.back().empty()) words.emplace_back();
    } else if (!rest.starts_with("$'") && !rest.starts_with("\\\\")) {
      words.back() += rest[0];
    }
  }
  return words;
}

/// Breaks before a flag if it can, and else in the middle of a word.
std::string wrapped(std::string_view mark, std::string_view line) {
  std::string text;
  while (!line.empty()) {
    std::size_t length = line.size();
    if (length > longest_piece) {
      const std::size_t space = line.rfind(" -", longest_piece);
      length = space != line.npos && space > 0 ? space : longest_piece;
      // A backslash at the end of a line would carry a C comment over to the next.
      if (line[length - 1] == '\\') --length;
    }
    text += concat(mark, ' ', line.substr(0, length), '\n');
    line.remove_prefix(length);
  }
  return text;
}

std::u32string_view without_leading(std::u32string_view text, std::u32string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

/// Undoes wrapped() for the command that starts `text`, behind the comment's `mark`. The command
/// goes on up to the line of the integral, or if that has been deleted, while lines start with
/// flags.
std::u32string unwrapped(std::u32string_view text, std::u32string_view mark) {
  std::u32string command;
  std::optional<std::size_t> sure_length;
  for (;;) {
    // A string or a tag ends a line too.
    const std::u32string_view piece = text.substr(0, text.find_first_of(U"\r\n\u2028\"<"));
    const std::size_t label = piece.find(integral_label);
    command += piece.substr(0, label);
    if (label != piece.npos) return command;
    text.remove_prefix(piece.size());
    // A notebook closes its string after each line.
    if (text.starts_with(U"\u2028\",")) text.remove_prefix(3);
    if (text.find_first_of(line_ends) != 0) break;
    text = without_leading(without_leading(text, line_ends), U" \t\"");
    if (mark.empty() || !text.starts_with(mark)) break;
    text.remove_prefix(mark.size());
    const bool is_broken_word = piece.size() + 1 >= longest_piece;
    if (is_broken_word && text.starts_with(U' ')) text.remove_prefix(1);
    if (!is_broken_word && !without_leading(text, U" ").starts_with(U'-') && !sure_length)
      sure_length = command.size();
    // Only the blank after the mark is not the command's, but another tool may have wrapped it.
    if (text.starts_with(U"  ") && !is_broken_word) text.remove_prefix(1);
  }
  return command.substr(0, sure_length.value_or(command.npos));
}

FoundCommand parsed_command(std::size_t at, std::u32string_view command) {
  const std::vector<std::string> words =
      shell_words(to_utf8(command.substr(command_opening.size())));
  FoundCommand found = {at, words[0]};
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::size_t dashes = words[i].find_first_not_of('-');
    if (dashes == 1 || dashes == 2)
      found.parameters[words[i].substr(dashes)] = i + 1 < words.size() ? words[i + 1] : "";
  }
  const auto take = [&](const std::string& name) -> std::optional<std::string> {
    auto flag = found.parameters.extract(name);
    return flag ? std::optional(std::move(flag.mapped())) : std::nullopt;
  };
  const auto number = [](const std::string& word) {
    int value = -1;
    const char* end = word.data() + word.size();
    return std::from_chars(word.data(), end, value).ptr == end ? value : -1;
  };
  TableFlags& flags = found.flags;
  flags = {.n = number(take("n").value_or("0")),
           .kind = take("kind").value_or(""),
           .divided_weights = take("divided-weights").has_value(),
           .half = take("half").has_value(),
           .format = take("format").value_or("")};
  if (const std::optional<std::string> digits = take("digits")) flags.digits = number(*digits);
  // Punctuation may follow. Of two names that fit, the later is the longer.
  const std::string type = take("type").value_or("");
  for (const TypeInfo& known : type_names) {
    if (type.starts_with(known.name)) flags.type = known.type;
  }
  return found;
}

}  // namespace

std::string flag_words(std::string_view name, std::string_view value) {
  return concat(name.size() == 1 ? " -" : " --", name, value.empty() ? "" : " ", shell_word(value));
}

std::string rule_command(std::string_view weight, const TableFlags& flags) {
  std::string command = concat(to_utf8(command_opening), weight, flag_words("n", concat(flags.n)));
  if (!flags.kind.empty()) command += flag_words("kind", flags.kind);
  if (flags.type)
    command += flag_words("type", type_names.at(static_cast<std::size_t>(*flags.type)).name);
  if (flags.digits) command += flag_words("digits", concat(*flags.digits));
  if (flags.divided_weights) command += flag_words("divided-weights");
  if (flags.half) command += flag_words("half");
  return flags.format.empty() ? command : command + flag_words("format", flags.format);
}

std::string header_text(std::string_view mark, const std::string& command,
                        const std::string& integral, std::span<const std::string> remarks) {
  std::string text = wrapped(mark, command) + wrapped(mark, to_utf8(integral_label) + integral);
  for (const std::string& remark : remarks) text += wrapped(mark, remark);
  return text;
}

bool may_have_header(std::u32string_view text) { return text.find(command_opening) != text.npos; }

std::vector<FoundCommand> commands_in(std::u32string_view text) {
  std::vector<FoundCommand> commands;
  for (std::size_t done = 0, at = text.find(command_opening); at != text.npos;) {
    // In quotes, the opening is part of a file's name.
    std::size_t next = at;
    bool quoted = false;
    while (++next < text.size() && (quoted || !text.substr(next).starts_with(command_opening)))
      quoted = !is_line_end(text[next]) && quoted != (text[next] == U'\'');
    std::u32string_view mark = text.substr(done, at - done);
    mark = without_leading(mark.substr(mark.find_last_of(U"\r\n\u2028\"") + 1), U" \t");
    mark = mark.substr(0, mark.find_last_not_of(U' ') + 1);
    commands.push_back(parsed_command(at, unwrapped(text.substr(at, next - at), mark)));
    done = at;
    at = next < text.size() ? next : text.npos;
  }
  return commands;
}

}  // namespace quadtables::engine
