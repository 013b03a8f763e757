import { useReport } from "../state";

export function YearSelector() {
  const { network, showYear } = useReport();
  const years = network.design.years.map(({ year }) => year);
  if (years.length === 0) return null;
  return (
    <div class="years" role="group" aria-label="Year to show">
      {[null, ...years].map((year) => (
        <button key={year} aria-pressed={year === network.year} onClick={() => showYear(year)}>
          {year ?? "All years"}
        </button>
      ))}
      <span class="note" role="status">
        {network.year === null
          ? "The network when all is built"
          : `The network in ${network.year}, and what is bought in that year`}
      </span>
    </div>
  );
}
