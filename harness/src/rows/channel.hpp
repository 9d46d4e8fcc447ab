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
  stage = 'g',     ///< "reading", "building" or "counting"
  progress = 'p',  ///< The share that is done, a space and the stored nodes.
  bad_input = 'x',
  status = 's'  ///< "status=message", last of all.
};

struct Channel {
  int descriptor = -1;

  void send(Message type, std::string_view text) const {
    // Nobody is left to tell if this fails.
    static_cast<void>(write_all(descriptor, static_cast<char>(type) + std::string(text) + '\0'));
  }
};

}  // namespace chaindd::harness
