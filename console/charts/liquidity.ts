import type { BarSeriesOption, EChartsOption, ScatterSeriesOption } from "echarts";
import { type Band, depthBetween } from "../../src/market/depth";
import type { Liquidity } from "../data/liquidity";
import { figure } from "../format";
import { axisStyle, type Palette } from "./Chart";

const BARS = 64;
/** The chart reaches this many times above and below the price, and further for a range or an order, up to the second. */
const REACH = { least: 1.3, most: 3 };

/** The NFTs' worth of liquidity in each step of price, with the managed vault's ranges and the open orders. */
export function liquidityOption(
  { pool, dex, orders, managed }: Liquidity,
  price: number,
  palette: Palette,
): EChartsOption {
  const marks = [...orders, ...Object.values(managed ?? {})];
  const low = Math.max(price / REACH.most, Math.min(price / REACH.least, ...marks.map((mark) => mark.low * 0.9)));
  const high = Math.min(price * REACH.most, Math.max(price * REACH.least, ...marks.map((mark) => mark.high * 1.06)));
  const step = (high - low) / BARS;
  const bins = Array.from({ length: BARS }, (_, index) => {
    const from = low + index * step;
    const nfts = (bands: readonly Band[]): number => depthBetween(bands, from, from + step).nfts;
    const [bids, asks] = [true, false].map((side) => nfts(orders.filter(({ isBid }) => isBid === side)));
    return { from, middle: from + step / 2, pool: nfts(pool), dex: nfts(dex), bids, asks };
  });
  const tallest = Math.max(...bins.map((bin) => bin.pool + bin.dex)) || 1;

  const bars = (height: (bin: (typeof bins)[number]) => number, color: string): BarSeriesOption => ({
    type: "bar",
    color,
    barWidth: "72%",
    barGap: "-100%",
    emphasis: { disabled: true },
    data: bins.map((bin) => [bin.middle, height(bin)]),
  });
  // An order is far denser than the pools around it: as a bar it would flatten them, so it is a pin above its step.
  const pins = (side: "bids" | "asks", color: string): ScatterSeriesOption => ({
    type: "scatter",
    color,
    symbol: "triangle",
    symbolRotate: 180,
    symbolSize: 11,
    symbolOffset: [0, -10],
    itemStyle: { opacity: 1 },
    label: { show: true, position: "top", color, fontWeight: 600, formatter: "{b}" },
    labelLayout: { hideOverlap: true },
    data: bins
      .filter((bin) => bin[side] > 0)
      .map((bin) => ({ name: `${Number(bin[side].toPrecision(2))}`, value: [bin.middle, bin.pool + bin.dex] })),
  });
  const ranges = Object.entries(managed ?? {}).filter(([, range]) => range.high > low && range.low < high);

  const axis = axisStyle(palette);
  return {
    grid: { left: 4, right: 4, top: 24, bottom: 4, outerBoundsMode: "same", outerBoundsContain: "axisLabel" },
    tooltip: {
      formatter: (hovered) => {
        const [middle] = [hovered].flat()[0].value as number[];
        const bin = bins[Math.floor((middle - low) / step)];
        const parts = Object.entries({ Pool: bin.pool, DEX: bin.dex, Bids: bin.bids, Asks: bin.asks });
        const lines = parts.filter(([, nfts]) => nfts > 0).map(([label, nfts]) => `${label}  ${figure(nfts)} NFTs`);
        return [`${figure(bin.from)} to ${figure(bin.from + step)} ETH`, ...lines].join("\n");
      },
    },
    xAxis: {
      ...axis,
      type: "value",
      min: low,
      max: high,
      splitLine: { show: false },
      axisLabel: { ...axis.axisLabel, showMinLabel: false, showMaxLabel: false, formatter: figure },
    },
    yAxis: {
      ...axis,
      type: "value",
      position: "right",
      max: tallest * 1.45,
      splitNumber: 4,
      axisLabel: { ...axis.axisLabel, showMaxLabel: false, formatter: figure },
      splitLine: { ...axis.splitLine, showMaxLine: false },
    },
    series: [
      bars((bin) => bin.pool + bin.dex, palette.dex),
      {
        ...bars((bin) => bin.pool, palette.pool),
        markLine: {
          silent: true,
          symbol: "none",
          lineStyle: { color: palette.text, type: [3, 3] },
          label: { color: palette.text, fontWeight: 600, formatter: `${figure(price)} ETH` },
          precision: 20,
          data: [{ xAxis: price }],
        },
        markArea: {
          silent: true,
          itemStyle: { color: `${palette.managed}14` },
          label: { color: palette.managed, fontWeight: 600, distance: 6 },
          data: ranges.map(([name, range]) => [
            {
              name: name === "base" ? "Base" : "Limit",
              xAxis: Math.max(low, range.low),
              label: {
                position: name === "base" || range.low + range.high < 2 * price ? "insideTopLeft" : "insideTopRight",
              },
            },
            { xAxis: Math.min(high, range.high) },
          ]),
        },
      },
      pins("bids", palette.bid),
      pins("asks", palette.ask),
    ],
  };
}
