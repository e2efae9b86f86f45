#pragma once

#include <functional>

namespace spotplan::search {

// Calls `task` with each number below `count`, on this thread and up to `threads` - 1 others. While this thread waits
// for those, it keeps calling `on_idle`. It throws what any of them threw.
void run_in_parallel(int count, int threads, const std::function<void(int)>& task,
                     const std::function<void()>& on_idle);

}  // namespace spotplan::search
