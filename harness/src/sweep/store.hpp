#pragma once

#include <map>
#include <optional>
#include <string>

#include "rows/json.hpp"
#include "support/descriptor.hpp"

namespace chaindd::harness {

/// The finished rows in a sweep's folder. Each is a file that appears whole or not at all, so any
/// number of processes, on any host, may add to them and be killed at any moment.
class Store {
 public:
  /// Makes the folder if need be. Throws an InputError if it has another version of the layout.
  explicit Store(std::string folder);

  [[nodiscard]] const std::string& folder() const { return folder_; }

  /// Waits until no other sweep is using the folder, and keeps them out while this object lives.
  void lock();

  /// The saved result, unless there is none or an input has changed since. Its cells gain "build"
  /// and "commit".
  std::optional<Result> find(const Row& row);

  /// Takes the checksums of a row's inputs now, so that a change while it runs is seen later.
  void note_inputs(const Row& row);

  /// Also gives `result` the cells "build" and "commit".
  void save(const Row& row, Result& result);
  /// Whether anything is saved for the row, even of other inputs.
  [[nodiscard]] bool has_record(const Row& row) const;
  void forget(const Row& row);

 private:
  [[nodiscard]] std::string path_of(const Row& row) const;
  const std::string& checksum(const std::string& path);
  Settings input_checksums(const Row& row);

  std::string folder_;
  Descriptor lock_;
  Settings origin_;
  std::map<std::string, std::string> checksums_;
};

/// Names a row in file names: equal exactly for rows that are the same.
std::string key_of(const Row& row);

/// This machine, this build and today.
Settings present_origin();

}  // namespace chaindd::harness
