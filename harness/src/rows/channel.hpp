#pragma once

#include <string>
#include <string_view>

#include "support/descriptor.hpp"

namespace chaindd::harness {

/// What a row's process tells the program as it goes, so that a kill loses little. Each message is
/// this letter, a text and a NUL.
enum class Message : char {
  input_note = 'i',
  build_note = 'b',
  included_file = 'f',
  cell = 'c',      ///< "name=value"
  line = 'l',      ///< The cells that follow belong to a further line of the row.
  advice = 'a',    ///< What to add to the message if it hits a limit in this stage.
  stage = 'g',     ///< What it is doing, for the message if it fails there.
  progress = 'p',  ///< The share that is done, a space and the stored nodes.
  bad_input = 'x',
  status = 's'  ///< "status=message", last of all.
};

class Channel {
 public:
  explicit Channel(int descriptor) : descriptor_(descriptor) {}

  /// Cells wait for the next message of another type, which saves a tiny row most of its writes.
  void send(Message type, std::string_view text) {
    unsent_.append(1, static_cast<char>(type)).append(text).append(1, '\0');
    if (type != Message::cell && type != Message::line) {
      static_cast<void>(write_all(descriptor_, unsent_));  // Nobody is left to tell of a failure.
      unsent_.clear();
    }
  }

 private:
  int descriptor_;
  std::string unsent_;
};

}  // namespace chaindd::harness
