import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { designed, tables } from "./reports";

/** Across the date line, with hostile names, parallel and leased links, a spur and an unserved demand. */
export const awkward = designed("tests/write/awkward");

/** The user's own modes, fibre types and currency, with shared carriers and a regenerator in a hut. */
export const coherent = designed("tests/write/awkward-coherent");

/** With no bound and no channel plan, and more demands than a table shows at once. */
export const europe = designed("bench/cases/EU110", "--method", "sequential", "--target", "20");

const ring = [..."ABCDEFGH"];
export const withoutCoordinates = designed(
  tables({
    links: ["from,to,km", ...ring.map((node, at) => `${node},${ring[(at + 3) % ring.length]},200`), "X,Y,90"],
    demands: ["from,to,wavelengths", "A,B,10", "X,Y,1"],
  }),
  "--architecture",
  "opaque",
);

export const roundTheWorld = designed(
  tables({
    nodes: [
      "name,latitude,longitude",
      "Tokyo,35.7,139.7",
      "Seattle,47.6,-122.3",
      "London,51.5,-0.1",
      "Mumbai,19.1,72.9",
    ],
    links: [
      "id,from,to",
      "Pacific,Tokyo,Seattle",
      "Atlantic,Seattle,London",
      "Suez,London,Mumbai",
      "Asia,Mumbai,Tokyo",
    ],
    demands: ["from,to,wavelengths", "Tokyo,London,10"],
  }),
  "--method",
  "sequential",
);

/** Its nodes are at one spot, and its one demand has no path. */
export const hopeless = designed(
  tables({
    nodes: ["name,latitude,longitude", "A,50,8", "B,50,8", "C,50,8"],
    links: ["from,to,km", "A,B,0"],
    demands: ["from,to,wavelengths", "A,C,1"],
  }),
  "--target",
  "5",
);

const spurTables = tables({
  nodes: ["name,latitude,longitude", "A,50,8", "B,50,9", "C --gap,51,8"],
  links: ["from,to,km", "A,B,80", "B,C --gap,150"],
  demands: ["id,from,to,gbps", "Bank,A,C --gap,100"],
});
writeFileSync(
  join(spurTables, "equipment.toml"),
  "prices = { terminal = 3, regenerator = 4, modules = [{ channels = 80, amplifier = 1, mux = 2 }] }",
);
/** At the user's own prices, with a remedy that names a flag and a node whose name looks like one. */
export const spur = designed(spurTables);

const standingInput = ["tests/write/standing", "--catalogue", "coherent"] as const;
/** Installed, with a clash, a shared duct and reserved slots, and with demands in three years. */
export const standing = designed(...standingInput);
/** The same, with an installed span that no amplifier can bridge. */
export const overstretched = designed(...standingInput, "--no-assumed-huts");

/** Its link gets a second fibre in the second year, and is regenerated in huts. */
export const filling = designed(
  tables({
    links: ["id,from,to,km", "L1,A,B,3000"],
    demands: ["id,from,to,wavelengths,year,paths", "D1,A,B,80,2027,1", "D2,A,B,30,2028,1"],
  }),
);

export const withoutDemands = designed(tables({ links: ["from,to,km", "A,B,80"] }), "--installed");

/** A service takes the spare Gb/s of an installed carrier, and a new one for the rest. */
export const split = designed(
  tables({
    links: ["from,to,km", "A,B,80"],
    demands: [
      "id,from,to,gbps,status,mode,paths",
      "Old,A,B,100,in service,LH 400,1",
      "New,A,B,700,planned,,1",
    ],
  }),
  "--catalogue",
  "coherent",
);

/** The two links of Ash share a trench, and so do two of the three of Cray. */
export const trenched = designed(
  tables({
    nodes: ["name,latitude,longitude", "Ash,50,8", "Bay,50.6,9.5", "Cray,50,11", "Dun,49.4,9.5"],
    links: [
      "id,from,to,km,srlg",
      "L1,Ash,Bay,150,",
      "L2,Ash,Dun,150,",
      "L3,Bay,Cray,150,",
      "L4,Dun,Cray,150,bridge",
      "L5,Bay,Dun,140,bridge",
      "L6,Bay,Cray,190,",
    ],
    routes: [
      "link,latitude,longitude",
      ...Object.entries({
        L1: ["50,8", "50,8.6", "50.5,9", "50.6,9.5"],
        L2: ["50,8", "50,8.6", "49.5,9", "49.4,9.5"],
        L3: ["50.6,9.5", "50.1,10.2", "50,10.4", "50,11"],
        L4: ["49.4,9.5", "49.6,10.2", "50,10.4", "50,11"],
        L6: ["50.6,9.5", "50.9,10.4", "50.5,11.1", "50,11"],
      }).flatMap(([link, places]) => places.map((place) => `${link},${place}`)),
    ],
    demands: ["id,from,to,wavelengths", "D1,Ash,Cray,10", "D2,Bay,Cray,20", "D3,Ash,Bay,5", "D4,Dun,Cray,5"],
  }),
);
