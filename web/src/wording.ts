// How figures and kinds are put to people. Figures read the same in every browser's language.
import type { Demand, Link } from "./design";

function withPlaces(least: number, most = least): (figure: number) => string {
  const format = new Intl.NumberFormat("en-US", {
    minimumFractionDigits: least,
    maximumFractionDigits: most,
  });
  return (figure) => format.format(figure).replace(/^-(?=[0.]*$)/, "");
}

export const whole = withPlaces(0);
export const tenths = withPlaces(1);
export const hundredths = withPlaces(2);
const fourPlaces = withPlaces(4);
/** For what the user gave, such as a price or a target. */
export const asGiven = withPlaces(0, 4);

export const terahertz = withPlaces(3, 5);

export function money(cost: number): string {
  return cost >= 1000 || Number.isInteger(cost) ? whole(cost) : hundredths(cost);
}

export function minutes(figure: number): string {
  return figure < 1000 ? hundredths(figure) : whole(figure);
}

/** Rounded down, so that no claim is flattered. */
export function availability(minutesDown: number): string {
  const minutesPerYear = 8766 * 60;
  return `${fourPlaces(Math.floor(Math.max(0, 1 - minutesDown / minutesPerYear) * 1e6 + 1e-6) / 1e4)}%`;
}

/** `4.37 min/year (99.9991% available)` */
export function downtime(minutesDown: number): string {
  return `${minutes(minutesDown)} min/year (${availability(minutesDown)} available)`;
}

/** Rounded down too. */
export function decibels(db: number): string {
  return hundredths(Math.floor(db * 100 + 1e-3) / 100);
}

export function percent(share: number): string {
  return `${whole(share * 100)}%`;
}

/** Rounded up, so that "at most" stays true. */
export function gap(share: number): string {
  return `${tenths(Math.ceil(share * 1000 - 1e-9) / 10)}%`;
}

export function count(number: number, noun: string): string {
  return `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function capitalised(words: string): string {
  return words[0].toUpperCase() + words.slice(1);
}

export function ownership(link: Link): string {
  return link.leased ? (link.fibres.length > 0 ? "leased" : "offer") : "owned";
}

/** `installed`, `new`, `new in 2029` */
export function stageInWords(installed: boolean, year: number | null): string {
  return installed ? "installed" : year === null ? "new" : `new in ${year}`;
}

export function demandStage({ installed, year, paths_assumed }: Demand): string {
  return stageInWords(installed, year) + (paths_assumed ? ", paths assumed" : "");
}

/** `1 installed, 2 new in 2029` */
export function fibreStages({ fibre_years, installed_fibres }: Link): string {
  const stages = fibre_years.map((year, fibre) => stageInWords(fibre < installed_fibres, year));
  return [...new Set(stages)]
    .sort()
    .map((stage) => `${stages.filter((each) => each === stage).length} ${stage}`)
    .join(", ");
}

/** `2 × 80 + 1 × 20` */
export function fibreSizes(link: Link): string {
  const sizes = [...new Set(link.fibres)].sort((a, b) => b - a);
  return sizes.map((size) => `${link.fibres.filter((lit) => lit === size).length} × ${size}`).join(" + ");
}

/** Both ends stay, since names often differ only in their last letters. */
export function shortened(name: string, most: number): string {
  const letters = [...name];
  if (letters.length <= most) return name;
  return [...letters.slice(0, most / 2 - 1), "…", ...letters.slice(-most / 2)].join("");
}

/** Without case and accents, for filters. */
export function folded(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** Whether a folded text holds every word of the query. */
export function matcher(query: string): (text: string) => boolean {
  const words = folded(query).split(/\s+/);
  return (text) => words.every((word) => text.includes(word));
}
