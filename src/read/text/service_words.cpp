#include "read/text/service_words.hpp"

#include <array>
#include <vector>

#include "model/network.hpp"
#include "read/checks/limits.hpp"
#include "read/text/numbers.hpp"
#include "read/text/units.hpp"
#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

constexpr std::array<Term<ServiceStatus>, 3> status_terms = {{
    {ServiceStatus::retired,
     "retired cancelled canceled ceased decommissioned decom decommed disconnected terminated withdrawn "
     "removed deleted rejected obsolete churned expired abandoned"},
    {ServiceStatus::planned,
     "planned plan planning ordered onorder forecast forecasts forecasted new proposed pending future "
     "requested committed approved design designed indesign inprogress inbuild indelivery provisioning "
     "underconstruction pipeline prospect quoted potential reserved tobebuilt notyetinservice growth"},
    {ServiceStatus::in_service,
     "inservice is live existing active installed operational inoperation inuse working lit deployed "
     "commissioned provisioned delivered production inproduction current running activated built asbuilt"},
}};

constexpr std::array<Term<StatedProtection>, 6> protection_terms = {{
    {{1},
     "unprotected unprot up none no n false noprotection notprotected nonprotected single singlepath linear "
     "simplex 01 10 10unprotected unprotected10 besteffort"},
    {{2},
     "protected prot yes y true 11 11protected protected11 11protection dedicated dedicatedprotection "
     "diverse 11diverse routediverse nodediverse fullydiverse diverserouting dual dualpath redundant sncp "
     "osncp 11sncp sncp11 olp 11olp ycable "
     "11ycable aps 11aps msp 11msp omsp ochp opticalprotection pathprotection"},
    {{3}, "111 12 triple triplepath"},
    {{2, Scheme::restored},
     "1r 10r restoration restorable restored restore reroute rerouting dynamicrestoration meshrestoration "
     "sharedrestoration sharedmesh shared sharedprotection ason gmpls wson"},
    {{3, Scheme::dedicated_restored}, "11r prc 11restoration protectionrestoration protectionandrestoration"},
    {{1, Scheme::cheapest}, "cheapest"},
}};

constexpr std::array<Term<Forecast>, 2> forecast_terms = {{
    {Forecast::additions, "new additional addition additions added adds add incremental increment extra"},
    {Forecast::totals, "total totals cumulative cum"},
}};
constexpr std::string_view forecast_fillers =
    "forecast forecasts fcst f e a est actual budget plan planned year in by of for end eoy q1 q2 q3 q4 h1 "
    "h2";
constexpr std::string_view parts_of_a_year =
    "q h jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august "
    "september october november december early mid late end of in by year";

/// In Gb/s.
constexpr std::array<Term<double>, 10> signal_terms = {{
    {0.1, "fe fastethernet"},
    {0.155, "stm1 oc3 oc3c sts3"},
    {0.622, "stm4 oc12 oc12c sts12"},
    {1, "ge gbe gige gigabitethernet"},
    {1.25, "odu0 otu0"},
    {2.5, "stm16 oc48 oc48c sts48 otu1 odu1"},
    {10, "stm64 oc192 oc192c sts192 otu2 otu2e otu1e odu2 odu2e tengige"},
    {40, "stm256 oc768 oc768c sts768 otu3 otu3e otu3e1 otu3e2 odu3 fortygige"},
    {100, "otu4 odu4 hundredgige"},
    {400, "fourhundredgige"},
}};

/// What may follow a number, with the Gb/s in one.
constexpr std::array<Term<double>, 3> rate_suffix_terms = {{
    {0.001, "m mb me mbe meg"},
    {1, "gb ge gbe gige gig gigabit gbase gfc geth zr gzr"},
    {1000, "t tb te tbe"},
}};

/// Words after a rate that do not change it.
constexpr std::string_view rate_trailers =
    "ethernet eth lan wan phy lanphy wanphy otn sdh sonet fc wave waves wavelength wavelengths lambda "
    "lambdas service services circuit circuits client clients port ports r sr lr er zr fr dr sr4 lr4 er4 fr4 "
    "dr4 lr8 sr10";

constexpr std::string_view decimal_digits = "0123456789";

