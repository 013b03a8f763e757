#include <fmt/format.h>

#include "cli/manual/manual.hpp"
#include "lightplan/common.hpp"

namespace lightplan::cli {
namespace {

constexpr std::string_view man_opening = R"(.SH NAME
lightplan \- design protected long-haul DWDM networks
.SH SYNOPSIS
.B lightplan
.I COMMAND
.RI [ ARGUMENTS ]
.br
.B lightplan
.RI [ COMMAND ]
.B \-\-help
.br
.B lightplan \-\-version
.SH DESCRIPTION
From nodes, fibre links, huts and demands, Lightplan chooses disjoint routes, amplifiers, regenerators,
fibres and channels at low cost, and works out how long each demand is down in a year.
.B design
writes design.json, report.html and bill.xlsx. The commands that take a DESIGN need only that design.json.
.SH COMMANDS
)";

constexpr std::string_view man_closing = R"(.SH EXIT STATUS
.TP
.B 0
Done.
.TP
.B 1
A design was written, but a demand gets less than it asked for; or a verified design is invalid.
.TP
.B 2
Bad input or usage. The message names each fault and its place.
.TP
.B 70
A bug in Lightplan.
.SH EXAMPLES
.nf
lightplan design /usr/share/lightplan/examples/alps \-\-out results
lightplan design network.xlsx \-\-target 5 \-\-lease\-all\-pairs \-\-out five\-minutes
lightplan compare results five\-minutes
.fi
.SH SEE ALSO
The manual in /usr/share/doc/lightplan, starting with docs/tutorial.md.
.PP
Birkan, Kennington, Olinick, Ortynski and Spiride,
.IR "Design and Restoration Strategies for Opaque and All-Optical DWDM Networks with Dedicated Protection" ,
Technical Report 05-EMIS-01, Southern Methodist University, 2005.
)";

std::string roff_text(std::string_view text) {
  std::string escaped = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
  for (const char letter : text) {
    if (letter == '\\' || letter == '-') escaped += '\\';
    escaped += letter == '\\' ? 'e' : letter;
    if (letter == ',') escaped += "\\:";  // A long list without spaces may break here.
  }
  return escaped;
}

std::string man_heading(const Option& option) {
  if (is_positional(option)) return fmt::format("\\fI{}\\fR", roff_text(option.name));
  const std::string value =
      option.choices.empty() ? option.value : fmt::format("{}", fmt::join(option.choices, "|"));
  return fmt::format("\\fB{}\\fR{}", roff_text(option.name),
                     value.empty() ? "" : fmt::format(" \\fI{}\\fR", roff_text(value)));
}

std::string man_section(const Command& command) {
  std::string usage = command.name;
  std::string entries;
  for (const Option& option : command.options) {
    if (is_positional(option)) {
      usage +=
          (option.optional ? " [" + option.name + "]" : " " + option.name) + (option.repeats ? "..." : "");
    }
    entries += fmt::format(".TP\n{}\n{}{}\n", man_heading(option), roff_text(option.help),
                           option.repeats && !is_positional(option) ? " (may be repeated)" : "");
  }
  return fmt::format(".SS \"lightplan {} [OPTIONS]\"\n{}.\n{}", roff_text(usage), roff_text(command.summary),
                     entries);
}

}  // namespace

std::string man_page() {
  std::string page = fmt::format(".TH LIGHTPLAN 1 \"\" \"lightplan {}\" \"User Commands\"\n.nh\n.ad l\n{}",
                                 version(), man_opening);
  for (const Command& command : commands()) page += man_section(command);
  return page.append(man_closing);
}

}  // namespace lightplan::cli
