#pragma once

#include <memory>
#include <utility>

namespace spotplan {

// A value that never changes, so that its copies, on any thread, can share it.
template <class Value>
class Shared {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): it stands for the value.
  Shared(Value value = {}) : value_(std::make_shared<const Value>(std::move(value))) {}

  const Value& operator*() const { return *value_; }
  const Value* operator->() const { return value_.get(); }
  [[nodiscard]] const std::shared_ptr<const Value>& pointer() const { return value_; }
  bool operator==(const Shared& other) const { return value_ == other.value_ || *value_ == *other.value_; }

 private:
  std::shared_ptr<const Value> value_;
};

}  // namespace spotplan
