#include "csv/write_log.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "csv/text_cell.hpp"
#include "json/json_writer.hpp"
#include "json/meta.hpp"
#include "messages/break_items.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// Each cell is ready to be written.
struct LogRow {
  std::string status, channel, break_id, position, commercial, date, time, duration, lateness, make_good, locked, start,
      end, reason, detail;

  [[nodiscard]] std::vector<std::string> cells() const {
    return {status,   channel,   break_id, position, commercial, date,   time,  duration,
            lateness, make_good, locked,   start,    end,        reason, detail};
  }
};

constexpr std::array<std::string_view, 15> log_headings{"status", "channel", "break",    "position", "commercial",
                                                        "date",   "time",    "duration", "lateness", "make_good",
                                                        "locked", "start",   "end",      "reason",   "detail"};

class LogWriter {
 public:
  LogWriter(std::ostream& out, const TimeZone& zone) : out_(out), zone_(zone) {}

  void write(const ScheduleView& schedule) {
    for (const ChannelView& channel : schedule.channels) {
      for (const BreakView& slot : channel.breaks) find_meta_keys(slot);
    }
    write_header();
    for (const ChannelView& channel : schedule.channels) {
      for (const BreakView& slot : channel.breaks) write_break(channel.channel, slot);
    }
    for (const UnplacedView& unplaced : schedule.unplaced) {
      write_row({.status = "unplaced",
                 .commercial = text_cell(unplaced.commercial),
                 .reason = std::string{name_of(unplaced.reason)},
                 .detail = text_cell(unplaced.detail)},
                {});
    }
  }

 private:
  void find_meta_keys(const BreakView& slot) {
    constexpr std::size_t most_meta_columns = 100;
    const auto add_keys = [&](const Node& meta) {
      for (const Node& item : meta.items) {
        if (meta_keys_.size() < most_meta_columns) meta_keys_.insert(item.key);
      }
    };
    for (const SpotView& spot : slot.spots) add_keys(columns_of(spot));
    if (!slot.fill) return;
    for (const FillView& fill : *slot.fill) add_keys(meta_object(fill.meta));
  }

  void write_header() {
    std::vector<std::string> cells{log_headings.begin(), log_headings.end()};
    for (const std::string& key : meta_keys_) {
      cells.push_back(text_cell(std::ranges::count(log_headings, key) > 0 ? "meta." + key : key));
    }
    out_ << joined(cells, ",") << "\r\n";
  }

  void write_break(const std::string& channel, const BreakView& slot) {
    const LogRow of_break{
        .channel = text_cell(channel), .break_id = text_cell(slot.id), .locked = slot.locked ? "yes" : "no"};
    int position = 0;
    for (const BreakItem& item : items_of(slot)) {
      LogRow row = timed(of_break, item.start, item.end);
      Node meta;
      if (item.spot != nullptr) {
        row.status = item.spot->aired ? "aired" : slot.provisional ? "provisional" : "placed";
        row.position = std::to_string(++position);
        row.commercial = text_cell(item.spot->commercial);
        row.lateness = format_seconds(item.spot->lateness);
        row.make_good = item.spot->make_good ? "yes" : "no";
        meta = columns_of(*item.spot);
      } else if (item.fill != nullptr) {
        row.status = "fill";
        row.commercial = text_cell(item.fill->filler);
        meta = meta_object(item.fill->meta);
      } else if (item.start == slot.start && item.end == slot.end) {
        row.status = "empty";
      } else if (item.end < slot.end || slot.fill) {
        row.status = "hole";
      } else {
        continue;  // Without fillers, a break ends with its last spot.
      }
      write_row(row, meta);
    }
  }

  // Its `meta`, and the terms that it has no such key for.
  static Node columns_of(const SpotView& spot) {
    Node all = meta_object(spot.meta);
    all.kind = Node::Kind::map;
    for (const auto& [key, text] :
         {std::pair{"advertiser", &spot.advertiser}, {"order", &spot.order}, {"copy", &spot.copy}}) {
      if (!text->empty() && all.find(key) == nullptr)
        all.items.insert(all.items.begin(), {.kind = Node::Kind::text, .key = key, .text = *text});
    }
    return all;
  }

  [[nodiscard]] LogRow timed(LogRow row, Time start, Time end) const {
    row.date = format_date(zone_.wall_time(start));
    row.time = format_clock(zone_.wall_time(start));
    row.duration = format_seconds(end - start);
    row.start = format_time(start, zone_);
    row.end = format_time(end, zone_);
    return row;
  }

  void write_row(const LogRow& row, const Node& meta) {
    std::vector<std::string> cells = row.cells();
    for (const std::string& key : meta_keys_) cells.push_back(meta_cell(meta.find(key)));
    out_ << joined(cells, ",") << "\r\n";
  }

  static std::string meta_cell(const Node* value) {
    if (value == nullptr) return {};
    if (value->kind == Node::Kind::number) return value->text;
    return text_cell(value->is_scalar() ? value->text : JsonWriter{}.value(*value).take());
  }

  std::ostream& out_;
  const TimeZone& zone_;
  std::set<std::string> meta_keys_;
};

}  // namespace

void write_csv_log(std::ostream& out, const ScheduleView& schedule, const TimeZone& zone) {
  LogWriter{out, zone}.write(schedule);
}

}  // namespace spotplan
