#include "cli/manual.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "sources/source_choices.hpp"
#include "support/build_stamp.hpp"

namespace chaindd::harness {
namespace {

constexpr std::string_view manual_start = R"(.TH CHAINDD 1 "" "chaindd {}" "User Commands"
.nh
.ad l
.SH NAME
chaindd \- build, measure and draw chain-reduced decision diagrams
.SH SYNOPSIS
.B chaindd
.I COMMAND
.RI [ options ]
.br
.B chaindd
.BR \-\-help " | " \-\-version
.SH DESCRIPTION
.B chaindd
builds Boolean functions as binary and zero-suppressed decision diagrams, with and without chain
reduction, and reproduces the tables and figures of the paper that introduced it.
Data goes to standard output; messages and progress go to standard error.
)";

constexpr std::string_view manual_end = R"(.SH ENVIRONMENT
.TP
.B CHAINDD_DATA
The folder with the paper's inputs, unless \-\-data\-dir names one.
.TP
.B CHAINDD_PYTHON
The Python that makes plots and the report.
.SH EXIT STATUS
0 done; 1 a result differs from the expected one; 2 bad usage or bad input; 3 a memory or time limit
was hit.
.SH SEE ALSO
.BR dot (1)
.PP
Randal E. Bryant, Chain Reduction for Binary and Zero-Suppressed Decision Diagrams, TACAS 2018.
)";

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    escaped += c == '\\'   ? "\\e"
               : c == '-'  ? "\\-"
               : c == '\'' ? "\\(aq"
               : c == '^'  ? "\\(ha"
               : c == '~'  ? "\\(ti"
                           : std::string(1, c);
  }
  return escaped;
}

std::string manual_entry(const std::string& term, const std::string& value,
                         const std::string& text) {
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(term), roff(value), roff(text));
}

std::string command_section(const Usage& command) {
  std::string text =
      fmt::format(".SS {}\n{}\n", roff("chaindd " + command.name + " " + command.synopsis),
                  roff(command.summary));
  for (const Option& option : command.options) {
    text += manual_entry(dashed(option.name), option.value, option.help);
  }
  for (const std::string& example : command.examples) {
    text += fmt::format(".PP\n.EX\n{}\n.EE\n", roff("$ " + example));
  }
  return text;
}

std::string sources_section() {
  std::string text = ".SH SOURCES\n";
  for (const Source& source : sources()) {
    text += manual_entry(source.name == file_source_name ? "" : source.name, source.argument,
                         source.summary);
  }
  text += ".SS Options of every command that takes a source\n";
  for (const Option& option : SourceChoices().options()) {
    text += manual_entry(dashed(option.name), option.value, option.help);
  }
  return text;
}

}  // namespace

std::string manual_page() {
  std::string text = fmt::format(manual_start, build_stamp.version) + ".SH COMMANDS\n";
  for (Command* each : commands()) {
    const Usage command = each->usage();
    text += command_section(command);
  }
  return text + sources_section() + std::string(manual_end);
}

}  // namespace chaindd::harness
