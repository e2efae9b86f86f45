#include "files/source_file.hpp"

#include "document/text_file.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// YAML begins with a marker, a list item or a key; a title above a CSV header does not, or is a capitalised word.
bool begins_like_yaml(std::string_view text) {
  while ((text = trimmed(text)).starts_with('#')) text.remove_prefix(std::min(text.find('\n'), text.size()));
  const std::size_t key_end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_\"");
  const bool has_key = key_end != text.npos && key_end > 0 && text[key_end] == ':';
  return has_key || text.starts_with("---") || text.starts_with("- ") || text.starts_with("%YAML");
}

FileFormat format_of(const std::string& path, std::string_view text) {
  const std::string name = lower_case(path);
  if (name.ends_with(".csv") || name.ends_with(".tsv")) return FileFormat::csv;
  if (name.ends_with(".yaml") || name.ends_with(".yml")) return FileFormat::yaml;
  if (name.ends_with(".json") || name.ends_with(".jsonl")) return FileFormat::json;
  text = trimmed(text);
  if (text.starts_with('{') || text.starts_with('[')) return FileFormat::json;
  if (text.starts_with('<')) return FileFormat::xml;
  return begins_like_yaml(text) ? FileFormat::yaml : FileFormat::csv;
}

// Of <?xml version="1.0" encoding="ISO-8859-2"?>. A Unicode one says nothing that the bytes do not.
std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return {};
  const std::string_view declaration = bytes.substr(0, bytes.find('>'));
  const std::size_t at = declaration.find("encoding");
  if (at == declaration.npos) return {};
  const std::vector<std::string_view> parts = split(declaration.substr(at), "\"'");
  return parts.size() < 3 || lower_case(parts[1]).starts_with("utf") ? "" : std::string{parts[1]};
}

SourceFile load_source(const std::string& path, const FileOptions& options, Problems& problems) {
  std::string bytes = read_bytes(path);
  const std::string declared = declared_encoding(bytes);
  DecodedText decoded = decode_text(std::move(bytes), options.encoding.empty() ? declared : options.encoding);
  if (decoded.first_guessed_line > 0) {
    problems.warning(
        {decoded.first_guessed_line, "", "not UTF-8, so read as Windows-1252; name another code page with --encoding"});
  }
  if (trimmed(decoded.text).empty()) throw SyntaxError(0, "the file is empty");
  return {format_of(path, decoded.text), std::move(decoded.text)};
}

}  // namespace

void for_each_file(const std::vector<std::string>& paths, const FileOptions& options, Problems& problems,
                   const std::function<void(const SourceFile&)>& read) {
  for (const std::string& path : paths) {
    problems.enter_file(display_name(path));
    try {
      read(load_source(path, options, problems));
    } catch (const SyntaxError& error) {
      problems.error({error.line(), "", error.what()});
    } catch (const UnreadableFile& error) {
      problems.error({0, "", "cannot be read: " + error.cause()});
    }
  }
}

void conclude(const Problems& problems, const FileOptions& options) {
  if (options.warn) {
    for (const Problem& warning : problems.warnings()) options.warn(warning.sentence());
  }
  problems.throw_if_any();
}

}  // namespace spotplan
