import type { Pool } from "../design";
import { equipmentInWords, unsharedSizeOf } from "../pools";
import { useReport } from "../state";
import { DemandList, WorstFailure } from "../widgets/basics";
import { count, whole } from "../wording";

/** A site's pools of equipment. */
export function PoolList({ pools }: { pools: Pool[] }) {
  const { network } = useReport();
  if (pools.length === 0) return null;
  return (
    <section aria-label="Pools">
      <h3>
        Pooled for restoration <span class="note">part of the equipment above</span>
      </h3>
      {pools.map((pool) => {
        const needs = new Map(pool.claims.map(({ demand, quantity }) => [demand, quantity]));
        return (
          <div key={pool}>
            <p>
              <b>
                <bdi>{equipmentInWords(pool)}</bdi>
              </b>
              , sized by the failure of <WorstFailure pool={pool} />.
              {needs.size > 1 &&
                ` Unshared, its ${count(needs.size, "demand")} would need ${whole(unsharedSizeOf(pool))}.`}
            </p>
            <DemandList
              demands={network.spares.claimantsOf(pool)}
              first={5}
              note={({ id }) => `needs ${whole(needs.get(id)!)}`}
            />
          </div>
        );
      })}
    </section>
  );
}
