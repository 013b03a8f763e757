#include "read/recognise.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/tables/delimited.hpp"
#include "read/tables/own_tables.hpp"
#include "read/text/file.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

Draft read_tables(const std::vector<Table>& tables, const Origin& origin, Wanted wanted, Reading& reading) {
  return wanted == Wanted::demands ? read_own_demands(tables, origin, reading)
                                   : read_own_tables(tables, origin, reading);
}

}  // namespace

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    std::error_code ignored;
    if (!name.starts_with('.') && !name.starts_with("~$") && !entry->is_directory(ignored) &&
        !entry->is_other(ignored)) {
      files.push_back(entry->path());
    }
  }
  if (error) refuse(folder.string(), "cannot read: " + error.message());
  std::ranges::sort(files);
  return files;
}

Draft read_content(std::string bytes, const std::string& file, Wanted wanted, Reading& reading) {
  return read_tables({read_delimited(decode_text(std::move(bytes), file).text, file)}, Origin::of_file(file),
                     wanted, reading);
}

Draft read_path(const std::filesystem::path& path, Wanted wanted, Reading& reading) {
  std::error_code ignored;
  if (!std::filesystem::is_directory(path, ignored))
    return read_content(read_file(path), path.string(), wanted, reading);
  std::vector<Table> tables;
  for (const std::filesystem::path& file : files_in(path)) {
    if (folded(file.extension().string()) != ".csv") continue;
    tables.push_back(read_delimited(decode_text(read_file(file), file.string()).text, file.string()));
  }
  return read_tables(tables, Origin::of_file(path.string()), wanted, reading);
}

}  // namespace lightplan::core
