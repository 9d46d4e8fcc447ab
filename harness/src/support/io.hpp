#pragma once

#include <chaindd/detail/stopwatch.hpp>
#include <chaindd/io.hpp>
#include <chaindd/io/output_file.hpp>
#include <chaindd/io/text.hpp>

// The program is a layer over chaindd::io, and uses its names as they are. An InputError is bad
// usage or bad input: the program prints the message and ends with status 2.
namespace chaindd::harness {

using namespace io;  // NOLINT(google-build-using-namespace)
using detail::Stopwatch;

}  // namespace chaindd::harness
