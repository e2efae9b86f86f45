#include "client/standing.hpp"

#include <iomanip>
#include <sstream>

#include "json/json_writer.hpp"
#include "records/event_json.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {

std::string standing_text(const std::string& id, const Whereabouts& where, const TimeZone& zone) {
  std::ostringstream out;
  const auto line = [&](std::string_view label, const std::string& text) {
    if (!text.empty()) out << "  " << std::left << std::setw(9) << label << printable(text) << '\n';
  };
  const auto local = [&](std::optional<Time> time) {
    if (!time) return std::string{};
    return format_date(zone.wall_time(*time)) + " " + format_clock(zone.wall_time(*time)) + " " + zone.name();
  };

  out << printable(id) << ": " << where.state << (where.make_good ? ", a make-good" : "") << '\n';
  if (where.reason) line("reason", std::string{name_of(*where.reason)});
  line("detail", where.detail);
  line("break", where.break_id);
  line("channel", where.channel);
  line("start", local(where.start));
  if (where.commercial) {
    line("length", format_seconds(where.commercial->duration) + " s");
    line("release", local(where.commercial->release));
    line("due", local(where.commercial->due));
    line("expires", local(where.commercial->expires));
    line("meta", where.commercial->meta);
  }
  if (where.version) line("version", std::to_string(*where.version));
  return out.str();
}

std::string standing_json(const std::string& id, const Whereabouts& where) {
  JsonWriter json;
  json.open_object().field("commercial", id).field("state", where.state);
  if (where.reason) json.field("reason", name_of(*where.reason));
  if (!where.detail.empty()) json.field("detail", where.detail);
  if (!where.break_id.empty()) json.field("break", where.break_id).field("channel", where.channel);
  if (where.start) json.field("start", where.start);
  if (where.make_good) json.field("make_good", true);
  if (where.version) json.field("version", where.version);
  if (where.commercial) json.key("record").raw(to_json(*where.commercial));
  return json.close_object().take() + "\n";
}

}  // namespace spotplan
