import type { EChartsOption } from "echarts";
import { BarChart, LineChart, ScatterChart } from "echarts/charts";
import { GridComponent, MarkAreaComponent, MarkLineComponent, TooltipComponent } from "echarts/components";
import { type ECharts, init, use as register } from "echarts/core";
import { CanvasRenderer } from "echarts/renderers";
import { type ReactElement, useEffect, useRef, useState } from "react";

register([
  BarChart,
  LineChart,
  ScatterChart,
  GridComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  CanvasRenderer,
]);

const COLOURS = ["text", "muted", "line", "surface", "pool", "dex", "bid", "ask", "managed"] as const;
const FONT = { fontFamily: "Inter, sans-serif", fontSize: 12 };

/** The style sheet's colours, each as six hex digits, so that two more can make it translucent. */
export type Palette = Record<(typeof COLOURS)[number], string>;

function usePalette(): Palette {
  const read = (): Palette => {
    const style = getComputedStyle(document.documentElement);
    const long = (hex: string): string => (hex.length === 4 ? hex.replace(/\w/g, "$&$&") : hex);
    return Object.fromEntries(
      COLOURS.map((name) => [name, long(style.getPropertyValue(`--${name}`).trim())]),
    ) as Palette;
  };
  const [palette, setPalette] = useState(read);
  useEffect(() => {
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    const changed = (): void => setPalette(read());
    scheme.addEventListener("change", changed);
    return () => scheme.removeEventListener("change", changed);
  }, []);
  return palette;
}

/** What every axis has in common. */
export function axisStyle(palette: Palette): Record<"axisLine" | "axisTick" | "axisLabel" | "splitLine", object> {
  return {
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { ...FONT, color: palette.muted, hideOverlap: true },
    splitLine: { lineStyle: { color: palette.line } },
  };
}

interface ChartProps {
  /** What the chart shows, for those who cannot see it. */
  description: string;
  option(palette: Palette): EChartsOption;
}

export function Chart({ description, option }: ChartProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<ECharts>(undefined);
  const palette = usePalette();

  useEffect(() => {
    const created = (chart.current = init(element.current));
    const observer = new ResizeObserver(() => created.resize());
    observer.observe(element.current as HTMLDivElement);
    return () => {
      observer.disconnect();
      created.dispose();
    };
  }, []);

  useEffect(() => {
    const { tooltip, ...rest } = option(palette);
    const style = {
      // Drawn on the canvas, so that nothing in a tooltip is ever read as HTML.
      renderMode: "richText",
      trigger: "axis",
      confine: true,
      backgroundColor: palette.surface,
      borderColor: palette.line,
      textStyle: { ...FONT, color: palette.text },
    };
    const whole = { animation: false, textStyle: FONT, tooltip: { ...style, ...tooltip }, ...rest };
    chart.current?.setOption(whole, { replaceMerge: "series" });
  }, [option, palette]);

  return <div ref={element} className="chart" role="img" aria-label={description} />;
}

export function Legend({ entries }: { entries: readonly (readonly [keyof Palette, string])[] }): ReactElement {
  return (
    <ul className="legend">
      {entries.map(([colour, label]) => (
        <li key={label} className={colour}>
          {label}
        </li>
      ))}
    </ul>
  );
}
