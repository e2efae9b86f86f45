#include "files/read_files.hpp"

#include <unistd.h>

#include <array>
#include <boost/crc.hpp>
#include <filesystem>
#include <fstream>

#include "readers.hpp"
#include "text/words.hpp"

namespace spotplan::fuzz {
namespace {

class TemporaryFile {
 public:
  TemporaryFile(const char* name, std::string_view bytes)
      : path_(std::filesystem::temp_directory_path() / ("spotplan-fuzz-" + std::to_string(getpid()) + name)) {
    std::ofstream{path_, std::ios::binary} << bytes;
  }
  ~TemporaryFile() { unlink(path_.c_str()); }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

// It has one spot, for reports to be matched with.
RunningPlan small_plan() {
  const auto schedule_of = [](TimeSpan span) {
    BreakView slot{.id = "B", .start = span.from, .end = span.until};
    slot.spots.push_back({.commercial = "7001", .start = span.from, .end = span.until});
    ScheduleView view;
    view.channels.push_back({"NEWS", {slot}});
    return view;
  };
  return {[] { return std::vector<Missed>{{"7001", "B"}}; }, schedule_of};
}

void read_file(const char* name, std::string_view bytes, const std::string& layout_path = {}) {
  const TemporaryFile file{name, bytes};
  FileOptions options{.reading = {.time_zone = TimeZone{"Europe/London"}, .frame_rate = FrameRate{}}};
  options.choices.push_back({file.path(), layout_path});
  const Submission submission = read_submission({file.path()}, options, small_plan());
  // An order would be expanded, which is slow and reads nothing.
  if (submission.events.empty()) std::ignore = read_instance({file.path()}, options);
}

template <std::size_t Count>
std::string little_endian(std::size_t value) {
  std::string bytes;
  for (std::size_t k = 0; k < Count; ++k) bytes += static_cast<char>(value >> (8 * k) & 0xffU);
  return bytes;
}

// Without compression, so that a changed byte of the input is a changed byte of a part.
std::string zip_of(const std::vector<std::pair<std::string, std::string_view>>& parts) {
  std::string files;
  std::string directory;
  for (const auto& [name, content] : parts) {
    boost::crc_32_type crc;
    crc.process_bytes(content.data(), content.size());
    const std::string entry = little_endian<2>(20) + little_endian<8>(0) + little_endian<4>(crc.checksum()) +
                              little_endian<4>(content.size()) + little_endian<4>(content.size()) +
                              little_endian<4>(name.size());
    directory.append("PK\x01\x02").append(little_endian<2>(20)).append(entry).append(10, '\0');
    directory.append(little_endian<4>(files.size())).append(name);
    files.append("PK\x03\x04").append(entry).append(name).append(content);
  }
  return files + directory + "PK\x05\x06" + little_endian<4>(0) + little_endian<2>(parts.size()) +
         little_endian<2>(parts.size()) + little_endian<4>(directory.size()) + little_endian<4>(files.size()) +
         little_endian<2>(0);
}

}  // namespace

void documents(std::string_view input) { read_file(input.starts_with('{') ? ".json" : ".yaml", input); }

void schedule(std::string_view input) { std::ignore = read_schedule(TemporaryFile{".json", input}.path(), {}); }

void sheet(std::string_view input) { read_file(".csv", input); }

void layout(std::string_view input) {
  const std::size_t end = input.find('\f');
  read_file(".txt", input.substr(end + 1), TemporaryFile{"-layout.yaml", input.substr(0, end)}.path());
}

void workbook(std::string_view input) {
  constexpr std::array names{"xl/sheet.xml", "xl/styles.xml", "xl/strings.xml", "xl/workbook.xml",
                             "xl/_rels/workbook.xml.rels"};
  std::vector<std::pair<std::string, std::string_view>> parts;
  for (const std::string_view content : split(input, "\f")) {
    if (parts.size() < names.size()) parts.emplace_back(names[parts.size()], content);
  }
  read_file(".xlsx", zip_of(parts));
}

void ccms(std::string_view input) { read_file(input.size() % 2 == 0 ? ".SCH" : ".VER", input); }

void as_run(std::string_view input) { read_file(".xml", input); }

}  // namespace spotplan::fuzz
