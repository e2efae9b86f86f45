#include "http/http_server.hpp"

#include <algorithm>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/thread_pool.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/write.hpp>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <vector>

#include "http/request_target.hpp"

namespace spotplan {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using asio::ip::tcp;
using boost::system::error_code;

// A fault in making a page must not end the daemon.
template <class Respond>
HttpResponse or_failure(const Respond& respond) {
  try {
    return respond();
  } catch (const std::exception& error) {
    return plain_response(500, error.what());
  }
}

struct Shared {
  HttpServer::Handler handler;
  HttpLimits limits;
  asio::thread_pool helper{1};
};

// Its pending operations keep it alive. Once it is closed none of them touches `Shared`, which may be gone.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(tcp::socket socket, Shared& shared)
      : socket_{std::move(socket)}, deadline_{socket_.get_executor()}, shared_{shared} {}

  void read_request() {
    parser_.emplace().header_limit(shared_.limits.request_bytes);
    close_after(shared_.limits.request_time);
    http::async_read_header(socket_, buffer_, *parser_, [self = shared_from_this()](error_code error, std::size_t) {
      if (self->is_open()) self->answer(error);
    });
  }

  void close() {
    error_code ignored;
    std::ignore = socket_.close(ignored);
    deadline_.cancel(ignored);
  }

  [[nodiscard]] bool is_open() const { return socket_.is_open(); }
  [[nodiscard]] std::chrono::steady_clock::time_point last_request() const { return last_request_; }

 private:
  void close_after(std::chrono::milliseconds time) {
    deadline_.expires_after(time);
    deadline_.async_wait([self = shared_from_this()](error_code error) {
      if (!error) self->close();
    });
  }

  void answer(error_code error) {
    const bool unreadable = error.category() == http::make_error_code(http::error::bad_method).category();
    if (error && (!unreadable || error == http::error::end_of_stream)) return close();
    last_request_ = std::chrono::steady_clock::now();
    keep_alive_ = !error && parser_->is_done() && parser_->keep_alive();
    close_after(shared_.limits.response_time);

    HttpResponse response = or_failure([&] { return response_to(error); });
    if (response.make_body) return make_body(std::move(response));
    send(response);
  }

  HttpResponse response_to(error_code error) {
    if (error == http::error::header_limit) return plain_response(431, "the request is too large");
    if (error && error != http::error::body_limit) return plain_response(400, "this is not an HTTP request");
    const auto& request = parser_->get();
    if (request.method() != http::verb::get && request.method() != http::verb::head) {
      return plain_response(405, "this site is read-only");
    }
    if (error || !parser_->is_done()) return plain_response(413, "a request takes no body");
    return shared_.handler(path_of_target({request.target().data(), request.target().size()}));
  }

  // The helper holds the connection weakly, so it skips those that were closed while they queued.
  void make_body(HttpResponse response) {
    asio::post(shared_.helper, [weak = weak_from_this(), loop = socket_.get_executor(), wanted = std::move(response)] {
      if (weak.expired()) return;
      const auto make = [&] { return HttpResponse{wanted.status, wanted.content_type, wanted.make_body()}; };
      asio::post(loop, [weak, made = or_failure(make)] {
        if (const auto self = weak.lock(); self && self->is_open()) self->send(made);
      });
    });
  }

  void send(const HttpResponse& response) {
    http::response<http::empty_body> head;
    head.result(response.status);
    head.keep_alive(keep_alive_);
    head.content_length(response.body->size());
    head.set(http::field::content_type, response.content_type);
    head.set(http::field::cache_control, "no-store");
    head.set(http::field::allow, "GET, HEAD");
    head.set("X-Content-Type-Options", "nosniff");
    head_ = (std::ostringstream{} << head.base()).str();

    const std::size_t wanted = parser_->get().method() == http::verb::head ? 0 : response.body->size();
    const std::array<asio::const_buffer, 2> parts{asio::buffer(head_), asio::buffer(*response.body, wanted)};
    asio::async_write(socket_, parts, [self = shared_from_this(), body = response.body](error_code error, std::size_t) {
      if (error || !self->is_open()) return self->close();
      if (self->keep_alive_) return self->read_request();
      std::ignore = self->socket_.shutdown(tcp::socket::shutdown_send, error);
      self->close_after(std::chrono::seconds{1});
      self->drain();
    });
  }

