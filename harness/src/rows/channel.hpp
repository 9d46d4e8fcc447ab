#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "rows/cells.hpp"
#include "support/descriptor.hpp"

namespace chaindd::harness {

/// What a worker tells the program as it goes, so that a kill loses little. Each message is this
/// letter, the length of a text, and that text.
enum class Message : char {
  input_note = 'i',
  build_note = 'b',
  included_file = 'f',
  cell = 'c',      ///< "name=value"
  line = 'l',      ///< The cells that follow belong to a further line of the row.
  output = 'o',    ///< Bytes for the command's output.
  part = 'n',      ///< One part of the work is done, and the time limit starts again.
  advice = 'a',    ///< What to add to the message if it hits a limit in this stage.
  stage = 'g',     ///< What it is doing, for the message if it fails there.
  progress = 'p',  ///< The share that is done, a space and the stored nodes.
  bad_input = 'x',
  status = 's'  ///< "status=message", last of all.
};

inline constexpr std::size_t message_header_size = 1 + sizeof(std::size_t);

class Channel {
 public:
  explicit Channel(int descriptor) : descriptor_(descriptor) {}

  /// Cells wait for the next message of another type, which saves a tiny row most of its writes.
  void send(Message type, std::string_view text = {}) {
    const std::size_t length = text.size();
    unsent_.append(1, static_cast<char>(type))
        .append(reinterpret_cast<const char*>(&length), sizeof length)
        .append(text);
    if (type != Message::cell && type != Message::line) {
      static_cast<void>(write_all(descriptor_, unsent_));  // Nobody is left to tell of a failure.
      unsent_.clear();
    }
  }

  template <class Value>
  void cell(const Field<Value>& field, const std::type_identity_t<Value>& value) {
    send(Message::cell, field.name + '=' + cell_text(field, value));
  }

 private:
  int descriptor_;
  std::string unsent_;
};

}  // namespace chaindd::harness
