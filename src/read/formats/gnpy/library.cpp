#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <numbers>

#include "read/checks/name_index.hpp"
#include "read/equipment/consistency.hpp"
#include "read/equipment/equipment.hpp"
#include "read/equipment/fields.hpp"
#include "read/equipment/placeholders.hpp"
#include "read/equipment/write_back.hpp"
#include "read/formats/gnpy/fibre.hpp"
#include "read/formats/gnpy_library.hpp"
#include "read/formats/json_value.hpp"
#include "read/formats/remarks.hpp"
#include "read/text/json_file.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// For a mode whose penalties set no limit: far beyond any line.
constexpr double unlimited_dispersion_ps_nm = 1e6;
constexpr double unlimited_pmd_ps = 1000;
/// We have one OSNR for a mode, so it pays the penalty at its limit everywhere. Past this, the limit gives
/// way.
constexpr double most_penalty_db = 1;
constexpr std::size_t library_name_bytes = 90;

struct PenaltyLimit {
  double limit = 0;
  double penalty_db = 0;
};

/// Of a list such as `SI` or `Roadm`: the entry that GNPy uses where an element names no variety.
JsonValue default_variety(const JsonValue& list) {
  const std::vector<JsonValue> entries = list.items();
  const auto found = std::ranges::find_if(entries, [](const JsonValue& entry) {
    const std::string variety = entry["type_variety"].text();
    return variety.empty() || variety == "default";
  });
  return found != entries.end() ? *found : entries.empty() ? list : entries.front();
}

/// The first of an entry's numbers that the equipment file would refuse.
template <typename Entry>
std::optional<std::string> figure_out_of_range(Entry entry) {
  for (const EquipmentField& field : fields_of(entry)) {
    double* const* value = std::get_if<double*>(&field.value);
    if (value != nullptr && !field.range.holds(**value))
      return fmt::format("its {} {}", field.key, *field.range.fault(**value));
  }
  return std::nullopt;
}

class LibraryReader {
 public:
  LibraryReader(JsonValue library, Reading& reading)
      : library_(std::move(library)),
        reading_(reading),
        findings_(reading.findings),
        equipment_(default_equipment(reading.options.catalogue.value_or(CatalogueKind::coherent))) {}

  Equipment read() && {
    const bool is_coherent = equipment_.catalogue == CatalogueKind::coherent;
    if (const auto margin_db = default_variety(library_["SI"])["sys_margins"].number({0, 20}, findings_)) {
      equipment_.margin_db = *margin_db;
      taken_.push_back(fmt::format("a margin of {} dB", *margin_db));
    }
    read_span();
    read_fibres();
    if (is_coherent) read_add_drop();
    if (is_coherent) read_transceivers();
    findings_.throw_if_faulty();
    findings_.assume(fmt::format("From the GNPy library, for the {} catalogue: {}.",
                                 is_coherent ? "coherent" : "report",
                                 taken_.empty() ? "nothing" : list_of(taken_, 10)));
    findings_.assume(is_coherent
                         ? "Not taken from it: amplifiers, powers, the band, the ROADMs' other figures and "
                           "costs. Lightplan's defaults count, and all prices are placeholders."
                         : "Not taken from it: transceivers, amplifiers, ROADMs, powers, the band and costs. "
                           "Lightplan's defaults count, and all prices are placeholders.");
    remarks_.report(findings_);
    return std::move(equipment_);
  }

 private:
  /// In our unit, of which GNPy's is `factor`.
  std::optional<double> figure(const JsonValue& value, double factor = 1) {
    const std::optional<double> number = value.number({-1e18, 1e18}, findings_);
    return number ? std::optional(rounded(*number * factor, 6)) : std::nullopt;
  }

  double required_figure(const JsonValue& value, double factor = 1) {
    if (!value.present()) findings_.fail(value.origin(), "", "is missing");
    return figure(value, factor).value_or(0);
  }

  std::string required_name(const JsonValue& value) {
    if (value.text().empty()) findings_.fail(value.origin(), "", "is missing");
    return clean_name(value.text().substr(0, library_name_bytes));
  }

  void leave_out(std::string_view kind, const std::string& name, const std::string& cause) {
    findings_.assume(fmt::format("Left out: the library's {} {}, as {}.", kind, in_quotes(name), cause));
  }

  void read_span() {
    const JsonValue span = default_variety(library_["Span"]);
    const auto db = [&](std::string_view key) {
      return span[key].number(gnpy_lumped_loss_db, findings_).value_or(0);
    };
    const GnpySpanDefaults& taken = reading_.gnpy_span = {db("con_in"), db("con_out"), db("EOL")};
    if (span["padding"].present() || span["max_length"].present())
      findings_.assume(
          "The library's padding and longest span are not read: the equipment's limits on a span count.");
    if (taken.con_in_db + taken.con_out_db + taken.ageing_db == 0) return;
    taken_.push_back(
        fmt::format("for GNPy's own networks alone, connectors of {} and {} dB and {} dB of ageing a span",
                    taken.con_in_db, taken.con_out_db, taken.ageing_db));
  }