  // Closing with input unread resets the connection, and the client would lose the answer that says why.
  void drain() {
    buffer_.clear();
    socket_.async_read_some(buffer_.prepare(4096), [self = shared_from_this()](error_code error, std::size_t) {
      if (error) return self->close();
      self->drain();
    });
  }

  tcp::socket socket_;
  asio::steady_timer deadline_;
  Shared& shared_;
  boost::beast::flat_buffer buffer_;
  std::optional<http::request_parser<http::empty_body>> parser_;
  std::string head_;
  bool keep_alive_ = false;
  std::chrono::steady_clock::time_point last_request_ = std::chrono::steady_clock::now();
};

tcp::acceptor listen_on(asio::io_context& loop, const ListenAddress& address) {
  const std::string port = std::to_string(address.port);
  try {
    const auto found = tcp::resolver{loop}.resolve(address.host, port, tcp::resolver::passive);
    const auto ipv4 =
        std::find_if(found.begin(), found.end(), [](const auto& entry) { return entry.endpoint().address().is_v4(); });
    return {loop, (ipv4 == found.end() ? found.begin() : ipv4)->endpoint()};
  } catch (const boost::system::system_error& error) {
    throw std::runtime_error{"http.listen: cannot listen on " + address.host + ":" + port + ": " +
                             error.code().message()};
  }
}

}  // namespace

HttpResponse plain_response(unsigned status, const std::string& line) {
  return {status, "text/plain; charset=utf-8", std::make_shared<const std::string>(line + "\n")};
}

class HttpServer::Listener : public std::enable_shared_from_this<Listener> {
 public:
  Listener(asio::io_context& loop, const ListenAddress& address, Handler handler, HttpLimits limits)
      : acceptor_{listen_on(loop, address)}, pause_{loop}, shared_{std::move(handler), limits} {}

  void accept() {
    acceptor_.async_accept([weak = weak_from_this()](error_code error, tcp::socket socket) {
      const auto self = weak.lock();
      if (!self) return;
      if (error) return self->accept_later();
      self->admit(std::move(socket));
      self->accept();
    });
  }

  void close_connections() {
    for (const auto& weak : connections_) {
      if (const auto connection = weak.lock()) connection->close();
    }
  }

  [[nodiscard]] tcp::endpoint endpoint() const { return acceptor_.local_endpoint(); }

 private:
  // Out of file descriptors, most likely. Trying again at once would spin.
  void accept_later() {
    pause_.expires_after(std::chrono::milliseconds{100});
    pause_.async_wait([weak = weak_from_this()](error_code) {
      if (const auto self = weak.lock()) self->accept();
    });
  }

  // Turning the newcomer away would let idle clients shut out the health checks.
  void admit(tcp::socket socket) {
    std::erase_if(connections_, [](const auto& weak) { return weak.expired() || !weak.lock()->is_open(); });
    if (connections_.size() >= shared_.limits.connections) {
      std::ranges::min(connections_, {}, [](const auto& weak) { return weak.lock()->last_request(); }).lock()->close();
    }
    const auto connection = std::make_shared<Connection>(std::move(socket), shared_);
    connections_.push_back(connection);
    connection->read_request();
  }

  tcp::acceptor acceptor_;
  asio::steady_timer pause_;
  Shared shared_;
  std::vector<std::weak_ptr<Connection>> connections_;
};

HttpServer::HttpServer(asio::io_context& loop, const ListenAddress& address, Handler handler, HttpLimits limits)
    : listener_{std::make_shared<Listener>(loop, address, std::move(handler), limits)} {
  listener_->accept();
}

HttpServer::~HttpServer() { listener_->close_connections(); }

std::string HttpServer::url() const {
  tcp::endpoint endpoint = listener_->endpoint();
  if (endpoint.address().is_unspecified()) endpoint.address(asio::ip::address_v4::loopback());
  return (std::ostringstream{} << "http://" << endpoint << "/").str();
}

}  // namespace spotplan
