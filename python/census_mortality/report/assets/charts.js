// A view, as a Plotly figure. Its rows start with a series, a place, an estimate and its limits. Its plot has:
//   kind     dots (a row for each place), lines, bars or map
//   colours  each row's, or one for all; at: its place as a number; outlines: its region's outline
//   line     a value to rule a line at; zero: start at 0; log, log_at: use a log scale for the values, or the places
//   ticks    name the places on their axis; draw: "lines" or "markers", for all series or by name

const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "triangle-down", "cross", "x", "star", "pentagon", "hourglass"];
const DASHES = ["solid", "dash", "dot", "dashdot", "longdash", "2px,8px", "longdashdot", "12px,3px,2px,3px,2px,3px", "6px,8px", "18px,4px"];
const HATCHINGS = ["", "/", ".", "x", "-", "\\", "|", "+"];
const SERIES_SYMBOLS = ["circle", "diamond-open", "square-open", "triangle-up-open", "x-thin-open"];
const SHADES = ["#eff3ff", "#bdd7e7", "#6baed6", "#2b7bba", "#08458c"];
const RULE = { color: "#555", width: 1 };
const MOST_ERROR_BARS = 12;
const MOST_MAP_RANKS = 80;

// Plotly reads tags in its text, and wraps none of it.
function plotText(text, width = Infinity) {
  const lines = [];
  for (const word of String(text).split(" ")) {
    if (lines.length && lines.at(-1).length + word.length < width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines.map((line) => line.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")).join("<br>");
}

function marksOf(view) {
  return view.rows.map(([series, place, value, low, high], row) => {
    const colour = view.plot.colours?.[row] ?? view.plot.colours?.[0];
    const interval = low !== null && high !== null && low < high ? ` (${numberText(low)} to ${numberText(high)})` : "";
    const hover = plotText(`${[series, place].filter(Boolean).join(", ")}: ${value === null ? "" : numberText(value)}${interval}`, 40);
    const isDrawn = value !== null && !(view.plot.log && value <= 0);
    return { series, place, value: isDrawn ? value : null, low, high, colour, hover, at: view.plot.at?.[row], row };
  });
}

function grouped(marks, key) {
  const groups = new Map();
  for (const mark of marks) groups.get(key(mark))?.push(mark) ?? groups.set(key(mark), [mark]);
  return [...groups.values()];
}

const cycled = (list, position) => list[position % list.length];
const hovers = (marks) => ({ hoverinfo: "text", hovertext: marks.map((mark) => mark.hover) });

function errorBars(marks) {
  const reach = (limit) => marks.map((mark) => (mark.value === null || mark[limit] === null ? null : Math.abs(mark[limit] - mark.value)));
  return { array: reach("high"), arrayminus: reach("low"), width: 0, thickness: 1.6, color: marks[0].colour };
}

function axis(title, width, isLog = false) {
  const scale = isLog ? { type: "log", minorloglabels: "complete" } : { type: "linear" };
  const text = plotText(title + (isLog ? " (log scale)" : ""), width / 8);
  const lines = { zeroline: false, gridcolor: "#e6e6e6", fixedrange: true, automargin: true };
  return { title: { text, standoff: 10, font: { size: 13 } }, exponentformat: "none", separatethousands: true, ...lines, ...scale };
}

// A series that has several colours stands in the legend as its symbol alone.
function key(name, symbol) {
  return { name: plotText(name, 34), mode: "markers", x: [null], y: [null], marker: { symbol, color: "#222", size: 9, line: { width: 1.5 } } };
}

function dots(view, marks, width) {
  const places = [...new Set(marks.map((mark) => mark.place))];
  const series = [...new Set(marks.map((mark) => mark.series))];
  const data = grouped(marks, (mark) => JSON.stringify([mark.series, mark.colour])).map((own) => {
    const position = series.indexOf(own[0].series);
    return {
      mode: "markers",
      showlegend: false,
      x: own.map((mark) => mark.value),
      y: own.map((mark) => places.indexOf(mark.place) + 0.7 * ((position + 0.5) / series.length - 0.5)),
      error_x: errorBars(own),
      marker: { color: own[0].colour, symbol: cycled(SERIES_SYMBOLS, position), size: 9, line: { width: position ? 1.5 : 0 } },
      ...hovers(own),
    };
  });
  const drawn = new Set(marks.filter((mark) => mark.value !== null).map((mark) => mark.place));
  const names = places.map((place) => plotText(place + (drawn.has(place) ? "" : " (no figure)"), Math.max(16, width / 22)));
  const lines = Math.max(...names.map((name) => name.split("<br>").length));
  const yaxis = { ...axis("", width), tickvals: [...places.keys()], ticktext: names, range: [places.length - 0.5, -0.5], ticklabelstandoff: 6 };
  return {
    data: [...data, ...series.map((name, position) => key(name, cycled(SERIES_SYMBOLS, position)))],
    layout: {
      xaxis: axis(view.headings[2], width * 0.6, view.plot.log),
      yaxis,
      height: 100 + 24 * (series.length > 1) + places.length * Math.max(places.length > 8 ? 22 : 32, 11 * series.length + 8, 16 * lines),
      showlegend: series.length > 1,
    },
  };
}

function band(marks) {
  const known = marks.filter((mark) => mark.low !== null && mark.high !== null);
  const back = [...known].reverse();
  return {
    x: [...known, ...back].map((mark) => mark.at),
    y: [...known.map((mark) => mark.high), ...back.map((mark) => mark.low)],
    mode: "none", fill: "toself", fillcolor: `${marks[0].colour}33`, hoverinfo: "skip", showlegend: false,
  };
}

function lines(view, marks, width) {
  const { draw, ticks } = view.plot;
  const series = grouped(marks, (mark) => mark.series);
  const modeOf = (name) => (typeof draw === "string" ? draw : (draw?.[name] ?? "lines+markers"));
  const lined = series.filter((own) => modeOf(own[0].series) !== "markers");
  const data = series.flatMap((own, position) => {
    const mode = modeOf(own[0].series);
    const hasBars = mode === "markers" || own.length <= MOST_ERROR_BARS;
    const parts = grouped(own, (mark) => mark.colour);
    const traces = parts.map((part) => ({
      name: plotText(part[0].series, 34),
      mode,
      showlegend: parts.length === 1,
      x: part.map((mark) => mark.at),
      y: part.map((mark) => mark.value),
      error_y: hasBars ? errorBars(part) : undefined,
      marker: { color: part[0].colour, symbol: cycled(SYMBOLS, mode === "markers" ? 0 : position), size: own.length > 25 ? 5 : 8 },
      line: { color: part[0].colour, dash: cycled(DASHES, lined.indexOf(own)), width: 2 },
      ...hovers(part),
    }));
    return [...(hasBars ? [] : [band(own)]), ...traces, ...(parts.length > 1 ? [key(own[0].series, "circle")] : [])];
  });
  const named = grouped(marks.filter((mark) => modeOf(mark.series) !== "lines"), (mark) => mark.at).map(([mark]) => mark);
  const xaxis = { ...axis(view.headings[1], width, view.plot.log_at), showgrid: false, showline: true, ticks: "outside", separatethousands: false };
  if (ticks && named.length <= MOST_ERROR_BARS) {
    const room = (width - 80) / named.length / 7.5;
    const fits = named.every((mark) => mark.place.split(" ").every((word) => word.length <= room));
    const ticktext = named.map((mark) => plotText(mark.place, fits ? room : 28));
    Object.assign(xaxis, { tickvals: named.map((mark) => mark.at), ticktext, tickangle: fits && !view.plot.log_at ? 0 : "auto" });
  }
  const yaxis = { ...axis(view.headings[2], 270, view.plot.log), rangemode: view.plot.zero ? "tozero" : "normal" };
  const values = marks.map((mark) => mark.value).filter(Boolean);
  if (view.plot.log && Math.max(...values) > 100 * Math.min(...values)) yaxis.dtick = 1;
  return { data, layout: { xaxis, yaxis, height: 330 + legendHeight(series.length, width), showlegend: series.length > 1 } };
}

const legendHeight = (count, width) => (count > 1 ? 20 * Math.ceil((count * 190) / width) : 0);

function bars(view, marks, width) {
  const series = grouped(marks, (mark) => mark.series);
  const data = series.map((own, position) => ({
    type: "bar",
    name: plotText(own[0].series, 34),
    x: own.map((mark) => mark.place),
    y: own.map((mark) => mark.value),
    marker: {
      color: own[0].colour,
      line: { color: "#fff", width: 0.5 },
      pattern: { shape: cycled(HATCHINGS, position), fgcolor: "#fff", bgcolor: own[0].colour, fgopacity: 0.7, size: 6, solidity: 0.25 },
    },
    ...hovers(own),
  }));
  const order = { type: "category", categoryorder: "array", categoryarray: [...new Set(marks.map((mark) => mark.place))] };
  return {
    data,
    layout: {
      barmode: "relative",
      xaxis: { ...axis(view.headings[1], width), ...order, showgrid: false },
      yaxis: { ...axis(view.headings[2], 320), zeroline: true },
      height: 330 + legendHeight(series.length, width),
      showlegend: series.length > 1,
    },
  };
}

function map(view, marks, width, outlines) {
  const known = marks.filter((mark) => mark.value !== null);
  const [least, most] = [Math.min, Math.max].map((end) => end(...known.map((mark) => mark.value)));
  const step = (most - least) / SHADES.length;
  const shadeOf = (mark) => Math.min(SHADES.length - 1, Math.floor((mark.value - least) / (step || 1)));
  const byOutline = new Map(known.map((mark) => [view.plot.outlines[mark.row], mark]));
  const areas = outlines.map(({ rings }, position) => {
    const mark = byOutline.get(position);
    const points = rings.flatMap((ring) => [...ring, ring[0], [null, null]]);
    const blank = { fillcolor: "#fff", fillpattern: { shape: "/", fgcolor: "#aaa", size: 5 }, hoverinfo: "skip" };
    const fill = mark ? { fillcolor: SHADES[shadeOf(mark)], text: mark.hover, hoverinfo: "text", hoveron: "fills" } : blank;
    const [x, y] = [0, 1].map((side) => points.map((point) => point[side]));
    return { x, y, mode: "lines", fill: "toself", line: { color: "#555", width: 0.7 }, showlegend: false, ...fill };
  });
  const ranked = [...byOutline].filter(([position]) => position !== null && known.length <= MOST_MAP_RANKS);
  const ranks = {
    mode: "markers+text",
    showlegend: false,
    x: ranked.map(([position]) => outlines[position].centre[0]),
    y: ranked.map(([position]) => outlines[position].centre[1]),
    text: ranked.map(([, mark]) => String(mark.series)),
    textfont: { size: 10, color: "#000" },
    marker: { color: "#fff", size: 15, opacity: 0.85 },
    ...hovers(ranked.map(([, mark]) => mark)),
  };
  const keys = SHADES.slice(0, step ? undefined : 1).map((color, at) => ({
    ...key(`${numberText(least + at * step)} to ${numberText(least + (at + 1) * step)}`),
    marker: { color, symbol: "square", size: 14, line: { color: "#555", width: 0.7 } },
  }));
  const [wide, tall] = ["x", "y"].map((side) => areas.reduce((top, area) => area[side].reduce((a, b) => Math.max(a, b), top), 1));
  const hidden = { visible: false, fixedrange: true };
  return {
    data: [...areas.filter((area) => !area.text), ...areas.filter((area) => area.text), ranks, ...keys],
    layout: {
      xaxis: hidden,
      yaxis: { ...hidden, scaleanchor: "x" },
      height: 70 + Math.min(600, (width * tall) / wide),
      showlegend: true,
      legend: { title: { text: plotText(view.headings[2], width / 8), side: "top" } },
    },
  };
}

function figureOf(view, shared, width) {
  const { kind, line, log } = view.plot;
  const { data, layout } = { dots, lines, bars, map }[kind](view, marksOf(view), width, shared.outlines);
  if (line !== null && line !== undefined) {
    const [along, across] = kind === "dots" ? ["x", "y"] : ["y", "x"];
    const ends = { [`${along}0`]: line, [`${along}1`]: line, [`${across}0`]: 0, [`${across}1`]: 1, [`${across}ref`]: "paper" };
    layout.shapes = [{ type: "line", line: RULE, ...ends }];
    // An unseen point keeps the line off the edge.
    const margin = log ? [line / 1.03, line * 1.03] : [line, line];
    const place = data.find((trace) => trace[across].length)[across][0];
    data.push({ [along]: margin, [across]: [place, place], mode: "markers", marker: { opacity: 0 }, hoverinfo: "skip", showlegend: false });
  }
  const legend = { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", traceorder: "normal", itemclick: false, itemdoubleclick: false };
  const font = { family: "system-ui, sans-serif", size: width < 480 ? 11 : 13, color: "#222" };
  return { data, layout: { ...layout, width, font, margin: { t: 10, r: 16, b: 10, l: 10 }, dragmode: false, legend: { ...legend, ...layout.legend } } };
}
