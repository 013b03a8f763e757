#include "read/recognise.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "read/formats/formats.hpp"
#include "read/formats/maps/map_formats.hpp"
#include "read/formats/remarks.hpp"
#include "read/tables/compound_file.hpp"
#include "read/tables/delimited.hpp"
#include "read/tables/own_tables.hpp"
#include "read/tables/workbooks.hpp"
#include "read/text/file.hpp"
#include "read/text/json_file.hpp"
#include "read/text/words.hpp"
#include "read/text/zip_archive.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

std::optional<std::vector<Table>> read_workbook(std::string_view bytes, const std::string& file) {
  if (is_zip(bytes)) return read_xlsx(bytes, file);
  if (bytes.starts_with(compound_file_mark)) return read_xls(bytes, file);
  if (bytes.starts_with("\x1F\x8B")) refuse(file, "the file is compressed. Unpack it first");
  return std::nullopt;
}

std::string decode_and_note(std::string bytes, const std::string& file, Reading& reading) {
  DecodedText decoded = decode_text(std::move(bytes), file, reading.options.encoding);
  if (!decoded.guessed_encoding.empty()) {
    reading.findings.assume(
        fmt::format("Text that is not Unicode is read as {}. If names look wrong, give --encoding.",
                    folded(decoded.guessed_encoding)));
  }
  return std::move(decoded.text);
}

Draft read_tables(const std::vector<Table>& tables, const Origin& origin, Wanted wanted, Reading& reading) {
  if (is_gnpy_workbook(tables)) return read_gnpy_workbook(tables, origin, reading);
  return wanted == Wanted::demands ? read_own_demands(tables, origin, reading)
                                   : read_own_tables(tables, origin, reading);
}

bool is_json_text(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('{')) return true;
  // A table's title may be in square brackets.
  return text.starts_with('[') && trimmed(text.substr(1)).find_first_of("{[]\"") == 0;
}

bool ends_in(const std::filesystem::path& file, std::initializer_list<std::string_view> endings) {
  return std::ranges::find(endings, folded(file.extension().string())) != endings.end();
}

/// Text tables, and workbooks named after one of our tables. Other files may lie beside them.
std::vector<Table> read_folder_tables(const std::vector<std::filesystem::path>& files, Reading& reading) {
  std::vector<Table> tables;
  for (const std::filesystem::path& path : files) {
    const std::string file = path.string();
    const bool named = kind_named(path.stem().string()).has_value();
    if (!ends_in(path, {".csv", ".tsv", ".tab"}) &&
        !(named && ends_in(path, {".txt", ".xlsx", ".xlsm", ".xls"})))
      continue;
    if (tables.size() == limits::sheets)
      refuse(path.parent_path().string(), past_limit(limits::sheets, "tables"));
    try {
      std::string bytes = read_file(path);
      if (std::optional<std::vector<Table>> sheets = read_workbook(bytes, file)) {
        std::erase_if(*sheets, [](const Table& sheet) { return sheet.rows.empty(); });
        if (sheets->size() == 1) sheets->front().name = path.stem().string();
        std::ranges::move(*sheets, std::back_inserter(tables));
      } else {
        tables.push_back(read_delimited(decode_and_note(std::move(bytes), file, reading), file));
      }
    } catch (const InputError& error) {
      if (named) {
        reading.findings.fail(error.diagnostics());
      } else {
        reading.findings.assume(
            fmt::format("{} is not a table and is not read.", in_quotes(path.filename().string())));
      }
    }
  }
  return tables;
}

/// What lies beside a network of another format may be its demands, or its other half.
void note_files_passed_over(const std::filesystem::path& folder,
                            const std::vector<std::filesystem::path>& read, Reading& reading) {
  Remarks remarks;
  for (const std::filesystem::path& file : files_in(folder)) {
    std::error_code ignored;
    const auto is_given_as = [&](const std::optional<std::filesystem::path>& option) {
      return option && std::filesystem::equivalent(*option, file, ignored);
    };
    if (ends_in(file, {".csv", ".tsv", ".json", ".jsonl", ".gml", ".graphml", ".xml", ".n2p", ".xlsx", ".xls",
                       ".kml", ".kmz"}) &&
        !std::ranges::binary_search(read, file) && !is_given_as(reading.options.demands) &&
        !is_given_as(reading.options.equipment) && !is_given_as(reading.options.routes))
      remarks.warn("Files in the folder that are not read", in_quotes(file.filename().string()));
  }
  remarks.report(reading.findings);
}

/// A map counts only where nothing else could be the network.
std::vector<std::filesystem::path> network_files_in(const std::filesystem::path& folder, Wanted wanted,
                                                    const LoadOptions& options) {
  std::vector<std::filesystem::path> files;
  std::vector<std::filesystem::path> maps;
  for (const std::filesystem::path& file : files_in(folder)) {
    std::error_code ignored;
    if (options.routes && std::filesystem::equivalent(*options.routes, file, ignored)) continue;
    if (ends_in(file, {".json", ".geojson", ".gml", ".graphml", ".xml", ".n2p", ".xlsx", ".xls"}))
      files.push_back(file);
    if (wanted == Wanted::network && ends_in(file, {".kml", ".kmz"})) maps.push_back(file);
  }
  return files.empty() ? maps : files;
}

void note_maps_beside_tables(const std::filesystem::path& folder, Reading& reading) {
  Remarks remarks;
  for (const std::filesystem::path& file : files_in(folder)) {
    if (!reading.options.routes && ends_in(file, {".kml", ".kmz"}))
      remarks.assume("Maps beside the tables are not read, unless one is given as the routes",
                     in_quotes(file.filename().string()));
  }
  remarks.report(reading.findings);
}

