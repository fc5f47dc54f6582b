// Each formula becomes a quotient of polynomials. Their unknowns are the variable, pi, and one for
// each call or power that is not arithmetic. Two calls share an unknown if their arguments are
// equal, or related in a way that the function undoes.
#include "formula/identity.hpp"

#include <algorithm>
#include <deque>
#include <exception>

#include <flint/fmpq_mpoly.h>

#include "formula/functions.hpp"

namespace quadtables::engine::syntax {
namespace {

constexpr long most_unknowns = 48;
constexpr long most_power = 1024;
/// In products of coefficients' limbs, over one proof.
constexpr long most_work = 2'000'000;

class TooLarge : public std::exception {};

class Algebra {
 public:
  Algebra() { fmpq_mpoly_ctx_init(ring_, most_unknowns, ORD_LEX); }
  Algebra(const Algebra&) = delete;
  Algebra& operator=(const Algebra&) = delete;
  ~Algebra() {
    for (fmpq_mpoly_struct& p : pool_) fmpq_mpoly_clear(&p, ring_);
    fmpq_mpoly_ctx_clear(ring_);
  }

  bool proves_equal(const Node& left, const Node& right) {
    // A first pass meets every argument, so that exp(x) is known before exp(2 x) is written by it.
    form(left);
    std::stable_sort(unknowns_.begin(), unknowns_.end(), [](const Unknown& a, const Unknown& b) {
      return scale_of(a.last) < scale_of(b.last);
    });
    return equal(form(left), form(right));
  }

 private:
  /// A polynomial in the pool, which is never changed once it is made.
  using Poly = const fmpq_mpoly_struct*;
  /// Wherever the formula has a value, that of `below` is not zero.
  struct Quotient {
    Poly above;
    Poly below;
  };
  /// A call, or a power if there is no function.
  struct Unknown {
    const Function* function;
    Quotient first;
    Quotient last;
    Quotient value;
  };

  fmpq_mpoly_struct* fresh() {
    fmpq_mpoly_init(&pool_.emplace_back(), ring_);
    return &pool_.back();
  }

  long size_of(Poly p) const {
    const long bits = std::abs(fmpz_mpoly_max_bits(p->zpoly));
    return fmpq_mpoly_length(p, ring_) * (1 + bits / 64) + fmpq_height_bits(p->content) / 64;
  }

  template <auto operation>
  Poly apply(Poly p, Poly q) {
    work_ += (size_of(p) + 1) * (size_of(q) + 1);
    if (work_ > most_work) throw TooLarge();
    fmpq_mpoly_struct* result = fresh();
    operation(result, p, q, ring_);
    return result;
  }
  Poly times(Poly p, Poly q) { return apply<fmpq_mpoly_mul>(p, q); }

  Poly constant(const Rational& value) {
    fmpq_mpoly_struct* p = fresh();
    fmpq_mpoly_set_fmpq(p, value.get(), ring_);
    return p;
  }

  Quotient whole(Poly p) { return {p, constant(rational(1))}; }

  Quotient unknown(long index) {
    if (index >= most_unknowns) throw TooLarge();
    fmpq_mpoly_struct* p = fresh();
    fmpq_mpoly_gen(p, index, ring_);
    return whole(p);
  }

  /// The magnitude of the number that FLINT has set apart from the primitive polynomials.
  static Rational scale_of(Quotient x) {
    Rational scale;
    if (fmpq_is_zero(x.below->content) == 0)
      fmpq_div(scale.get(), x.above->content, x.below->content);
    return abs(scale);
  }

  static Quotient inverse(Quotient x) { return {x.below, x.above}; }
  Quotient negative(Quotient x) { return {times(x.above, constant(rational(-1))), x.below}; }
  Quotient product(Quotient x, Quotient y) {
    return {times(x.above, y.above), times(x.below, y.below)};
  }
  Quotient sum(Quotient x, Quotient y) {
    return {apply<fmpq_mpoly_add>(times(x.above, y.below), times(y.above, x.below)),
            times(x.below, y.below)};
  }
  Quotient raised(Quotient x, long exponent) {
    if (exponent < 0) return raised(inverse(x), -exponent);
    if (exponent == 0) return whole(constant(rational(1)));
    const Quotient root = raised(x, exponent / 2);
    return exponent % 2 == 0 ? product(root, root) : product(product(root, root), x);
  }

  /// The number q with x = q y, if there is one and neither is zero.
  std::optional<Rational> ratio(Quotient x, Quotient y) {
    const Poly p = times(x.above, y.below);
    const Poly q = times(y.above, x.below);
    // FLINT keeps a polynomial as a number times a primitive one whose leading term is positive.
    if (fmpq_is_zero(q->content) != 0 || fmpz_mpoly_equal(p->zpoly, q->zpoly, ring_->zctx) == 0) {
      return {};
    }
    Rational quotient;
    fmpq_div(quotient.get(), p->content, q->content);
    return quotient;
  }

