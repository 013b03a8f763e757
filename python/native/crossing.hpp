#pragma once

#include <nanobind/nanobind.h>

#include <atomic>
#include <chrono>
#include <exception>
#include <future>
#include <string>
#include <thread>

#include "lightplan/lightplan.hpp"

// How calls, text and errors cross between Python and the library.

namespace lightplan::python {

namespace nb = nanobind;

/// A message may quote a file's name or bytes that are not UTF-8.
inline nb::str text_of(const std::string& text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(decoded);
}

/// Python ends a daemon thread that wants the GIL back during shutdown by unwinding it, which from a
/// destructor would abort the process. This guard lets such a thread sleep until the process ends.
class ReleasedGil {
 public:
  ReleasedGil() = default;
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      while (true) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

template <typename Work>
auto without_gil(const Work& work) {
  const ReleasedGil released;
  return work();
}

/// Runs `work(control)` on a thread of its own, while this one lets Python's signal handlers run. If one
/// raises, as Ctrl-C's does, the work is stopped and that exception goes on.
template <typename Work>
auto interruptibly(const Work& work) {
  std::atomic<bool> stop = false;
  auto result = std::async(std::launch::async, [&] { return work(Control{.stop = &stop}); });
  const auto wait_briefly = [&] { return result.wait_for(std::chrono::milliseconds(50)); };
  while (without_gil(wait_briefly) != std::future_status::ready) {
    if (PyErr_CheckSignals() == 0) continue;
    stop = true;
    without_gil([&] { result.wait(); });
    throw nb::python_error();
  }
  return result.get();
}

/// Raises the package's own InputError, which is a Python class so that it pickles.
inline void raise_input_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const nb::module_ errors = nb::module_::import_("lightplan._errors");
    nb::list faults;
    for (const Diagnostic& fault : error.diagnostics()) {
      faults.append(errors.attr("Diagnostic")(text_of(fault.file), fault.row, text_of(fault.column),
                                              text_of(fault.message)));
    }
    const nb::object type = errors.attr("InputError");
    PyErr_SetObject(type.ptr(), type(text_of(error.what()), faults).ptr());
  }
}

}  // namespace lightplan::python
