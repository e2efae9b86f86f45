#pragma once

#include <functional>
#include <string>
#include <vector>

#include "document/problems.hpp"
#include "files/file_options.hpp"
#include "sheets/layout.hpp"

namespace spotplan {

enum class FileFormat { json, yaml, csv, xml, workbook, ccms };

struct SourceFile {
  FileFormat format = FileFormat::json;
  std::string text;  // Of a workbook: the chosen sheet's.
  std::string path;
  Layout layout;
};

// Opens files, and gathers what there is to say about them.
class FileReport {
 public:
  explicit FileReport(const FileOptions& options) : options_(options) {}

  // Calls `read` with each file that can be opened and decoded. Its faults, and a SyntaxError from `read`, go to
  // `problems` under its name.
  void for_each_file(const std::vector<std::string>& paths, const std::function<void(const SourceFile&)>& read);
  void notice(const std::string& text);  // About the file that is being read.
  void conclude() const;  // Passes the warnings on; then throws if there were errors, or passes the notices on.

  Problems problems;

 private:
  std::optional<Layout> layout_for(const SheetChoice& choice);
  SourceFile load(const std::string& path, Layout layout);
  void attempt(const std::string& path, const std::function<void()>& action);

  const FileOptions& options_;
  std::map<std::string, std::optional<Layout>> layouts_;  // No value for one that is faulty.
  std::vector<std::string> notices_;
};

}  // namespace spotplan
