// Bundles src/ into one HTML template, and writes that as the C++ file named on the command line.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { argv } from "node:process";
import { build } from "esbuild";

const { outputFiles, metafile } = await build({
  entryPoints: ["src/main.tsx", "src/page.css"],
  outdir: "bundle",
  bundle: true,
  minify: true,
  target: ["chrome103", "firefox113", "safari16.4"],
  metafile: true,
  write: false,
});

function output(extension) {
  return outputFiles.find((file) => file.path.endsWith(extension)).text;
}

/** Every page is a copy of the bundled packages, so it carries their licences. */
function licences() {
  const inputs = Object.values(metafile.outputs).flatMap((bundle) => Object.keys(bundle.inputs));
  const folders = new Set(inputs.flatMap((input) => input.match(/^node_modules\/[^/]+/) ?? []));
  return [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("/")[1]}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
  });
}

const parts = { style: output(".css"), script: output(".js"), licences: licences().join("\n\n") };
const page = readFileSync("src/page.html", "utf8").replace(
  /\{\{(\w+)\}\}/g,
  (slot, name) => parts[name] ?? slot,
);

writeFileSync(
  argv[2],
  `#include <string_view>
namespace lightplan::core {
std::string_view report_template() {
  static const char page[] = R"report_page(${page})report_page";
  return {page, sizeof page - 1};
}
}
`,
);
