#include "reader/lists.hpp"

#include <algorithm>
#include <utility>

#include "reader/document.hpp"

namespace quadtables::engine {
namespace {

/// Assignments to one name are one list if fewer numbers than this stand between them.
constexpr std::size_t most_between_assignments = 16;
/// In characters.
constexpr std::size_t longest_subscript = 40;
constexpr std::size_t longest_tag = 200;

}  // namespace

std::uint32_t stem_of(std::u32string_view name) {
  std::uint32_t hash = 0;
  for (const char32_t c : name) hash = is_digit(c) ? hash : (hash ^ (c | 0x20)) * 16777619U;
  return hash;
}

std::size_t ListBuilder::skip_spaces(std::size_t index) const {
  while (is_space(at(index)) || at(index) == U'\t') ++index;
  return index;
}

bool ListBuilder::is_word_among(std::initializer_list<std::u32string_view> words) const {
  const auto lower = [](char32_t c) { return c | 0x20; };
  return std::ranges::any_of(words, [&](std::u32string_view word) {
    return std::ranges::equal(word, word_.in(text_), {}, {}, lower);
  });
}

void ListBuilder::add_to_key(Span span) {
  std::uint64_t value = 0;
  for (std::size_t i = span.begin; i < span.end; ++i) {
    if (!is_digit(text_[i])) continue;
    value = 10 * value + (text_[i] - U'0');
    if (!is_digit(at(i + 1))) key_ = (key_ << 13) + std::exchange(value, 0);
  }
}

void ListBuilder::word(Span word) {
  // A command of LaTeX only lays a table out.
  if (word.begin > 0 && text_[word.begin - 1] == U'\\') return;
  gap_.is_defined = last_ == Token::word && is_word_among({U"define"});
  word_ = word;
  if (last_ == Token::none) {
    in_data_ = in_slashes_ || is_word_among({U"data"});
    gap_.target = {};
  }
  if (is_word_among({U"def", U"fn", U"func", U"function", U"subroutine"})) ++section_;
  if (is_digit(text_[word.end - 1])) add_to_key(word);
  if (previous_ > 0 && gap_.has_comma && !gap_.has_word && brackets_.size() >= depth_) {
    literals_[previous_ - 1].setting.is_beside_code = true;
  }
  gap_.has_word = true;
  last_ = Token::word;
}

void ListBuilder::line_end(bool is_blank) {
  join(is_blank && !gap_.has_comma ? Joint::paragraph : Joint::line);
  if (is_blank) {
    brackets_.clear();
    in_slashes_ = in_slashes_ && gap_.has_comma;
  }
  last_ = Token::none;
  key_ = 0;
  is_subscripted_ = false;
}

/// After a name, x[i] is always a subscript. x(i) is one where it is or has been assigned to, or is
/// selected from.
std::size_t ListBuilder::skip_subscript(std::size_t index) {
  std::size_t end = index + 1;
  while (end - index < longest_subscript && (is_word(at(end)) || among(at(end), U" ,:+-*="))) ++end;
  if (at(end) != (at(index) == U'[' ? U']' : U')')) return index;
  const std::size_t next = skip_spaces(end + 1);
  const bool is_target = among(at(next), U"([.%") || (at(next) == U'=' && at(next + 1) != U'=');
  const bool is_glued = at(index) == U'[' && !is_space(at(index - 1));
  const auto assigned = assignments_.find(stem_of(word_.in(text_)));
  const bool is_array = assigned != assignments_.end() && assigned->second.is_subscripted;
  if (!is_target && !is_glued && !is_array && (!in_data_ || in_slashes_)) return index;
  add_to_key(span_of(index, end));
  is_subscripted_ = true;
  return end + 1;
}

/// <td> or <double, 3>, but no tag that has a decimal in an attribute.
std::size_t ListBuilder::skip_tag(std::size_t index) const {
  if (!is_letter(at(index + 1)) && at(index + 1) != U'/') return index;
  for (std::size_t end = index + 1; end - index < longest_tag && !is_line_end(at(end)); ++end) {
    if (at(end) == U'>') return end + 1;
    if (at(end) == U'.' && is_digit(at(end + 1))) break;
  }
  return index;
}

void ListBuilder::assign() {
  gap_ = {.target = word_,
          .key = std::exchange(key_, 0),
          .is_subscripted = std::exchange(is_subscripted_, false)};
  last_ = Token::assignment;
}

std::size_t ListBuilder::mark(std::size_t index) {
  const char32_t c = text_[index];
  const char32_t before = index > 0 ? text_[index - 1] : U'\n';
  const char32_t after = at(index + 1);
  // What starts a line marks a continuation, a comment or an item, and is no operator.
  const Token operation = last_ == Token::none ? Token::none : Token::operation;
  switch (is_minus(c) ? U'-' : c) {
    case U'(':
    case U'[':
      if (last_ == Token::word) {
        if (const std::size_t end = skip_subscript(index); end > index) return end;
      }
      [[fallthrough]];
    case U'{':
      brackets_.push_back(c == U'(' && last_ == Token::word && after != U'/' ? word_ : Span{});
      gap_.has_opening = gap_.has_opening || brackets_.back().size() == 0;
      if (brackets_.back().size() == 0) join(Joint::bracket);
      // The number in 2 * (0.5) is still an operand.
      if (c != U'(' || last_ != Token::operation) last_ = Token::opening;
      break;
    case U')':
    case U']':
    case U'}':
      if (c == U'}' && is_line_end(before)) ++section_;
      if (brackets_.empty() || brackets_.back().size() == 0) join(Joint::bracket);
      if (!brackets_.empty()) brackets_.pop_back();
      last_ = Token::closing;
      break;
    case U';':
      if (gap_.has_word) gap_.target = {};
      [[fallthrough]];
    case U',':
      gap_.has_comma = gap_.has_comma || c == U',';
      key_ = 0;
      is_subscripted_ = false;
      last_ = Token::separator;
      break;
    case U'=':
      if (after == U'=' || among(before, U"=!<>/~")) {
        last_ = operation;
      } else {
        assign();
      }
      break;
    case U':':
      if (last_ == Token::word && after != U':' && before != U':') {
        // The keys of objects repeat as subscripts do.
        is_subscripted_ = is_subscripted_ || before == U'"';
        assign();
      } else if (before != U':' && after != U':' && after != U'=') {
        last_ = Token::separator;
      }
      break;
    case U'<':
      if (last_ == Token::word && (after == U'<' || (after == U'-' && is_space(at(index + 2))))) {
        assign();
        return index + 2;
      }
      if (const std::size_t end = skip_tag(index); end > index) {
        if (last_ != Token::word || at(end) != U'(') last_ = Token::separator;
        return end;
      }
      last_ = operation;
      break;
    case U'>':
      last_ = before == U'"' || before == U'=' ? Token::separator : operation;
      break;
    case U'/':
      if (in_data_ && (in_slashes_ = !in_slashes_)) {
        assign();
      } else if (!in_data_ && before != U'(' && before != U'+') {
        last_ = operation;
      }
      break;
    case U'*':
    case U'^':
      last_ = operation;
      break;
    case U'+':
    case U'-':
      before_sign_ = last_;
      // A dash that starts a line may mark an item.
      if (after != U'/' && (last_ != Token::none || !is_space(after))) last_ = Token::operation;
      break;
    case U'&':
    case U'|':
      last_ = operation == Token::none ? last_ : Token::separator;
      break;
    default:
      break;
  }
  return index + 1;
}

/// Between two numbers, 1-0.5 and 1 - 0.5 are differences, and 1 -0.5 and 1E0-2E0 are columns.
bool ListBuilder::is_binary_sign(const Literal& before, std::size_t sign) const {
  const std::size_t blanks = sign - before.whole.end;
  return blanks == 0 ? before.exponent.size() == 0
                     : blanks == 1 && is_space(at(sign - 1)) && is_space(at(sign + 1)) &&
                           before.digits.size() < 6;
}

Role ListBuilder::role_of(const Literal& literal) const {
  const bool has_sign = literal.sign.size() > 0;
  const Token before = has_sign ? before_sign_ : last_;
  const Span callee = brackets_.empty() ? Span{} : brackets_.back();
  std::size_t next = skip_spaces(literal.whole.end);
  const bool word_follows = is_letter(at(next));
  if (at(next) == U')') next = skip_spaces(next + 1);
  const char32_t c = at(next);
  const bool sum_follows = (c == U'+' || is_minus(c)) && !is_minus(at(next + 1)) &&
                           at(next + 1) != U'/' &&
                           (is_letter(at(skip_spaces(next + 1))) || is_binary_sign(literal, next));
  const bool product_follows = c == U'^' || (c == U'*' && at(next + 1) != U'/') ||
                               (c == U'/' && !in_data_ && !among(at(next + 1), U"/*)>"));
  const bool sum_precedes =
      has_sign &&
      (before == Token::closing || (before == Token::word && !gap_.is_defined) ||
       (before == Token::number && is_binary_sign(literals_[previous_ - 1], literal.sign.begin)));
  const bool is_negated_call =
      !has_sign && callee.begin > 0 && before == Token::opening && is_minus(at(callee.begin - 1));
  if (before == Token::operation || sum_precedes || is_negated_call || sum_follows ||
      product_follows) {
    return Role::operand;
  }
  if (before == Token::word) return gap_.is_defined ? Role::scalar : Role::prose;
  if (word_follows || at(literal.whole.end) == U'`') return Role::prose;
  const bool is_wrapped = callee.size() > 0 && gap_.target.size() > 0 && !gap_.has_opening;
  if ((before == Token::assignment || is_wrapped) && !gap_.is_subscripted) return Role::scalar;
  return callee.size() > 0 && before != Token::assignment ? Role::argument : Role::element;
}

void ListBuilder::choose_list(Setting& setting) {
  const auto stem = [this](Span span) { return stem_of(span.in(text_)); };
  const bool has_target = gap_.target.size() > 0;
  if (previous_ > 0 && !has_target) {
    Setting& last = literals_[previous_ - 1].setting;
    const bool same_call = setting.callee.size() > 0 && stem(setting.callee) == stem(last.callee);
    if (!gap_.has_word || same_call) {
      // What looked like a scalar opens a list without brackets.
      if (last.role == Role::scalar && (gap_.has_comma || gap_.joint == Joint::separator))
        last.role = last.callee.size() > 0 ? Role::argument : Role::element;
      if (last.role == Role::scalar) setting.joint = Joint::paragraph;
      setting.list = last.list;
      setting.name = last.name;
      setting.is_assigned = same_call && gap_.has_word && !gap_.has_comma;
      return;
    }
  }
  setting.name = has_target ? gap_.target : word_;
  setting.is_assigned = !gap_.has_opening;
  if (!gap_.is_subscripted) setting.joint = Joint::paragraph;
  // A subscript that falls starts anew, so a list is always in the order of its subscripts.
  const auto [entry, is_new] = assignments_.try_emplace(stem(setting.name));
  Assignment& last = entry->second;
  const bool goes_on = !is_new && (gap_.is_subscripted || !gap_.has_opening) &&
                       gap_.key >= last.key &&
                       literals_.size() - last.literal <= most_between_assignments &&
                       literals_[last.literal].setting.section == section_;
  last = {goes_on ? last.list : lists_++, gap_.key, literals_.size() - 1, gap_.is_subscripted};
  setting.list = last.list;
}

void ListBuilder::number() {
  Literal& literal = literals_.back();
  literal.setting = {.role = role_of(literal),
                     .joint = gap_.joint,
                     .is_beside_code = gap_.has_word && gap_.has_comma,
                     .section = section_,
                     .callee = brackets_.empty() ? Span{} : brackets_.back()};
  choose_list(literal.setting);
  previous_ = literals_.size();
  depth_ = brackets_.size();
  gap_ = {};
  key_ = 0;
  last_ = Token::number;
}

}  // namespace quadtables::engine
