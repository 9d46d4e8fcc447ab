#include "explorer/frame.hpp"

#include <algorithm>
#include <chaindd/ranking.hpp>

#include "explorer/excerpt.hpp"
#include "explorer/json.hpp"
#include "profile/lines.hpp"
#include "scene/text.hpp"
#include "sketch/levelized.hpp"

namespace chaindd::viz {
namespace {

constexpr unsigned long solutions_offered = 16;

/// Spread evenly over those of the first output.
std::string solutions_json(const Diagram& diagram) {
  const Ranking ranking(functions_in(diagram.kind(), diagram).front());
  const mpz_class count = std::min(ranking.size(), mpz_class(solutions_offered));
  std::vector<Set> solutions;
  for (mpz_class i = count; i > 0; --i) {
    solutions.push_back(ranking.unrank(ranking.size() * i / count - 1));
  }
  return json_list(solutions, [](const Set& set) { return json_numbers(set); });
}

/// The two ratios that the paper bounds.
std::string ratios_json(const Panel& panel) {
  const std::size_t czdd = node_count(in_kind(panel, Kind::czdd));
  return fmt::format(R"([{{"name":"CBDD ÷ CZDD","bound":3,"of":[{},{}]}},)"
                     R"({{"name":"CZDD ÷ BDD","bound":2,"of":[{},{}]}}])",
                     node_count(in_kind(panel, Kind::cbdd)), czdd, czdd,
                     node_count(in_kind(panel, Kind::bdd)));
}

std::string count_json(const mpz_class& count) {
  const std::string digits = count.get_str();
  return json_text(count.fits_ulong_p() ? counted(count.get_ui(), "solution")
                                        : fmt::format("about {}.{} × 10^{} solutions", digits[0],
                                                      digits.substr(1, 3), digits.size() - 1));
}

std::string profile_json(const ProfileLine& line) {
  return fmt::format(R"({{"title":{},"colour":"{}","about":{},"heights":[{:.4g}],"plain":{}}})",
                     json_text(line.title), line.colour, json_text(line.about),
                     fmt::join(line.heights, ","),
                     line.plain ? std::to_string(*line.plain) : "null");
}

/// The fields that do not depend on how much is shown.
std::string facts_json(const Exhibit& exhibit, const Options& options) {
  const Panel& first = exhibit.panels.front();
  const Panel& widest = *std::ranges::max_element(
      exhibit.panels, {}, [](const Panel& panel) { return panel.diagram.variable_count(); });
  std::vector<std::string> variables(widest.diagram.variable_count());
  for (Level level = 0; level < variables.size(); ++level) {
    const Variable variable = widest.diagram.variable_at(level);
    variables[variable] = widest.variable_names.empty()
                              ? "x" + std::to_string(level + 1)
                              : printable(widest.variable_names[variable]);
  }
  std::vector<std::string> outputs;
  for (std::size_t output = 0; output < first.diagram.roots().size(); ++output) {
    outputs.push_back(output_name(first, output));
  }
  std::vector<ProfilePanel> profiles = exhibit.profiles;
  std::erase_if(profiles, [&](const ProfilePanel& profile) {
    return profile.counts.nodes.size() != first.diagram.variable_count();
  });
  return fmt::format(
      R"("source":{},"label":{},"variables":{},"outputs":{},"counts":{},"bin":{},"profiles":{})",
      json_text(printable(options.title)), json_text(printable(first.remark)),
      json_list(variables, json_text), json_list(outputs, json_text),
      json_list(exhibit.counts, count_json), levels_per_bin(first.diagram.variable_count()),
      json_list(profile_lines(profiles), profile_json));
}

std::string excerpt_fields(const Excerpt& excerpt, const FrameBudget& budget) {
  return fmt::format(
      R"("excerpt":{{"levels":[{},{}],"level":{},"output":{},"values":{}}},"solutions":[{}],)"
      R"("shown":{},"views":{},"tracks":[],"ratios":[])",
      excerpt.window.first, excerpt.window.end, excerpt.focus.level, excerpt.focus.output,
      json_numbers(excerpt.values), json_numbers(excerpt.focus.ones), excerpt.views.size(),
      views_json(excerpt.views, budget.careful_layouts, budget.haste));
}

/// Writes the whole diagrams, and those that the player adds.
class WholeFrame {
 public:
  WholeFrame(const Options& options, const FrameBudget& budget)
      : options_(options), budget_(budget) {}

  std::string fields(const std::vector<Panel>& panels) {
    for (const Panel& panel : panels) {
      add_view(panel);
    }
    const Panel& first = panels.front();
    const std::string tracks = tracks_json(first);
    return fmt::format(
        R"("excerpt":null,"solutions":{},"shown":{},"views":{},"tracks":{},"ratios":{})",
        solutions_json(first.diagram), panels.size(),
        views_json(views_, budget_.careful_layouts, budget_.haste), tracks,
        budget_.has_ratios ? ratios_json(first) : "[]");
  }

 private:
  void add_view(const Panel& panel) {
    views_.push_back({panel, sketch_of(panel, options_), identities_.keys_of(panel)});
  }

  std::size_t find_or_add_view(const Panel& panel) {
    const auto found = std::ranges::find_if(views_, [&](const View& view) {
      return !view.panel.successor && view.panel.levelized == panel.levelized &&
             view.panel.diagram == panel.diagram;
    });
    const auto index = static_cast<std::size_t>(found - views_.begin());
    if (found == views_.end()) {
      add_view(panel);
    }
    return index;
  }

  /// No kind is larger than the levelized graph, so that decides whether the player fits.
  std::string tracks_json(const Panel& first) {
    const std::size_t size = levelized_size(first.diagram);
    if (size > options_.max_size || 3 * size > budget_.room) {
      return "[]";
    }
    budget_.room -= 3 * size;
    Panel levelized = in_kind(first, Kind::bdd);
    levelized.levelized = true;
    std::array tracks{std::pair(Kind::bdd, Kind::cbdd), std::pair(Kind::zdd, Kind::czdd)};
    if (is_zero_suppressed(first.diagram.kind())) {
      std::swap(tracks[0], tracks[1]);
    }
    return json_list(tracks, [&](const auto& kinds) {
      const std::size_t start = find_or_add_view(levelized);
      const std::size_t reduced = find_or_add_view(in_kind(first, kinds.first));
      const std::size_t chained = find_or_add_view(in_kind(first, kinds.second));
      return json_list(reduction_steps(views_, start, reduced, chained), [](const Step& step) {
        return fmt::format(R"({{"view":{},"rule":{},"words":{},"marked":{}}})", step.view,
                           json_text(step.rule), json_text(step.words), json_numbers(step.marked));
      });
    });
  }

  const Options& options_;
  const FrameBudget& budget_;
  Identities identities_;
  std::vector<View> views_;
};

}  // namespace

std::string frame_json(const Exhibit& exhibit, const Focus& focus, Options options,
                       const FrameBudget& budget) {
  options.highlight_chains = true;
  return fmt::format("{{{},{}}}", facts_json(exhibit, options),
                     shows_excerpt(exhibit, focus, options)
                         ? excerpt_fields(Excerpt(exhibit, focus, options), budget)
                         : WholeFrame(options, budget).fields(exhibit.panels));
}

}  // namespace chaindd::viz
