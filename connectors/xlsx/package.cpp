#include "xlsx/package.hpp"

#include <expat.h>
#include <zip.h>

#include <exception>

#include "document/problems.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

SyntaxError damaged(const std::string& cause) {
  return {0, "the workbook is damaged (" + printable(cause) + "); save it again, or save the sheet as CSV"};
}

LimitError too_large() {
  return {0, "unpacked, the workbook is over the limit of " + std::to_string(max_unpacked_bytes >> 20) + " MB"};
}

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

// Expat is C, so no exception may pass through it.
class XmlParser {
 public:
  explicit XmlParser(const XmlHandler& handler) : handler_(handler) {
    if (!parser_) throw std::bad_alloc{};
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), opened, closed);
    XML_SetCharacterDataHandler(parser_.get(), found_text);
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*, const char*, int) {
      guarded(self, [](XmlParser&) { throw damaged("it declares a document type"); });
    });
  }

  void feed(std::string_view bytes, const std::string& part) {
    constexpr std::size_t longest_tag = std::size_t{1} << 20;  // Expat reads an unfinished one again with each block.
    const XML_Status status = XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()), bytes.empty());
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) throw damaged(part + ": " + XML_ErrorString(XML_GetErrorCode(parser_.get())));
    bytes_since_call_ += bytes.size();
    if (bytes_since_call_ > longest_tag) throw damaged(part + ": a tag does not end");
  }

 private:
  template <class Action>
  static void guarded(void* data, const Action& action) {
    auto& self = *static_cast<XmlParser*>(data);
    self.bytes_since_call_ = 0;
    try {
      if (!self.failure_) action(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  static void opened(void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlParser& self) {
      constexpr int deepest = 100;
      if (++self.depth_ > deepest) throw damaged("its XML is nested too deeply");
      if (self.handler_.on_open) self.handler_.on_open({without_prefix(name), attributes});
    });
  }

  static void closed(void* data, const char* name) {
    guarded(data, [&](XmlParser& self) {
      --self.depth_;
      if (self.handler_.on_close) self.handler_.on_close(without_prefix(name));
    });
  }

  static void found_text(void* data, const char* text, int size) {
    guarded(data, [&](XmlParser& self) {
      if (self.handler_.on_text) self.handler_.on_text({text, static_cast<std::size_t>(size)});
    });
  }

  const XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr), XML_ParserFree};
  std::exception_ptr failure_;
  std::size_t bytes_since_call_ = 0;
  int depth_ = 0;
};

}  // namespace

std::string_view XmlElement::attribute(std::string_view wanted) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (without_prefix(*pair) == wanted) return pair[1];
  }
  return {};
}

Package::Package(std::string_view bytes) : archive_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc{};
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(source);
  throw damaged("it is cut short, or is no zip file");
}

bool Package::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Package::parse(const std::string& part, const XmlHandler& handler) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file{zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE),
                                                               zip_fclose};
  if (!file) throw damaged(part + ": " + zip_strerror(archive_.get()));
  // The stated size gives a quick refusal. It may be false, so the bytes are counted too.
  zip_stat_t stated{};
  zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &stated);
  if (stated.size > max_unpacked_bytes - unpacked_) throw too_large();
  XmlParser parser{handler};
  std::string block(std::size_t{1} << 16, '\0');
  for (zip_int64_t size = 1; size > 0;) {
    size = zip_fread(file.get(), block.data(), block.size());
    if (size < 0) throw damaged(part + ": " + zip_file_strerror(file.get()));
    unpacked_ += static_cast<std::size_t>(size);
    if (unpacked_ > max_unpacked_bytes) throw too_large();
    parser.feed({block.data(), static_cast<std::size_t>(size)}, part);
  }
}

}  // namespace spotplan
