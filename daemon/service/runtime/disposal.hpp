#pragma once

#include <chrono>
#include <future>
#include <memory>
#include <vector>

namespace spotplan {

// Destroys, each on a thread of its own, what the loop must not wait for: Kafka clients, threads and large plans.
class Disposal {
 public:
  template <class Object>
  void take(std::unique_ptr<Object> object) {
    if (!object) return;
    std::erase_if(under_way_,
                  [](const auto& one) { return one.wait_for(std::chrono::seconds{0}) == std::future_status::ready; });
    under_way_.push_back(std::async(std::launch::async, [object = std::move(object)]() mutable { object.reset(); }));
  }

 private:
  std::vector<std::future<void>> under_way_;  // Their destructors wait.
};

}  // namespace spotplan
