#include <algorithm>

#include "cues/byte_text.hpp"
#include "cues/scte35.hpp"
#include "cues/section.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using Action = CueSignal::Action;
using Kind = CueSignal::Kind;

// Reads one part of the message, most significant bit first, and never past that part's end.
class BitReader {
 public:
  BitReader(std::string_view bytes, std::string_view name) : bytes_(bytes), name_(name) {}

  std::uint64_t take(std::size_t bits) {
    const std::size_t first = position_;
    skip(bits);
    std::uint64_t value = 0;
    for (std::size_t bit = first; bit < position_; ++bit) {
      const unsigned byte = static_cast<unsigned char>(bytes_[bit / 8]);
      value = value << 1U | (byte >> (7 - bit % 8) & 1U);
    }
    return value;
  }
  bool flag() { return take(1) != 0; }

  void skip(std::size_t bits) {
    if (position_ + bits > 8 * bytes_.size()) throw InputError("the cue is cut off in its " + std::string{name_});
    position_ += bits;
  }

  BitReader part(std::size_t bytes, std::string_view name) {
    if (position_ / 8 + bytes > bytes_.size()) throw InputError("the cue is cut off in its " + std::string{name});
    position_ += 8 * bytes;
    return {bytes_.substr(position_ / 8 - bytes, bytes), name};
  }

  [[nodiscard]] bool at_end() const { return position_ == 8 * bytes_.size(); }

 private:
  std::string_view bytes_;
  std::string_view name_;
  std::size_t position_ = 0;
};

// Rounded up, so that the frames which fill a break fit it. Encoders write zero when they do not know.
std::optional<Length> duration_of(std::uint64_t ticks) {
  if (ticks == 0) return std::nullopt;
  return std::chrono::ceil<Length>(scte35::Ticks{ticks});
}

// A splice time counts on the stream's own clock, which says nothing of the time of day.
void skip_splice_time(BitReader& command) { command.skip(command.flag() ? 39 : 7); }

CueSignal read_splice_insert(BitReader& command) {
  CueSignal signal{.action = Action::cancel, .event_id = static_cast<std::uint32_t>(command.take(32))};
  const bool is_cancelled = command.flag();
  command.skip(7);
  if (is_cancelled) return signal;
  signal.action = command.flag() ? Action::out : Action::in;
  const bool is_whole_programme = command.flag();
  const bool has_duration = command.flag();
  const bool is_immediate = command.flag();
  command.skip(4);
  for (std::uint64_t streams = is_whole_programme ? 1 : command.take(8); streams > 0; --streams) {
    if (!is_whole_programme) command.skip(8);  // The component's tag.
    if (!is_immediate) skip_splice_time(command);
  }
  if (has_duration) {
    command.skip(7);
    const std::optional<Length> duration = duration_of(command.take(33));
    if (signal.action == Action::out) signal.duration = duration;
  }
  command.skip(32);  // The programme's id and the avail's number.
  return signal;
}

std::optional<CueSignal> read_segmentation(BitReader& descriptor) {
  const auto event_id = static_cast<std::uint32_t>(descriptor.take(32));
  const bool is_cancelled = descriptor.flag();
  descriptor.skip(7);
  // A cancellation names no type, only the event.
  if (is_cancelled) return CueSignal{Action::cancel, Kind::break_segment, event_id};
  const bool is_whole_programme = descriptor.flag();
  const bool has_duration = descriptor.flag();
  descriptor.skip(6);
  if (!is_whole_programme) descriptor.skip(48 * descriptor.take(8));  // Each component's tag and offset.
  const std::optional<Length> duration = has_duration ? duration_of(descriptor.take(40)) : std::nullopt;
  descriptor.skip(8);  // The type of the content's id, which follows its length.
  descriptor.skip(8 * descriptor.take(8));
  const std::uint64_t type = descriptor.take(8);
  for (const auto& [start, kind] : scte35::segmentation_starts) {
    if (type == start) return CueSignal{Action::out, kind, event_id, duration};
    if (type == start + 1) return CueSignal{Action::in, kind, event_id};
  }
  return std::nullopt;
}

std::vector<CueSignal> read_descriptors(BitReader& section) {
  std::vector<CueSignal> signals;
  for (BitReader loop = section.part(section.take(16), "descriptors"); !loop.at_end();) {
    const std::uint64_t tag = loop.take(8);
    BitReader descriptor = loop.part(loop.take(8), "descriptors");
    if (tag != scte35::segmentation_tag || descriptor.take(32) != scte35::standard_identifier) continue;
    if (const std::optional<CueSignal> signal = read_segmentation(descriptor)) signals.push_back(*signal);
  }
  std::ranges::stable_sort(signals, {}, [](const CueSignal& signal) {
    return std::tuple{signal.action == Action::out, signal.kind == Kind::advertisement, signal.kind};
  });
  return signals;
}

std::string bytes_in(std::string_view text) {
  std::string digits{text};
  std::erase_if(digits, [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; });
  std::optional<std::string> bytes = from_hex(digits.substr(lower_case(digits.substr(0, 2)) == "0x" ? 2 : 0));
  if (!bytes) bytes = from_base64(digits);
  if (!bytes) throw InputError(in_quotes(text) + " is neither base64 nor hex");
  return *bytes;
}

// The section without its checksum. What follows that is the stuffing of a transport packet.
std::string_view checked_section(std::string_view bytes) {
  BitReader header{bytes, "header"};
  if (header.take(8) != scte35::table_id) {
    throw InputError("this is not a SCTE-35 message, which starts with FC in hex, or /D in base64");
  }
  header.skip(4);
  const std::size_t size = 3 + header.take(12);
  if (bytes.size() < size) {
    throw InputError("the cue is cut off: it has " + counted(bytes.size(), "byte") + " of " + std::to_string(size));
  }
  if (size < scte35::checksum_bytes || scte35::checksum_of(bytes.substr(0, size)) != 0) {
    throw InputError("the cue has a wrong checksum (CRC-32)");
  }
  return bytes.substr(0, size - scte35::checksum_bytes);
}

}  // namespace

std::vector<CueSignal> decode_scte35(std::string_view text) {
  const std::string bytes = bytes_in(text);
  BitReader section{checked_section(bytes), "section"};
  section.skip(24);
  if (const std::uint64_t version = section.take(8); version != 0) {
    throw InputError("the cue has protocol version " + std::to_string(version) + ", and only 0 is defined");
  }
  if (section.flag()) throw InputError("the cue is encrypted; send it in the clear");
  section.skip(6 + 33 + 8 + 12);  // The cipher, the adjustment of the clock, the key and the tier.
  const std::uint64_t length = section.take(12);
  const std::uint64_t type = section.take(8);
  BitReader stated = section.part(length == scte35::unstated_length ? 0 : length, "command");
  BitReader& command = length == scte35::unstated_length ? section : stated;
  if (type == scte35::splice_insert) return {read_splice_insert(command)};
  if (type != scte35::time_signal) return {};
  skip_splice_time(command);
  return read_descriptors(section);
}

}  // namespace spotplan
