#include "files/source_file.hpp"

#include "ccms/ccms_file.hpp"
#include "document/text_file.hpp"
#include "text/words.hpp"
#include "xlsx/read_workbook.hpp"

namespace spotplan {
namespace {

// YAML begins with a marker, a list item or a key; a title above a CSV header does not, or is a capitalised word.
bool begins_like_yaml(std::string_view text) {
  while ((text = trimmed(text)).starts_with('#')) text.remove_prefix(std::min(text.find('\n'), text.size()));
  const std::size_t key_end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_\"");
  const bool has_key = key_end != text.npos && key_end > 0 && text[key_end] == ':';
  return has_key || text.starts_with("---") || text.starts_with("- ") || text.starts_with("%YAML");
}

FileFormat format_of(const std::string& path, std::string_view text, const Layout& layout) {
  const std::string name = lower_case(path);
  const bool has_ccms_name = name.ends_with(".sch") || name.ends_with(".ver");
  if (layout.columns.empty() && (has_ccms_name || begins_like_ccms(text))) return FileFormat::ccms;
  if (name.ends_with(".csv") || name.ends_with(".tsv")) return FileFormat::csv;
  if (name.ends_with(".yaml") || name.ends_with(".yml")) return FileFormat::yaml;
  if (name.ends_with(".json") || name.ends_with(".jsonl")) return FileFormat::json;
  text = trimmed(text);
  if (text.starts_with('{') || text.starts_with('[')) return FileFormat::json;
  if (text.starts_with('<')) return FileFormat::xml;
  return layout.columns.empty() && begins_like_yaml(text) ? FileFormat::yaml : FileFormat::csv;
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

void apply_setting(std::string_view setting, Layout& layout) {
  const std::size_t equals = setting.find('=');
  if (equals == setting.npos || equals == 0) throw InputError("--set: write " + in_quotes(setting) + " as FIELD=VALUE");
  layout.set[std::string{trimmed(setting.substr(0, equals))}] = trimmed(setting.substr(equals + 1));
}

}  // namespace

void FileReport::for_each_file(const std::vector<std::string>& paths,
                               const std::function<void(const SourceFile&)>& read) {
  std::multimap<std::string_view, const SheetChoice*> choices;
  for (const SheetChoice& choice : options_.choices) choices.emplace(choice.path, &choice);
  for (const std::string& path : paths) {
    const auto [first, end] = choices.equal_range(path);
    const std::optional<Layout> layout = first == end ? Layout{} : layout_for(*choices.extract(first).mapped());
    if (layout) attempt(path, [&] { read(load(path, *layout)); });
  }
}

void FileReport::attempt(const std::string& path, const std::function<void()>& action) {
  problems.enter_file(display_name(path));
  try {
    action();
  } catch (const SyntaxError& error) {
    problems.error({error.line(), "", error.what()});
  } catch (const UnreadableFile& error) {
    problems.error({0, "", "cannot be read: " + error.cause()});
  }
}

std::optional<Layout> FileReport::layout_for(const SheetChoice& choice) {
  if (!choice.layout.empty() && layouts_.try_emplace(choice.layout).second) {
    attempt(choice.layout, [&] {
      const std::size_t errors_before = problems.error_count();
      std::string bytes = read_bytes(choice.layout);
      const std::string encoding = is_utf8(bytes) ? "" : options_.encoding;
      Layout layout = parse_layout(decode_text(std::move(bytes), encoding).text, problems);
      if (problems.error_count() == errors_before) layouts_[choice.layout] = std::move(layout);
    });
  }
  std::optional<Layout> layout = choice.layout.empty() ? Layout{} : layouts_[choice.layout];
  if (!layout) return layout;
  if (!choice.sheet.empty()) layout->sheet = choice.sheet;
  for (const std::string& setting : choice.settings) apply_setting(setting, *layout);
  return layout;
}

SourceFile FileReport::load(const std::string& path, Layout layout) {
  std::string bytes = read_bytes(path);
  if (is_workbook(bytes)) {
    WorkbookSheet sheet = read_workbook(bytes, layout.sheet);
    if (sheet.text.find('"') == std::string::npos) {
      throw SyntaxError(0, "the sheet " + in_quotes(sheet.name) + " is empty; name another with --sheet");
    }
    if (layout.sheet.empty() && !sheet.other_sheets.empty()) {
      notice("only the sheet " + in_quotes(sheet.name) + " is read; --sheet names another, such as " +
             in_quotes(sheet.other_sheets.front()));
    }
    return {FileFormat::workbook, std::move(sheet.text), path, std::move(layout)};
  }
  const std::string declared = declared_encoding(bytes);
  DecodedText decoded = decode_text(std::move(bytes), options_.encoding.empty() ? declared : options_.encoding);
  if (decoded.first_guessed_line > 0) {
    problems.warning(
        {decoded.first_guessed_line, "", "not UTF-8, so read as Windows-1252; name another code page with --encoding"});
  }
  if (trimmed(decoded.text).empty()) throw SyntaxError(0, "the file is empty");
  const FileFormat format = format_of(path, decoded.text, layout);
  return {format, std::move(decoded.text), path, std::move(layout)};
}

void FileReport::notice(const std::string& text) { notices_.push_back(printable(problems.file()) + ": " + text); }

void FileReport::conclude() const {
  if (options_.warn) {
    for (const Problem& warning : problems.warnings()) options_.warn(warning.sentence());
  }
  problems.throw_if_any();
  if (options_.note) std::ranges::for_each(notices_, options_.note);
}

}  // namespace spotplan
