// What the writers of JSON share. Real numbers are strings, so that no reader rounds them.
#pragma once

#include <string>

#include <nlohmann/json.hpp>

namespace quadtables::formats {

using Json = nlohmann::ordered_json;

/// Bytes that are not UTF-8 become U+FFFD.
inline std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

template <class Parameters>
Json weight_fields(const std::string& name, const Parameters& parameters) {
  Json json = {{"weight", name}};
  for (const auto& [key, value] : parameters) {
    json[key] = key == "m" ? Json(std::stoi(value)) : value.empty() ? Json(true) : Json(value);
  }
  return json;
}

}  // namespace quadtables::formats
