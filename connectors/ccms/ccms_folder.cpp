#include "ccms/ccms_folder.hpp"

#include <filesystem>
#include <fstream>

#include "ccms/ccms_file.hpp"
#include "ccms/write_ccms.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

std::string checked_id(const ChannelView& channel, const CcmsOptions& options) {
  const auto given = options.ids.find(channel.channel);
  std::string id = given == options.ids.end() ? ccms_id_of(channel) : given->second;
  if (is_ccms_id(id)) return id;
  throw InputError("channel " + in_quotes(channel.channel) +
                   ": a CCMS file is named by two digits for the network and three for the headend" +
                   (id.empty() ? "" : ", not " + in_quotes(id)) + "; give them as in --ccms-id " +
                   printable(channel.channel) + "=01001");
}

// An inserter may fetch the file at any moment, so it appears whole.
void save(const std::filesystem::path& path, const std::string& text) {
  const std::filesystem::path draft = path.string() + ".part";
  std::ofstream file{draft, std::ios::binary};
  file << text;
  file.close();
  if (!file) throw std::runtime_error("cannot write " + printable(draft.string()));
  std::filesystem::rename(draft, path);
}

}  // namespace

void write_ccms(std::ostream& out, const ScheduleView& schedule, const TimeZone& zone, const CcmsOptions& options) {
  std::map<std::string, std::string> files;
  for (const ChannelView& channel : schedule.channels) {
    for (CcmsDay& day : ccms_days(channel, zone)) {
      const std::string name = options.folder.empty() ? std::to_string(files.size())
                                                      : ccms_file_name(day.date, checked_id(channel, options));
      if (!files.emplace(name, std::move(day.text)).second)
        throw InputError("two channels or days would both be written as " + name);
    }
  }
  if (options.folder.empty()) {
    if (files.size() > 1) {
      throw InputError("a CCMS file holds one channel and calendar day, and this schedule needs " +
                       std::to_string(files.size()) + "; give --into FOLDER, or choose one with --channel");
    }
    out << (files.empty() ? "END\r\n" : files.begin()->second);
    return;
  }
  std::filesystem::create_directories(options.folder);
  for (const auto& [name, text] : files) {
    const std::filesystem::path path = std::filesystem::path{options.folder} / name;
    save(path, text);
    out << printable(path.string()) << '\n';
  }
}

}  // namespace spotplan
