// What the engine throws. Each message is one line that names the cause.
#pragma once

#include <stdexcept>

#include <quadtables/export.h>

namespace quadtables::engine {

class QUADTABLES_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The request is malformed, or past a stated limit.
class QUADTABLES_API InvalidInput : public Error {
 public:
  using Error::Error;
};

/// It is proved that the requested rule does not exist.
class QUADTABLES_API NoSuchRule : public Error {
 public:
  using Error::Error;
};

/// The result could not be proved from the given data, or below the cap on the precision.
class QUADTABLES_API NotProved : public Error {
 public:
  using Error::Error;
};

}  // namespace quadtables::engine
