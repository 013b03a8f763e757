#include "read/text/file.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "read/checks/findings.hpp"
#include "read/text/vocabulary.hpp"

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

bool is_high_byte(char byte) { return (byte & 0x80) != 0; }

/// The cells and strings that hold a non-ASCII byte.
std::vector<std::string_view> non_ascii_fields(std::string_view bytes) {
  std::vector<std::string_view> fields;
  for (std::size_t start = 0; start < bytes.size() && fields.size() < 10'000;) {
    const std::size_t end = std::min(bytes.find_first_of(",;\t\r\n\"", start), bytes.size());
    const std::string_view field = bytes.substr(start, end - start);
    if (std::ranges::any_of(field, is_high_byte)) fields.push_back(field);
    start = end + 1;
  }
  return fields;
}

/// Text that is UTF-8 but for a few bytes would have all its other accents garbled by a code page.
void refuse_mixed_encodings(std::string_view bytes, const std::string& file) {
  std::size_t characters = 0;
  std::size_t strays = 0;
  std::size_t first_stray = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (!is_high_byte(bytes[at])) continue;
    const std::size_t size = std::countl_one(static_cast<unsigned char>(bytes[at]));
    if (is_utf8(bytes.substr(at, size))) {
      ++characters;
      at += size - 1;
    } else if (strays++ == 0) {
      first_stray = at;
    }
  }
  if (characters < strays) return;
  refuse(file,
         naming_options(
             "the file is UTF-8, but a character on this line is not. Type it again, or give --encoding"),
         line_at(bytes, first_stray));
}

/// Whether a word holds a byte that is a letter in central Europe's page and a sign or nothing in the
/// western.
bool has_central_letter(std::string_view field) {
  const auto is_letter = [&](std::size_t at) {
    return at < field.size() && (is_high_byte(field[at]) || std::isalpha(field[at]) != 0);
  };
  const std::size_t at = field.find_first_of("\x8C\x8D\x8F\x9D\x9F\xA3\xA5\xAF\xB3\xB9\xBC\xBE\xBF");
  return at != std::string_view::npos && (is_letter(at + 1) || (is_letter(at - 1) && is_letter(at - 2)));
}

/// What Windows saves under these names has more characters than the standard that uchardet names.
constexpr std::array<Term<const char*>, 4> windows_supersets = {
    {{"CP932", "shiftjis"}, {"CP949", "euckr"}, {"CP950", "big5"}, {"GB18030", "gb2312 gbk"}}};

/// Whether text in this encoding would pass for ASCII.
bool has_seven_bits(std::string_view encoding) {
  const std::string name = squeezed(encoding);
  return name.find("2022") != std::string::npos || name == "utf7";
}

/// The escape sequences that ISO 2022 text starts its other script with.
std::string seven_bit_encoding(std::string_view bytes) {
  if (bytes.find("\x1B$B") != std::string_view::npos || bytes.find("\x1B$@") != std::string_view::npos)
    return "ISO-2022-JP";
  return bytes.find("\x1B$)C") != std::string_view::npos ? "ISO-2022-KR" : "";
}

/// uchardet judges by words, so it gets the names alone. Empty where it cannot tell.
std::string guess_code_page(std::string_view bytes) {
  std::string sample;
  bool central = false;
  for (const std::string_view field : non_ascii_fields(bytes)) {
    sample.append(field.substr(0, 200)) += ' ';
    central = central || has_central_letter(field);
  }
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  std::string guess = uchardet_get_charset(detector.get());
  // In Latin script an accented letter stands among plain ones, and a few names are too little for uchardet.
  const bool is_latin = std::ranges::search_n(sample, 4, true, {}, is_high_byte).empty();
  // No word of a Latin script has six accented letters in a row.
  if (is_among(squeezed(guess), "windows1250 windows1252 iso88591 iso88592 iso88593 iso88599 iso885915") &&
      !std::ranges::search_n(sample, 6, true, {}, is_high_byte).empty())
    return "";
  if (!is_latin) return meaning_of(guess, windows_supersets).value_or(guess.c_str());
  const bool has_caron = sample.find_first_of("\x8A\x8E\x9A\x9E") != std::string::npos;
  return central || has_caron || (guess == "ISO-8859-2" && sample.size() > 200) ? "WINDOWS-1250"
                                                                                : "WINDOWS-1252";
}

std::string convert_or_refuse(std::string& bytes, const std::string& encoding, const std::string& file) {
  Conversion conversion = convert_to_utf8(bytes, encoding);
  if (!conversion.known) {
    refuse(file, fmt::format("no encoding is named {}. Try one such as windows-1252", in_quotes(encoding)));
  }
  if (!conversion.complete) {
    refuse(file,
           fmt::format("this is not {} text. Save the file as UTF-8, or give {}", encoding,
                       naming_options("--encoding")),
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
  std::optional<std::string> wide = wide_encoding(bytes);
  const bool said_wide =
      encoding &&
      is_among(squeezed(*encoding), "utf16 utf16le utf16be utf32 utf32le utf32be ucs2 ucs2le ucs2be");
  if (!wide && said_wide && bytes.find('\0') != std::string::npos) wide = encoding;
  if (wide) bytes = convert_or_refuse(bytes, *wide, file);
  // DOS programs end a file with Ctrl-Z, and some exports pad it with zeros.
  while (bytes.ends_with('\x1A') || bytes.ends_with('\0')) bytes.pop_back();
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    refuse(file, "there is a zero byte here, so this is neither text nor a workbook", line_at(bytes, zero));
  }
  std::size_t marks = 0;
  while (bytes.compare(marks, 3, "\xEF\xBB\xBF") == 0) marks += 3;
  bytes.erase(0, marks);
  if (std::ranges::none_of(bytes, is_high_byte)) {
    if (encoding && has_seven_bits(*encoding)) return {convert_or_refuse(bytes, *encoding, file), {}};
    if (const std::string guess = seven_bit_encoding(bytes); !guess.empty())
      return {convert_or_refuse(bytes, guess, file), guess};
  }
  if (is_utf8(bytes)) return {std::move(bytes), {}};
  if (const auto stated = encoding ? encoding : xml_declared_encoding(bytes)) {
    return {convert_or_refuse(bytes, *stated, file), {}};
  }
  refuse_mixed_encodings(bytes, file);
  std::string guess = guess_code_page(bytes);
  if (guess.empty())
    refuse(file, naming_options("the text is not Unicode, and its code page cannot be told. Save it as "
                                "UTF-8, or give --encoding"));
  return {convert_or_refuse(bytes, guess, file), guess};
}

int line_at(std::string_view text, std::size_t offset) {
  return 1 + static_cast<int>(std::ranges::count(text.substr(0, offset), '\n'));
}

}  // namespace lightplan::core
