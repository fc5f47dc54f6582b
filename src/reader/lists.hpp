// Gives each number its Setting, from the words and marks between it and its neighbours.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "reader/literal.hpp"

namespace quadtables::engine {

/// A hash of a name, less its digits and its case, so that x1 and X2 are alike.
std::uint32_t stem_of(std::u32string_view name);

/// It is shown the tokens of a text in order. Code and comments have one each, so that a remark
/// breaks no list.
class ListBuilder {
 public:
  /// `lists` counts the lists of all builders.
  ListBuilder(std::u32string_view text, std::vector<Literal>& literals, std::uint32_t& lists)
      : text_(text), literals_(literals), lists_(lists) {}

  void word(Span word);
  /// Returns where the text goes on: it passes over a subscript or a tag as a whole.
  std::size_t mark(std::size_t at);
  void line_end(bool is_blank);
  /// The last of the literals.
  void number();

 private:
  enum class Token { none, separator, opening, closing, assignment, operation, word, number };

  /// What stands since the last number.
  struct Gap {
    Joint joint = Joint::separator;
    bool has_word = false;
    bool has_comma = false;
    bool has_opening = false;
    bool is_defined = false;
    /// The name before the last assignment; empty if there is none.
    Span target = {};
    /// The integers of its subscripts and its name, as digits of one number.
    std::uint64_t key = 0;
    bool is_subscripted = false;
  };

  /// The last assignment to a name.
  struct Assignment {
    std::uint32_t list;
    std::uint64_t key;
    std::size_t literal;
    bool is_subscripted;
  };

  char32_t at(std::size_t index) const { return index < text_.size() ? text_[index] : U'\n'; }
  std::size_t skip_spaces(std::size_t index) const;
  bool is_word_among(std::initializer_list<std::u32string_view> words) const;
  std::size_t skip_subscript(std::size_t index);
  std::size_t skip_tag(std::size_t index) const;
  void add_to_key(Span span);
  void assign();
  void join(Joint joint) { gap_.joint = std::max(gap_.joint, joint); }
  bool is_binary_sign(const Literal& before, std::size_t sign) const;
  Role role_of(const Literal& literal) const;
  void choose_list(Setting& setting);

  std::u32string_view text_;
  std::vector<Literal>& literals_;
  std::uint32_t& lists_;

  /// The last token on this line, and that before the last sign.
  Token last_ = Token::none;
  Token before_sign_ = Token::none;
  Span word_ = {};
  /// As in a Gap, for the name that is being read.
  std::uint64_t key_ = 0;
  bool is_subscripted_ = false;
  /// For each open bracket, the function that it calls, or nothing.
  std::vector<Span> brackets_;
  /// Within Fortran's DATA statement, and between its slashes.
  bool in_data_ = false;
  bool in_slashes_ = false;
  std::uint32_t section_ = 0;
  Gap gap_;
  /// The index of the last literal of this builder, plus one, and the brackets around it.
  std::size_t previous_ = 0;
  std::size_t depth_ = 0;
  std::unordered_map<std::uint32_t, Assignment> assignments_;
};

}  // namespace quadtables::engine
