! The Fortran job of elements.cpp.
function singular_in_fortran(a, b, c) result(integral) bind(c)
  use, intrinsic :: iso_c_binding, only: c_double
  use quadtables, only: log_singular_rule
  implicit none
  real(c_double), value :: a, b, c
  real(c_double) :: integral, x(64), w(64)
  integer :: count, stat
  call log_singular_rule(16, 1, a, b, c, x, w, count, stat)
  integral = sum(w(:count) * x(:count))
end function
