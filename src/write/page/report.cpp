#include "write/page/report.hpp"

#include <zlib.h>

#include <cstdint>
#include <new>

#include "support/diagnostics.hpp"
#include "write/page/page_data.hpp"
#include "write/page/plain_words.hpp"
#include "write/terminal/summary.hpp"

namespace lightplan::core {
namespace {

std::string html_escaped(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (letter == '<') {
      escaped += "&lt;";
    } else if (letter == '&') {
      escaped += "&amp;";
    } else {
      escaped += letter;
    }
  }
  return escaped;
}

std::string deflated(std::string_view text) {
  uLongf size = compressBound(text.size());
  std::string bytes(size, '\0');
  const int status = compress2(reinterpret_cast<Bytef*>(bytes.data()), &size,
                               reinterpret_cast<const Bytef*>(text.data()), text.size(), Z_BEST_SPEED);
  if (status != Z_OK) throw std::bad_alloc();
  bytes.resize(size);
  return bytes;
}

std::string base64_of(std::string_view bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  text.reserve(bytes.size() / 3 * 4 + 4);
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    std::uint32_t bits = 0;
    for (std::size_t byte = 0; byte < 3; ++byte) {
      bits = bits << 8 | (byte < group.size() ? static_cast<unsigned char>(group[byte]) : 0);
    }
    for (std::size_t digit = 0; digit < 4; ++digit) {
      text += digit <= group.size() ? digits[bits >> (18 - 6 * digit) & 63] : '=';
    }
  }
  return text;
}

}  // namespace

std::string report_html(const Design& design, const Assessment& assessment) {
  if (!has_report_page()) {
    throw InputError(
        "this build has no report page: build with -DLIGHTPLAN_REPORT_PAGE=ON, which needs Node.js");
  }
  std::string page;
  // Slots are sought in the template alone, in its order, so a user's text is never taken for one.
  std::string_view rest = report_template();
  const auto fill = [&](std::string_view slot, const std::string& text) {
    const std::size_t at = rest.find(slot);
    page.append(rest.substr(0, at)).append(text);
    rest = rest.substr(at).substr(slot.size());
  };
  const std::string& name = design.problem.network.name;
  fill("{{title}}", html_escaped(name.empty() ? "Network design" : name));
  fill("{{summary}}", html_escaped(in_plain_words(summary_text(design, assessment))));
  // Packed, a large design is small enough to mail, and no name in it can be read as markup.
  fill("{{design}}", base64_of(deflated(page_json(in_plain_words(design), assessment))));
  return page.append(rest);
}

}  // namespace lightplan::core
