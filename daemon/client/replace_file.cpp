#include "client/replace_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

namespace spotplan {
namespace {

bool write_whole(const std::filesystem::path& path, const std::string& content) {
  std::ofstream file{path, std::ios::binary};
  file << content;
  file.close();
  return file.good();
}

}  // namespace

void replace_file(const std::string& path, const std::string& content) {
  namespace fs = std::filesystem;
  const auto failure = [&](int cause) {
    return std::system_error{cause, std::generic_category(), "cannot write " + path};
  };

  // A rename would put a plain file in the place of a pipe or a device.
  if (fs::exists(path) && !fs::is_regular_file(path)) {
    if (!write_whole(path, content)) throw failure(errno);
    return;
  }
  const fs::path target = fs::weakly_canonical(path);
  const fs::path draft = target.parent_path() / (".spotplan-" + std::to_string(getpid()) + ".tmp");
  if (write_whole(draft, content) && std::rename(draft.c_str(), target.c_str()) == 0) return;
  const int cause = errno;
  std::error_code ignored;
  fs::remove(draft, ignored);
  throw failure(cause);
}

}  // namespace spotplan
