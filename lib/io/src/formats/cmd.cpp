#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <chaindd/io/output_file.hpp>
#include <set>
#include <utility>

#include "formats/readers.hpp"
#include "formats/runbdd_file.hpp"
#include "formats/script.hpp"
#include "program/diagrams.hpp"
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

/// The file of that name in the script's folder if there is one, and else the name itself.
std::string beside(const std::string& name, const Lines& lines) {
  const std::string path = lines.name().substr(0, lines.name().rfind('/') + 1) + name;
  return name[0] != '/' && identity_of(path) != FileIdentity() ? path : name;
}

bool changes_no_result(std::string_view command) {
  constexpr auto commands = std::to_array<std::string_view>(
      {"collect", "status", "size", "flush", "log", "help", "similar", "cover"});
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
    } else if (command == "option") {
      set_options(arguments, lines);
    } else if (command == "load") {
      load(arguments, lines);
    } else if (!changes_no_result(command)) {
      if (command == "conjunct" && !arguments.empty() && arguments.front() == "-q") {
        note_once("'conjunct -q' gives the whole AND, as runbdd does with 'option quantify 0'",
                  lines);
        arguments = arguments.subspan(1);
      } else if (command == "restrict" || command == "softand") {
        note_once(fmt::format("'{}' may differ from runbdd's where its last operand is 0", command),
                  lines);
      }
      script_.add(command, arguments, lines);
      if (command == "store" && options_.read_included_files) {
        store(arguments.back(), lines);
      }
    }
  }

  void note_once(const std::string& remark, const Lines& lines) {
    if (noted_.insert(remark).second) {
      options_.notes(lines.located(remark));
    }
  }

  /// They come as pairs of a name and a number. Only one changes a result.
  void set_options(Script::Words words, const Lines& lines) {
    for (std::size_t i = 0; i < words.size(); i += 2) {
      if (is_keyword(words[i], "allvars")) {
        const auto value = i + 1 < words.size() ? to_integer(words[i + 1]) : std::nullopt;
        if (!value) {
          lines.fail("expected 'option allvars 0' or 'option allvars 1'");
        }
        script_.count_all_variables(*value != 0);
      }
    }
  }

  void store(std::string_view file, const Lines& lines) {
    if (is_other_file(file)) {
      lines.fail(
          fmt::format("{} is not a stored diagram, so 'store' leaves it alone", cited(file)));
    }
    try {
      const OutputFile is_writable(std::filesystem::absolute(file));
    } catch (const InputError& error) {
      lines.fail(error.what());
    }
    if (seen_.contains(identity_of(std::string(file)))) {
      options_.notes(
          lines.located(fmt::format("this replaces {}, which the script loads, so each run starts "
                                    "from what the last one stored; "
                                    "every kind and package is a run of its own",
                                    cited(file))));
    }
    script_.write_stored(file);
  }

  /// Looks in the working folder first, since `store` writes there.
  void load(Script::Words arguments, const Lines& lines) {
    if (arguments.size() != 2) {
      lines.fail(fmt::format("expected 'load d FILE', not {}", cited(lines.line())));
    }
    const std::string name(arguments.back());
    const auto read_file = [&] {
      const std::string path = identity_of(name) != FileIdentity() ? name : beside(name, lines);
      const Text text = read_included(path, name, "load", lines);
      return program_of(read_runbdd_file(text, script_.variable_count()), options_);
    };
    script_.load(arguments.front(), name, read_file, lines);
  }

  /// Looks beside the script first, and then in the working folder as runbdd does.
  void source(const std::string& name, const Lines& lines) {
    const std::string path = beside(name, lines);
    const Text text = read_included(path, name, "source", lines);
    const FileIdentity identity = identity_of(path);
    if (std::ranges::find(open_files_, identity) != open_files_.end()) {
      lines.fail(fmt::format("{} sources itself", cited(name)));
    }
    lines.check_limit(open_files_.size(), limits::source_depth, "scripts inside each other");
    run(text, identity);
  }

  Text read_included(const std::string& path, const std::string& name, std::string_view command,
                     const Lines& lines) {
    if (!options_.read_included_files) {
      lines.fail("reading other files is turned off");
    }
    const FileIdentity identity = identity_of(path);
    if (identity == FileIdentity() || name == "-") {
      lines.fail(fmt::format("there is no file {} to {}", cited(name), command));
    }
    lines.check_limit(++sourced_, limits::sourced_files, "'source' and 'load' commands");
    Text text = with_plain_spaces(decode(read_bytes(path), options_.notes));
    if (seen_.insert(identity).second) {
      included_.push_back(path);
    } else {
      repeated_bytes_ += text.content.size();
      lines.check_limit(repeated_bytes_, limits::repeated_source_bytes, "bytes read again");
    }
    return text;
  }

  const Options& options_;
  bool is_recording_;
  Script script_;
  OriginalNames originals_;
  std::size_t first_variable_ = 0;  // Of those that the current file declares.
  std::vector<FileIdentity> open_files_;
  std::set<FileIdentity> seen_;
  std::set<std::string> noted_;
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
