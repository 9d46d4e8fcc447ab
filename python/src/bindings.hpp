#pragma once

#include "convert.hpp"

// The parts of the module, each in the file of its name.
namespace chaindd::python {

void bind_diagram(nb::module_& module);
void bind_manager(nb::module_& module);
void bind_function(nb::module_& module);
void bind_queries(nb::module_& module);
void bind_counts(nb::module_& module);
void bind_files(nb::module_& module);
void bind_pictures(nb::module_& module);
void bind_stand_in(nb::module_& module);

/// Makes GMP throw std::bad_alloc where it would abort.
void let_gmp_throw();

}  // namespace chaindd::python
