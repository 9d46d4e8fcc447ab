// The HTTP side of `chaindd explore`. It is a program of its own because cpp-httplib brings
// threads, which do not mix with fork(), and OpenSSL, which would slow every start of chaindd.
//
// It takes the port as its argument and reads the page from standard input. It then writes its
// address and each query to standard output, and reads the answers. Each text ends in a null.
#include <httplib.h>

#include <condition_variable>
#include <iostream>
#include <mutex>
#include <random>
#include <string>

namespace {

constexpr const char* loopback = "127.0.0.1";
constexpr std::size_t longest_query = std::size_t{16} << 20U;

void send_text(const std::string& text) { std::cout << text << '\0' << std::flush; }

std::string receive_text() {
  std::string text;
  if (!std::getline(std::cin, text, '\0')) {
    std::_Exit(0);
  }
  return text;
}

/// Passes a query on at once, so that it can overtake a slow one, and waits for its turn to read.
std::string answer_to(const std::string& query) {
  static std::mutex sending;
  static std::mutex receiving;
  static std::condition_variable turn;
  static std::size_t sent = 0;
  static std::size_t answered = 0;
  std::unique_lock sender(sending);
  const std::size_t ticket = sent++;
  send_text(query);
  sender.unlock();
  std::unique_lock receiver(receiving);
  turn.wait(receiver, [&] { return answered == ticket; });
  std::string answer = receive_text();
  ++answered;
  turn.notify_all();
  return answer;
}

std::string new_secret() {
  std::random_device device("/dev/urandom");
  std::string secret(32, '0');
  for (char& digit : secret) {
    digit = "0123456789abcdef"[device() % 16];
  }
  return secret;
}

/// Takes equally long wherever the two differ.
bool starts_with_secret(const std::string& path, const std::string& root) {
  unsigned differences = path.size() < root.size() ? 1 : 0;
  for (std::size_t i = 0; i < std::min(path.size(), root.size()); ++i) {
    differences |= static_cast<unsigned>(path[i] ^ root[i]);
  }
  return differences == 0;
}

/// The Host shuts out names that were rebound to this machine, and the Origin other sites' scripts.
bool is_welcome(const httplib::Request& request, const std::string& root) {
  const std::string host = request.get_header_value("Host");
  const std::string name = host.substr(0, host.find(':'));
  return starts_with_secret(request.path, root) && (name == loopback || name == "localhost") &&
         (!request.has_header("Origin") || request.get_header_value("Origin") == "http://" + host);
}

/// The library compresses a plain body, and Brotli takes seconds for a megabyte. It leaves alone
/// what a provider of known length gives.
void set_uncompressed(httplib::Response& response, std::string body, const char* type) {
  const std::size_t size = body.size();
  response.set_content_provider(
      size, type,
      [body = std::move(body)](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
        return offset < body.size() &&
               sink.write(&body[offset], std::min(length, body.size() - offset));
      });
}

void add_routes(httplib::Server& server, const std::string& root, const std::string& page) {
  using Handled = httplib::Server::HandlerResponse;
  server.set_pre_routing_handler(
      [root](const httplib::Request& request, httplib::Response& response) {
        if (is_welcome(request, root)) {
          return Handled::Unhandled;
        }
        response.status = 403;
        response.set_content("Open the address that chaindd explore has printed.\n", "text/plain");
        return Handled::Handled;
      });
  server.Get(root, [page](const httplib::Request& /*request*/, httplib::Response& response) {
    set_uncompressed(response, page, "text/html; charset=utf-8");
  });
  server.Post(root + "query", [](const httplib::Request& request, httplib::Response& response) {
    set_uncompressed(response, answer_to(request.body.substr(0, request.body.find('\0'))),
                     "application/json; charset=utf-8");
  });
}

}  // namespace

int main(int count, char** words) try {
  if (count != 2) {
    throw std::invalid_argument("this is a part of 'chaindd explore'");
  }
  int port = std::stoi(words[1]);
  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);
  const std::string root = "/" + new_secret() + "/";
  httplib::Server server;
  add_routes(server, root, receive_text());
  server.set_default_headers({{"Cache-Control", "no-store"},
                              {"Referrer-Policy", "same-origin"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"X-Frame-Options", "DENY"}});
  // The body of a refused request is never read, and so must not be taken for the next request.
  server.set_keep_alive_max_count(1).set_tcp_nodelay(true).set_payload_max_length(longest_query);
  // The library's default would let another program listen on the same port.
  server.set_socket_options([](int socket) {
    const int yes = 1;
    ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  port = port == 0 ? server.bind_to_any_port(loopback)
                   : (server.bind_to_port(loopback, port) ? port : -1);
  if (port < 0) {
    send_text(std::string("cannot listen on port ") + words[1] + "; --port 0 picks a free one");
    return 1;
  }
  send_text(std::string("http://") + loopback + ":" + std::to_string(port) + root);
  return server.listen_after_bind() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "chaindd-http: " << error.what() << '\n';
  return 2;
}
