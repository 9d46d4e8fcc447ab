#include <fmt/format.h>

#include <algorithm>
#include <chaindd/io/recorder.hpp>
#include <chaindd/io/text.hpp>
#include <cstdlib>
#include <mutex>

namespace chaindd::io {
namespace {

std::string environment_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

void close_and_report(Recorder& recorder) {
  try {
    recorder.close();
  } catch (const std::exception& error) {
    fmt::print(stderr, "chaindd: the recording is incomplete: {}\n", error.what());
  }
}

/// Many programs exit without ending their managers.
struct Recorders {
  ~Recorders() {
    for (const std::weak_ptr<Recorder>& known : all) {
      if (const std::shared_ptr<Recorder> recorder = known.lock()) {
        close_and_report(*recorder);
      }
    }
  }

  std::mutex mutex;
  std::vector<std::weak_ptr<Recorder>> all;
};

}  // namespace

Environment read_environment() {
  Environment asked;
  if (const std::string name = environment_variable("CHAINDD_KIND"); !name.empty()) {
    asked.kind = parse_kind(name);
    if (!asked.kind) {
      std::vector<std::string> known(all_kinds.size());
      std::ranges::transform(all_kinds, known.begin(), [](Kind kind) { return to_string(kind); });
      throw InputError("CHAINDD_KIND: there is no kind " + cited(name) +
                       suggestion_or_list(name, known));
    }
  }
  if (const std::string text = environment_variable("CHAINDD_THREADS"); !text.empty()) {
    const std::int64_t threads = to_integer(text).value_or(-1);
    if (threads < 0 || threads > 1024) {
      throw InputError("CHAINDD_THREADS: expected a number from 0 to 1024, not " + cited(text));
    }
    asked.threads = static_cast<unsigned>(threads);
  }
  if (const std::string witness = environment_variable("CHAINDD_USED"); !witness.empty()) {
    std::error_code ignored;
    std::filesystem::resize_file(witness, 1, ignored);
  }
  return asked;
}

std::shared_ptr<Recorder> record_from_environment(const Manager& manager) {
  const std::filesystem::path path = environment_variable("CHAINDD_RECORD");
  if (path.empty()) {
    return nullptr;
  }
  static Recorders recorders;
  const std::lock_guard lock(recorders.mutex);
  std::shared_ptr<Recorder> recorder(new Recorder(manager, path, true), [](Recorder* ending) {
    close_and_report(*ending);
    delete ending;
  });
  recorders.all.push_back(recorder);
  return recorder;
}

}  // namespace chaindd::io