/// Our tables; else one network file of another format, or the JSON files that make one network.
Draft read_folder(const std::filesystem::path& folder, Wanted wanted, Reading& reading) {
  const Origin origin = Origin::of_file(folder.string());
  const std::size_t earlier_faults = reading.findings.fault_count();
  const std::vector<Table> tables = read_folder_tables(files_in(folder), reading);
  if (reading.findings.fault_count() > earlier_faults) reading.findings.throw_if_faulty();
  std::vector<std::filesystem::path> files = network_files_in(folder, wanted, reading.options);
  const bool has_links = std::ranges::any_of(tables, [&](const Table& table) {
    return kind_named(table.name) == TableKind::links ||
           (!files.empty() && ends_in(files[0], {".kml", ".kmz"}) && !kind_named(table.name));
  });
  if (has_links || files.empty() || tables.size() > 1) {
    if (wanted == Wanted::network) note_maps_beside_tables(folder, reading);
    return read_tables(tables, origin, wanted, reading);
  }
  if (std::ranges::any_of(files, [](const auto& file) { return ends_in(file, {".geojson"}); })) {
    std::erase_if(files, [](const auto& file) { return !ends_in(file, {".geojson"}); });
  }
  note_files_passed_over(folder, files, reading);
  if (files.size() == 1) return read_content(read_file(files[0]), files[0].string(), wanted, reading);
  if (files.size() > 8 ||
      !std::ranges::all_of(files, [](const auto& file) { return ends_in(file, {".json", ".geojson"}); })) {
    std::vector<std::string> names;
    names.reserve(files.size());
    for (const std::filesystem::path& file : files) names.push_back(file.filename().string());
    reading.findings.stop(
        origin,
        fmt::format(
            "the folder has no links.csv, and several files that could hold a network: {}. Give one of them",
            list_of(names)));
  }
  std::vector<JsonText> texts;
  texts.reserve(files.size());
  for (const std::filesystem::path& file : files) {
    texts.push_back(
        {decode_and_note(read_file(file), file.string(), reading), Origin::of_file(file.string())});
  }
  return read_json_network(texts, origin, reading);
}

/// One table of a folder is a network too, but seldom the one that was meant.
void note_unread_siblings(const std::filesystem::path& file, Findings& findings) {
  if (kind_named(file.stem().string()) != TableKind::links || !ends_in(file, {".csv", ".tsv", ".txt"}))
    return;
  for (const std::string name : {"nodes", "huts", "demands"}) {
    std::error_code ignored;
    if (std::filesystem::exists(file.parent_path() / (name + file.extension().string()), ignored)) {
      findings.assume("Only the table of links is read. Give its folder to read the tables beside it too.");
    }
  }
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
  const Origin origin = Origin::of_file(file);
  if (const std::unique_ptr<Kmz> archive = Kmz::open(bytes, file)) {
    PackedKml kml = *archive->take(archive->first_part());
    return read_xml_network(decode_and_note(std::move(kml.bytes), kml.file, reading),
                            Origin::of_file(kml.file), reading, archive.get());
  }
  if (const auto sheets = read_workbook(bytes, file)) return read_tables(*sheets, origin, wanted, reading);
  std::string text = decode_and_note(std::move(bytes), file, reading);
  if (trimmed(text).empty()) reading.findings.stop(origin, "the file is empty");
  if (trimmed(text).starts_with('<')) return read_xml_network(std::move(text), origin, reading);
  if (is_json_text(text) || (ends_in(file, {".json", ".geojson"}) && text.find('{') != std::string::npos)) {
    std::vector<JsonText> files;
    files.push_back({std::move(text), origin});
    return read_json_network(files, origin, reading);
  }
  if (is_sndlib_native(text)) return read_sndlib_native(text, origin, reading);
  if (is_gml(text)) return read_gml(text, origin, reading);
  std::vector<Table> tables;
  tables.push_back(read_delimited(text, file));
  return read_tables(tables, origin, wanted, reading);
}

DrawnMap read_map_content(std::string bytes, std::string file, Reading& reading) {
  const std::unique_ptr<Kmz> archive = Kmz::open(bytes, file);
  PackedKml content = archive ? *archive->take(archive->first_part()) : PackedKml{.bytes = std::move(bytes)};
  if (archive) file = content.file;
  const Origin origin = Origin::of_file(file);
  MapReader map(origin, reading.findings, MapUse::courses);
  std::string text = is_zip(content.bytes) ? "" : decode_and_note(std::move(content.bytes), file, reading);
  if (trimmed(text).starts_with('<')) {
    if (const XmlFile xml(std::move(text), file); is_kml(xml))
      add_kml(xml, origin, archive.get(), map, reading);
  } else if (is_json_text(text)) {
    const nlohmann::json document = parse_json(text, file);
    const JsonValue root(&document, origin);
    if (root.first_of({"networks", "spans"}).is_list()) {
      add_ofds({root}, origin, map, reading.findings);
    } else {
      add_geojson({root}, map, reading.findings);
    }
  }
  if (!map.has_spans())
    reading.findings.stop(origin, "there are no lines in it. Give the routes as KML, KMZ, GeoJSON or OFDS");
  return map.finish();
}

Draft read_path(const std::filesystem::path& path, Wanted wanted, Reading& reading) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) return read_folder(path, wanted, reading);
  if (wanted == Wanted::network) note_unread_siblings(path, reading.findings);
  return read_content(read_file(path), path.string(), wanted, reading);
}

}  // namespace lightplan::core
