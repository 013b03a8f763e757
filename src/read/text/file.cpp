#include "read/text/file.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "read/findings.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

using namespace std::string_view_literals;

struct Conversion {
  std::string text;  ///< As far as it went.
  bool known = true;
  bool complete = false;
};

Conversion convert_to_utf8(std::string& bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return {.known = false};
  Conversion result{.text = std::string(3 * bytes.size() + 8, '\0')};
  char* from = bytes.data();
  char* to = result.text.data();
  std::size_t from_left = bytes.size();
  std::size_t to_left = result.text.size();
  iconv(converter, &from, &from_left, &to, &to_left);
  iconv(converter, nullptr, nullptr, &to, &to_left);
  iconv_close(converter);
  result.text.resize(result.text.size() - to_left);
  result.complete = from_left == 0 && is_utf8(result.text);
  return result;
}

std::optional<std::string> wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Without a mark, the digits and separators give UTF-16 away: every other byte is zero.
  const std::string_view start = bytes.substr(0, 400);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) zeros[at % 2] += start[at] == 0 ? 1 : 0;
  if (zeros[1] > start.size() / 6 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > start.size() / 6 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return std::nullopt;
}

std::optional<std::string> xml_declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return std::nullopt;
  const std::string_view declaration = bytes.substr(0, std::min<std::size_t>(bytes.find("?>"), 200));
  const std::vector<std::string> parts = split_list(declaration, " =\"'");
  const auto key = std::ranges::find(parts, "encoding");
  if (key == parts.end() || key + 1 == parts.end() || squeezed(key[1]) == "utf8") return std::nullopt;
  return key[1];
}

/// uchardet judges by words, so it gets each different word with a non-ASCII byte, and no numbers.
std::string guess_code_page(std::string_view bytes) {
  std::string sample;
  for (std::size_t start = 0; start < bytes.size() && sample.size() < 20'000;) {
    const std::size_t end = std::min(bytes.find_first_of(",;\t\r\n\"", start), bytes.size());
    const std::string_view word = bytes.substr(start, std::min<std::size_t>(end - start, 200));
    if (std::ranges::any_of(word, [](char byte) { return (byte & 0x80) != 0; })) sample.append(word) += ' ';
    start = end + 1;
  }
  // In western text an accented letter stands among plain ones. uchardet is unsure of a few such names.
  const auto accented = std::ranges::count_if(sample, [](char byte) { return (byte & 0x80) != 0; });
  const bool mostly_plain = accented * 5 < std::ssize(sample) * 2;
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  std::string guess = uchardet_get_charset(detector.get());
  // These letters of the central European page are rare signs or nothing in the western one.
  const bool central = sample.find_first_of("\x8D\x8F\x9D\x9F\xA3\xA5\xB3\xB9\xBE\xBF") != std::string::npos;
  if (mostly_plain && (guess == "WINDOWS-1250" || guess == "ISO-8859-2") && central) return "WINDOWS-1250";
  return mostly_plain || guess.empty() ? "WINDOWS-1252" : guess;
}

std::string convert_or_refuse(std::string& bytes, const std::string& encoding, const std::string& file) {
  Conversion conversion = convert_to_utf8(bytes, encoding);
  if (!conversion.known) {
    refuse(file, fmt::format("no encoding is named {}. Try one such as windows-1252", in_quotes(encoding)));
  }
  if (!conversion.complete) {
    refuse(file, fmt::format("this is not {} text. Save the file as UTF-8, or give --encoding", encoding),
           line_at(conversion.text, conversion.text.size()));
  }
  return std::move(conversion.text);
}

}  // namespace

std::string read_file(const std::filesystem::path& path, std::size_t most_bytes) {
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= most_bytes) return;
    const bool megabytes = most_bytes >= 1U << 20U;
    refuse(path.string(), fmt::format("the file is larger than {} {}, which is the limit",
                                      most_bytes >> (megabytes ? 20U : 10U), megabytes ? "MB" : "kB"));
  };
  const auto cannot_read = [&] {
    refuse(path.string(), "cannot read: " + std::generic_category().message(errno));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) cannot_read();
  std::string bytes;
  std::error_code no_size;
  if (const std::uintmax_t size = std::filesystem::file_size(path, no_size); !no_size) {
    check_size(size);
    bytes.reserve(size);
  }
  std::array<char, 1U << 16U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    check_size(bytes.size() + count);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) cannot_read();
  return bytes;
}

DecodedText decode_text(std::string bytes, const std::string& file,
                        const std::optional<std::string>& encoding) {
  if (const auto wide = wide_encoding(bytes)) bytes = convert_or_refuse(bytes, *wide, file);
  // DOS programs end a file with Ctrl-Z, and some exports pad it with zeros.
  while (bytes.ends_with('\x1A') || bytes.ends_with('\0')) bytes.pop_back();
  if (bytes.find('\0') != std::string::npos) refuse(file, "this is neither text nor a workbook");
  while (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  if (is_utf8(bytes)) return {std::move(bytes), {}};
  if (const auto stated = encoding ? encoding : xml_declared_encoding(bytes)) {
    return {convert_or_refuse(bytes, *stated, file), {}};
  }
  std::string guess = guess_code_page(bytes);
  for (const std::string& page : {guess, std::string("WINDOWS-1250")}) {
    Conversion conversion = convert_to_utf8(bytes, page);
    if (conversion.complete) return {std::move(conversion.text), page};
  }
  return {convert_or_refuse(bytes, "WINDOWS-1252", file), "WINDOWS-1252"};
}

int line_at(std::string_view text, std::size_t offset) {
  return 1 + static_cast<int>(std::ranges::count(text.substr(0, offset), '\n'));
}

}  // namespace lightplan::core
