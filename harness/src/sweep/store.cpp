#include "sweep/store.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <ctime>
#include <filesystem>

#include "support/build_stamp.hpp"
#include "support/descriptor.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"
#include "support/sha256.hpp"

namespace chaindd::harness {
namespace {

constexpr std::string_view layout_version = "chaindd sweep 1";

void name_build(Result& result, const Settings& origin) {
  result.cells.set(field::build, origin.text("build"));
  result.cells.set(field::commit, origin.text("commit"));
}

}  // namespace

std::string key_of(const Row& row) {
  std::string text;
  for (const auto& [name, value] : row.identity().values) {
    text.append(name).append(1, '=').append(value).append(1, '\0');
  }
  return sha256(text).substr(0, 24);
}

Settings present_origin() {
  std::array<char, 16> date{};
  const std::time_t now = std::time(nullptr);
  std::strftime(date.data(), date.size(), "%F", std::gmtime(&now));
  return {{{"machine", describe_machine()},
           {"version", std::string(build_stamp.version)},
           {"commit", std::string(build_stamp.commit)},
           {"compiler", std::string(build_stamp.compiler)},
           {"build_type", std::string(build_stamp.type)},
           {"build", std::string(build_stamp.fingerprint)},
           {"date", date.data()}}};
}

Store::Store(std::string folder) : folder_(std::move(folder)), origin_(present_origin()) {
  const std::string marker = folder_ + "/layout";
  const std::string found(trimmed(read_if_present(marker)));
  if (!found.empty() && found != layout_version) {
    throw InputError(marker + " says " + cited(found) + ", but this program knows only '" +
                     std::string(layout_version) + "'; choose another --out");
  }
  make_folder(folder_);
  make_folder(folder_ + "/rows");
  if (found.empty()) {
    write_file(marker, std::string(layout_version) + '\n');
  }
}

void Store::lock() {
  // Unlike flock(), this kind of lock is not inherited by the rows' processes.
  const std::string path = folder_ + "/lock";
  lock_ = Descriptor(::open(path.c_str(), O_CREAT | O_WRONLY | O_CLOEXEC, 0666));
  if (!lock_.is_open()) {
    throw_file_error("write", path);
  }
  if (::lockf(lock_.get(), F_TLOCK, 0) != 0 && (errno == EAGAIN || errno == EACCES)) {
    note("waiting for another sweep to leave " + folder_);
    if (::lockf(lock_.get(), F_LOCK, 0) != 0) {
      throw_file_error("lock", path);
    }
  }
}

std::optional<Result> Store::find(const Row& row) {
  std::optional<Record> record = parse_record(read_if_present(path_of(row)));
  if (!record) {
    return std::nullopt;
  }
  Settings present = input_checksums(row);
  for (const auto& [name, sum] : record->checksums.values) {
    if (!present.has(name)) {
      present.set(name, checksum(name));
    }
  }
  if (present != record->checksums) {
    return std::nullopt;
  }
  name_build(record->result, record->origin);
  return std::move(record->result);
}

void Store::note_inputs(const Row& row) { input_checksums(row); }

void Store::save(const Row& row, Result& result) {
  Record record{row.identity(), result, input_checksums(row), origin_};
  for (const std::string& path : result.included_files) {
    record.checksums.set(std::filesystem::absolute(path), checksum(path));
  }
  OutputFile file(path_of(row));
  file.stream() << to_json(record);
  // Waiting for the disk costs more than a tiny row does.
  if (result.cells.has(field::seconds) && result.cells[field::seconds] < 1) {
    file.commit_quickly();
  } else {
    file.commit();
  }
  name_build(result, origin_);
}

bool Store::has_record(const Row& row) const { return ::access(path_of(row).c_str(), F_OK) == 0; }

void Store::forget(const Row& row) { ::unlink(path_of(row).c_str()); }

std::string Store::path_of(const Row& row) const {
  return folder_ + "/rows/" + key_of(row) + ".json";
}

const std::string& Store::checksum(const std::string& path) {
  const auto [entry, is_new] = checksums_.try_emplace(path);
  if (is_new) {
    entry->second = sha256_of_file(path);
  }
  return entry->second;
}

Settings Store::input_checksums(const Row& row) {
  Settings sums;
  if (!row.request.argument_path.empty()) {
    sums.set("input", checksum(row.request.argument_path));
  }
  if (!row.request.order_path.empty()) {
    sums.set("order", checksum(row.request.order_path));
  }
  return sums;
}

}  // namespace chaindd::harness
