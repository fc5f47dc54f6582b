program from_fortran
  use quadtables
  implicit none
  double precision :: x(32), w(32)
  integer :: count, stat

  ! The integral from 0 to 1 of x**2 log|x - 1/2|
  call log_singular_rule(8, 1, 0d0, 1d0, 0.5d0, x, w, count, stat)
  if (stat /= quadtables_ok) print *, quadtables_message(stat)
  print *, sum(w(:count) * x(:count)**2)
  if (abs(sum(w(:count) * x(:count)**2) + 0.50882683796442621d0) > 1d-14) error stop 1

  ! The other rules take their size from x, which may have a stride.
  call log_rule(3, x(1:8:2), w(1:4), stat)
  if (abs(sum(w(1:4) * x(1:8:2)) - 0.375d0) > 1d-14) error stop 2
  call cosine_rule(x, w, stat)
  if (abs(sum(w) - 1 / atan(1d0)) > 1d-14) error stop 3
  call cosine_window_rule(0d0, 4d0, x, w, stat)
  if (abs(sum(w * x) - 4 / atan(1d0)) > 1d-14) error stop 4
  call log_mixed_rule(x, w, stat)
  if (abs(sum(w * log(x)) + 1) > 1d-14) error stop 5
  call log_rule(4, x, w, stat)
  if (stat /= quadtables_not_embedded) error stop 6
  if (index(quadtables_message(stat), 'm = 0..3') == 0) error stop 7
end program
