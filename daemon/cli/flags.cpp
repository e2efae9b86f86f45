#include "cli/flags.hpp"

#include <iostream>

#include "settings/load.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

Length day_start_from(const std::string& text) {
  const std::optional<Length> clock = clock_reading_of(text);
  if (!clock || *clock >= std::chrono::days{1})
    throw InputError(in_quotes(text) + " is not a time of day, such as 06:00");
  return *clock;
}

// --layout, --sheet and --set hold for the files after them. A new layout starts afresh.
std::vector<SheetChoice> sheet_choices(const std::vector<Argument>& arguments) {
  std::vector<SheetChoice> choices;
  SheetChoice current;
  SheetChoice since_last_file;
  std::string unused_flag;
  for (const auto& [name, value] : arguments) {
    if (name == "--layout") {
      current = since_last_file;
      current.layout = value;
    } else if (name == "--sheet") {
      current.sheet = since_last_file.sheet = value;
    } else if (name == "--set") {
      current.settings.push_back(value);
      since_last_file.settings.push_back(value);
    } else {
      if (name.starts_with('-') && name != "--ask") continue;
      choices.emplace_back(current).path = value;
      since_last_file = {};
      unused_flag.clear();
      continue;
    }
    unused_flag = name;
  }
  if (!unused_flag.empty())
    throw InputError(unused_flag + " holds for the files after it, and there is none; put it before them");
  return choices;
}

}  // namespace

void ConfigFlags::add_to(Command& command) {
  command.option("--config", config, "The configuration file").value_name("FILE");
  command.option("--plan", plan, "The plan whose settings and schedule are meant").value_name("NAME");
}

Settings ConfigFlags::settings() const { return config.empty() ? Settings{} : load_settings(config); }

void ClockFlags::add_to(Command& command) {
  command.option("--time-zone", time_zone, "Of local times, read or written: Europe/London").value_name("ZONE");
  command.option("--frame-rate", frame_rate, "Of timecodes: 25, 29.97").value_name("RATE");
}

Reading ClockFlags::reading(const PlanSettings& plan) const {
  Reading chosen = plan.reading();
  if (!time_zone.empty()) {
    chosen.time_zone = flag_value("--time-zone", time_zone, [](const std::string& name) { return TimeZone{name}; });
  }
  if (!frame_rate.empty()) chosen.frame_rate = flag_value("--frame-rate", frame_rate, parse_frame_rate);
  return chosen;
}

void FileFlags::add_to(Command& command) {
  add_to_without_sheets(command);
  const auto add = [&](const std::string& name, const std::string& help) {
    return command.option(name, sheet_flags, help).under("Reading the sheets named after it");
  };
  add("--layout", "How to read a sheet that is not in spotplan's terms").value_name("FILE");
  add("--sheet", "Which sheet of a workbook, by name or number").value_name("NAME");
  add("--set", "The same value in every row: date=2027-03-01").value_name("FIELD=VALUE");
  command.arguments_in_order(arguments);
}

void FileFlags::add_to_without_sheets(Command& command) {
  clock.add_to(command);
  const auto add = [&](const std::string& name, std::string& target, const std::string& help) {
    return command.option(name, target, help).under("Reading files");
  };
  add("--date-order", date_order, "Whether 03/04/2027 has the day or the month first").one_of({"dmy", "mdy"});
  add("--day-start", day_start, "Earlier times belong to the morning after their date").value_name("HH:MM");
  add("--decimal-mark", decimal_mark, "Which mark sets off decimals").one_of({"point", "comma"});
  add("--encoding", encoding, "Of files that are not Unicode: windows-1250").value_name("NAME");
}

FileOptions FileFlags::options(const PlanSettings& plan) const {
  Reading reading = clock.reading(plan);
  if (!date_order.empty()) reading.date_order = date_order == "dmy" ? DateOrder::day_first : DateOrder::month_first;
  if (!day_start.empty()) reading.day_start = flag_value("--day-start", day_start, day_start_from);
  if (!decimal_mark.empty()) reading.decimal_mark = decimal_mark == "comma" ? DecimalMark::comma : DecimalMark::point;
  return {reading, encoding, warn, note, plan.planning.day_start, sheet_choices(arguments)};
}

void OutputFlags::add_to(Command& command) {
  command.option("--format", format, "How to write the schedule").one_of(schedule_formats());
  command.option("--channel", channels, "Write only this channel; may be repeated").value_name("ID");
  command.flag("--bom", byte_order_mark, "Begin CSV with the byte-order mark that Excel needs");
  command.option("--into", folder, "Write CCMS files into this folder, under their usual names").value_name("FOLDER");
  command.option("--ccms-id", ccms_ids, "A channel's network and headend, for those names: NEWS=01001")
      .value_name("ID=CCHHH");
}

OutputOptions OutputFlags::options(const Reading& reading, Length day_start) const {
  if (!folder.empty() && format != "ccms") throw InputError("--into is for --format ccms");
  OutputOptions chosen{format, reading.time_zone, reading.frame_rate, channels, byte_order_mark};
  chosen.day_start = reading.day_start > Length{} ? reading.day_start : day_start;
  chosen.ccms.folder = folder;
  for (const std::string& pair : ccms_ids) {
    const std::size_t equals = pair.rfind('=');
    if (equals == pair.npos)
      throw InputError("--ccms-id: write " + in_quotes(pair) + " as CHANNEL=CCHHH, as in NEWS=01001");
    chosen.ccms.ids[pair.substr(0, equals)] = pair.substr(equals + 1);
  }
  return chosen;
}

void note(const std::string& message) { std::cerr << "spotplan: note: " << message << '\n'; }

void warn(const std::string& message) { std::cerr << "spotplan: warning: " << message << '\n'; }

Length length_flag(const std::string& flag, const std::string& text) {
  const Length length = flag_value(flag, text, [](const std::string& given) { return parse_length(given); });
  if (length < Length{}) throw InputError(flag + ": must not be negative");
  return length;
}

}  // namespace spotplan
