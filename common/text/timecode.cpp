#include "text/timecode.hpp"

#include <array>

#include "text/errors.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::array<std::pair<std::string_view, FrameRate>, 12> frame_rates{{{"23.976", {24, true}},
                                                                              {"24", {24}},
                                                                              {"25", {25}},
                                                                              {"29.97", {30, true}},
                                                                              {"30", {30}},
                                                                              {"50", {50}},
                                                                              {"59.94", {60, true}},
                                                                              {"60", {60}},
                                                                              {"23.98", {24, true}},
                                                                              {"24000/1001", {24, true}},
                                                                              {"30000/1001", {30, true}},
                                                                              {"60000/1001", {60, true}}}};

// Drop-frame leaves out this many frame numbers at the start of each minute but every tenth.
std::int64_t dropped_each_minute(FrameRate rate) { return rate.nominal / 15; }
std::int64_t milliseconds_in_nominal_second(FrameRate rate) { return rate.slowed ? 1001 : 1000; }

}  // namespace

FrameRate parse_frame_rate(std::string_view text) {
  std::string_view bare = trimmed(text);
  if (bare.find('.') != std::string_view::npos) bare = bare.substr(0, bare.find_last_not_of('0') + 1);
  if (bare.ends_with('.')) bare.remove_suffix(1);
  for (const auto& [name, rate] : frame_rates) {
    if (name == bare) return rate;
  }
  throw InputError(in_quotes(text) + " is not a frame rate: use 23.976, 24, 25, 29.97, 30, 50, 59.94 or 60");
}

std::string format_frame_rate(FrameRate rate) {
  for (const auto& [name, known] : frame_rates) {
    if (known == rate) return std::string{name};
  }
  return std::to_string(rate.nominal);
}

std::int64_t frames_of(Timecode timecode, FrameRate rate) {
  const std::string at_rate = " at frame_rate " + format_frame_rate(rate);
  if (timecode.frame >= rate.nominal) throw InputError("there is no frame " + std::to_string(timecode.frame) + at_rate);
  std::int64_t frames = timecode.seconds * rate.nominal + timecode.frame;
  if (timecode.drop_frame) {
    if (!rate.can_drop_frames()) throw InputError("a semicolon marks drop-frame timecode, and there is none" + at_rate);
    const std::int64_t minutes = timecode.seconds / 60;
    if (timecode.seconds % 60 == 0 && minutes % 10 != 0 && timecode.frame < dropped_each_minute(rate)) {
      throw InputError("drop-frame timecode leaves out frame " + std::to_string(timecode.frame) + " of this minute");
    }
    frames -= dropped_each_minute(rate) * (minutes - minutes / 10);
  }
  return frames;
}

std::int64_t nearest_frames(Length length, FrameRate rate) {
  const std::int64_t second = milliseconds_in_nominal_second(rate);
  return (length.count() * rate.nominal + second / 2) / second;
}

Length nearest_length(std::int64_t frames, FrameRate rate) {
  return Length{(frames * milliseconds_in_nominal_second(rate) + rate.nominal / 2) / rate.nominal};
}

Length spot_length(std::int64_t frames, FrameRate rate) {
  const Length length{frames * milliseconds_in_nominal_second(rate) / rate.nominal};
  // 1,019 frames at 29.97 round down to 34 s, which would stand for 1,020.
  return spot_frames(length, rate) == frames ? length : length - Length{1};
}

std::int64_t spot_frames(Length length, FrameRate rate) {
  const auto seconds = std::chrono::floor<std::chrono::seconds>(length);
  return seconds == length ? seconds.count() * rate.nominal : nearest_frames(length, rate);
}

std::string format_timecode(Length length, FrameRate rate) { return format_frames(nearest_frames(length, rate), rate); }

std::string format_frames(std::int64_t frames, FrameRate rate) {
  const std::int64_t nominal = rate.nominal;
  if (rate.can_drop_frames()) {
    const std::int64_t dropped = dropped_each_minute(rate);
    const std::int64_t in_ten_minutes = 600 * nominal - 9 * dropped;
    const std::int64_t rest = frames % in_ten_minutes;
    const std::int64_t short_minutes = rest < dropped ? 0 : (rest - dropped) / (60 * nominal - dropped);
    frames += dropped * (9 * (frames / in_ten_minutes) + short_minutes);
  }
  const std::int64_t seconds = frames / nominal;
  return zero_padded<2>(seconds / 3600) + ':' + zero_padded<2>(seconds / 60 % 60) + ':' + zero_padded<2>(seconds % 60) +
         (rate.can_drop_frames() ? ';' : ':') + zero_padded<2>(frames % nominal);
}

}  // namespace spotplan
