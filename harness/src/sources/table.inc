// One line a source, in the order of the help. SOURCE(x) is `Source x_source()` in this folder.
