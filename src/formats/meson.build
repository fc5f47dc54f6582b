formats_deps = [engine_internal_dep, dependency('fmt'), dependency('nlohmann_json')]
