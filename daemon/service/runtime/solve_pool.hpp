#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace spotplan {

// Threads for solves. There are more than cores, so that the kernel lets a quick solve pass the hard ones.
// A task that hangs may outlive the pool, so a task must own all that it uses.
class SolvePool {
 public:
  struct Work;
  using Ticket = std::shared_ptr<Work>;

  SolvePool();
  ~SolvePool();  // Waits a few seconds for the tasks that have begun, but not for those written off.
  SolvePool(const SolvePool&) = delete;
  SolvePool& operator=(const SolvePool&) = delete;

  Ticket run(std::function<void()> task);
  // A thread cannot be killed. This one gets only idle processor time from now on, and another takes its place.
  void write_off(const Ticket& ticket);

  [[nodiscard]] std::size_t written_off() const;  // And still running.
  [[nodiscard]] bool crowded() const;             // Whether a task waits for a thread.
  // The same question, for a task to ask.
  [[nodiscard]] std::function<bool()> crowding() const;

 private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
};

}  // namespace spotplan
