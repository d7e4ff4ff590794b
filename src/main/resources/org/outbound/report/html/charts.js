// Draws each figure's chart with ECharts, from the data beside it (see Chart.java).
const MUTED = "#5f6b76";
const PRINTED_WIDTH = 680;
const LETTER = 7.5;
const inLegend = (series) => series.kind !== "BAND" && series.kind !== "MARK";

// A mark is drawn against a hidden second axis that runs from 0 to 1.
function mark(series, pixelsPerUnit) {
  const [x, y] = series.points[0];
  const side = x * pixelsPerUnit > LETTER * series.name.length ? "left" : "right";
  const label = {
    show: true,
    position: y === 1 ? "top" : side,
    formatter: () => series.name,
    color: series.colour,
    fontWeight: "bold",
    backgroundColor: "#fff",
    padding: 1,
  };
  const data = [
    { value: [x, 0], symbol: "none" },
    { value: [x, y], label },
  ];
  return {
    type: "line",
    yAxisIndex: 1,
    symbol: "circle",
    symbolSize: 8,
    tooltip: { show: false },
    data,
  };
}

function band(series) {
  return {
    type: "line",
    symbol: "none",
    silent: true,
    lineStyle: { width: 0 },
    // The outline runs back along its lower edge, so the area under it cancels to the band.
    areaStyle: { opacity: 0.2 },
    tooltip: { show: false },
    data: series.points,
  };
}

function drawn(series, pixelsPerUnit) {
  switch (series.kind) {
    case "MARK":
      return mark(series, pixelsPerUnit);
    case "BAND":
      return band(series);
    case "POINTS":
      return { type: "scatter", data: series.points };
    case "BARS":
      return { type: "bar", barMaxWidth: 22, barGap: "8%", data: series.points };
    default:
      return {
        type: "line",
        symbol: "circle",
        symbolSize: 6,
        showSymbol: series.kind === "DOTS",
        data: series.points,
      };
  }
}

function option(chart, width) {
  const bars = chart.categories.length > 0;
  const timeLine = !bars && !chart.yLabel;
  const latest = Math.max(...chart.series.map((series) => series.points.at(-1)[0]));
  const highest = Math.max(...chart.series.flatMap((series) => series.points.map(([, y]) => y)));
  const gap = 18 + 8 * Math.ceil(1.2 * highest).toLocaleString("en").length;
  const named = { nameLocation: "middle", nameTextStyle: { color: MUTED } };
  const rows = {
    type: "category",
    data: chart.categories,
    inverse: true,
    axisLabel: { width: 120, overflow: "truncate", interval: 0 },
  };
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: {
      left: chart.yLabel || bars ? 34 : 8,
      right: 34,
      top: timeLine ? 6 : 46,
      bottom: 24,
      containLabel: true,
    },
    legend: {
      left: 0,
      selectedMode: false,
      data: chart.series.filter(inLegend).map((series) => series.name),
    },
    tooltip: { trigger: "axis", show: !timeLine, confine: true },
    xAxis: {
      ...named,
      name: chart.xLabel,
      nameGap: 26,
      scale: Boolean(chart.yLabel),
      minInterval: 1,
      axisLabel: { hideOverlap: true },
    },
    yAxis: [
      bars ? rows : { ...named, show: !timeLine, name: chart.yLabel, nameGap: gap, minInterval: 1 },
      { show: false, min: 0, max: 1 },
    ],
    series: chart.series.map((series) => ({
      name: inLegend(series) ? series.name : undefined,
      color: series.colour,
      // The axis ends a little beyond the latest point.
      ...drawn(series, (0.78 * width) / latest),
    })),
  };
}

for (const box of document.querySelectorAll(".chart")) {
  const chart = JSON.parse(box.nextElementSibling.textContent);
  const bars = chart.series.filter((series) => series.kind === "BARS").length;
  const height = 90 + Math.max(28, 13 * bars) * chart.categories.length;
  if (height > box.clientHeight) box.style.height = `${height}px`;
  const drawing = echarts.init(box, null, { renderer: "svg" });

  let printing = false;
  const fit = () => {
    const width = printing ? PRINTED_WIDTH : box.clientWidth;
    drawing.resize({ width });
    drawing.setOption(option(chart, width));
  };
  fit();
  new ResizeObserver(fit).observe(box);
  for (const event of ["beforeprint", "afterprint"]) {
    window.addEventListener(event, () => {
      printing = event === "beforeprint";
      fit();
    });
  }
}
