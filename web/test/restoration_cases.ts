import { designed, tables } from "./reports";

const nodes = ["name,latitude,longitude", "A,50,0", "B,50,9", "C,50,18", "D,44,0", "E,44,9", "F,44,18"];
const ends = ["A,B", "B,C", "D,E", "E,F", "A,D", "B,E", "C,F", "A,E", "C,E"];

/** Two rows of three nodes, far enough apart for restoration paths to be regenerated. */
function ladder(km: number, demands: string[]): string {
  const links = ends.map(
    (pair, at) => `L${at + 1},${pair},${km + 40 * at},${at === 0 || at === 3 ? "river" : ""}`,
  );
  return tables({ nodes, links: ["id,from,to,km,srlg", ...links], demands });
}

const wavelengths = ladder(900, [
  "id,from,to,wavelengths,protection,year",
  "D1,A,B,10,1+R,2027",
  "D2,B,C,6,1+R,2027",
  "D3,D,E,8,1+R,2027",
  "D4,E,F,12,1+R,2028",
  "D5,A,C,4,1+R,2028",
  "D6,D,F,5,1+R,2028",
  "D7,B,E,7,1+1+R,2027",
  "D8,A,D,3,1+1,2027",
  "D9,C,F,2,none,2028",
  "D10,C,E,9,1+R,2028",
]);

/** Every scheme, over two years. */
export const mixed = designed(wavelengths);
const mixedWithoutChannels = designed(wavelengths, "--channels", "off");

const services = ladder(1100, [
  "id,from,to,gbps,status,year",
  "D1,A,B,400,in service,",
  "D2,B,C,800,in service,",
  "D3,D,E,400,planned,2027",
  "D4,E,F,1200,planned,2027",
  "D5,A,C,400,planned,2028",
  "D6,D,F,600,planned,2028",
]);

/** Partly installed, on a flexible grid. */
const retuned = designed(services, "--catalogue", "coherent", "--protection", "1+R");

export const cheapest = designed(
  ladder(200, [
    "id,from,to,wavelengths,target_minutes,protection",
    "D1,A,B,10,5000,",
    "D2,B,C,6,30,",
    "D3,D,E,8,30,",
    "D4,E,F,2,,none",
  ]),
  "--protection",
  "cheapest",
);

export const variants = {
  "with a channel plan": mixed,
  "without a channel plan": mixedWithoutChannels,
  "on a flexible grid": retuned,
};
