#pragma once

#include <functional>
#include <string>

namespace chaindd::harness {

/// Tells the user something in one line of standard error, after "chaindd: ".
void note(const std::string& message);

using NoteSink = std::function<void(const std::string&)>;

/// Sends notes elsewhere for as long as it lives.
class NoteRedirection {
 public:
  explicit NoteRedirection(NoteSink sink);
  NoteRedirection(const NoteRedirection&) = delete;
  NoteRedirection& operator=(const NoteRedirection&) = delete;
  ~NoteRedirection();

 private:
  NoteSink previous_;
};

}  // namespace chaindd::harness
