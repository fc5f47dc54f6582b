  ! The routines of quadtables.f90, for reals of the kind wp. That file includes this once a kind.

  ! In the first four, the size of x is the number of nodes.

  ! f(x) (-log x)**m over [0, 1]
  subroutine log_wp(m, x, w, stat)
    integer, intent(in) :: m
    real(wp), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    call fill(plain_log, size(x), m, [real(wp) ::], x, w, stat)
  end subroutine

  ! f(x) cos(pi x / 2) over [-1, 1]
  subroutine cosine_wp(x, w, stat)
    real(wp), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    call fill(plain_cosine, size(x), 0, [real(wp) ::], x, w, stat)
  end subroutine

  ! One integrand f(x) + g(x) log x over [0, 1]
  subroutine log_mixed_wp(x, w, stat)
    real(wp), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    call fill(plain_mixed, size(x), 0, [real(wp) ::], x, w, stat)
  end subroutine

  ! f(x) cos(pi (x - (a + b) / 2) / (b - a)) from a to b
  subroutine cosine_window_wp(a, b, x, w, stat)
    real(wp), intent(in) :: a, b
    real(wp), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    call fill(cosine_window, size(x), 0, [a, b], x, w, stat)
  end subroutine

  ! The others build on rules of n nodes, and write the first `count` elements of the arrays.
  ! d is x - c, computed without cancellation.

  ! f(x) log(abs(x - c))**m from a to b, with c at an end or inside; count <= 2 (m + 1) n
  subroutine log_element_wp(n, m, a, b, c, x, d, w, count, stat)
    integer, intent(in) :: n, m
    real(wp), intent(in) :: a, b, c
    real(wp), intent(inout) :: x(:), d(:), w(:)
    integer, intent(out) :: count, stat
    call fill(log_element, n, m, [a, b, c], x, w, stat, count, d)
  end subroutine

  ! The same without d
  subroutine log_singular_wp(n, m, a, b, c, x, w, count, stat)
    integer, intent(in) :: n, m
    real(wp), intent(in) :: a, b, c
    real(wp), intent(inout) :: x(:), w(:)
    integer, intent(out) :: count, stat
    call fill(log_element, n, m, [a, b, c], x, w, stat, count)
  end subroutine

  ! One integrand f(x) + g(x) log(abs(x - c)) from a to b, with c as above; count <= 2 n
  subroutine log_mixed_element_wp(n, a, b, c, x, d, w, count, stat)
    integer, intent(in) :: n
    real(wp), intent(in) :: a, b, c
    real(wp), intent(inout) :: x(:), d(:), w(:)
    integer, intent(out) :: count, stat
    call fill(mixed_element, n, 0, [a, b, c], x, w, stat, count, d)
  end subroutine

  ! f(x) log(abs(x - z)) from a to b, for any z; count <= n. c is the element's point nearest to z.
  subroutine log_near_element_wp(n, a, b, z, x, d, w, count, stat)
    integer, intent(in) :: n
    real(wp), intent(in) :: a, b
    complex(wp), intent(in) :: z
    real(wp), intent(inout) :: x(:), d(:), w(:)
    integer, intent(out) :: count, stat
    call fill(near_element, n, 0, [a, b, real(z), aimag(z)], x, w, stat, count, d)
  end subroutine

  ! The caller's arrays may have a stride, so the library writes into local ones. `recursive` keeps
  ! those on the stack of each thread.
  recursive subroutine fill(shape, n, m, given, x, w, stat, count, d)
    integer, intent(in) :: shape, n, m
    real(wp), intent(in) :: given(:)
    real(wp), intent(inout) :: x(:), w(:)
    integer, intent(out) :: stat
    integer, intent(out), optional :: count
    real(wp), intent(inout), optional :: d(:)
    real(wp), target :: geometry(4), nodes(most_nodes), offsets(most_nodes), weights(most_nodes)
    type(c_ptr) :: offsets_or_null
    integer(c_int) :: capacity, written
    geometry = 0
    geometry(:size(given)) = given
    capacity = int(min(size(x), size(w), most_nodes), c_int)
    offsets_or_null = c_null_ptr
    if (present(d)) then
      capacity = min(capacity, size(d, kind=c_int))
      offsets_or_null = c_loc(offsets(1))
    end if
    written = 0
    stat = c_rule(int(digits(x), c_int), int(shape, c_int), int(n, c_int), int(m, c_int), &
                  c_loc(geometry(1)), c_loc(nodes(1)), offsets_or_null, c_loc(weights(1)), &
                  capacity, written)
    x(:written) = nodes(:written)
    w(:written) = weights(:written)
    if (present(d)) d(:written) = offsets(:written)
    if (present(count)) count = written
  end subroutine
