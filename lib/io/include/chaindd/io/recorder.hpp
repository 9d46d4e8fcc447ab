/// \file
/// Recording what a program does with a manager, as a script.
#pragma once

#include <chaindd/io/errors.hpp>
#include <chaindd/manager.hpp>
#include <filesystem>
#include <memory>
#include <optional>

namespace chaindd::io {

/// Writes a manager's operations to a .cmd script as they happen, for load() to replay. A result
/// that no command of a script gives is written as data, and so is an operand from before the
/// recording. The outputs are the functions that were alive just after the last operation.
class Recorder {
 public:
  /// A path that ends in ".gz" is compressed. Throws InputError if the file cannot be written, and
  /// UsageError if the manager has another recorder.
  Recorder(const Manager& manager, const std::filesystem::path& path);
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  /// Ends the recording, and does not report a failure.
  ~Recorder();

  /// Ends the recording. Throws InputError if any write has failed, as on a full disk.
  void close();

  /// For a cache of results: says whether the program still uses one, which is assumed at first.
  /// Only those that it uses count as alive.
  void set_in_use(const Function& f, bool is_in_use);

 private:
  friend std::shared_ptr<Recorder> record_from_environment(const Manager& manager);
  Recorder(const Manager& manager, const std::filesystem::path& path, bool is_shared);

  class Writer;
  std::unique_ptr<Writer> writer_;
};

/// What `chaindd exec` asks of a program's managers.
struct Environment {
  std::optional<Kind> kind;         ///< From CHAINDD_KIND.
  std::optional<unsigned> threads;  ///< From CHAINDD_THREADS.
};

/// Also lets `chaindd exec` know that the program uses chaindd. Throws InputError for a bad value.
Environment read_environment();

/// A recorder to the file that CHAINDD_RECORD names, or null if it names none. After run.cmd,
/// further managers get run.2.cmd and so on, and so does a forked child that goes on with this one.
/// A finished file of that name moves to the first free number. The recording ends when the pointer
/// is dropped or the process exits, and a failure is then reported on standard error.
std::shared_ptr<Recorder> record_from_environment(const Manager& manager);

/// Empties the file and removes the numbered recordings beside it. The processes that this one then
/// starts number theirs in the order of their making, and move none.
void clear_recordings(const std::filesystem::path& path);

}  // namespace chaindd::io
