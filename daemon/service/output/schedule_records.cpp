#include "service/output/schedule_records.hpp"

#include <algorithm>

#include "json/schedule_json.hpp"
#include "state/key_parts.hpp"

namespace spotplan {
namespace {

constexpr std::size_t digits_to_come = 64;  // A part's number and count, or a longer `free`.

// Runs of the break's spots, each of which takes at most `room` as a break of its own.
std::vector<BreakView> pieces_of(const BreakView& slot, std::size_t room) {
  BreakView bare = slot;
  bare.spots.clear();
  const std::size_t bare_bytes = to_json(bare).size();
  std::vector<BreakView> pieces{bare};
  std::size_t bytes = bare_bytes + digits_to_come;
  for (const SpotView& spot : slot.spots) {
    BreakView alone = bare;
    alone.spots = {spot};
    alone.taken_in_other_parts = spot.start - spot.end;  // So that `free` takes the same digits as in `bare`.
    const std::size_t spot_bytes = to_json(alone).size() - bare_bytes + 1;
    if (bytes + spot_bytes > room && !pieces.back().spots.empty()) {
      pieces.push_back(bare);
      bytes = bare_bytes + digits_to_come;
    }
    pieces.back().spots.push_back(spot);
    bytes += spot_bytes;
  }
  const Length free = slot.free();
  for (BreakView& piece : pieces) piece.taken_in_other_parts = piece.free() - free;
  return pieces;
}

std::vector<ChannelView> parts_of(const ChannelView& channel, std::size_t room) {
  std::vector<ChannelView> parts{{channel.channel}};
  std::size_t bytes = 0;
  for (const BreakView& slot : channel.breaks) {
    bool goes_on = false;
    for (BreakView& piece : to_json(slot).size() < room ? std::vector{slot} : pieces_of(slot, room)) {
      const std::size_t piece_bytes = to_json(piece).size() + 1;
      if (std::exchange(goes_on, true) || (bytes > 0 && bytes + piece_bytes > room)) {
        parts.push_back({channel.channel});
        bytes = 0;
      }
      parts.back().breaks.push_back(std::move(piece));
      bytes += piece_bytes;
    }
  }
  return parts;
}

std::vector<std::string> channel_values(const ChannelView& channel, RecordStamp stamp, std::size_t value_bytes) {
  std::vector<std::string> values;
  if (values.emplace_back(to_json(channel, stamp)).size() <= value_bytes) return values;
  const std::size_t frame = to_json(ChannelView{channel.channel}, stamp).size() + digits_to_come;
  const std::vector<ChannelView> parts = parts_of(channel, value_bytes - frame);
  stamp.parts = static_cast<int>(parts.size());
  values.clear();
  for (const ChannelView& part : parts) values.push_back(to_json(part, stamp));
  return values;
}

// Long ids can make even lists of a thousand too large.
std::string summary_value(ScheduleSummary summary, std::size_t value_bytes) {
  for (std::size_t most = max_listed / 2;; most /= 2) {
    std::string value = to_json(summary);
    if (value.size() <= value_bytes) return value;
    const auto shorten = [most](auto& list, bool& truncated) {
      truncated = truncated || list.size() > most;
      list.resize(std::min(list.size(), most));
    };
    Changes& changes = summary.running->changes;
    for (auto* moves : {&changes.placed, &changes.moved, &changes.bumped}) shorten(*moves, changes.truncated);
    BottleneckView& bottleneck = summary.bottleneck;
    for (auto* ids : {&bottleneck.commercials, &bottleneck.breaks}) shorten(*ids, bottleneck.truncated);
    if (most == 0) return to_json(summary);
  }
}

std::string unplaced_value(UnplacedView unplaced, const RecordStamp& stamp, std::size_t value_bytes) {
  std::string value = to_json(unplaced, stamp);
  while (value.size() > value_bytes && unplaced.detail.size() > 8) {
    unplaced.detail = unplaced.detail.substr(0, unplaced.detail.size() / 2) + "...";
    value = to_json(unplaced, stamp);
  }
  return value;
}

}  // namespace

std::vector<KafkaRecord> schedule_records(const Revision& revision, std::size_t record_bytes, PartCounts& parts) {
  const ScheduleSummary& summary = revision.schedule->summary;
  const RecordStamp stamp{summary.running->plan, summary.running->revision};
  const std::string plan = encode_key_part(stamp.plan);
  std::vector<KafkaRecord> records;

  for (const ChannelView& channel : revision.channels) {
    const std::string key = plan + "/channel/" + encode_key_part(channel.channel);
    std::vector<std::string> values = channel_values(channel, stamp, record_bytes - key.size() - digits_to_come);
    const int count = static_cast<int>(values.size());
    const auto before = parts.extract(key);
    for (int part = 1; part <= std::max(count, before ? before.mapped() : 1); ++part) {
      records.push_back({part == 1 ? key : key + "/" + std::to_string(part)});
      if (part <= count) records.back().value = std::move(values[part - 1]);
    }
    if (count > 1) parts[key] = count;
  }
  const auto unplaced_key = [&](const std::string& id) { return plan + "/unplaced/" + encode_key_part(id); };
  for (const std::string& commercial : revision.tombstones) records.push_back({unplaced_key(commercial)});
  for (const UnplacedView& unplaced : revision.unplaced) {
    const std::string key = unplaced_key(unplaced.commercial);
    records.push_back({key, unplaced_value(unplaced, stamp, record_bytes - key.size())});
  }
  const std::string key = plan + "/summary";
  records.push_back({key, summary_value(summary, record_bytes - key.size())});
  return records;
}

}  // namespace spotplan
