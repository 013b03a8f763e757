import type { Demand, Design, Pool } from "./design";

export interface Draw {
  pool: Pool;
  quantity: number;
}

/** What the restoration paths of a design, or of one year of it, share. */
export class Spares {
  private readonly byId: Map<string, Demand>;
  private readonly places: Map<Demand, number>;
  private readonly draws = new Map<string, Draw[]>();
  private readonly rivals = new Map<Demand, Demand[]>();

  constructor(
    design: Design,
    private readonly plan: Design,
  ) {
    this.byId = new Map(design.demands.map((demand) => [demand.id, demand]));
    this.places = new Map(design.demands.map((demand, place) => [demand, place]));
    for (const pool of design.spare_pools) {
      for (const { demand, quantity } of pool.claims)
        this.draws.set(demand, [...(this.draws.get(demand) ?? []), { pool, quantity }]);
    }
  }

  drawsOf(demand: Demand): Draw[] {
    return this.draws.get(demand.id) ?? [];
  }

  claimantsOf(pool: Pool): Demand[] {
    return pool.claims.map(({ demand }) => this.byId.get(demand)!);
  }

  /** Those that hold one of its slots too. */
  channelRivalsOf({ channel_rivals = [] }: Demand): Demand[] {
    return channel_rivals.flatMap((place) => this.byId.get(this.plan.demands[place].id) ?? []);
  }

  /** Those with which it holds a slot or draws on a pool. */
  rivalsOf(demand: Demand): Demand[] {
    if (!this.rivals.has(demand)) {
      const byPool = this.drawsOf(demand).flatMap(({ pool }) => this.claimantsOf(pool));
      const others = [...this.channelRivalsOf(demand), ...byPool].filter((other) => other !== demand);
      this.rivals.set(demand, this.inOrder(others));
    }
    return this.rivals.get(demand)!;
  }

  /** Each once, in the design's order. */
  inOrder(demands: Demand[]): Demand[] {
    return [...new Set(demands)].sort((a, b) => this.places.get(a)! - this.places.get(b)!);
  }
}