  void read_add_drop() {
    const auto osnr_db = default_variety(library_["Roadm"])["add_drop_osnr"].number({0, 200}, findings_);
    if (!osnr_db) return;
    equipment_.line_system.add_drop_osnr_db = *osnr_db;
    taken_.push_back(fmt::format("an add and drop OSNR of {} dB", *osnr_db));
  }

  FibreType read_fibre_type(const JsonValue& entry) {
    constexpr double gamma_times_area = 2 * std::numbers::pi * 2.6e-20 / 1550e-9 * 1e12;  // µm²/W/m
    const FibreType standard = Equipment().fibre_types.front();
    const std::optional<double> gamma = entry["gamma"].number({1e-6, 1}, findings_);
    return {required_name(entry["type_variety"]),
            std::abs(figure(entry["dispersion"], 1e6).value_or(standard.dispersion_ps_nm_km)),
            figure(entry["effective_area"], 1e12)
                .value_or(gamma ? rounded(gamma_times_area / *gamma, 3) : standard.area_um2)};
  }

  void read_fibres() {
    std::vector<FibreType> types;
    FreshNames names;
    double pmd = 0;
    for (const std::string_view list : {"Fiber", "RamanFiber"}) {
      for (const JsonValue& entry : library_[list].items()) {
        FibreType type = read_fibre_type(entry);
        if (!names.reserve(folded(type.name))) continue;
        if (const auto cause = figure_out_of_range(type)) {
          leave_out("fibre type", type.name, *cause);
        } else if (types.size() == limits::fibre_types) {
          remarks_.assume(fmt::format("Left out, past the limit of {} fibre types", limits::fibre_types),
                          type.name);
        } else {
          pmd = std::max(pmd, read_gnpy_pmd(entry["pmd_coef"], findings_).value_or(0));
          if (entry["loss_coef_ripple"].present())
            remarks_.assume("The ripple of a fibre's loss is not read", type.name);
          types.push_back(std::move(type));
        }
      }
    }
    if (types.empty()) return;
    std::ranges::stable_partition(types, [](const FibreType& type) { return type.name == "SSMF"; });
    taken_.push_back(count_of(std::ssize(types), "fibre type"));
    equipment_.fibre_types = std::move(types);
    if (pmd > 0)
      taken_.push_back(
          fmt::format("their highest PMD of {} ps/\u221akm", equipment_.default_pmd = rounded(pmd, 4)));
  }

  /// The furthest point of a mode's penalties that is still small, or else the first.
  std::optional<PenaltyLimit> read_limit(const JsonValue& mode, std::string_view impairment) {
    std::map<double, double> penalties;
    for (const JsonValue& point : mode["penalties"].items()) {
      const std::optional<double> amount = figure(point[impairment]);
      if (amount > 0) penalties[*amount] = required_figure(point["penalty_value"]);
    }
    std::optional<PenaltyLimit> found;
    for (const auto& [amount, penalty_db] : penalties) {
      if (found && penalty_db > std::max(most_penalty_db, found->penalty_db)) break;
      found = {amount, std::max(penalty_db, found ? found->penalty_db : 0)};
    }
    return found;
  }

  TransponderMode read_mode(const JsonValue& entry, const std::string& transponder) {
    const std::string format = required_name(entry["format"]);
    const std::string name = format.starts_with(transponder) ? format : transponder + " " + format;
    const std::optional<PenaltyLimit> dispersion = read_limit(entry, "chromatic_dispersion");
    const std::optional<PenaltyLimit> pmd = read_limit(entry, "pmd");
    const double penalty_db = (dispersion ? dispersion->penalty_db : 0) + (pmd ? pmd->penalty_db : 0);
    const JsonValue band_tx_osnr = default_variety(library_["SI"])["tx_osnr"];
    TransponderMode mode{
        .name = mode_names_.take(clean_name(name.substr(0, library_name_bytes))),
        .transponder = transponder,
        .gbps = required_figure(entry["bit_rate"], 1e-9),
        .gbaud = required_figure(entry["baud_rate"], 1e-9),
        .width_ghz = required_figure(entry["min_spacing"], 1e-9),
        .osnr_db = rounded(required_figure(entry["OSNR"]) + penalty_db, 6),
        .tx_osnr_db = required_figure(entry["tx_osnr"].present() || !band_tx_osnr.present() ? entry["tx_osnr"]
                                                                                            : band_tx_osnr),
        .dispersion_limit_ps_nm = dispersion ? dispersion->limit : unlimited_dispersion_ps_nm,
        .pmd_limit_ps = pmd ? pmd->limit : unlimited_pmd_ps};
    const auto remark = [&](bool holds, const std::string& text) {
      if (holds) remarks_.assume(text, in_quotes(mode.name));
    };
    remark(!dispersion || !pmd, "With no penalties for it, dispersion or PMD sets no limit to");
    remark(penalty_db > 0, "The penalties at its limits of dispersion and PMD are added to the OSNR of");
    remark(read_limit(entry, "pdl").has_value(),
           "Penalties for polarisation-dependent loss are left to the margin for");
    remark(entry["detailed_rx"].present() || figure(entry["equalization_offset_db"]).value_or(0) != 0,
           "The receiver's detailed model and the power offset are not read for");
    if (const double least_ghz = mode.gbaud / most_baud_share; least_ghz > mode.width_ghz + 1e-6) {
      mode.width_ghz = std::ceil(least_ghz / equipment_.channel_spacing_ghz) * equipment_.channel_spacing_ghz;
      remark(true, fmt::format("Widened, to keep the baud rate within {} of the width", most_baud_share));
    }
    return mode;
  }

