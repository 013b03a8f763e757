import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { folded, matcher, whole } from "../wording";

export interface Column<Row> {
  title: string;
  /** What the column sorts by. The filter looks in text alone. */
  value: (row: Row) => string | number | null;
  /** A column with a format holds figures. */
  format?: (figure: number) => string;
  cell?: (row: Row) => ComponentChildren;
}

interface Order {
  title: string;
  rising: boolean;
}

const rowsPerPage = 25;
const rowsInPrint = 300;
const collator = new Intl.Collator("en", { numeric: true });

function sorted<Row>(rows: Row[], column: Column<Row>, rising: boolean): Row[] {
  const keyed = rows.map((row) => ({ row, key: column.value(row) }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`);
    return rising ? order : -order;
  });
  return keyed.map(({ row }) => row);
}

function filtered<Row>(rows: Row[], columns: Column<Row>[], query: string): Row[] {
  if (query.trim() === "") return rows;
  const matches = matcher(query);
  const texts = columns.filter((column) => !column.format);
  return rows.filter((row) => matches(folded(texts.map((column) => column.value(row)).join("\n"))));
}

function cellOf<Row>(column: Column<Row>, row: Row): ComponentChildren {
  if (column.cell) return column.cell(row);
  const value = column.value(row);
  if (value === null) return "–";
  return typeof value === "number" ? column.format!(value) : <bdi>{value}</bdi>;
}

/** Sorts, filters and pages. In print it gives its first rows, and says how many there are. */
export function Table<Row>(props: { title: string; rows: Row[]; columns: Column<Row>[]; printing: boolean }) {
  const { title, columns, printing } = props;
  const [query, setQuery] = useState("");
  const [order, setOrder] = useState<Order | null>(null);
  const [wantedStart, setStart] = useState(0);
  const rows = useMemo(() => {
    const kept = filtered(props.rows, columns, query);
    const column = columns.find((each) => each.title === order?.title);
    return column && order ? sorted(kept, column, order.rising) : kept;
  }, [props.rows, columns, query, order]);
  const start = printing || wantedStart >= rows.length ? 0 : wantedStart;
  const shown = rows.slice(start, start + (printing ? rowsInPrint : rowsPerPage));
  const sortBy = (column: Column<Row>) => {
    // Figures start with the largest, which is the one that a planner looks for.
    setOrder({ title: column.title, rising: order?.title === column.title ? !order.rising : !column.format });
    setStart(0);
  };
  return (
    <>
      <h2 class="print-only">{title}</h2>
      <div class="table-tools">
        <input
          type="search"
          placeholder={`Filter ${title.toLowerCase()}`}
          aria-label={`Filter ${title.toLowerCase()}`}
          value={query}
          onInput={(event) => {
            setQuery(event.currentTarget.value);
            setStart(0);
          }}
        />
        <span role="status" class="note">
          {rows.length === 0
            ? "No rows"
            : `Rows ${whole(start + 1)}–${whole(start + shown.length)} of ${whole(rows.length)}`}
          {rows.length < props.rows.length && ` that match “${query}”`}
          {printing && shown.length < rows.length && ". bill.xlsx has them all."}
        </span>
        <button disabled={start === 0} onClick={() => setStart(start - rowsPerPage)}>
          Previous
        </button>
        <button disabled={start + rowsPerPage >= rows.length} onClick={() => setStart(start + rowsPerPage)}>
          Next
        </button>
      </div>
      <div class="scrolls">
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.map((column) => {
                const rising = order?.title === column.title ? order.rising : null;
                return (
                  <th
                    key={column.title}
                    class={column.format && "figure"}
                    aria-sort={rising === null ? undefined : rising ? "ascending" : "descending"}
                  >
                    {printing ? column.title : <button onClick={() => sortBy(column)}>{column.title}</button>}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr key={row}>
                {columns.map((column) => (
                  <td class={column.format && "figure"}>{cellOf(column, row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
