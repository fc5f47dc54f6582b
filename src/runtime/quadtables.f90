! The embedded rules for Fortran 2008, on top of quadtables.h.
! The size of x is the number of nodes. stat is quadtables_ok, or a code for quadtables_message.
module quadtables
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_f_pointer, c_int, c_ptr, c_size_t
  implicit none
  private
  public :: log_rule, cosine_rule, log_mixed_rule, log_singular_rule, cosine_window_rule
  public :: quadtables_message

  integer, parameter, public :: quadtables_ok = 0, quadtables_not_embedded = 1, &
    quadtables_not_finite = 3, quadtables_point_outside = 4, quadtables_too_small = 5

  abstract interface
    integer(c_int) function c_plain_rule(n, x, w) bind(c)
      import :: c_double, c_int
      integer(c_int), value :: n
      real(c_double), intent(inout) :: x(*), w(*)
    end function
  end interface
  procedure(c_plain_rule), bind(c, name='quadtables_cosine_rule') :: c_cosine
  procedure(c_plain_rule), bind(c, name='quadtables_log_mixed_rule') :: c_log_mixed

  interface
    integer(c_int) function c_log(n, m, x, w) bind(c, name='quadtables_log_rule')
      import :: c_double, c_int
      integer(c_int), value :: n, m
      real(c_double), intent(inout) :: x(*), w(*)
    end function

    integer(c_int) function c_log_singular(n, m, a, b, c, x, w, capacity, count) &
        bind(c, name='quadtables_log_singular_rule')
      import :: c_double, c_int
      integer(c_int), value :: n, m, capacity
      real(c_double), value :: a, b, c
      real(c_double), intent(inout) :: x(*), w(*)
      integer(c_int), intent(inout) :: count
    end function

    integer(c_int) function c_cosine_window(n, a, b, x, w) &
        bind(c, name='quadtables_cosine_window_rule')
      import :: c_double, c_int
      integer(c_int), value :: n
      real(c_double), value :: a, b
      real(c_double), intent(inout) :: x(*), w(*)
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

contains

  ! f(x) (-log x)**m over [0, 1]
  subroutine log_rule(m, x, w, stat)
    integer, intent(in) :: m
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    stat = quadtables_too_small
    if (size(w) >= size(x)) stat = c_log(size(x, kind=c_int), int(m, c_int), x, w)
  end subroutine

  ! f(x) cos(pi x / 2) over [-1, 1]
  subroutine cosine_rule(x, w, stat)
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    stat = quadtables_too_small
    if (size(w) >= size(x)) stat = c_cosine(size(x, kind=c_int), x, w)
  end subroutine

  ! One integrand f(x) + g(x) log x over [0, 1]
  subroutine log_mixed_rule(x, w, stat)
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    stat = quadtables_too_small
    if (size(w) >= size(x)) stat = c_log_mixed(size(x, kind=c_int), x, w)
  end subroutine

  ! f(x) log(abs(x - c))**m from a to b, from rules of n nodes. The first `count` elements are
  ! written; 2 (m + 1) n are always enough.
  subroutine log_singular_rule(n, m, a, b, c, x, w, count, stat)
    integer, intent(in) :: n, m
    real(c_double), intent(in) :: a, b, c
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: count, stat
    integer(c_int) :: written
    written = 0
    stat = c_log_singular(int(n, c_int), int(m, c_int), a, b, c, x, w, &
                          int(min(size(x), size(w)), c_int), written)
    count = written
  end subroutine

  ! f(x) cos(pi (x - (a + b) / 2) / (b - a)) from a to b
  subroutine cosine_window_rule(a, b, x, w, stat)
    real(c_double), intent(in) :: a, b
    real(c_double), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    stat = quadtables_too_small
    if (size(w) >= size(x)) stat = c_cosine_window(size(x, kind=c_int), a, b, x, w)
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