/// Runs of digits and runs of letters: `fy27q3` gives four.
std::vector<std::string> runs_of(std::string_view word) {
  std::vector<std::string> runs;
  while (!word.empty()) {
    const std::size_t end = std::min(
        word.size(), std::max(word.find_first_of(decimal_digits), word.find_first_not_of(decimal_digits)));
    runs.emplace_back(word.substr(0, end));
    word.remove_prefix(end);
  }
  return runs;
}

std::optional<int> year_of_run(const std::string& run, std::string_view before) {
  constexpr Range calendar_years{.low = 1950, .high = last_year, .whole = true};
  if (run.size() > 4 || run.find_first_not_of(decimal_digits) != std::string::npos) return std::nullopt;
  const int number = std::stoi(run);
  if (calendar_years.holds(number)) return number;
  if (run.size() == 2 && is_among(before, "fy cy")) return 2000 + number;
  return run.size() <= 2 && is_among(before, "year yr y") ? std::optional(number) : std::nullopt;
}

std::optional<double> sure_number(std::string_view text, std::string& unit) {
  const TypedNumber number = typed_number(text);
  unit = squeezed(number.unit);
  if (number.is_ambiguous()) return std::nullopt;
  return number.with_point ? number.with_point : number.with_comma;
}

std::optional<double> gbps_of_signal(std::string_view text) {
  if (const std::optional<double> gbps = meaning_of(text, signal_terms)) return gbps;
  if (const std::string word = squeezed(text); word.starts_with("otuc") || word.starts_with("oduc")) {
    const std::optional<double> hundreds = plain_number(word.substr(4));
    return hundreds ? std::optional(100 * *hundreds) : std::nullopt;
  }
  if (const std::string word = squeezed(text); word.starts_with("fc")) {
    constexpr std::array<Term<double>, 5> fibre_channel = {{{8, "fc8 fc8g fc800"},
                                                            {10, "fc10 fc10g fc1200"},
                                                            {16, "fc16 fc16g fc1600"},
                                                            {32, "fc32 fc32g fc3200"},
                                                            {64, "fc64 fc64g fc6400"}}};
    return meaning_of(word, fibre_channel);
  }
  std::string suffix;
  const std::optional<double> number = sure_number(text, suffix);
  const std::optional<DemandUnit> unit = traffic_unit(suffix);
  const std::optional<double> factor =
      unit && unit != DemandUnit::wavelengths ? gbps_in(*unit) : meaning_of(suffix, rate_suffix_terms);
  return number && factor ? std::optional(rounded(*number * *factor, 9)) : std::nullopt;
}

/// One signal, less the words that may trail it.
std::optional<double> gbps_of_described_signal(std::string_view text) {
  for (;;) {
    if (const std::optional<double> gbps = gbps_of_signal(text)) return gbps;
    const std::size_t last = text.find_last_of(" -");
    if (last == std::string_view::npos || !is_among(squeezed(text.substr(last)), rate_trailers))
      return std::nullopt;
    text = trimmed(text.substr(0, last));
  }
}

std::optional<ServiceRate> multiple_named(const std::string& text) {
  constexpr Range counts{.low = 1, .high = limits::wavelengths_of_a_demand, .whole = true};
  if (const std::optional<double> gbps = gbps_of_described_signal(text)) return ServiceRate{1, *gbps};
  const std::size_t times = text.find_first_of("x*");
  if (times == std::string::npos) return std::nullopt;
  std::string_view count_text = trimmed(std::string_view(text).substr(0, times));
  std::string_view signal = trimmed(std::string_view(text).substr(times + 1));
  if (!plain_number(count_text)) std::swap(count_text, signal);
  const double count = plain_number(count_text).value_or(0);
  if (!counts.holds(count) || count_text.find_first_not_of(decimal_digits) != std::string_view::npos)
    return std::nullopt;
  if (const std::optional<double> gbps = gbps_of_described_signal(signal))
    return ServiceRate{static_cast<int>(count), *gbps};
  std::string unit;
  const std::optional<double> number = sure_number(signal, unit);
  return number && unit.empty() ? std::optional(ServiceRate{static_cast<int>(count), *number, false})
                                : std::nullopt;
}

}  // namespace

