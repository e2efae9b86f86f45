#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "service/output/checkpoint.hpp"
#include "state/state_records.hpp"

namespace spotplan {

// The live records of one partition of the state topic, the checkpoint among them.
//
// Its digest covers all but the checkpoint, which carries it. Each record's hash is XORed into three of 48 cells: an
// invertible Bloom filter (Goodrich and Mitzenmacher, 2011). So it follows each change at no cost in the number of
// records, and the difference of two digests gives away up to about 25 records that only one side has.
class StateCopy {
 public:
  using Records = std::unordered_map<std::string, std::string>;

  void put(const std::string& key, std::optional<std::string> value);  // None deletes it.

  // For a transaction whose outcome is not known yet.
  void put_tentatively(const std::string& key, std::optional<std::string> value);
  void confirm() { undo_.clear(); }
  void roll_back();

  [[nodiscard]] const Records& records() const { return records_; }
  [[nodiscard]] std::optional<Checkpoint> checkpoint() const;    // Throws StateError,
  [[nodiscard]] std::map<std::string, PlanState> plans() const;  // as does this.

  [[nodiscard]] std::string digest() const;
  // The keys without which this would have that digest. None if a record is missing or has another value.
  [[nodiscard]] std::optional<std::vector<std::string>> surplus_over(const std::string& digest) const;
  // What must be written to a partition that holds `stored`, for it to hold this. Without the checkpoint.
  [[nodiscard]] std::vector<StateRecord> changes_from(const StateCopy& stored) const;

  // Names the commit that wrote the checkpoint. It goes with the group's offset, and so outlives the state topic.
  [[nodiscard]] std::string commit_note(std::int64_t commits) const;

 private:
  using Cells = std::array<std::uint64_t, 48>;

  std::optional<std::string> replace(const std::string& key, std::optional<std::string> value);

  Records records_;
  Cells cells_{};
  std::vector<StateRecord> undo_;
};

std::string plan_of_key(std::string_view key);            // Of the state topic or the schedules topic.
std::int64_t commits_in(const std::string& commit_note);  // 0 if it is no such note.

}  // namespace spotplan