  bool equal(Quotient x, Quotient y) {
    return fmpq_mpoly_equal(times(x.above, y.below), times(y.above, x.below), ring_) != 0;
  }

  /// The node's value in terms of that of an earlier call of the same function, if they are
  /// related.
  std::optional<Quotient> through(const Unknown& known, const Node& node, Quotient first,
                                  Quotient last) {
    if (node.operands.size() == 2 && !equal(first, known.first)) return {};
    if (equal(last, known.last)) return known.value;
    const std::string_view name = node.function != nullptr ? node.function->name : "";
    if (name == "log" && equal(last, inverse(known.last))) return negative(known.value);
    const std::optional<Rational> factor = ratio(last, known.last);
    const std::optional<long> multiple = number_node(factor.value_or(Rational())).small_integer(8);
    if (!factor || !multiple) return {};
    if (name == "exp" || name.empty()) return raised(known.value, *multiple);

    const Parity parity = node.function->parity;
    if (*multiple != -1 || parity == Parity::none) return {};
    if (parity != Parity::of_order) {
      return parity == Parity::even ? known.value : negative(known.value);
    }
    const std::optional<long> order = node.operands[0].small_integer(most_power);
    if (!order) return {};
    return *order % 2 == 0 ? known.value : negative(known.value);
  }

  Quotient opaque(const Node& node, Quotient first, Quotient last) {
    for (const Unknown& known : unknowns_) {
      if (known.function != node.function) continue;
      if (const std::optional<Quotient> value = through(known, node, first, last)) return *value;
    }
    unknowns_.push_back({node.function, first, last, unknown(std::ssize(unknowns_) + 2)});
    return unknowns_.back().value;
  }

  Quotient form(const Node& node) {
    if (node.is_number()) return whole(constant(node.number));
    if (node.operands.empty()) return unknown(node.operation == Operation::variable ? 0 : 1);
    const Quotient x = form(node.operands[0]);
    const Quotient y = node.operands.size() == 2 ? form(node.operands[1]) : x;
    switch (node.operation) {
      case Operation::negate:
        return negative(x);
      case Operation::add:
        return sum(x, y);
      case Operation::subtract:
        return sum(x, negative(y));
      case Operation::multiply:
        return product(x, y);
      case Operation::divide:
        return product(x, inverse(y));
      case Operation::power:
        if (const auto exponent = node.operands[1].small_integer(most_power)) {
          return raised(x, *exponent);
        }
        return opaque(node, x, y);
      default:
        return opaque(node, x, y);
    }
  }

  fmpq_mpoly_ctx_t ring_;
  std::deque<fmpq_mpoly_struct> pool_;
  std::vector<Unknown> unknowns_;
  long work_ = 0;
};

}  // namespace

bool certainly_equal(const Node& left, const Node& right) {
  try {
    return Algebra().proves_equal(left, right);
  } catch (const TooLarge&) {
    return false;
  }
}

std::optional<Polynomial> polynomial_of(const Node& node) {
  constexpr long most_degree = 256;
  constexpr long most_bits = 4096;
  Polynomial p;
  if (node.is_number()) {
    fmpq_poly_set_fmpq(p.get(), node.number.get());
  } else if (node.operation == Operation::variable) {
    fmpq_poly_set_coeff_si(p.get(), 1, 1);
  } else if (node.operation == Operation::pi || node.operation == Operation::call) {
    return {};
  } else {
    const std::optional<Polynomial> x = polynomial_of(node.operands[0]);
    const std::optional<Polynomial> y =
        node.operands.size() == 2 ? polynomial_of(node.operands[1]) : x;
    if (!x || !y) return {};
    const Node& last = node.operands.back();
    if (node.operation == Operation::negate) fmpq_poly_neg(p.get(), x->get());
    if (node.operation == Operation::add) p = combine<fmpq_poly_add>(*x, *y);
    if (node.operation == Operation::subtract) p = combine<fmpq_poly_sub>(*x, *y);
    if (node.operation == Operation::multiply) p = combine<fmpq_poly_mul>(*x, *y);
    if (node.operation == Operation::divide) {
      if (!last.is_number() || sign(last.number) == 0) return {};
      fmpq_poly_scalar_div_fmpq(p.get(), x->get(), last.number.get());
    }
    if (node.operation == Operation::power) {
      const auto exponent = last.small_integer(most_degree / std::max(x->get()->length - 1, 1L));
      if (!exponent || *exponent < 0) return {};
      fmpq_poly_pow(p.get(), x->get(), *exponent);
    }
  }
  const long bits = std::abs(_fmpz_vec_max_bits(fmpq_poly_numref(p.get()), p.get()->length)) +
                    static_cast<long>(fmpz_bits(fmpq_poly_denref(p.get())));
  if (fmpq_poly_degree(p.get()) > most_degree || bits > most_bits) return {};
  return p;
}

}  // namespace quadtables::engine::syntax
