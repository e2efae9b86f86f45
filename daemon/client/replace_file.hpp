#pragma once

#include <string>

namespace spotplan {

// A system that watches the file sees the old content or the new, never a part. Throws std::system_error.
void replace_file(const std::string& path, const std::string& content);

}  // namespace spotplan
