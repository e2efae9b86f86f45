#include "formats/write_quote.hpp"

#include <sstream>

#include "formats/aligned_rows.hpp"
#include "json/json_writer.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

std::string answer_words(const Quote& quote) {
  if (!quote.fits) {
    return (quote.proven ? "It does not fit: " : "No way was found to fit it: ") + std::to_string(quote.could_air) +
           " of " + counted(quote.asked, "spot") + " could air, if others gave way.";
  }
  const std::string fits = "It fits: " + counted(quote.asked, "spot");
  if (quote.cost > 0) return fits + ", at a cost of weight " + std::to_string(quote.cost) + " left out.";
  return fits + (quote.bumped.empty() ? ", and nobody is bumped." : ", and no more weight is left out than before.");
}

}  // namespace

std::string quote_text(const Quote& quote, const TimeZone& zone) {
  std::vector<Cells> rows;
  if (!quote.spots.empty()) rows.push_back({"Spots"});
  for (const QuotedSpot& spot : quote.spots) {
    const WallTime start = zone.wall_time(spot.start);
    rows.push_back({"  " + printable(spot.commercial), printable(spot.channel),
                    format_date(start) + ' ' + format_clock(start), printable(spot.break_id)});
  }
  if (!quote.bumped.empty()) rows.push_back({"Bumped"});
  for (const std::string& id : quote.bumped) rows.push_back({"  " + printable(id)});
  if (!quote.reasons.empty()) rows.push_back({"Cannot air"});
  for (const auto& [id, detail] : quote.reasons) rows.push_back({"  " + printable(id), printable(detail)});

  std::ostringstream out;
  write_aligned(out, rows);
  out << answer_words(quote) << (quote.proven ? " Proven.\n" : " Not proven: a longer --time-limit may settle it.\n");
  return std::move(out).str();
}

std::string quote_json(const Quote& quote) {
  JsonWriter json;
  json.open_object().field("fits", quote.fits).field("cost", quote.fits ? std::optional{quote.cost} : std::nullopt);
  json.field("bumped", quote.bumped).key("spots").open_list();
  for (const QuotedSpot& spot : quote.spots) {
    json.open_object().field("commercial", spot.commercial).field("break", spot.break_id).close_object();
  }
  json.close_list().field("proven", quote.proven).field("asked", quote.asked).field("could_air", quote.could_air);
  json.key("reasons").open_list();
  for (const auto& [id, detail] : quote.reasons) {
    json.open_object().field("commercial", id).field("detail", detail).close_object();
  }
  return json.close_list().close_object().take() + '\n';
}

}  // namespace spotplan
