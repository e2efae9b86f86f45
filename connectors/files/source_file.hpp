#pragma once

#include <functional>
#include <string>
#include <vector>

#include "document/problems.hpp"
#include "files/read_files.hpp"

namespace spotplan {

enum class FileFormat { json, yaml, csv, xml };

struct SourceFile {
  FileFormat format = FileFormat::json;
  std::string text;
};

// Calls `read` with each file that can be opened and decoded. Its faults, and a SyntaxError from `read`, go to
// `problems` under its name.
void for_each_file(const std::vector<std::string>& paths, const FileOptions& options, Problems& problems,
                   const std::function<void(const SourceFile&)>& read);

// Passes the warnings on, then throws if there were errors.
void conclude(const Problems& problems, const FileOptions& options);

}  // namespace spotplan
