! The module in each kind. Values that are no closed forms come from PARI/GP at 50 digits.
program fortran_test
  use, intrinsic :: iso_fortran_env, only: real32, real64, qp => real128
  use quadtables
  implicit none
  real(qp), parameter :: on_element = -0.508826837964426214250188484930503300470_qp, &
    close_by = -0.243038066621818597082948048369962803051_qp, &
    further = 0.0147719376338726588269187456160805135633_qp
  integer :: count, stat

  call single
  call double
  call quadruple

contains

  subroutine expect(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (holds) return
    print *, 'wrong: ', what
    error stop 1
  end subroutine

  subroutine single
    real(real32) :: x(32), d(32), w(32)
    call log_rule(1, x(:2), w, stat)
    call expect(abs(x(1) - 0.112008806166976183_real32) <= 0, 'real32 node')
    call log_near_element_rule(8, 0.0, 1.0, (0.25, 0.125), x, d, w, count, stat)
    call expect(abs(sum(w(:count) * x(:count)**2) - close_by) < 1e-6, 'real32 near')
  end subroutine

  subroutine double
    real(real64) :: x(64), d(64), w(64), h
    h = 2d0**(-30)
    call log_element_rule(4, 1, 1024d0, 1024 + h, 1024d0, x(::2), d(::2), w(::2), count, stat)
    call expect(count == 8, 'count')
    call expect(abs(sum(w(:15:2) * d(:15:2)) / h**2 - (log(h) / 2 - 0.25d0)) < 1d-14, 'offsets')
    call log_mixed_element_rule(8, 0d0, 1d0, 0.5d0, x, d, w, count, stat)
    call expect(abs(sum(w(:count) * x(:count)**2 * log(abs(d(:count)))) - on_element) < 1d-15, &
                'mixed')

    x = 7
    call log_mixed_element_rule(8, 0d0, 1d0, 0.5d0, x, d(:15), w, count, stat)
    call expect(stat == quadtables_too_small .and. count == 0 .and. all(x > 6), 'a short d')
    call log_rule(1, x(:4), w(:3), stat)
    call expect(stat == quadtables_too_small, 'a short w')
    call log_element_rule(8, 1, 0d0, 1d0, 2d0, x, d, w, count, stat)
    call expect(stat == quadtables_point_outside, 'c outside')
    call as_an_argument(cosine_rule)
  end subroutine

  subroutine as_an_argument(rule)
    interface
      subroutine rule(x, w, stat)
        double precision, intent(inout) :: x(:), w(:)
        integer, intent(out) :: stat
      end subroutine
    end interface
    double precision :: x(3), w(3)
    call rule(x, w, stat)
    call expect(abs(sum(w) - 1 / atan(1d0)) < 1d-15, 'a routine as an argument')
  end subroutine

  subroutine quadruple
    real(qp), parameter :: tolerance = 1e-32_qp
    real(qp) :: x(32), d(32), w(32)
    integer :: n
    call log_rule(1, x(:2), w, stat)
    call expect(abs(x(1) - 0.1120088061669761829572054889476773814596_qp) <= 0, 'real128 node')
    call expect(abs(w(2) - 0.2814606809696155593344897991090142693201_qp) <= 0, 'real128 weight')
    do n = 1, 32
      call log_rule(2, x(:n), w, stat)
      call expect(abs(sum(w(:n) * x(:n)) - 0.25_qp) < tolerance / 10, 'real128 log')
      call cosine_rule(x(:n), w, stat)
      call expect(all(abs(x(:n) + x(n:1:-1)) <= 0), 'real128 symmetry')
      call log_mixed_rule(x(:n), w, stat)
      call expect(abs(sum(w(:n) * log(x(:n))) + 1) < tolerance / 10, 'real128 log-mixed')
    end do
    call cosine_window_rule(0.0_qp, 4.0_qp, x, w, stat)
    call expect(abs(sum(w * x) - 4 / atan(1.0_qp)) < tolerance, 'real128 window')
    call log_singular_rule(8, 1, 0.0_qp, 1.0_qp, 0.5_qp, x, w, count, stat)
    call expect(abs(sum(w * x**2) - on_element) < tolerance, 'real128 singular')
    call log_mixed_element_rule(16, 0.0_qp, 1.0_qp, 0.5_qp, x, d, w, count, stat)
    call expect(abs(sum(w * x**2 * log(abs(d))) - on_element) < tolerance, 'real128 mixed')
    call log_near_element_rule(8, 0.0_qp, 1.0_qp, (0.25_qp, 0.125_qp), x, d, w, count, stat)
    call expect(abs(sum(w(:8) * x(:8)**2) - close_by) < tolerance, 'real128 near')
    call log_near_element_rule(8, 2.0_qp, 3.0_qp, (3.0_qp, 1.0_qp), x, d, w, count, stat)
    call expect(abs(sum(w(:8) * (x(:8) - 2)**2) - further) < tolerance, 'real128 further')
  end subroutine

end program
