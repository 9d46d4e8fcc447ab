#include "support/note.hpp"

#include <cstdio>
#include <utility>

namespace chaindd::harness {
namespace {

NoteSink& note_sink() {
  static NoteSink sink;
  return sink;
}

}  // namespace

void note(const std::string& message) {
  if (note_sink()) {
    note_sink()(message);
    return;
  }
  const std::string line = "chaindd: " + message + "\n";
  std::fwrite(line.data(), 1, line.size(), stderr);
}

NoteRedirection::NoteRedirection(NoteSink sink)
    : previous_(std::exchange(note_sink(), std::move(sink))) {}

NoteRedirection::~NoteRedirection() { note_sink() = std::move(previous_); }

}  // namespace chaindd::harness
