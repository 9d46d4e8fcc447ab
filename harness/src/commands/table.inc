// One line a command, in the order of the help. COMMAND(x) is `Command x_command()` in x.cpp.
COMMAND(run)
COMMAND(convert)
COMMAND(fetch_data)
