// What the files of the extension module quadtables._engine share. Of the engine it uses the public
// API alone. It hands numbers to Python as bytes or text, so it depends on no version of NumPy.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <quadtables/engine.hpp>

namespace quadtables::python {

namespace py = pybind11;

/// A weight's name, its parameters, and, if it is given by them, its exact moments in base 16.
struct WeightRequest {
  std::string name;
  engine::Weight::Parameters parameters;
  std::optional<std::vector<std::string>> moments;

  engine::Weight make() const;
};

/// An Execution that lets Python's signal handlers run, and is cancelled by what they raise.
engine::Execution interruptible(int threads);

/// Frees FLINT's caches then, as the engine asks of its callers.
void clean_up_when_this_thread_ends();

/// Runs work(execution) without the GIL.
template <class Work>
auto compute(int threads, Work work) {
  clean_up_when_this_thread_ends();
  const engine::Execution execution = interruptible(threads);
  const py::gil_scoped_release released;
  return work(execution);
}

/// A user's file may hold any bytes, and messages quote it.
py::str text(const std::string& bytes);

void bind_computing(py::module_& module);
void bind_integrating(py::module_& module);
void bind_verifying(py::module_& module);

}  // namespace quadtables::python
