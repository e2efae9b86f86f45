#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "kafka/connection.hpp"

namespace spotplan {

struct GroupChange {
  enum class Kind { won, revoked };
  Kind kind = Kind::won;
  std::vector<int> partitions;  // A standby wins none.
};

// A seat in a consumer group, which settles who owns which partition. It fetches nothing: each partition has a
// reader of its own, so that one can be restored or held back while the others go on.
class GroupMember {
 public:
  // `wake` is called from another thread when `poll` has news.
  GroupMember(const Connection& connection, const std::string& group, const std::string& topic,
              std::function<void()> wake);
  ~GroupMember();  // Leaves the group, which blocks.
  GroupMember(const GroupMember&) = delete;
  GroupMember& operator=(const GroupMember&) = delete;

  // Call it every second or so, or the seat is lost. After a KafkaError, take a new seat.
  std::vector<GroupChange> poll();

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace spotplan
