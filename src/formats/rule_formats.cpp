#include "formats/rule_formats.hpp"

namespace quadtables::formats {

const std::vector<RuleFormat>& rule_formats() {
  using engine::Type;
  static const std::vector<RuleFormat> all = {{"text", write_text},
                                              {"paper", write_paper},
                                              {"csv", write_csv},
                                              {"json", write_json},
                                              {"c", write_c, true},
                                              {"cpp", write_cpp, true},
                                              {"fortran", write_fortran, true, Type::float128, 60},
                                              {"python", write_python, true, Type::long_double},
                                              {"julia", write_julia, true, Type::float64},
                                              {"matlab", write_matlab, true, Type::float64},
                                              {"rust", write_rust, true, Type::float64},
                                              {"latex", write_latex},
                                              {"svg", write_svg}};
  return all;
}

}  // namespace quadtables::formats
