// An owner of an Arb matrix.
#pragma once

#include <quadtables/engine/flint.hpp>

namespace quadtables::engine {

class BallMatrix {
 public:
  BallMatrix(long rows, long columns) { arb_mat_init(&raw_, rows, columns); }
  BallMatrix(const BallMatrix&) = delete;
  BallMatrix& operator=(const BallMatrix&) = delete;
  ~BallMatrix() { arb_mat_clear(&raw_); }

  arb_mat_struct* get() { return &raw_; }
  const arb_mat_struct* get() const { return &raw_; }
  arb_ptr operator()(long row, long column) { return arb_mat_entry(&raw_, row, column); }

 private:
  arb_mat_struct raw_;
};

}  // namespace quadtables::engine
