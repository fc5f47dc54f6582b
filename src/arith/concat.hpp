// Builds the text of a message.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <type_traits>

namespace quadtables::engine {

/// Joins strings, characters and integers, whatever the locale.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  const auto append = [&text]<class Part>(const Part& part) {
    if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>) {
      text += std::to_string(part);
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

/// "a, b, c", from the items or from one member of each.
template <class Items, class Member = std::identity>
std::string comma_list(const Items& items, Member member = {}) {
  std::string text;
  for (const auto& item : items)
    text += concat(text.empty() ? "" : ", ", std::invoke(member, item));
  return text;
}

/// A user's text, fit for a one-line message: in quotes, shortened, control characters replaced.
inline std::string quoted_input(std::string_view text) {
  constexpr std::size_t longest = 120;
  std::string shown(text.substr(0, longest));
  for (char& c : shown) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') c = '?';
  }
  return concat('\'', shown, text.size() > longest ? "...'" : "'");
}

}  // namespace quadtables::engine
