// The module quadtables._engine: its errors, its enumerations, and how its work is run.
#include <chrono>
#include <exception>
#include <thread>

#include "binding.hpp"

namespace quadtables::python {
namespace {

/// Taking the GIL may cost 5 ms when another thread has it.
constexpr std::chrono::milliseconds signal_interval(100);

void raise(const char* name, const engine::Error& error) {
  const py::object type = py::module_::import("quadtables._errors").attr(name);
  PyErr_SetObject(type.ptr(), text(error.what()).ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const engine::InvalidInput& error) {
    raise("InvalidInput", error);
  } catch (const engine::NoSuchRule& error) {
    raise("NoSuchRule", error);
  } catch (const engine::NotProved& error) {
    raise("NotProved", error);
  }
}

/// The names are the command line's.
void bind_choices(py::module_& module) {
  py::enum_<engine::Kind> kinds(module, "Kind");
  for (const auto& [name, kind] : engine::kind_names()) kinds.value(name.c_str(), kind);
  py::enum_<engine::Method>(module, "Method")
      .value("auto", engine::Method::automatic)
      .value("exact", engine::Method::exact)
      .value("matrix", engine::Method::matrix);
  py::enum_<engine::Type>(module, "Type")
      .value("float", engine::Type::float32)
      .value("double", engine::Type::float64)
      .value("long-double", engine::Type::long_double)
      .value("float128", engine::Type::float128);
  py::class_<engine::Digits>(module, "Digits").def(py::init<int>());
}

}  // namespace

engine::Execution interruptible(int threads) {
  using Clock = std::chrono::steady_clock;
  // Workers are no Python threads. The caller works too, so its turn comes.
  const auto progress = [caller = std::this_thread::get_id(), checked = Clock::now()](
                            std::string_view /*stage*/, double /*fraction*/) mutable {
    if (std::this_thread::get_id() != caller || Clock::now() - checked < signal_interval) return;
    checked = Clock::now();
    const py::gil_scoped_acquire acquired;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  };
  return {threads, progress};
}

void clean_up_when_this_thread_ends() {
  struct Cleanup {
    ~Cleanup() { flint_cleanup(); }
  };
  thread_local const Cleanup cleanup;
}

py::str text(const std::string& bytes) {
  return py::bytes(bytes).attr("decode")("utf-8", "backslashreplace");
}

}  // namespace quadtables::python

PYBIND11_MODULE(_engine, module) {
  using namespace quadtables::python;
  module.attr("version") = QUADTABLES_VERSION;
  py::register_local_exception_translator(translate);
  bind_choices(module);
  bind_computing(module);
  bind_integrating(module);
  bind_verifying(module);
}
