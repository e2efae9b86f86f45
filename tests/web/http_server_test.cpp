#include "http/http_server.hpp"

#include <future>
#include <optional>

#include "web/loopback.hpp"

namespace spotplan {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t beyond_socket_buffers = std::size_t{32} << 20;

HttpResponse echo_path(std::string_view path) {
  return plain_response(200, path == "/large" ? std::string(beyond_socket_buffers, 'x') : std::string{path});
}

struct EchoServer {
  explicit EchoServer(HttpLimits limits = {}) : server{loop, any_loopback_port(), echo_path, limits} {}
  Client connect() { return {loop, server.url()}; }

  boost::asio::io_context loop;
  HttpServer server;
};

TEST_CASE("The handler gets the decoded path without the query") {
  EchoServer echo;
  CHECK(content_of(echo.connect().get("/plans/north%2Fsouth%20%c3%a9?x=%41")) == "/plans/north/south é\n");
  CHECK(content_of(echo.connect().get("/100%/%zz/%4")) == "/100%/%zz/%4\n");
}

TEST_CASE("A target in absolute form gives its path") {
  EchoServer echo;
  CHECK(content_of(echo.connect().get("http://localhost:9650/plans/a%20b?x=/y")) == "/plans/a b\n");
  CHECK(content_of(echo.connect().get("HTTP://[::1]?x=/y")) == "/\n");
  CHECK(content_of(echo.connect().get("/plans/http://localhost/")) == "/plans/http://localhost/\n");
}

TEST_CASE("One connection takes several requests, and HEAD gets a length but no body") {
  EchoServer echo;
  const std::string both = echo.connect().send("HEAD /first HTTP/1.1\r\n\r\n").get("/second");
  CHECK_THAT(both, Catch::Contains("Content-Length: 7\r\n") && !Catch::Contains("/first"));
  CHECK(content_of(content_of(both)) == "/second\n");
}

TEST_CASE("A request that is not a small read is refused with the status that says why") {
  const auto [request, status] = GENERATE(table<std::string, int>({
      {"GET /" + std::string(9000, 'a') + " HTTP/1.1\r\n\r\n", 431},
      {"GET / HTTP/1.1\r\nCookie: " + std::string(30'000, 'a'), 431},
      {"GET / HTTP/1.1\r\nContent-Length: 5\r\n\r\nhello", 413},
      {"GET / HTTP/1.1\r\nContent-Length: 99999999999\r\n\r\n", 413},
      {"GET / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n", 413},
      {"POST / HTTP/1.1\r\nContent-Length: 5\r\n\r\nhello", 405},
      {"DELETE / HTTP/1.0\r\n\r\n", 405},
      {"\x16\x03\x01 not HTTP\r\n\r\n", 400},
  }));
  EchoServer echo;
  CHECK(status_of(echo.connect().send(request).read_until_closed()) == status);
  CHECK(status_of(echo.connect().get("/")) == 200);
}

TEST_CASE("A client that never finishes its request is dropped") {
  EchoServer echo{{.request_time = 50ms}};
  CHECK(echo.connect().send("GET / HTTP/1.1\r\nHost:").read_until_closed().empty());
}

TEST_CASE("A client that does not read holds up nobody, and is dropped") {
  EchoServer echo{{.response_time = 300ms}};
  Client slow = echo.connect();
  slow.send("GET /large HTTP/1.1\r\n\r\n");
  echo.loop.run_for(20ms);
  CHECK(status_of(echo.connect().get("/")) == 200);
  echo.loop.run_for(400ms);
  CHECK(slow.read_until_closed().size() < beyond_socket_buffers);
}

TEST_CASE("At the limit of connections the longest idle one makes way") {
  EchoServer echo{{.request_time = 1h, .connections = 2}};
  Client oldest = echo.connect();
  Client newer = echo.connect();
  CHECK(status_of(echo.connect().get("/")) == 200);
  CHECK(oldest.read_until_closed().empty());
  CHECK(status_of(newer.get("/")) == 200);
}

TEST_CASE("The loop answers others while a body is being made") {
  boost::asio::io_context loop;
  std::promise<void> go_on;
  const auto handler = [allowed = go_on.get_future().share()](std::string_view path) -> HttpResponse {
    if (path != "/slow") return echo_path(path);
    return {.make_body = [allowed] {
      return echo_path(allowed.wait_for(8s) == std::future_status::ready ? "made" : "").body;
    }};
  };
  const HttpServer server{loop, any_loopback_port(), handler};
  Client patient{loop, server.url()};
  patient.send("GET /slow HTTP/1.0\r\n\r\n");
  CHECK(status_of(Client{loop, server.url()}.get("/")) == 200);
  go_on.set_value();
  CHECK(content_of(patient.read_until_closed()) == "made\n");
}

TEST_CASE("A page that cannot be made is an error for its client alone") {
  boost::asio::io_context loop;
  const auto fail = []() -> HttpBody { throw std::runtime_error{"out of ink"}; };
  const HttpServer server{loop, any_loopback_port(), [&](std::string_view path) {
                            return path == "/later" ? HttpResponse{.make_body = fail} : HttpResponse{.body = fail()};
                          }};
  const std::string response = Client{loop, server.url()}.get(GENERATE("/now", "/later"));
  CHECK(status_of(response) == 500);
  CHECK(content_of(response) == "out of ink\n");
}

TEST_CASE("Destroying the server closes its connections and lets the loop end") {
  boost::asio::io_context loop;
  std::optional<HttpServer> server{std::in_place, loop, any_loopback_port(), echo_path};
  Client idle{loop, server->url()};
  server.reset();
  loop.run_for(5s);
  CHECK(loop.stopped());
  CHECK(idle.read_until_closed().empty());
}

TEST_CASE("A port that is taken is named in the error") {
  EchoServer echo;
  const std::string url = echo.server.url();
  const auto port = static_cast<std::uint16_t>(std::stoi(url.substr(url.rfind(':') + 1)));
  CHECK_THROWS_WITH((HttpServer{echo.loop, {"127.0.0.1", port}, echo_path}),
                    "http.listen: cannot listen on 127.0.0.1:" + std::to_string(port) + ": Address already in use");
}

}  // namespace
}  // namespace spotplan