  /// Whether it tunes to any of the band. GNPy's limits are those of a carrier's centre.
  bool check_tuning(const JsonValue& range, const std::string& name) {
    constexpr double half_a_carrier_thz = 0.05;
    const EquipmentForm band(equipment_);
    const double low_thz = figure(range["min"], 1e-12).value_or(band.band_low_thz);
    const double high_thz = figure(range["max"], 1e-12).value_or(band.band_high_thz);
    const std::string tuning = fmt::format("tunes from {} to {} THz", low_thz, high_thz);
    if (low_thz > band.band_high_thz || high_thz < band.band_low_thz) {
      leave_out("transceiver", name, fmt::format("it {}, outside the band", tuning));
      return false;
    }
    if (rounded(std::max(low_thz - band.band_low_thz, band.band_high_thz - high_thz), 6) >
        half_a_carrier_thz) {
      remarks_.assume(fmt::format("The design may use the whole band, {} to {} THz, though",
                                  band.band_low_thz, band.band_high_thz),
                      fmt::format("{} {}", in_quotes(name), tuning));
    }
    return true;
  }

  void read_transceivers() {
    Equipment own = equipment_;
    own.transponders.clear();
    own.modes.clear();
    FreshNames names;
    const std::vector<JsonValue> transceivers = library_["Transceiver"].items();
    for (const JsonValue& transceiver : transceivers) {
      const std::string name = names.take(required_name(transceiver["type_variety"]));
      if (!check_tuning(transceiver["frequency"], name)) continue;
      own.transponders.push_back({name});
      const std::size_t earlier_modes = own.modes.size();
      for (const JsonValue& entry : transceiver["mode"].items()) {
        TransponderMode mode = read_mode(entry, name);
        std::optional<std::string> cause = figure_out_of_range(mode);
        if (!cause) cause = why_unusable(mode, own);
        if (cause) {
          leave_out("mode", mode.name, *cause);
        } else if (std::ssize(own.modes) == most_modes) {
          remarks_.assume(fmt::format("Left out, past the limit of {} modes", most_modes),
                          in_quotes(mode.name));
        } else {
          own.modes.push_back(std::move(mode));
        }
      }
      own.transponders.back().price = placeholder_price(own.transponders.back(), own.modes);
      if (own.modes.size() == earlier_modes) own.transponders.pop_back();
    }
    if (transceivers.empty())
      return findings_.assume("The GNPy library has no transceivers, so the default modes count.");
    if (own.modes.empty() && findings_.fault_count() == 0) {
      const std::vector<std::string>& said = findings_.assumptions();
      findings_.fail(library_["Transceiver"].origin(), "",
                     "none of its modes can work" + (said.empty() ? "" : ". " + said.back()));
    }
    taken_.insert(taken_.begin(), fmt::format("{} of {}", count_of(std::ssize(own.modes), "mode"),
                                              count_of(std::ssize(own.transponders), "transceiver")));
    equipment_ = std::move(own);
  }

  JsonValue library_;
  Reading& reading_;
  Findings& findings_;
  Equipment equipment_;
  FreshNames mode_names_;
  std::vector<std::string> taken_;
  Remarks remarks_;
};

}  // namespace

void read_gnpy_library(std::string_view text, const Origin& origin, Reading& reading) {
  const nlohmann::json tree = parse_json(text, origin.source->file);
  const JsonValue root(&tree, origin);
  const JsonValue request = root["api"].is_object() ? root["api"] : root;
  const JsonValue library = request["equipment"].is_object() ? request["equipment"] : request;
  if (!request["extra-eqpts"].items().empty())
    reading.findings.warn("The further libraries in \"extra-eqpts\" are not read.");
  if (!library["Transceiver"].is_list() && !library["Fiber"].is_list() && !library["SI"].is_list()) {
    reading.findings.stop(
        origin,
        R"(this is JSON, but no GNPy equipment library: it has no list "Transceiver", "Fiber" or "SI". )"
        "Lightplan's own equipment file is TOML");
  }
  // It then passes the same checks as any other equipment, and so will read back from a design.
  const Json settings = equipment_json(LibraryReader(library, reading).read());
  reading.equipment = equipment_from_json(settings, origin.source->file).report_to(reading.findings);
}

}  // namespace lightplan::core
