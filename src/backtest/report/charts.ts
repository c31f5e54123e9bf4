import { init, type LineSeriesOption, type YAXisComponentOption } from "echarts";
import { formatPercent } from "../../alpha/format";
import type { Outcomes } from "../backtest";
import type { Sample } from "./samples";

const WIDTH = 960;
/** Told apart with any common colour blindness. */
const COLOURS = { ink: "#1c2733", grey: "#77828e", blue: "#0072b2", orange: "#d98600" };
const PORTFOLIOS = [
  { key: "hold", name: "Holding", color: COLOURS.grey, type: "dashed" },
  { key: "fullRange", name: "Full range", color: COLOURS.orange, type: "solid" },
  { key: "strategy", name: "Strategy", color: COLOURS.blue, type: "solid" },
] as const;

/** The price, with the base and the limit range over it. `priceAt` labels a tick. */
export function priceChart(samples: Sample[], priceAt: (tick: number) => string): string {
  const series = (name: string, color: string, y: (sample: Sample) => number | undefined): LineSeriesOption => ({
    name,
    color,
    data: samples.map((sample) => [sample.time * 1000, y(sample) ?? NaN]),
  });
  const band = (name: string, color: string, ends: (sample: Sample) => (number | undefined)[]): LineSeriesOption[] => {
    const stacked = { stack: name, stackStrategy: "all", step: "end", lineStyle: { width: 0 } } as const;
    const height = (sample: Sample): number => Number(ends(sample)[1]) - Number(ends(sample)[0]);
    return [
      { ...series("", color, (sample) => ends(sample)[0]), ...stacked },
      { ...series(name, color, height), ...stacked, areaStyle: { opacity: 1 } },
    ];
  };

  // A range far wider than the price's own travel is cut off, or the price would be a flat line.
  const [lowest, highest] = [Math.min(...samples.map((s) => s.lowest)), Math.max(...samples.map((s) => s.highest))];
  const room = Math.max(2 * (highest - lowest), 100);
  const ends = samples.flatMap(({ ranges }) => Object.values(ranges ?? {}).flatMap((r) => [r.lower, r.upper]));
  const min = Math.max(Math.min(lowest - 1, ...ends), lowest - room);
  const max = Math.min(Math.max(highest + 1, ...ends), highest + room);
  return draw(380, { min, max, axisLabel: { formatter: priceAt, showMinLabel: false, showMaxLabel: false } }, [
    ...band("Base range", "#cfe5f4", ({ ranges }) => [ranges?.base.lower, ranges?.base.upper]),
    ...band("Limit range", "#f3cf94", ({ ranges }) => [ranges?.limit.lower, ranges?.limit.upper]),
    ...band("Low to high", COLOURS.grey, (sample) => [sample.lowest, sample.highest]),
    { ...series("Price", COLOURS.ink, ({ tick }) => tick), lineStyle: { width: 1.2 } },
  ]);
}

export function valueChart(samples: Sample[]): string {
  return portfolioChart(samples, (sample, key) => sample[key].value, { scale: true });
}

export function againstHoldingChart(samples: Sample[]): string {
  return portfolioChart(samples, (sample, key) => sample[key].value / sample.hold.value - 1, PERCENT_AXIS);
}

export function feesChart(samples: Sample[]): string {
  return portfolioChart(samples, (sample, key) => sample[key].fees / sample.hold.value, PERCENT_AXIS);
}

const PERCENT_AXIS = { axisLabel: { formatter: (fraction: number): string => formatPercent(fraction, 4) } };

function portfolioChart(samples: Sample[], y: (sample: Sample, key: keyof Outcomes) => number, axis: object): string {
  const lines = PORTFOLIOS.map(({ key, name, color, type }) => ({
    name,
    color,
    lineStyle: { width: 1.6, type },
    data: samples.map((sample) => [sample.time * 1000, y(sample, key)]),
  }));
  return draw(270, axis, lines);
}

function draw(height: number, axis: object, lines: LineSeriesOption[]): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, width: WIDTH, height });
  try {
    chart.setOption({
      animation: false,
      useUTC: true,
      grid: { left: 72, right: 16, top: 36, bottom: 28 },
      legend: { top: 0, right: 12, icon: "roundRect", itemWidth: 14, data: lines.flatMap(({ name }) => name || []) },
      xAxis: { type: "time", axisLabel: { hideOverlap: true, formatter: { day: "{d} {MMM}", month: "{MMM} {yyyy}" } } },
      yAxis: { type: "value", ...axis } satisfies YAXisComponentOption,
      series: lines.map((line) => ({ type: "line", showSymbol: false, silent: true, ...line })),
    });
    // Inside HTML an image needs no namespaces, and without them the page names no other site.
    return chart.renderToSVGString().replace(/ xmlns(:\w+)?="[^"]*"/g, "");
  } finally {
    chart.dispose();
  }
}
