#include "cli/help.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sources/source.hpp"

namespace chaindd::harness {
namespace {

constexpr std::size_t help_width = 80;

/// A term, and its meaning wrapped in a column that starts at `indent`.
std::string help_entry(const std::string& term, const std::string& meaning, std::size_t indent) {
  std::string text;
  std::string line = "  " + term;
  if (line.size() + 2 > indent) {
    text = std::exchange(line, "") + '\n';
  }
  line.resize(indent - 1, ' ');
  for (std::size_t start = 0; start < meaning.size();) {
    const std::size_t end = std::min(meaning.find(' ', start), meaning.size());
    if (line.size() >= indent && line.size() + 1 + end - start > help_width) {
      text += std::exchange(line, std::string(indent - 1, ' ')) + '\n';
    }
    line += ' ' + meaning.substr(start, end - start);
    start = end + 1;
  }
  return text + line + '\n';
}

std::string sources_help(std::size_t indent) {
  std::string text = "\nSources:\n";
  for (const Source& source : sources()) {
    std::string meaning = source.summary;
    for (const Parameter& parameter : source.parameters) {
      meaning += (&parameter == source.parameters.data() ? "; takes " : ", ");
      meaning += dashed(parameter.name);
    }
    const std::string name = source.name == file_source_name ? "" : source.name + " ";
    text += help_entry(name + source.argument, meaning, indent);
  }
  return text;
}

}  // namespace

std::string program_help() {
  std::string text =
      "Usage: chaindd COMMAND [options]\n\n"
      "Builds, measures and draws chain-reduced decision diagrams.\n\nCommands:\n";
  for (Command* each : commands()) {
    const Usage command = each->usage();
    text += help_entry(command.name, command.summary, 14);
  }
  text += "\nOptions:\n" + help_entry("--help", "this text; after a command, its options", 14) +
          help_entry("--version", "the version and the build", 14) + "\nExamples:\n";
  for (Command* each : commands()) {
    const Usage command = each->usage();
    text += command.examples.empty() ? "" : "  " + command.examples.front() + '\n';
  }
  return text +
         "\nExit status: 0 done, 1 a result differs from the expected one, 2 bad usage or\n"
         "bad input, 3 a memory or time limit was hit.\n";
}

std::string command_help(const Usage& command) {
  constexpr std::size_t indent = 26;
  std::string text =
      fmt::format("Usage: chaindd {} {}\n\n{}\n", command.name, command.synopsis, command.summary);
  if (command.takes_source()) {
    text += sources_help(indent);
  }
  text += "\nOptions:\n";
  for (const Option& option : command.all_options()) {
    const std::string value = option.value.empty() ? "" : " " + option.value;
    text += help_entry(dashed(option.name) + value, option.help, indent);
  }
  return text + fmt::format("\nExamples:\n  {}\n", fmt::join(command.examples, "\n  "));
}

}  // namespace chaindd::harness
