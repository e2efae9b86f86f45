#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct zip;  // NOLINT(readability-identifier-naming)

namespace spotplan {

inline constexpr std::size_t max_unpacked_bytes = std::size_t{256} << 20;

// An element as it opens. Names are without their namespace's prefix.
struct XmlElement {
  std::string_view name;
  const char** attributes = nullptr;

  [[nodiscard]] std::string_view attribute(std::string_view wanted) const;  // Empty if there is none.
};

// Any of these may be empty.
struct XmlHandler {
  std::function<void(const XmlElement&)> on_open;
  std::function<void(std::string_view text)> on_text;
  std::function<void(std::string_view name)> on_close;
};

// The zip file of XML parts that a workbook is. Parts are parsed as they are unpacked, and never held whole.
// Everything throws SyntaxError, or LimitError once more than `max_unpacked_bytes` have been unpacked.
class Package {
 public:
  explicit Package(std::string_view bytes);  // They must outlive it.

  [[nodiscard]] bool has(const std::string& part) const;
  void parse(const std::string& part, const XmlHandler& handler);

 private:
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t unpacked_ = 0;
};

}  // namespace spotplan
