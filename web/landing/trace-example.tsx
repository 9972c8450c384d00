import { type ReactNode, useState } from "react";
import { cn } from "../ui/cn.ts";

const SHEET = [
  ["Indicator", "Unit", "2024", "2025"],
  ["Direct emissions", "kt CO2e", "19.4", "18.1"],
  ["Energy consumed", "GJ", "356,400", "342,000"],
  ["Water withdrawn", "ML", "212", "198"],
];

const FIGURES = [
  { row: 2, label: "Scope 1 emissions", sum: "18.1 kt × 1,000", value: "18,100", unit: "tCO₂e" },
  { row: 3, label: "Total energy use", sum: "342,000 GJ ÷ 3.6", value: "95,000", unit: "MWh" },
  { row: 4, label: "Water withdrawal", sum: "198 ML × 1,000", value: "198,000", unit: "m³" },
];

const margin =
  "border-r border-b bg-muted px-2 py-1 text-center font-normal text-muted-foreground text-xs last:border-r-0";

/** An interactive example for the landing page. Clicking a figure highlights the cell that it came from. */
export function TraceExample(): ReactNode {
  const [row, setRow] = useState(2);
  return (
    <figure className="min-w-0">
      <div className="overflow-hidden rounded-lg border bg-card text-xs shadow-xs sm:text-[0.8125rem]">
        <p className="border-b px-4 py-2.5 font-medium">The supplier's file</p>
        <table className="w-full tabular-nums">
          <thead>
            <tr>
              <td className={margin} />
              {["A", "B", "C", "D"].map((letter) => (
                <th key={letter} scope="col" className={margin}>
                  {letter}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {SHEET.map((cells, index) => (
              <tr key={cells[0]}>
                <th scope="row" className={margin}>
                  {index + 1}
                </th>
                {cells.map((text, column) => (
                  <td
                    key={text}
                    className={cn(
                      "border-r border-b px-2 py-2 last:border-r-0 sm:px-3",
                      column > 1 && "text-right",
                      column === 3 &&
                        index + 1 === row &&
                        "animate-trace bg-primary-soft outline-2 outline-primary -outline-offset-2",
                    )}
                  >
                    {text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        <p className="px-4 pt-4 pb-1.5 font-medium">What Aletheia reads for 2025</p>
        <div className="px-2 pb-2">
          {FIGURES.map((figure) => (
            <button
              key={figure.row}
              type="button"
              aria-pressed={figure.row === row}
              onClick={() => setRow(figure.row)}
              className="flex w-full items-center justify-between gap-3 rounded-md px-2 py-2 text-left hover:bg-muted aria-pressed:bg-primary-soft"
            >
              <span>
                <span className="block font-medium">{figure.label}</span>
                <span className="text-muted-foreground text-xs">
                  Cell D{figure.row} · {figure.sum}
                </span>
              </span>
              <span className="whitespace-nowrap font-semibold text-base tabular-nums">
                {figure.value}{" "}
                <span className="inline-block w-10 font-normal text-muted-foreground text-xs">{figure.unit}</span>
              </span>
            </button>
          ))}
        </div>
      </div>
      <figcaption className="mt-2.5 text-muted-foreground text-xs">
        A made-up example. Pick a figure to see its cell.
      </figcaption>
    </figure>
  );
}
