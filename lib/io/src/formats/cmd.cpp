#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "formats/readers.hpp"
#include "formats/script.hpp"
#include "text/limits.hpp"
#include "text/recording_marks.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// The same for every path to one file, and zeros for no file.
using FileIdentity = std::pair<std::uint64_t, std::uint64_t>;

FileIdentity identity_of(const std::string& path) {
  struct stat status {};
  const bool is_file = stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
  return is_file ? FileIdentity(status.st_dev, status.st_ino) : FileIdentity();
}

bool changes_no_result(std::string_view command) {
  constexpr auto commands =
      std::to_array<std::string_view>({"collect", "status", "size", "flush", "option", "log"});
  return std::ranges::find(commands, command) != commands.end();
}

/// Follows a script's lines through the files that it sources.
class CmdReader {
 public:
  CmdReader(const Options& options, bool is_recording)
      : options_(options), is_recording_(is_recording), script_(meaning_of_info()) {}

  Workload read(const Text& text) && {
    if (Lines lines(text); !lines.next()) {
      lines.fail("the script has no commands");
    }
    run(text, identity_of(text.name));
    Workload workload = std::move(script_).finish();
    if (workload.output_names.empty()) {
      options_.notes(text.name + ": the script has no outputs; name them in an 'info' line");
    }
    workload.included_files = std::move(included_);
    restore_names(workload, originals_);
    choose_order(workload, options_);
    return workload;
  }

 private:
  [[nodiscard]] std::optional<Opcode> meaning_of_info() const {
    if (options_.peak) {
      return Opcode::peak;
    }
    return is_recording_ ? std::nullopt : std::optional(Opcode::report_size);
  }

  void run(const Text& text, const FileIdentity& identity) {
    open_files_.push_back(identity);
    const std::size_t outer_first = std::exchange(first_variable_, script_.variable_count());
    const bool is_recorded = is_recording_ && open_files_.size() == 1;
    std::string_view content = text.content;
    if (const std::size_t last = content.rfind('\n') + 1;
        is_recorded && !is_keyword(trimmed(content.substr(last)), trimmed(recording::last_line))) {
      content = content.substr(0, last);  // The last line may be cut off.
    }
    Lines lines(text.name, content);
    for (Tokens words; !has_quit_ && lines.next();) {
      words.clear();
      std::string_view rest = lines.line();
      if (rest.starts_with("#.")) {
        read_directive(lines);
      }
      for (auto word = take_token(rest); !word.empty() && word[0] != '#'; word = take_token(rest)) {
        if (!words.empty() || !is_keyword(word, "time")) {
          words.push_back(word);
        }
      }
      if (!words.empty()) {
        run_command(lower_case(words.front()), std::span(words).subspan(1), lines);
      }
    }
    if (is_recorded && !has_quit_) {
      options_.notes(lines.located("the recording was cut off here, and is replayed this far"));
    }
    first_variable_ = outer_first;
    open_files_.pop_back();
  }

  void read_directive(const Lines& lines) {
    if (std::string_view rest = lines.line(); is_keyword(take_token(rest), recording::order)) {
      script_.set_order(first_variable_, rest, lines);
    }
    originals_.read(lines.line());
  }

  void run_command(std::string_view command, Script::Words arguments, const Lines& lines) {
    if (command == "quit") {
      has_quit_ = true;
    } else if (command == "source" && arguments.empty()) {
      lines.fail("expected 'source FILE'");
    } else if (command == "source") {
      source({arguments.front().begin(), arguments.back().end()}, lines);
    } else if (!changes_no_result(command)) {
      script_.add(command, arguments, lines);
    }
  }

  /// Looks beside the script first, and then in the working folder as runbdd does.
  void source(const std::string& name, const Lines& lines) {
    if (!options_.read_included_files) {
      lines.fail("reading other files is turned off");
    }
    const std::string folder = lines.name().substr(0, lines.name().rfind('/') + 1);
    const bool is_beside = name[0] != '/' && identity_of(folder + name) != FileIdentity();
    const std::string path = is_beside ? folder + name : name;
    const FileIdentity identity = identity_of(path);
    if (identity == FileIdentity() || name == "-") {
      lines.fail(fmt::format("there is no file {} to source", cited(name)));
    }
    if (std::ranges::find(open_files_, identity) != open_files_.end()) {
      lines.fail(fmt::format("{} sources itself", cited(name)));
    }
    lines.check_limit(open_files_.size(), limits::source_depth, "scripts inside each other");
    lines.check_limit(++sourced_, limits::sourced_files, "'source' commands");
    const Text text = with_plain_spaces(decode(read_bytes(path), options_.notes));
    if (seen_.insert(identity).second) {
      included_.push_back(path);
    } else {
      repeated_bytes_ += text.content.size();
      lines.check_limit(repeated_bytes_, limits::repeated_source_bytes, "bytes sourced again");
    }
    run(text, identity);
  }

  const Options& options_;
  bool is_recording_;
  Script script_;
  OriginalNames originals_;
  std::size_t first_variable_ = 0;  // Of those that the current file declares.
  std::vector<FileIdentity> open_files_;
  std::set<FileIdentity> seen_;
  std::vector<std::string> included_;
  std::size_t sourced_ = 0;
  std::size_t repeated_bytes_ = 0;
  bool has_quit_ = false;
};

}  // namespace

Workload read_cmd(const Text& text, const Options& options) {
  return CmdReader(options, recording::starts_one(text.content)).read(text);
}

}  // namespace chaindd::io
