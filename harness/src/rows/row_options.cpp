#include "rows/row_options.hpp"

#include <algorithm>
#include <chaindd/io/choices.hpp>

namespace chaindd::harness {
namespace {

template <class Value>
std::vector<Value> distinct(const std::vector<Value>& values) {
  std::vector<Value> kept;
  for (const Value& value : values) {
    if (std::ranges::count(kept, value) == 0) {
      kept.push_back(value);
    }
  }
  return kept;
}

std::vector<Reorder> parse_reorders(std::string_view option, std::string_view text) {
  std::vector<std::string> names;
  names.reserve(all_reorders.size());
  for (const Reorder reorder : all_reorders) {
    names.emplace_back(io::to_string(reorder));
  }
  std::vector<Reorder> reorders;
  for (const std::string& item : parse_list(option, text)) {
    reorders.push_back(*parse_reorder(parse_choice(option, item, names)));
  }
  return distinct(reorders);
}

std::vector<std::uint64_t> parse_threads(std::string_view option, std::string_view text) {
  return distinct(parse_integers(option, text, 1, max_threads));
}

/// Makes the parser of one value give a list of one.
template <class Parse>
auto one(Parse parse) {
  return [=](const std::string& option, const std::string& text) {
    return std::vector{parse(option, text)};
  };
}

template <class Parse>
auto as_typed(Parse parse) {
  return one([=](const std::string& option, const std::string& text) {
    return AsTyped<decltype(parse(option, text))>{parse(option, text), text};
  });
}

}  // namespace

Settings RowOptions::given() const {
  Settings all{{{"threads", threads ? std::to_string(*threads) : ""},
                {"max-memory", max_memory ? max_memory->text : ""},
                {"time-limit", time_limit ? time_limit->text : ""},
                {"reorder", std::string(reorder ? io::to_string(*reorder) : "")},
                {"reorder-as", std::string(reorder_as ? chaindd::to_string(*reorder_as) : "")},
                {"save-order", save_order},
                {"repeat", repeat ? std::to_string(*repeat) : ""},
                {"no-count", no_count ? "true" : ""},
                {"stats", stats ? "true" : ""},
                {"package", package ? package->name() : ""},
                {"peer-settings", peer_settings ? peer_settings->text : ""}}};
  std::erase_if(all.values, [](const auto& entry) { return entry.second.empty(); });
  return all;
}

template <class Member, class Parse>
Option RowChoices::listed(const std::string& name, const char* value, const char* help,
                          Member RowOptions::*member, Parse parse) {
  return {name, value, help, [=, this](const std::string& text) {
            const auto values = parse(name, text);
            std::vector<RowOptions> extended;
            for (const RowOptions& combination : combinations_) {
              for (const auto& each : values) {
                extended.push_back(combination);
                extended.back().*member = each;
              }
            }
            combinations_ = std::move(extended);
          }};
}

OptionList RowChoices::build_options() {
  return {
      listed("threads", "N", "threads inside one operation (default: all cores; with --package, 1)",
             &RowOptions::threads, parse_threads),
      listed("max-memory", "SIZE", "such as 500M or 8G (default: most of what is free)",
             &RowOptions::max_memory, as_typed(parse_size)),
      listed("time-limit", "SECONDS", "give up on a diagram after this long",
             &RowOptions::time_limit, as_typed(parse_seconds)),
      listed("reorder", "none|sift|auto", "sift: once, when built; auto: also while building",
             &RowOptions::reorder, parse_reorders),
      listed("reorder-as", "KIND", "build and sift in this kind, then convert and keep its order",
             &RowOptions::reorder_as, parse_kinds),
      listed("save-order", "FILE", "write the final variable order, as --order reads it",
             &RowOptions::save_order, one([](const auto&, const auto& path) { return path; }))};
}

OptionList RowChoices::measure_options() {
  const auto parse_repeat = [](const auto& option, const auto& text) {
    return parse_integer(option, text, 1, max_repeats);
  };
  return OptionList{
             listed("repeat", "N", "measure N times; give the median time, the least and the most",
                    &RowOptions::repeat, one(parse_repeat)),
             listed("stats", "", "also show where time and memory went", &RowOptions::stats,
                    one(parse_flag))} +
         build_options();
}

Option RowChoices::kind_option(const std::string& help) {
  return parsed_option("kind", "LIST", help, given_kinds_, parse_measured_kinds);
}

OptionList RowChoices::run_options() {
  return OptionList{
             kind_option("of bdd, cbdd, zdd, czdd, bdd-ce, cbdd-ce, all, or the sizes of tbdd, "
                         "esrbdd, rexbdd, successors (default: the first four)"),
             listed("no-count", "", "leave the number of solutions empty", &RowOptions::no_count,
                    one(parse_flag))} +
         measure_options() +
         OptionList{
             listed("package", "LIST",
                    "of chaindd, buddy, cudd, oxidd, ruddy, sylvan, or all that are set up",
                    &RowOptions::package, parse_packages),
             listed("peer-settings", "TEXT",
                    "such as table=4000000,cache=60000, or for ruddy form=split or form=shared",
                    &RowOptions::peer_settings, as_typed(parse_peer_settings))};
}

std::vector<MeasuredKind> RowChoices::kinds_for(const RowOptions& options) const {
  std::vector<MeasuredKind> kinds = given_kinds_;
  if (kinds.empty()) {  // Each peer then runs in all its kinds, and so do we, to be compared.
    kinds = default_kinds_;
    for (const RowOptions& other : combinations_) {
      for (const Kind kind : other.peer() == nullptr ? std::vector<Kind>() : other.peer()->kinds) {
        kinds.push_back({kind});
      }
    }
  }
  if (const Peer* peer = options.peer()) {
    std::erase_if(kinds, [&](const MeasuredKind& kind) {
      return kind.successor || std::ranges::count(peer->kinds, kind.engine) == 0 ||
             options.reorder_as || (options.reorders() && !peer->reorders);
    });
  }
  return distinct(kinds);
}

const std::vector<RowOptions>& RowChoices::combinations() const {
  for (const RowOptions& options : combinations_) {
    if (options.reorder_as && !options.reorders()) {
      throw InputError("--reorder-as takes one kind, and needs --reorder sift or --reorder auto");
    }
  }
  return combinations_;
}

const RowOptions& RowChoices::single() const {
  if (combinations().size() != 1) {
    throw InputError(
        "this command takes one value for each of --threads, --reorder and --reorder-as");
  }
  return combinations_.front();
}

}  // namespace chaindd::harness
