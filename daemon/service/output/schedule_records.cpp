#include "service/output/schedule_records.hpp"

#include <algorithm>

#include "json/schedule_json.hpp"
#include "messages/unsold_time.hpp"
#include "state/key_parts.hpp"

namespace spotplan {
namespace {

constexpr std::size_t digits_to_come = 64;  // A part's number and count, or a longer `free`.

// Runs of the break's spots and then of its fill, each of which takes at most `room` as a break of its own.
std::vector<BreakView> pieces_of(const BreakView& slot, std::size_t room) {
  BreakView bare = slot;
  bare.spots.clear();
  if (bare.fill) bare.fill->clear();
  const std::size_t bare_bytes = to_json(bare).size();
  std::vector<BreakView> pieces{bare};
  std::size_t bytes = 0;
  const auto add = [&](const auto& put_into) {
    constexpr std::size_t slack = 16;  // A comma, and the digits by which `free` and `unfilled` got shorter.
    BreakView alone = bare;
    put_into(alone);
    const std::size_t more = to_json(alone).size() + slack - bare_bytes;
    if (bytes > 0 && bare_bytes + digits_to_come + bytes + more > room) {
      pieces.push_back(bare);
      bytes = 0;
    }
    put_into(pieces.back());
    bytes += more;
  };
  for (const SpotView& spot : slot.spots) add([&](BreakView& piece) { piece.spots.push_back(spot); });
  for (const FillView& filler : slot.fill.value_or(std::vector<FillView>{})) {
    add([&](BreakView& piece) { piece.fill->push_back(filler); });
  }
  const Length free = slot.free();
  const Length unfilled = unfilled_time(slot);
  for (BreakView& piece : pieces) {
    piece.taken_in_other_parts = piece.free() - free;
    piece.filled_in_other_parts = unfilled_time(piece) - unfilled;
  }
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
    std::vector<UnplacedView>& at_risk = summary.running->at_risk.commercials;  // Its count tells that there are more.
    at_risk.resize(std::min(at_risk.size(), most));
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

std::optional<Revision> whole_revision(const std::string& plan, const PlanSettings& settings, PlanState state) {
  Revision revision;
  // Not from the schedule, which lacks those that an earlier revision listed as expired.
  for (const Entity& entity : state) {
    if (const auto* shown = std::get_if<ShownUnplaced>(&entity)) revision.unplaced.push_back(shown->view);
  }
  revision.schedule = Plan{plan, settings, std::move(state)}.schedule();
  if (revision.schedule->summary.running->revision == 0) return std::nullopt;
  revision.channels = revision.schedule->channels;
  return revision;
}

}  // namespace spotplan
