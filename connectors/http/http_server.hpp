#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "settings/settings.hpp"

namespace boost::asio {
class io_context;  // NOLINT(readability-identifier-naming): Asio names it.
}

namespace spotplan {

using HttpBody = std::shared_ptr<const std::string>;  // Shared, so that many slow readers cost one copy.

struct HttpResponse {
  unsigned status = 200;
  std::string content_type;
  HttpBody body;
  std::function<HttpBody()> make_body;  // In place of `body`: it runs on the server's one helper thread.
};

HttpResponse plain_response(unsigned status, const std::string& line);

struct HttpLimits {
  std::uint32_t request_bytes = 8192;
  std::chrono::milliseconds request_time{10'000};   // To send a request; so also how long a connection may idle.
  std::chrono::milliseconds response_time{30'000};  // To take a response.
  std::size_t connections = 128;                    // One more closes the one that has gone longest without a request.
};

// Answers GET and HEAD on the caller's loop, and never waits for a client.
class HttpServer {
 public:
  using Handler = std::function<HttpResponse(std::string_view path)>;  // The path is decoded, and has no query.

  HttpServer(boost::asio::io_context& loop, const ListenAddress& address, Handler handler, HttpLimits limits = {});
  ~HttpServer();
  HttpServer(const HttpServer&) = delete;
  HttpServer& operator=(const HttpServer&) = delete;

  [[nodiscard]] std::string url() const;

 private:
  class Listener;
  std::shared_ptr<Listener> listener_;
};

}  // namespace spotplan
