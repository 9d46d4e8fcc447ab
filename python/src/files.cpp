// Functions from and to files. chaindd/_files.py gives these their final form.
#include <nanobind/stl/map.h>

#include <chaindd/io/choices.hpp>
#include <chaindd/io/output_file.hpp>

#include "bindings.hpp"
#include "request.hpp"

namespace chaindd::python {
namespace {

io::OrderChoice to_order(const std::variant<std::string, Strings, Path>& order) {
  if (const auto* const names = std::get_if<Strings>(&order)) {
    return *names;
  }
  if (const auto* const path = std::get_if<Path>(&order)) {
    return *path;
  }
  return io::parse_order(std::get<std::string>(order)).value();  // Any other text is a path.
}

io::Reorder to_reorder(const std::string& name) {
  if (const std::optional<io::Reorder> reorder = io::parse_reorder(name)) {
    return *reorder;
  }
  throw UsageError("reorder is one of 'none', 'sift', 'auto', not '" + name + "'");
}

void name_from(Session& session, Variable first) {
  for (Variable variable = first;; ++variable) {
    const auto name = session.run([&] {
      return variable < session.manager.variable_count() ? session.manager.name(variable) : "";
    });
    if (name.empty()) {
      return;
    }
    session.set_label(variable, name);
  }
}

/// A Python manager for one that io made. The caller must not keep the original.
nb::object adopt(const Manager& manager) {
  nb::object owner = nb::cast(new Session(manager), nb::rv_policy::take_ownership);
  name_from(nb::cast<Session&>(owner), 0);
  nb::cast<Session&>(owner).enrol();
  return owner;
}

nb::tuple to_model(Session& session, std::vector<Function> outputs, const Strings& names) {
  return nb::make_tuple(session.self(), to_list(session, std::move(outputs)), to_texts(names));
}

Tuple load_new(Request& request, const std::string& kind_name) {
  const Kind kind = to_kind(kind_name);
  const io::Workload workload = request.read();
  io::Model model =
      request.run([&](const io::Options& all) { return io::build(workload, kind, all); });
  const nb::object owner = adopt(model.manager);
  return to_model(nb::cast<Session&>(owner), std::move(model.outputs), model.output_names);
}

Tuple load_into(Request& request, Session& session) {
  const io::Workload workload = request.read();
  request.options.notes = [&](const std::string& note) { request.notes.push_back(note); };
  const auto first =
      static_cast<Variable>(session.run([&] { return session.manager.variable_count(); }));
  const auto build = [&] { return io::build(workload, session.manager, request.options).outputs; };
  std::vector<Function> outputs = session.run(build);
  name_from(session, first);
  return to_model(session, std::move(outputs), workload.output_names);
}

nb::object to_number(const io::Amount& amount) {
  if (const mpz_class* const whole = std::get_if<mpz_class>(&amount)) {
    return to_int(*whole);
  }
  return nb::module_::import_("decimal").attr("Decimal")(io::to_string(amount));
}

Tuple count_file(Request& request, const std::string& kind_name, bool per_variable) {
  const Kind kind = to_kind(kind_name);
  request.options.per_variable = per_variable;
  const io::Count found = request.run_on_source(
      [&](auto& input, const io::Options& all) { return io::count(input, kind, all); });
  nb::dict variables;
  for (const io::VariableCount& variable : found.variables) {
    variables[to_text(variable.name)] = to_number(variable.count);
  }
  return nb::make_tuple(found.type, to_number(found.total), variables, found.nodes);
}

Tuple reach_file(Request& request, const std::string& kind_name, bool traces) {
  const Kind kind = to_kind(kind_name);
  io::Reachability found = request.run_on_source([&](auto& input, const io::Options& all) {
    return io::reach(input, kind, all, {.traces = traces});
  });
  nb::list bad;
  for (const io::BadState& state : found.bad) {
    bad.append(nb::make_tuple(to_text(state.name), state.depth, state.initial_state, state.inputs));
  }
  nb::object states = nb::none();
  if (found.states.has_value()) {
    const nb::object owner = adopt(found.states.manager());
    states = nb::cast(Made{&nb::cast<Session&>(owner), std::move(found.states)});
  }
  using End = io::Reachability::End;
  const char* const limit = found.end == End::timeout ? "timeout" : "out-of-memory";
  return nb::make_tuple(found.end == End::complete ? "ok" : limit, to_int(found.count), found.depth,
                        states, bad, traces ? io::witness_text(found) : "");
}

std::vector<nb::str> save_to(const Path& path, const FunctionsArg& objects, const Strings& names,
                             const std::optional<std::string>& format) {
  const Functions functions(objects);
  Strings notes;
  io::Options options{.notes = [&](const std::string& note) { notes.push_back(note); }};
  if (format) {
    options.format = io::parse_format(*format);
  }
  functions.run(
      [&](const std::vector<Function>& roots) {
        io::save(path, {functions.session().manager, roots, names}, options);
      },
      Use::lengthy);
  return to_texts(notes);
}

nb::bytes cdd_bytes(const Handle& f) {
  std::ostringstream out;
  f.session->run([&] { write_cdd(out, SavedDiagram{Diagram(f.function)}); }, Use::pass);
  return to_bytes(out.view());
}

Made from_cdd_bytes(Session& session, const nb::bytes& data) {
  std::istringstream in(from_bytes(data));
  return make(session, [&] { return session.manager.import(read_cdd(in).diagram).at(0); });
}

void make_request(Request* request, const std::variant<nb::bytes, Path>& source,
                  const std::optional<std::string>& format,
                  const std::variant<std::string, Strings, Path>& order, const Strings& outputs,
                  const Strings& variables, const std::string& top, const std::string& reorder,
                  std::optional<unsigned> threads, std::optional<std::size_t> memory_limit,
                  std::optional<double> time_limit, const nb::object& progress,
                  const std::map<std::string, std::int64_t>& parameters) {
  io::Options options;
  options.parameters = parameters;
  options.format = format ? std::optional(io::parse_format(*format)) : std::nullopt;
  options.order = to_order(order);
  options.outputs = outputs;
  options.variables = variables;
  options.top = top;
  options.reorder = to_reorder(reorder);
  options.threads = threads;
  options.memory_limit = memory_limit;
  options.time_limit = std::optional<std::chrono::duration<double>>(time_limit);
  new (request) Request{source, std::move(options), progress};
}

void bind_recording(nb::module_& module) {
  module
      .def("_record",
           [](Session& s, const Path& path) {
             s.run([&] { s.recorder = std::make_shared<io::Recorder>(s.manager, path); });
           })
      .def("_stop_recording",
           [](Session& s) {
             s.run([&] {
               if (const auto recorder = std::exchange(s.recorder, nullptr)) {
                 recorder->close();
               }
             });
           })
      .def("_record_from_environment",
           [](Session& s) {
             s.run([&] {
               s.recorder = s.recorder ? s.recorder : io::record_from_environment(s.manager);
             });
           })
      .def("_environment", [] {
        const auto [kind, threads] = io::read_environment();
        return std::pair(kind ? std::optional(std::string(to_string(*kind))) : std::nullopt,
                         threads);
      });
}

}  // namespace

void bind_files(nb::module_& module) {
  bind_recording(module);
  nb::class_<Request>(module, "_Request")
      .def("__init__", make_request, "source"_a, "format"_a = nb::none(), "order"_a = "auto",
           "outputs"_a = nb::tuple(), "variables"_a = nb::tuple(), "top"_a = "",
           "reorder"_a = "none", "threads"_a = nb::none(), "memory_limit"_a = nb::none(),
           "time_limit"_a = nb::none(), "progress"_a = nb::none(), "parameters"_a = nb::dict())
      .def("load", load_new)
      .def("load_into", load_into)
      .def("count", count_file)
      .def("reach", reach_file)
      .def("notes", [](const Request& request) { return to_texts(request.notes); });
  module.def("_save", save_to, "path"_a, "functions"_a, "names"_a, "format"_a.none())
      .def("_write_file",
           [](const Path& path, const nb::bytes& data) {
             const nb::gil_scoped_release released;
             io::write_file(path, {data.c_str(), data.size()});
           })
      .def("_filled_in",
           [](const Path& pattern, const std::map<std::string, std::int64_t>& parameters) {
             std::map<std::string, std::string> values;
             for (const auto& [name, value] : parameters) {
               values[name] = std::to_string(value);
             }
             return Path(io::filled_in(pattern.string(), values));
           })
      .def("_cdd_bytes", cdd_bytes)
      .def("_from_cdd_bytes", from_cdd_bytes);
}

}  // namespace chaindd::python