std::optional<ServiceStatus> status_named(std::string_view text) { return meaning_of(text, status_terms); }

std::optional<StatedProtection> protection_named(std::string_view text) {
  // Squeezing makes `11` of `1+1`, and of the number too.
  if (plain_number(text)) return std::nullopt;
  if (const std::optional<StatedProtection> whole = meaning_of(text, protection_terms)) return whole;
  // `1+1 OCh` and `Client 1+1` name the layer that switches, too.
  std::string scheme;
  for (const std::string& word : split_list(text, " ()")) {
    if (!is_among(squeezed(word), "och oms omsp otn odu oduk client line optical path")) scheme += word;
  }
  return plain_number(scheme) ? std::nullopt : meaning_of(scheme, protection_terms);
}

std::optional<Dated> year_within(std::string_view text) {
  std::optional<int> year;
  std::string rest;
  std::string before;
  for (const std::string& word : words_of(text.substr(0, limits::name_bytes))) {
    for (const std::string& run : runs_of(word)) {
      const std::optional<int> found = year_of_run(run, before);
      if (found && year) return std::nullopt;
      if (found) year = found;
      if (!found && !is_among(run, "fy cy yr y")) rest += run;
      before = run;
    }
    rest += ' ';
  }
  return year ? std::optional(Dated{*year, clean_name(rest)}) : std::nullopt;
}

std::optional<int> year_named(std::string_view text) {
  constexpr Range years{.low = first_year, .high = last_year, .whole = true};
  if (const std::optional<double> number = plain_number(text))
    return years.holds(*number) ? std::optional(static_cast<int>(*number)) : std::nullopt;
  const std::optional<Dated> dated = year_within(text);
  if (!dated) return std::nullopt;
  const std::vector<std::string> words = words_of(dated->rest);
  // `2027/28` is two years, but `2027-03` and `2027-03-28` are one.
  if (words.size() == 1 && plain_number(words[0]) > 12) return std::nullopt;
  const bool is_one_year = std::ranges::all_of(words, [](const std::string& word) {
    return std::ranges::all_of(runs_of(word), [](const std::string& run) {
      return is_among(run, parts_of_a_year) || (run.size() <= 2 && plain_number(run));
    });
  });
  return is_one_year ? std::optional(dated->year) : std::nullopt;
}

int quarter_within(std::string_view text) {
  constexpr std::array<Term<int>, 4> quarters = {
      {{1, "q1 h1 1q"}, {2, "q2 2q"}, {3, "q3 h2 3q"}, {4, "q4 4q"}}};
  const std::optional<Dated> dated = year_within(text);
  return dated ? meaning_within(dated->rest, quarters).value_or(0) : 0;
}

std::optional<Forecast> forecast_within(std::string_view text) {
  // `Total new` is either.
  const bool says_both =
      std::ranges::all_of(forecast_terms, [&](const auto& term) { return mentions(text, term.vocabulary); });
  return says_both ? std::nullopt : meaning_within(text, forecast_terms);
}

std::string without_forecast_words(std::string_view text) {
  std::string rest;
  for (const std::string& word : words_of(text)) {
    if (!is_among(word, forecast_fillers) && !meaning_of(word, forecast_terms)) rest += word + ' ';
  }
  return clean_name(rest);
}

std::optional<ServiceRate> rate_named(std::string_view text) {
  constexpr std::size_t longest_bytes = 100;
  if (text.size() > longest_bytes) return std::nullopt;
  std::string plain = folded(text);
  constexpr std::string_view times_sign = "\u00d7";
  for (auto at = plain.find(times_sign); at != std::string::npos; at = plain.find(times_sign, at))
    plain.replace(at, times_sign.size(), "x");
  const std::vector<std::string> parts = split_list(plain, "+");
  if (parts.size() == 1) return multiple_named(parts[0]);
  ServiceRate sum;
  for (const std::string& part : parts) {
    const std::optional<ServiceRate> rate = multiple_named(part);
    if (!rate || !rate->has_unit) return std::nullopt;
    sum.each += rate->count * rate->each;
  }
  return parts.empty() ? std::nullopt : std::optional(sum);
}

}  // namespace lightplan::core
