// Spares the type checker from reading the outlines themselves.
declare module "world-atlas/countries-50m.json" {
  import type { GeometryCollection, Topology } from "topojson-specification";
  const world: Topology<{ land: GeometryCollection; countries: GeometryCollection }>;
  export default world;
}
