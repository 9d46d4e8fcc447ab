#include "sources/family.hpp"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <cstring>

#include "data/paper_inputs.hpp"

namespace chaindd::harness {
namespace {

bool is_identifier(std::string_view name) {
  return !name.empty() && std::isdigit(static_cast<unsigned char>(name[0])) == 0 &&
         std::ranges::all_of(name,
                             [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
}

std::vector<std::string> glob_in(const std::filesystem::path& folder, const std::string& pattern) {
  const std::string prefix =
      pattern.starts_with('/') || folder.empty() ? "" : (folder / "").string();
  std::string escaped;
  for (const char letter : prefix) {
    escaped.append(std::strchr("*?[\\", letter) == nullptr ? "" : "\\").push_back(letter);
  }
  std::vector<std::string> paths;
  if (glob_t found{}; ::glob((escaped + pattern).c_str(), GLOB_MARK, nullptr, &found) == 0) {
    for (const std::string_view path : std::span(found.gl_pathv, found.gl_pathc)) {
      paths.insert(paths.end(), path.ends_with('/') ? 0 : 1,
                   std::string(path.substr(prefix.size())));
    }
    ::globfree(&found);
  }
  std::ranges::sort(
      paths, [](const auto& a, const auto& b) { return ::strverscmp(a.c_str(), b.c_str()) < 0; });
  return paths;
}

}  // namespace

std::vector<std::pair<std::string, std::string>> parse_assignments(const std::string& text) {
  std::vector<std::pair<std::string, std::string>> lists;
  for (const std::string& item : parse_list("set", text)) {
    const std::string name(trimmed(before(item, '=')));
    if (name == item && !lists.empty()) {
      lists.back().second += "," + item;
    } else if (is_identifier(name) && name != item && item.find('=') + 1 < item.size()) {
      lists.emplace_back(name, item.substr(item.find('=') + 1));
    } else {
      throw OptionError("set", "--set: expected NAME=VALUES, such as m=1..10, not " + cited(item));
    }
  }
  return lists;
}

std::vector<Parameters::Value> parse_own_values(const std::string& name, const std::string& text) {
  const std::string option = name == "k" || name == "n" ? name : "set " + name;
  std::vector<Parameters::Value> values;
  for (const std::string& item : parse_list(option, text)) {
    const std::optional<std::int64_t> number = to_integer(item);
    if (item.find("..") != std::string::npos && item.find('/') == std::string::npos) {
      std::ranges::copy(parse_signed_integers(option, item), std::back_inserter(values));
    } else if (number && std::to_string(*number) == item) {  // "07" stays a word, for a path.
      values.emplace_back(*number);
    } else {
      values.emplace_back(item);
    }
    if (values.size() > max_rows) {
      throw OptionError("set", fmt::format("{} has more than {} values", name, max_rows));
    }
  }
  return values;
}

bool can_use(const Request& request, const std::string& order, const std::string& name) {
  const std::string paths =
      (request.source->argument == "FILE" ? request.argument : "") + " " + order;
  return request.is_formula() || filled_in(paths, {{name, ""}}) != paths;
}

std::vector<std::string> matching_files(const std::string& path, const Places& places) {
  if (std::error_code error; path.find_first_of("*?[") == std::string::npos ||
                             path.find('{') != std::string::npos ||
                             std::filesystem::exists(places.locate(path), error)) {
    return {path};
  }
  for (const std::string& folder : {places.folder, places.data_folder()}) {
    if (std::vector<std::string> paths = glob_in(folder, path); !paths.empty()) {
      return paths;
    }
  }
  throw OptionError("source", "no file matches '" + path + "'");
}

void check_member(const Request& request) {
  const std::string member = request.filled_in(request.argument);
  if (std::error_code error; request.argument_path.empty() || is_paper_input(member) ||
                             std::filesystem::exists(request.argument_path, error)) {
    return;
  }
  const std::string_view open =
      before(before(std::string_view(member).substr(before(member, '{').size()), '}'), ':');
  if (is_identifier(open.substr(open.empty() ? 0 : 1))) {
    throw OptionError("source",
                      fmt::format("'{0}' needs values for {1}; give them as in --set {1}=1..10",
                                  request.argument, open.substr(1)));
  }
  if (member != request.argument) {
    throw OptionError(
        "source", fmt::format("'{}' has no member for {}: there is no file '{}'", request.argument,
                              request.own_parameters_text(), request.argument_path));
  }
}

}  // namespace chaindd::harness
