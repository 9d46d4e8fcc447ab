#pragma once

#include <optional>
#include <string>

#include "support/descriptor.hpp"

// Between the explorer's three processes, each message is a text that ends in a null character.
namespace chaindd::harness {

class MessageReader {
 public:
  explicit MessageReader(int descriptor) : descriptor_(descriptor) {}

  [[nodiscard]] int descriptor() const { return descriptor_; }

  /// Waits for more bytes. False once the other side has gone.
  bool read() { return read_some(descriptor_, unread_); }

  /// The next message, if all of it has come.
  [[nodiscard]] std::optional<std::string> peek() const {
    const std::size_t end = unread_.find('\0');
    return end == std::string::npos ? std::nullopt : std::optional(unread_.substr(0, end));
  }

  /// Waits for the next message, and takes it.
  std::optional<std::string> take() {
    std::optional<std::string> message = peek();
    while (!message && read()) {
      message = peek();
    }
    unread_.erase(0, message ? message->size() + 1 : 0);
    return message;
  }

 private:
  int descriptor_;
  std::string unread_;
};

inline bool send_message(int descriptor, const std::string& text) {
  return write_all(descriptor, {text.c_str(), text.size() + 1});
}

}  // namespace chaindd::harness
