#include <atomic>
#include <cerrno>
#include <csignal>
#include <iostream>
#include <thread>

#include "cli/flags.hpp"
#include "client/narration.hpp"
#include "client/published_plan.hpp"
#include "client/receipt.hpp"
#include "client/restored_plan.hpp"
#include "demo/station.hpp"
#include "formats/write_quote.hpp"
#include "kafka/event_sender.hpp"
#include "kafka/mock_broker.hpp"
#include "kafka/topic_reader.hpp"
#include "records/event_json.hpp"
#include "service/service.hpp"
#include "settings/load.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using namespace std::chrono_literals;

struct DemoFlags {
  std::string pace = "3s";
  std::string listen = "127.0.0.1:0";
  bool stay = false;
};

std::atomic<bool> interrupted = false;

Time time_now() { return std::chrono::floor<Length>(std::chrono::system_clock::now()); }

// The daemon, on a thread of its own for as long as this lives.
class RunningService {
 public:
  explicit RunningService(const Settings& settings)
      : service_{settings}, thread_{[this] { halted_ = !service_.run(); }} {}
  ~RunningService() { service_.stop(); }
  RunningService(const RunningService&) = delete;
  RunningService& operator=(const RunningService&) = delete;

  [[nodiscard]] std::string url() const { return service_.site_url().value(); }
  [[nodiscard]] bool halted() const { return halted_; }

 private:
  Service service_;
  std::atomic<bool> halted_ = false;
  std::jthread thread_;
};

// Reads the schedules topic as playout would, and tells each revision. It knows the daemon only through Kafka.
class Audience {
 public:
  Audience(const KafkaSettings& kafka, const RunningService& service)
      : service_{service}, reader_{connection_to(kafka), kafka.topics.schedules} {}

  void await_revision() {
    const Time deadline = time_now() + 60s;
    while (!interrupted && !tell_next()) {
      if (time_now() > deadline) throw std::runtime_error{"the daemon has published nothing for a minute"};
    }
  }

  void watch_until(Time end) {
    while (!interrupted && time_now() < end) tell_next();
  }

 private:
  bool tell_next() {
    if (service_.halted()) throw std::runtime_error{"the daemon has halted; its log is above"};
    const auto record = reader_.next(100ms);
    if (!record || !published_.add(*record)) return false;
    ScheduleView latest = published_.schedule().value();
    std::cout << narration(shown_, latest, TimeZone{}) << std::flush;
    shown_ = std::move(latest);
    return true;
  }

  const RunningService& service_;
  TopicReader reader_;
  PublishedPlan published_{std::string{default_plan}};
  ScheduleView shown_;
};

void tell_quote(const Settings& settings, const std::vector<Commercial>& ask) {
  const WholePlan booked = restored_plan(settings, std::string{default_plan}).whole();
  const std::string text = quote_text(Quoter{booked.instance, booked.lineup}.quote(ask), TimeZone{});
  for (const std::string_view line : split(text, "\n")) {
    if (!line.empty()) std::cout << "    " << line << '\n' << std::flush;
  }
}

void invite(const DemoFlags& flags, const std::string& brokers, const std::string& url) {
  const std::string due = format_time(std::chrono::floor<std::chrono::minutes>(time_now()) + 40min);
  const std::string program = program_invocation_name;
  std::cout << (flags.stay ? "\nThe daemon runs until you press Ctrl-C."
                           : "\nThe demo ends here. With --stay it goes on, and prints these again with new ports.")
            << "\nWatch the timeline at " << url << " and send an event of your own:\n\n"
            << R"(  echo '{"type":"commercial","id":"Mine","duration":30,"due":")" << due << R"("}' |)" << '\n'
            << "    " << program << " send - --brokers " << brokers << '\n'
            << "  " << program << " show --brokers " << brokers << "\n\n"
            << std::flush;
}

int demo(const DemoFlags& flags) {
  const Length pace = length_flag("--pace", flags.pace);
  if (pace > 30s) throw InputError{"--pace: at most 30s, or the station's breaks air before their scenes"};
  Settings settings;
  settings.http.listen = flag_value("--listen", flags.listen, parse_listen_address);
  settings.kafka.properties["fetch.wait.max.ms"].text = "20";  // The embedded broker waits out every fetch.
  settings.log.level = LogLevel::warning;
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = true; });

  const MockBroker broker{settings.kafka};
  settings.kafka.brokers = broker.address();
  const RunningService service{settings};
  std::cout << "The daemon is running on an embedded Kafka broker at " << broker.address() << ". Times are UTC.\n"
            << "Timeline: " << service.url() << '\n'
            << std::flush;

  EventSender traffic{settings.kafka};
  Audience audience{settings.kafka, service};
  await_daemon(settings.kafka, {}, 1min);
  // Soon, since the make-good needs a spot that has started.
  const Time on_air = std::chrono::ceil<std::chrono::seconds>(time_now()) + 6s;
  for (const Scene& scene : station_scenes(on_air)) {
    audience.watch_until(scene.not_before);
    if (interrupted) return exit_done;
    std::cout << "\n== " << scene.title << "\n  " << scene.text << '\n' << std::flush;
    if (scene.ask.empty()) {
      traffic.send(default_plan, encode_event(scene.event));
      traffic.flush();
      audience.await_revision();
    } else {
      tell_quote(settings, scene.ask);
    }
    audience.watch_until(time_now() + pace);
  }
  invite(flags, broker.address(), service.url());
  if (flags.stay) audience.watch_until(latest_time);
  return exit_done;
}

}  // namespace

void add_demo_command(Command& program) {
  Command command = program.subcommand("demo", "Run the daemon on an embedded broker, fed by a simulated station");
  auto& flags = command.make<DemoFlags>();
  command.flag("--stay", flags.stay, "Keep running after the last scene, until interrupted");
  command.option("--pace", flags.pace, "The pause after each scene").value_name("LENGTH");
  command.option("--listen", flags.listen, "The timeline's address; port 0 is any free one").value_name("HOST:PORT");
  command.runs([&flags] { return demo(flags); });
}

}  // namespace spotplan
