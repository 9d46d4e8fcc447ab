#pragma once

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/variant.h>

#include <chaindd/io.hpp>
#include <sstream>

#include "convert.hpp"

namespace chaindd::python {

using Path = std::filesystem::path;
using Strings = std::vector<std::string>;
using Tuple = nb::typed<nb::tuple, nb::any, nb::ellipsis>;

/// One input with its io::Options, and the notes that reading it gives.
struct Request {
  std::variant<nb::bytes, Path> source;
  io::Options options;
  nb::object progress;
  Strings notes;

  /// Runs `work` without the GIL, on a manager that is not yet any session's.
  template <class Work>
  auto run(Work work) {
    Session stand_by{Manager(Kind::bdd)};
    stand_by.set_callback(progress.is_none() ? nb::object() : progress);
    io::Options all = options;
    all.notes = [&](const std::string& note) { notes.push_back(note); };
    all.progress = [&](const io::Progress& now) { stand_by.report(now.statistics); };
    return stand_by.run([&] { return work(all); }, Use::lengthy);
  }

  /// The same for work that takes the path or a stream before the options.
  template <class Work>
  auto run_on_source(Work work) {
    if (const Path* const path = std::get_if<Path>(&source)) {
      return run([&](const io::Options& all) { return work(*path, all); });
    }
    std::istringstream in(from_bytes(std::get<nb::bytes>(source)));
    return run([&](const io::Options& all) { return work(in, all); });
  }

  io::Workload read() {
    return run_on_source([](auto& input, const io::Options& all) { return io::read(input, all); });
  }
};

}  // namespace chaindd::python
