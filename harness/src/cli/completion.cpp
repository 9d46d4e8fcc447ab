#include <fmt/format.h>

#include <algorithm>
#include <chaindd/kind.hpp>

#include "cli/command.hpp"
#include "cli/manual.hpp"
#include "sources/source.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

constexpr std::string_view completion_script =
    R"sh(# Bash completion for chaindd, from `chaindd generate bash-completion`.
_chaindd() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local choices='' options='' files='' before=''
  # Bash splits --kind=bdd into three words.
  if [[ $word == = ]]; then
    word=''
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  case "${{COMP_WORDS[1]}} $previous" in
{}  esac
  if ((COMP_CWORD == 1)); then
    choices='{}' options='--help --version' files=''
  fi
  if [[ $word == -* ]]; then
    choices=$options files=''
  elif [[ $word == *,* && -z $files ]]; then
    before=${{word%,*}}, word=${{word##*,}}
  fi
  mapfile -t COMPREPLY < <(
    compgen -P "$before" -W "$choices" -- "$word"
    [[ -z $files ]] || compgen -f -- "$word"
  )
  [[ -z $files ]] || compopt -o filenames 2>/dev/null
  return 0
}}
complete -F _chaindd chaindd
)sh";

/// Sets `choices` and `files` for a placeholder of the help, such as "a|b", "FILE" or "SOURCE".
std::string completions_of(const std::string& placeholder) {
  std::string choices;
  bool files = false;
  for (const std::string_view part : tokens_of(placeholder, "|")) {
    if (part == "SOURCE") {
      for (const Source& source : sources()) {
        choices += source.name == file_source_name ? "" : source.name + " ";
      }
    } else if (part == "KIND") {
      for (const Kind kind : all_kinds) {
        choices.append(to_string(kind)).append(" ");
      }
    } else if (part == lower_case(part)) {
      choices.append(part).append(" ");
    }
    files |= std::ranges::any_of(Tokens{"FILE", "PATH", "DIR", "CSV", "SPEC", "SOURCE"},
                                 [&](std::string_view name) { return part.starts_with(name); });
  }
  return fmt::format("choices='{}' files='{}'", trimmed(choices), files ? "yes" : "");
}

std::string placeholder_of(const Option& option) {
  if (option.name != "kind") {
    return option.value;
  }
  std::string placeholder = "KIND|all";
  for (const std::string word : {"levelized", "tbdd", "esrbdd", "rexbdd", "successors"}) {
    placeholder += option.help.find(word) == std::string::npos ? "" : "|" + word;
  }
  return placeholder;
}

std::string cases_of(const Usage& command) {
  std::string cases;
  std::string names = "--help";
  for (const Option& option : command.all_options()) {
    names += " " + dashed(option.name);
    if (!option.value.empty()) {
      cases += fmt::format("    '{} {}') {} ;;\n", command.name, dashed(option.name),
                           completions_of(placeholder_of(option)));
    }
  }
  return cases + fmt::format("    '{} '*) {} options='{}' ;;\n", command.name,
                             completions_of(command.words.empty() ? "" : command.words[0]), names);
}

}  // namespace

std::string bash_completion() {
  std::string cases;
  std::string names;
  for (Command* each : commands()) {
    const Usage command = each->usage();
    cases += cases_of(command);
    names += command.name + " ";
  }
  return fmt::format(completion_script, cases, trimmed(names));
}

}  // namespace chaindd::harness
