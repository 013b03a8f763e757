import type { Demand } from "../design";
import { isEquipment, sizeOf } from "../pools";
import { restorationPathOf } from "../schemes";
import { useReport } from "../state";
import { DemandList, DemandNames, PickButton, ShortList, Verdict } from "../widgets/basics";
import { count, whole } from "../wording";

/** What the cuts have made of a restoration path that is whole. */
export function RestorationState({ demand }: { demand: Demand }) {
  const { cuts } = useReport();
  if (cuts.takesDown(restorationPathOf(demand)!)) return null;
  if (cuts.isRestored(demand)) return <p>It is lit, after the cuts.</p>;
  const holders = cuts.inTheWayOf(demand);
  if (holders.length === 0)
    return <p>It is held, and lit only on a failure. It has no end terminals of its own.</p>;
  return (
    <p>
      <Verdict tone="bad">It cannot be lit now:</Verdict> <DemandNames demands={holders} /> came first to what
      it needs.
    </p>
  );
}

/** What a restoration path shares, and with whom. */
export function Sharing({ demand }: { demand: Demand }) {
  const { network } = useReport();
  const { spares } = network;
  const draws = spares.drawsOf(demand).filter(({ pool }) => isEquipment(pool));
  const rivals = spares.rivalsOf(demand);
  const sharers = (ofEquipment: boolean) =>
    spares
      .drawsOf(demand)
      .flatMap(({ pool }) => (isEquipment(pool) === ofEquipment ? spares.claimantsOf(pool) : []));
  const byKind = {
    spectrum: new Set([...spares.channelRivalsOf(demand), ...sharers(false)]),
    pool: new Set(sharers(true)),
  };
  const whatIsShared = (rival: Demand) =>
    Object.entries(byKind)
      .flatMap(([kind, demands]) => (demands.has(rival) ? kind : []))
      .join(" and ");
  return (
    <>
      {draws.length > 0 && <h3>Draws on {count(draws.length, "pool")}</h3>}
      <ShortList entries={draws}>
        {({ pool, quantity }) => (
          <>
            <PickButton thing={network.thingNamed(pool.place)} />
            <span>{pool.of}</span>
            <span class="note">
              {whole(quantity)} of {whole(sizeOf(pool))}
            </span>
          </>
        )}
      </ShortList>
      <section aria-label="Rivals">
        <h3>{rivals.length > 0 ? count(rivals.length, "rival") : "No rival"}</h3>
        <p class="note">
          A rival shares held spectrum or a pool with it. When two things fail, the first to need it gets it.
        </p>
        <DemandList demands={rivals} first={5} note={whatIsShared} />
      </section>
    </>
  );
}
