#include <algorithm>
#include <cerrno>
#include <fstream>
#include <iostream>

#include "backup/backup.hpp"
#include "document/text_file.hpp"
#include "json/json_writer.hpp"
#include "json/parse_json.hpp"

namespace spotplan {
namespace {

constexpr int backup_format = 1;
constexpr std::size_t most_line_bytes = 8 << 20;  // A stored record is under 1 MB before it is quoted.

// Line by line, as a backup may be larger than any other file that spotplan reads.
class BackupReader {
 public:
  explicit BackupReader(std::istream& input) : input_{input} {}

  Backup read() {
    read_heading();
    while (const std::optional<Node> line = next()) {
      if (const Node* checkpoint = line->find("checkpoint")) {
        backup_.checkpoints.push_back(decode_checkpoint(checkpoint->text));
      } else if (const Node* digest = line->find("digest")) {
        if (digest->text != backup_.plans.digest() ||
            line->at("partitions").text != std::to_string(backup_.checkpoints.size())) {
          throw InputError{"the lines above do not match this digest: the file was edited or damaged"};
        }
        if (next()) throw InputError{"this follows the end of the backup; import one backup at a time"};
        return std::move(backup_);
      } else {
        backup_.plans.put(line->at("key").text, line->at("value").text);
      }
    }
    throw InputError{"the file ends before its digest, so it was cut short"};
  }

  [[nodiscard]] int line_number() const { return std::max(line_number_, 1); }

 private:
  void read_heading() {
    std::optional<Node> heading;
    try {
      heading = next();
    } catch (const InputError&) {
      heading.reset();
    }
    const Node* format = heading ? heading->find("spotplan_backup") : nullptr;
    if (format == nullptr) throw InputError{"this is not a file as `spotplan state export` wrote it, in UTF-8"};
    if (format->text != std::to_string(backup_format)) throw InputError{"a newer spotplan wrote this backup"};
  }

  std::optional<Node> next() {
    while (input_.getline(buffer_.data(), std::ssize(buffer_))) {
      std::string_view line{buffer_.data(), static_cast<std::size_t>(input_.gcount()) - (input_.eof() ? 0 : 1)};
      if (++line_number_ == 1 && line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
      if (line.find_first_not_of(" \t\r") != std::string_view::npos) return parse_json(line);
    }
    if (input_.eof()) return std::nullopt;
    ++line_number_;
    throw InputError{"the line cannot be read, or is over the limit of 8 MiB"};
  }

  std::istream& input_;
  std::string buffer_ = std::string(most_line_bytes, '\0');
  int line_number_ = 0;
  Backup backup_;
};

}  // namespace

std::string backup_text(const Backup& backup) {
  std::string text;
  const auto add_line = [&](const auto& write_fields) {
    JsonWriter json;
    write_fields(json.open_object());
    text += json.close_object().take() + '\n';
  };
  const Time now = std::chrono::floor<Length>(std::chrono::system_clock::now());
  add_line([&](JsonWriter& json) { json.field("spotplan_backup", backup_format).field("exported", now); });
  for (const Checkpoint& checkpoint : backup.checkpoints) {
    add_line([&](JsonWriter& json) { json.field("checkpoint", encode_checkpoint(checkpoint)); });
  }
  const std::map<std::string_view, std::string_view> by_key{backup.plans.records().begin(),
                                                            backup.plans.records().end()};
  for (const auto& record : by_key) {
    add_line([&](JsonWriter& json) { json.field("key", record.first).field("value", record.second); });
  }
  add_line([&](JsonWriter& json) {
    json.field("partitions", backup.checkpoints.size()).field("digest", backup.plans.digest());
  });
  return text;
}

Backup read_backup(const std::string& path) {
  std::ifstream file;
  if (path != "-") {
    file.open(path, std::ios::binary);
    if (!file) throw UnreadableFile{path, errno};
  }
  BackupReader reader{path == "-" ? std::cin : file};
  const auto at_line = [&](const std::exception& error) {
    return InputError{display_name(path) + ":" + std::to_string(reader.line_number()) + ": " + error.what()};
  };
  try {
    return reader.read();
  } catch (const InputError& error) {
    throw at_line(error);
  } catch (const StateError& error) {
    throw at_line(error);
  }
}

}  // namespace spotplan
