! The embedded rules for Fortran 2008, on top of libquadtables. Use the last module, quadtables.
! Its routines stand in quadtables_routines.inc, and are generic in real32, real64 and real128.
! stat is quadtables_ok, or a code for quadtables_message, and then the arrays are untouched.

module quadtables_binding
  use, intrinsic :: iso_c_binding, only: c_int, c_loc, c_null_ptr, c_ptr, c_size_t
  implicit none

  ! The enumeration Shape of quadtables/detail/request.hpp
  integer, parameter :: plain_log = 0, plain_cosine = 1, plain_mixed = 2, cosine_window = 3, &
    log_element = 4, mixed_element = 5, near_element = 6
  ! Two sides, four powers of the logarithm
  integer, parameter :: most_nodes = 2 * 4 * 128

  interface
    integer(c_int) function c_rule(bits, shape, n, m, geometry, x, d, w, capacity, count) &
        bind(c, name='quadtables_fortran_rule')
      import :: c_int, c_ptr
      integer(c_int), value :: bits, shape, n, m, capacity
      type(c_ptr), value :: geometry, x, d, w
      integer(c_int), intent(inout) :: count
    end function

    type(c_ptr) function c_message(code) bind(c, name='quadtables_message')
      import :: c_int, c_ptr
      integer(c_int), value :: code
    end function

    integer(c_size_t) function c_length(text) bind(c, name='strlen')
      import :: c_ptr, c_size_t
      type(c_ptr), value :: text
    end function
  end interface
end module quadtables_binding

module quadtables_real32
  use, intrinsic :: iso_fortran_env, only: wp => real32
  use quadtables_binding
  implicit none
contains
  include 'quadtables_routines.inc'
end module quadtables_real32

module quadtables_real64
  use, intrinsic :: iso_fortran_env, only: wp => real64
  use quadtables_binding
  implicit none
contains
  include 'quadtables_routines.inc'
end module quadtables_real64

module quadtables_real128
  use, intrinsic :: iso_fortran_env, only: wp => real128
  use quadtables_binding
  implicit none
contains
  include 'quadtables_routines.inc'
end module quadtables_real128

module quadtables
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_f_pointer
  use quadtables_binding
  use quadtables_real32, only: log_32 => log_wp, cosine_32 => cosine_wp, &
    log_mixed_32 => log_mixed_wp, cosine_window_32 => cosine_window_wp, &
    log_singular_32 => log_singular_wp, log_element_32 => log_element_wp, &
    log_mixed_element_32 => log_mixed_element_wp, log_near_element_32 => log_near_element_wp
  use quadtables_real64, only: log_64 => log_wp, cosine_64 => cosine_wp, &
    log_mixed_64 => log_mixed_wp, cosine_window_64 => cosine_window_wp, &
    log_singular_64 => log_singular_wp, log_element_64 => log_element_wp, &
    log_mixed_element_64 => log_mixed_element_wp, log_near_element_64 => log_near_element_wp
  use quadtables_real128, only: log_128 => log_wp, cosine_128 => cosine_wp, &
    log_mixed_128 => log_mixed_wp, cosine_window_128 => cosine_window_wp, &
    log_singular_128 => log_singular_wp, log_element_128 => log_element_wp, &
    log_mixed_element_128 => log_mixed_element_wp, log_near_element_128 => log_near_element_wp
  implicit none
  private
  public :: log_rule, cosine_rule, log_mixed_rule, log_singular_rule, cosine_window_rule
  public :: log_element_rule, log_mixed_element_rule, log_near_element_rule
  public :: quadtables_message

  integer, parameter, public :: quadtables_ok = 0, quadtables_not_embedded = 1, &
    quadtables_not_finite = 3, quadtables_point_outside = 4, quadtables_too_small = 5, &
    quadtables_point_not_finite = 6, quadtables_no_real128 = 7

  interface log_rule
    module procedure log_rule, log_32, log_128
  end interface
  interface cosine_rule
    module procedure cosine_rule, cosine_32, cosine_128
  end interface
  interface log_mixed_rule
    module procedure log_mixed_rule, log_mixed_32, log_mixed_128
  end interface
  interface cosine_window_rule
    module procedure cosine_window_rule, cosine_window_32, cosine_window_128
  end interface
  interface log_element_rule
    module procedure log_element_64, log_element_32, log_element_128
  end interface
  interface log_singular_rule
    module procedure log_singular_rule, log_singular_32, log_singular_128
  end interface
  interface log_mixed_element_rule
    module procedure log_mixed_element_64, log_mixed_element_32, log_mixed_element_128
  end interface
  interface log_near_element_rule
    module procedure log_near_element_64, log_near_element_32, log_near_element_128
  end interface

contains

  ! A generic name can be passed as an argument only if a routine has that name, as these five do.

  subroutine log_rule(m, x, w, stat)
    integer, intent(in) :: m
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    call log_64(m, x, w, stat)
  end subroutine

  subroutine cosine_rule(x, w, stat)
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    call cosine_64(x, w, stat)
  end subroutine

  subroutine log_mixed_rule(x, w, stat)
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    call log_mixed_64(x, w, stat)
  end subroutine

  subroutine cosine_window_rule(a, b, x, w, stat)
    real(c_double), intent(in) :: a, b
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    call cosine_window_64(a, b, x, w, stat)
  end subroutine

  subroutine log_singular_rule(n, m, a, b, c, x, w, count, stat)
    integer, intent(in) :: n, m
    real(c_double), intent(in) :: a, b, c
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: count, stat
    call log_singular_64(n, m, a, b, c, x, w, count, stat)
  end subroutine

  function quadtables_message(stat) result(text)
    integer, intent(in) :: stat
    character(len=:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)
    type(c_ptr) :: address
    integer :: i
    address = c_message(int(stat, c_int))
    call c_f_pointer(address, letters, [c_length(address)])
    allocate (character(len=size(letters)) :: text)
    do i = 1, size(letters)
      text(i:i) = letters(i)
    end do
  end function

end module quadtables
