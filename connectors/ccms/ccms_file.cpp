#include "ccms/ccms_file.hpp"

#include <algorithm>

#include "text/format.hpp"
#include "text/parse_date.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::string_view own_remark = "REM spotplan schedule of ";
constexpr std::string_view before_channel = " for the channel ";
constexpr std::size_t date_size = 10;
constexpr std::size_t max_lines = 1'000'000;

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

bool is_without_spot(std::string_view line) {
  const std::string type = lower_case(line.substr(0, 3));
  return type == "rem" || type == "end" || trimmed(line).empty();
}

}  // namespace

bool CcmsFile::has_outcomes() const {
  return std::ranges::any_of(lines, [](const CcmsLine& line) { return line.status != "0000"; });
}

bool begins_like_ccms(std::string_view text) {
  if (text.starts_with(own_remark)) return true;
  while (text.starts_with("REM") || text.starts_with('\n')) take_line(text);
  return (text.starts_with("LOI ") || text.starts_with("NUL ")) && all_digits(text.substr(4, 4));
}

std::string ccms_file_name(Date date, std::string_view ccms_id) {
  const std::chrono::year_month_day day{date};
  return "0123456789ABC"[unsigned{day.month()}] + zero_padded<2>(unsigned{day.day()}).append(ccms_id) + ".SCH";
}

std::string ccms_remark(std::string_view channel, Date date) {
  return std::string{own_remark}.append(format_date(date)).append(before_channel).append(printable(channel));
}

CcmsFile parse_ccms(std::string_view text, const std::string& path, Date near, Problems& problems) {
  if (static_cast<std::size_t>(std::ranges::count(text, '\n')) > max_lines) {
    throw LimitError(0, "the file is over the limit of " + std::to_string(max_lines) + " rows");
  }
  CcmsFile file;
  const std::string name = path.substr(path.rfind('/') + 1);
  if (name.rfind('.') == 8 && is_ccms_id(name.substr(3, 5))) file.ccms_id = name.substr(3, 5);
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    try {
      if (line.starts_with(own_remark) && line.find(before_channel) == own_remark.size() + date_size) {
        near = parse_date(line.substr(own_remark.size(), date_size), DateOrder::unknown).value_or(near);
        file.channel = trimmed(line.substr(own_remark.size() + date_size + before_channel.size()));
      }
      if (!is_without_spot(line)) file.lines.push_back(parse_ccms_line(line, number, near));
    } catch (const InputError& error) {
      problems.error({number, "", error.what()});
    }
  }
  return file;
}

}  // namespace spotplan
