#include "cli/command.hpp"
#include "rows/supervise.hpp"
#include "sources/source_choices.hpp"

namespace chaindd::harness {
namespace {

Format parse_saved_format(std::string_view option, std::string_view text) {
  return parse_format(parse_choice(option, text, {"cdd", "dddmp", "blif", "cmd"}));
}

Format saved_format_of(const std::string& path) {
  for (const char* extension : {".cdd", ".dddmp", ".bdd", ".blif", ".cmd"}) {
    if (lower_case(path).ends_with(extension)) {
      return parse_format(extension);
    }
  }
  throw InputError(
      "give --output a name that ends in .cdd, .dddmp, .blif or .cmd, or give --output-format");
}

/// A chained diagram keeps its kind, so that saving it again never makes it larger.
Kind default_kind_to_save(const Workload& workload, Format format) {
  const auto* const diagram = std::get_if<Diagram>(&workload.recipe);
  if (format != Format::cdd) {
    return Kind::bdd_ce;
  }
  return diagram != nullptr && is_chained(diagram->kind()) ? diagram->kind() : Kind::cbdd;
}

class ConvertCommand final : public Command {
 public:
  Usage usage() override {
    const OptionList own{
        text_option("output", "FILE",
                    "ending in .cdd, .dddmp, .blif or .cmd (default: standard output)", path_),
        parsed_option("output-format", "cdd|dddmp|blif|cmd", "where the file's name does not tell",
                      format_, parse_saved_format),
        parsed_option("kind", "KIND",
                      "to build in; .cdd stores it (default: cbdd for .cdd, else bdd-ce)", kinds_,
                      parse_kinds)};
    return {"convert",
            "SOURCE --output FILE [options]",
            "save a source as a diagram, a circuit or a script",
            {"SOURCE"},
            own + choices_.build_options(),
            source_.options(),
            {"chaindd convert c432.bench --output c432.cdd --kind czdd",
             "chaindd convert formula.cnf --reorder sift --output formula.dddmp",
             "chaindd convert queens -n 8 --output queens.cmd",
             "chaindd convert expr 'a & !b | c' --output-format blif"}};
  }

  int run(const std::vector<std::string>& words) override {
    if (!format_) {
      format_ = saved_format_of(path_);
    }
    if (kinds_.size() > 1) {
      throw InputError("'convert' takes one --kind");
    }
    if (format_ == Format::cdd) {
      refuse_terminal(path_);
    }
    OutputFile file(path_);
    const Request request = source_.request(words);
    supervise(choices_.single(), file, [&](const Loader& loader, std::ostream& out) {
      convert(loader.read(request), loader, out);
    });
    return exit_done;
  }

 private:
  void convert(Workload workload, const Loader& loader, std::ostream& out) const {
    const Kind kind = kinds_.empty() ? default_kind_to_save(workload, *format_) : kinds_.front();
    Options options = loader.options();
    options.format = format_;
    if (format_ != Format::cmd || !std::holds_alternative<Program>(workload.recipe)) {
      const Model built = loader.build(workload, kind);
      loader.begin("writing");
      return save(out, built, options);
    }
    if (choices_.single().reorders() || !choices_.single().save_order.empty()) {
      workload.order = loader.build(workload, kind).manager.order();
    }
    loader.begin("writing");
    write_script(out, workload, options);
  }

  SourceChoices source_;
  RowChoices choices_;
  std::string path_;
  std::optional<Format> format_;
  std::vector<Kind> kinds_;
};

}  // namespace

Command& convert_command() { return the<ConvertCommand>(); }

}  // namespace chaindd::harness
