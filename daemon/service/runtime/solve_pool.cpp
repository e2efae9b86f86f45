#include "service/runtime/solve_pool.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

namespace spotplan {

struct SolvePool::Work {
  std::function<void()> task;
  std::optional<pthread_t> thread;  // While it runs.
  bool written_off = false;
};

struct SolvePool::Shared : std::enable_shared_from_this<Shared> {
  // With the mutex held.
  void add_thread_if_needed() {
    if (threads >= std::min(most_threads, unfinished.load())) return;
    std::thread{[self = shared_from_this()] { self->serve(); }}.detach();
    ++threads;
  }

  void serve() {
    std::unique_lock lock{mutex};
    while (true) {
      work_given.wait(lock, [this] { return closing || !queue.empty(); });
      if (closing) break;
      const Ticket work = std::move(queue.front());
      queue.pop_front();
      work->thread = pthread_self();
      lock.unlock();
      std::exchange(work->task, {})();
      lock.lock();
      work->thread.reset();
      if (work->written_off) {
        --written_off;
        return;
      }
      --unfinished;
    }
    --threads;
    thread_ended.notify_all();
  }

  const std::size_t most_threads = std::max(16U, 2 * std::thread::hardware_concurrency());
  std::mutex mutex;
  std::condition_variable work_given;
  std::condition_variable thread_ended;
  std::deque<Ticket> queue;
  std::size_t threads = 0;                  // Without those written off,
  std::atomic<std::size_t> unfinished = 0;  // and without their tasks.
  std::atomic<std::size_t> written_off = 0;
  bool closing = false;
};

SolvePool::SolvePool() : shared_{std::make_shared<Shared>()} {}

SolvePool::~SolvePool() {
  std::unique_lock lock{shared_->mutex};
  shared_->closing = true;
  shared_->work_given.notify_all();
  shared_->thread_ended.wait_for(lock, std::chrono::seconds{5}, [this] { return shared_->threads == 0; });
}

SolvePool::Ticket SolvePool::run(std::function<void()> task) {
  Ticket ticket = std::make_shared<Work>(Work{std::move(task)});
  {
    const std::scoped_lock lock{shared_->mutex};
    shared_->queue.push_back(ticket);
    ++shared_->unfinished;
    shared_->add_thread_if_needed();
  }
  shared_->work_given.notify_one();
  return ticket;
}

void SolvePool::write_off(const Ticket& ticket) {
  const std::scoped_lock lock{shared_->mutex};
  if (!ticket->thread || std::exchange(ticket->written_off, true)) return;
  const sched_param no_priority{};
  pthread_setschedparam(*ticket->thread, SCHED_IDLE, &no_priority);  // If refused, it keeps a thread's usual share.
  ++shared_->written_off;
  --shared_->unfinished;
  --shared_->threads;
  try {
    shared_->add_thread_if_needed();
  } catch (const std::exception&) {
    return;  // The system has no thread to spare now. The next `run` asks again.
  }
}

std::size_t SolvePool::written_off() const { return shared_->written_off; }

bool SolvePool::crowded() const { return crowding()(); }

std::function<bool()> SolvePool::crowding() const {
  return [shared = shared_] { return shared->unfinished > shared->most_threads; };
}

}  // namespace spotplan
