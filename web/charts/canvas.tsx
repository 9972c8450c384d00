import {
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  DoughnutController,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import type { ChartConfig } from "../../src/core/assessment/model/types.ts";
import { formatUnit } from "../../src/core/metrics/format.ts";
import { useTheme } from "../ui/theme.ts";
import type { ChartProps } from "./chart.tsx";

Chart.register(ArcElement, BarElement, LineElement, PointElement, CategoryScale, LinearScale, Legend, Tooltip);
Chart.register(BarController, DoughnutController, LineController);
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

function configure({ type, unit, stacked, data }: ChartConfig, onSelect: ChartProps["onSelect"]): ChartConfiguration {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string): string => style.getPropertyValue(`--${name}`);
  const series = (index: number): string => token(`chart-${(index % 6) + 1}`);
  const color = token("muted-foreground");
  // Scale the font with the page's root font size, which is smaller when printing.
  Chart.defaults.font.size = Number.parseFloat(style.fontSize) * 0.75;
  const round = type === "doughnut";
  return {
    type,
    // Copy the arrays, because Chart.js modifies the ones that it is given.
    data: {
      labels: [...data.labels],
      datasets: data.datasets.map((dataset, index) => ({
        label: dataset.label,
        data: [...dataset.data],
        backgroundColor: round ? data.labels.map((_, slice) => series(slice)) : series(index),
        borderColor: round ? token("card") : series(index),
        borderWidth: type === "bar" ? 0 : 2,
        maxBarThickness: 32,
      })),
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      locale: "en",
      devicePixelRatio: Math.max(2, devicePixelRatio),
      onClick: (_, [element]) => element && onSelect?.(element.datasetIndex, element.index),
      scales: round
        ? {}
        : {
            x: { stacked, grid: { display: false }, border: { color: token("input") }, ticks: { color } },
            y: {
              stacked,
              beginAtZero: true,
              grid: { color: token("border") },
              border: { display: false },
              ticks: { color, maxTicksLimit: 5, callback: (value) => compact.format(Number(value)) },
            },
          },
      plugins: {
        legend: {
          display: round || data.datasets.length > 1,
          position: "bottom",
          align: round ? "center" : "start",
          labels: { color, boxWidth: 9, boxHeight: 9 },
        },
        tooltip: {
          callbacks: { label: (item) => `${item.dataset.label}: ${item.formattedValue} ${formatUnit(unit)}` },
        },
      },
    },
  };
}

export default function Canvas({ config, isSmall, onSelect }: ChartProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { dark } = useTheme();
  const select = useEffectEvent((dataset: number, index: number) => onSelect?.(dataset, index));

  useEffect(() => {
    const element = canvas.current;
    if (!element) return;
    let chart = new Chart(element, configure(config, select));
    // Redraw for printing, where the width is different and the theme is always light.
    const redraw = (): void => {
      chart.destroy();
      chart = new Chart(element, configure(config, select));
    };
    const print = matchMedia("print");
    print.addEventListener("change", redraw);
    return () => {
      print.removeEventListener("change", redraw);
      chart.destroy();
    };
  }, [config, dark]);

  return (
    <div className={isSmall ? "relative h-40" : "relative h-56"}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={`${config.title}: a ${config.type} chart. "Show as table" gives its figures.`}
        className="max-w-full object-contain"
      />
    </div>
  );
}
