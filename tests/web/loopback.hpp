#pragma once

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <boost/asio/io_context.hpp>
#include <catch2/catch.hpp>
#include <chrono>
#include <string>

#include "settings/settings.hpp"

namespace spotplan {

inline ListenAddress any_loopback_port() { return {"127.0.0.1", 0}; }

// A raw client that runs the server's loop while it waits, so a server that blocked would hang the test.
class Client {
 public:
  Client(boost::asio::io_context& loop, const std::string& url) : loop_{loop} {
    const auto port = static_cast<std::uint16_t>(std::stoi(url.substr(url.rfind(':') + 1)));
    const sockaddr_in address{.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    REQUIRE(::connect(socket_, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0);
    loop_.poll();
  }
  ~Client() { ::close(socket_); }
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;

  Client& send(const std::string& bytes) {
    REQUIRE(::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL) == std::ssize(bytes));
    return *this;
  }

  std::string read_until_closed() {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds{8};
    std::string received;
    std::array<char, 65536> buffer{};
    while (std::chrono::steady_clock::now() < deadline) {
      const auto count = ::recv(socket_, buffer.data(), buffer.size(), MSG_DONTWAIT);
      if (count > 0) {
        received.append(buffer.data(), static_cast<std::size_t>(count));
      } else if (count == 0 || errno != EAGAIN) {
        return received;
      } else {
        loop_.run_one_for(std::chrono::milliseconds{2});
      }
    }
    FAIL("the server kept the connection open");
    return received;
  }

  std::string get(const std::string& target) {
    return send("GET " + target + " HTTP/1.1\r\nConnection: close\r\n\r\n").read_until_closed();
  }

 private:
  boost::asio::io_context& loop_;
  int socket_ = ::socket(AF_INET, SOCK_STREAM, 0);
};

inline int status_of(const std::string& response) { return std::stoi(response.substr(9, 3)); }
inline std::string content_of(const std::string& response) { return response.substr(response.find("\r\n\r\n") + 4); }

}  // namespace spotplan
