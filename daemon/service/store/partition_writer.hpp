#pragma once

#include <functional>
#include <vector>

#include "kafka/transaction_writer.hpp"
#include "service/output/batch_records.hpp"
#include "service/store/state_copy.hpp"

namespace spotplan {

struct WriterStart {
  StateCopy state;
  Checkpoint checkpoint;
  std::int64_t state_end = 0;        // The offset at which the state partition ended.
  std::vector<StateRecord> repairs;  // What that partition needs, to hold `state`.
  bool schedules_lost = false;
  std::vector<std::string> stale_schedule_keys;  // To be deleted when the schedules are published again.
};

// Commits a partition's output, and keeps a copy of its state. When the state topic or the schedules topic turns out
// to have lost records, it writes them again from that copy. Members block, and throw KafkaError.
class PartitionWriter {
 public:
  using Notify = std::function<void(const Trouble&)>;

  // Fences the partition's last writer. `notify` hears of each repair.
  PartitionWriter(PartitionPlace place, const Settings& settings, const Connection& connection,
                  std::chrono::milliseconds timeout, const Patience& patience, Notify notify);

  void start(WriterStart start);  // Once, before all below. It does not block.
  void commit(const Batch& batch);

  // Asks whether the topics are as it left them. After a KafkaError from this, the writer is still of use.
  void inspect(const Patience& patience);
  void repair();  // What `start` or `inspect` found, if anything.

  [[nodiscard]] std::chrono::milliseconds timeout() const { return writer_.timeout(); }
  StateCopy take_state() { return std::move(state_); }  // With the changes of a commit that failed, still tentative.

 private:
  bool try_commit(Transaction transaction, Checkpoint next);
  void seal(Transaction& transaction, Checkpoint& next);
  Batch whole_schedules() const;

  PartitionPlace place_;
  const Settings& settings_;
  const Connection& connection_;
  const Patience& patience_;
  Notify notify_;
  TransactionWriter writer_;
  StateCopy state_;
  Checkpoint checkpoint_;
  std::int64_t state_end_ = 0;  // The least that it can be.
  std::vector<StateRecord> state_repairs_;
  std::vector<std::string> stale_schedule_keys_;
  bool state_in_doubt_ = false;
  bool schedules_lost_ = false;
};

}  // namespace spotplan
