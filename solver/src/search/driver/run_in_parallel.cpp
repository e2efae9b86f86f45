#include "search/driver/run_in_parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace spotplan::search {

void run_in_parallel(int count, int threads, const std::function<void(int)>& task,
                     const std::function<void()>& on_idle) {
  std::atomic<int> next = 0;
  const auto work = [&] {
    for (int number = next++; number < count; number = next++) task(number);
  };
  std::vector<std::future<void>> others;
  for (int k = 1; k < std::min(threads, count); ++k) others.push_back(std::async(std::launch::async, work));
  work();
  for (std::future<void>& other : others) {
    while (other.wait_for(std::chrono::microseconds{200}) != std::future_status::ready) on_idle();
    other.get();
  }
}

}  // namespace spotplan::search
