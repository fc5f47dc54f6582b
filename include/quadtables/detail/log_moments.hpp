// Not part of the interface. The integrals of the Legendre polynomials against log(zeta - t).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <quadtables/detail/math.hpp>

namespace quadtables::detail {

/// std::complex is specified for the three standard types alone.
template <class T>
struct Complex {
  T real;
  T imag;

  Complex operator-(Complex other) const { return {real - other.real, imag - other.imag}; }
  Complex operator*(T factor) const { return {real * factor, imag * factor}; }
  Complex operator*(Complex other) const {
    return {real * other.real - imag * other.imag, real * other.imag + imag * other.real};
  }
  /// numerator / *this.
  Complex under(T numerator) const {
    return Complex{real, -imag} * (numerator / (real * real + imag * imag));
  }
};

/// The image zeta of z when the element is [-1, 1], in the upper half plane. Its distances from the
/// ends are taken from those of z, so that they keep their digits when they are small.
template <class T>
struct ReferencePoint {
  ReferencePoint(T a, T b, T real, T imag)
      : past_left((real - a) / (b - a) * 2),
        past_right((real - b) / (b - a) * 2),
        zeta{past_left / 2 + past_right / 2, Math<T>::abs(imag / (b - a) * 2)},
        to_left(Math<T>::hypot(past_left, zeta.imag)),
        to_right(Math<T>::hypot(past_right, zeta.imag)),
        decay(std::acosh(std::max(static_cast<double>((to_left + to_right) / 2), 1.0))) {}

  T past_left;
  T past_right;
  Complex<T> zeta;
  T to_left;
  T to_right;
  double decay;
};

// The moments m_k, the integrals over [-1, 1] of P_k(t) log(zeta - t), fall as exp(-decay k).
// They satisfy 3 m_2 = 3 zeta m_1 + 2 and (k + 2) m_{k+1} = (2k + 1) zeta m_k - (k - 1) m_{k-1}.

/// Re m_0 and m_1, in closed form. It cancels when zeta is far away.
template <class T>
void first_moments(const ReferencePoint<T>& point, Complex<T>* moments) {
  // At an end, the logarithm is multiplied by 0.
  const T log_left = point.to_left == 0 ? 0 : Math<T>::log(point.to_left);
  const T log_right = point.to_right == 0 ? 0 : Math<T>::log(point.to_right);
  const T height = point.zeta.imag;
  // The angle under which zeta sees the element.
  const T angle = Math<T>::atan2(2 * height, point.past_left * point.past_right + height * height);
  moments[0] = {point.past_left * log_left - point.past_right * log_right + height * angle - 2, 0};
  moments[1] = Complex<T>{point.past_left, height} * Complex<T>{point.past_right, height} *
                   Complex<T>{(log_left - log_right) / 2, -angle / 2} -
               point.zeta;
}

/// m_2, ..., m_{count-1} from m_1.
template <class T>
void moments_upward(Complex<T> zeta, std::size_t count, Complex<T>* moments) {
  for (std::size_t k = 1; k + 1 < count; ++k) {
    const auto order = static_cast<T>(k);
    const Complex<T> lower = k == 1 ? Complex<T>{-2, 0} : moments[k - 1] * (order - 1);
    const Complex<T> sum = zeta * moments[k] * (2 * order + 1) - lower;
    moments[k + 1] = {sum.real / (order + 2), sum.imag / (order + 2)};
  }
}

/// m_1, ..., m_{count-1} as the recurrence's falling solution, from the continued fraction for
/// m_k / m_{k-1} that starts at k = top >= count.
template <class T>
void moments_downward(Complex<T> zeta, std::size_t count, std::size_t top, Complex<T>* moments) {
  Complex<T> ratio = {0, 0};
  for (std::size_t k = top; k >= 1; --k) {
    const auto order = static_cast<T>(k);
    ratio = (zeta * (2 * order + 1) - ratio * (order + 2)).under(k == 1 ? -2 : order - 1);
    if (k < count) moments[k] = ratio;
  }
  for (std::size_t k = 2; k < count; ++k) moments[k] = moments[k] * moments[k - 1];
}

}  // namespace quadtables::detail
