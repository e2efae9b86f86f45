#include "service/runtime/loop.hpp"

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <optional>

namespace spotplan {

struct Loop::Parts {
  void await_signal() {
    signals->async_wait([this](const boost::system::error_code& cancelled, int signal) {
      if (cancelled) return;
      await_signal();
      on_signal(signal);
    });
  }

  boost::asio::io_context context;
  std::optional<boost::asio::signal_set> signals;
  std::function<void(int)> on_signal;
};

Loop::Loop() : parts_{std::make_unique<Parts>()} {}
Loop::~Loop() = default;

void Loop::run() {
  const auto even_when_idle = boost::asio::make_work_guard(parts_->context);
  parts_->context.run();
}

void Loop::stop() { parts_->context.stop(); }
void Loop::post(Task task) { boost::asio::post(parts_->context, std::move(task)); }
boost::asio::io_context& Loop::context() { return parts_->context; }

void Loop::on_signals(const std::vector<int>& signals, std::function<void(int)> handle) {
  parts_->on_signal = std::move(handle);
  parts_->signals.emplace(parts_->context);
  for (const int signal : signals) parts_->signals->add(signal);
  parts_->await_signal();
}

struct Timer::Parts {
  explicit Parts(Loop& loop) : timer{loop.context()} {}

  boost::asio::steady_timer timer;
  std::uint64_t setting = 0;  // Cancelling does not stop a wait that has already ended.
};

Timer::Timer(Loop& loop) : parts_{std::make_shared<Parts>(loop)} {}

void Timer::set(SteadyClock::duration delay, Task task) {
  parts_->timer.expires_after(delay);
  parts_->timer.async_wait([weak = std::weak_ptr{parts_}, setting = ++parts_->setting,
                            task = std::move(task)](const boost::system::error_code&) {
    if (const auto parts = weak.lock(); parts && parts->setting == setting) task();
  });
}

}  // namespace spotplan
