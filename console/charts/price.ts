import type { EChartsOption, LineSeriesOption } from "echarts";
import type { History, PricePoint } from "../data/history";
import { figure } from "../format";
import { axisStyle, type Palette } from "./Chart";

const VOLUME_BARS = 48;
/** The tallest bar takes this much of the chart's height. */
const VOLUME_HEIGHT = 0.2;
const SHORTEST_SPAN = 600;

const when = (ms: number): string => new Date(ms).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** Each venue's price up to `now`, over the volume of both. There must be at least one point. */
export function priceOption(history: History, now: number, palette: Palette): EChartsOption {
  const points = [...history.pool, ...history.dex];
  const times = points.map(({ time }) => time);
  const end = Math.max(now, ...times);
  const start = Math.min(end - SHORTEST_SPAN, ...times);
  const width = (end - start) / VOLUME_BARS;
  const volumes = Array<number>(VOLUME_BARS).fill(0);
  for (const { time, volume } of points)
    volumes[Math.min(VOLUME_BARS - 1, Math.floor((time - start) / width))] += volume;

  const line = (venue: readonly PricePoint[], color: string): LineSeriesOption => ({
    type: "line",
    step: "end",
    showSymbol: false,
    color,
    lineStyle: { width: 2, join: "round" },
    data: [...venue, ...venue.slice(-1).map((last) => ({ ...last, time: end }))].map(({ time, price }) => [
      time * 1000,
      price,
    ]),
  });
  const fade = [
    { offset: 0, color: `${palette.pool}40` },
    { offset: 1, color: `${palette.pool}00` },
  ];
  const priceLine = (label: string, venue: readonly PricePoint[], ms: number): string[] => {
    const last = venue.findLast(({ time }) => time * 1000 <= ms);
    return last ? [`${label}  ${figure(last.price)} ETH`] : [];
  };
  const axis = axisStyle(palette);
  return {
    grid: { left: 4, right: 4, top: 12, bottom: 4, outerBoundsMode: "same", outerBoundsContain: "axisLabel" },
    tooltip: {
      formatter: (hovered) => {
        const [ms] = [hovered].flat()[0].value as number[];
        return [when(ms), ...priceLine("Pool", history.pool, ms), ...priceLine("DEX", history.dex, ms)].join("\n");
      },
    },
    xAxis: {
      ...axis,
      type: "time",
      min: start * 1000,
      max: end * 1000,
      splitLine: { show: false },
      axisLabel: { ...axis.axisLabel, formatter: { day: "{d} {MMM}", month: "{MMM}", second: "{HH}:{mm}:{ss}" } },
    },
    yAxis: [
      {
        ...axis,
        type: "value",
        position: "right",
        scale: true,
        splitNumber: 4,
        boundaryGap: ["25%", "3%"],
        axisLabel: { ...axis.axisLabel, formatter: figure },
      },
      { type: "value", show: false, max: Math.max(...volumes) / VOLUME_HEIGHT || 1 },
    ],
    series: [
      {
        type: "bar",
        yAxisIndex: 1,
        color: `${palette.muted}45`,
        barWidth: "60%",
        itemStyle: { borderRadius: [2, 2, 0, 0] },
        data: volumes.map((volume, index) => [(start + (index + 0.5) * width) * 1000, volume]),
      },
      { ...line(history.dex, palette.dex), lineStyle: { width: 1.5 } },
      {
        ...line(history.pool, palette.pool),
        areaStyle: { origin: "start", color: { type: "linear", x: 0, y: 0, x2: 0, y2: 1, colorStops: fade } },
      },
    ],
  };
}
