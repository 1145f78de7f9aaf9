"""Tools for those who write packs: explaining, checking, profiling and starting one."""
