#include "cli/parse.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "support/io.hpp"
#include "support/settings.hpp"

namespace chaindd::harness {
namespace {

namespace po = boost::program_options;

po::options_description describe_options(const std::vector<Option>& options) {
  po::options_description description;
  description.add_options()("help,h", "");
  for (const Option& option : options) {
    const bool has_letter = option.name.size() == 1 || option.name == "output";
    const std::string names = has_letter ? option.name + "," + option.name[0] : option.name;
    description.add_options()(names.c_str(), new po::untyped_value(option.value.empty()), "");
  }
  return description;
}

std::vector<po::option> split_options(const std::vector<Option>& options,
                                      const std::vector<std::string>& words) {
  // Abbreviations stay off: each would become a promise that a new option could break.
  const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
  const po::options_description description = describe_options(options);
  try {
    return po::command_line_parser(words).options(description).style(style).run().options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names{"--help"};
    for (const Option& option : options) {
      names.push_back(dashed(option.name));
    }
    const std::string typed = error.get_option_name().substr(0, error.get_option_name().find('='));
    const std::string near = suggestion(typed, names);
    throw InputError("unknown option '" + typed + "'" + (near.empty() ? "; see --help" : near));
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
}

}  // namespace

std::optional<std::vector<std::string>> parse_arguments(const OptionList& options,
                                                        const std::vector<std::string>& words) {
  std::vector<std::string> others;
  Settings texts;
  for (const po::option& given : split_options(options, words)) {
    const std::string& name = given.string_key;
    const std::string value = given.value.empty() ? "true" : given.value.front();
    if (name.empty()) {
      others.push_back(value);
      continue;
    }
    if (value.empty() || value.starts_with("--")) {
      throw InputError(dashed(name) + " needs a value");
    }
    if (texts.has(name) && name != "help" &&
        std::ranges::find(options, name, &Option::name)->may_repeat) {
      texts.values[name] += "," + value;
      continue;
    }
    if (texts.text(name, value) != value) {
      throw InputError(dashed(name) + " is given twice; write a list as a,b");
    }
    texts.set(name, value);
  }
  if (texts.has("help")) {
    return std::nullopt;
  }
  for (const Option& option : options) {
    if (texts.has(option.name)) {
      option.take(texts.text(option.name));
    }
  }
  return others;
}

}  // namespace chaindd::harness
