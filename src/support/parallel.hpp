#pragma once

#include <functional>

namespace lightplan::core {

/// `threads`, or for 0 the number of cores.
[[nodiscard]] int thread_count(int threads);

/// Calls `task(0)` to `task(count - 1)` on up to `threads` threads (0: one a core) and rethrows a task's
/// exception. Tasks that write only their own result slot give the same result on any thread count.
///
/// The calling thread first does `meanwhile`, if there is one, and then joins in the tasks that are left.
void parallel_for(int count, int threads, const std::function<void(int)>& task,
                  const std::function<void()>& meanwhile = {});

}  // namespace lightplan::core
