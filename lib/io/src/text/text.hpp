#pragma once

#include <chaindd/io/text.hpp>
#include <string>

#include "text/bytes.hpp"

namespace chaindd::io {

/// Accepts UTF-8, UTF-16, UTF-32 and, with a note, Windows-1252; and LF, CRLF or CR.
Text decode(Bytes bytes, const Notes& notes);

}  // namespace chaindd::io
