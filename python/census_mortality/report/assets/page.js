// Shows the view of each figure that best fits the reader's picks. A pick made at one figure holds for all that have it.

const PICKS = { data: "Data", variable: "Compared by", group: "Group", show: "Show", cohort: "Year", sex: "Sex", ages: "Ages" };
const PRINT_WIDTH = 680;
const SAVED_WIDTH = 800;
const MOST_NOTES = 3;

const shared = JSON.parse(document.getElementById("shared").textContent);
const preferred = Object.fromEntries(Object.keys(PICKS).map((name) => [name, shared.preferred[name] ?? []]));
// The reader's own last picks. Groups and what is shown differ from figure to figure, so only these are missed.
const MISSABLE = ["data", "variable", "cohort", "sex", "ages"];
const picked = {};
let isPrinting = false;

function save(content, figure, extension) {
  const words = [...shared.marks.map((mark) => mark.split(":")[0]), figure.dataset.name];
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = `${words.join(" ").toLowerCase().replace(/\W+/g, "_")}.${extension}`;
  link.click();
}

// A saved chart has no page about it, so it takes its title and the page's marks.
async function svgOf(view) {
  const { data, layout } = figureOf(view, shared, SAVED_WIDTH);
  const parts = [...shared.marks, view.title].map((part) => `<b>${plotText(part, 85)}</b>`);
  const text = [...parts, plotText(view.about, 100)].join("<br>");
  const room = 19 * text.split("<br>").length + 16;
  layout.title = { text, font: { size: 14 }, x: 0.01, y: 1, yanchor: "top", pad: { t: 18 } };
  layout.margin.t += room + (layout.showlegend ? 60 : 0);
  layout.height += layout.margin.t;
  return Plotly.toImage({ data, layout }, { format: "svg", width: SAVED_WIDTH, height: layout.height, imageDataOnly: true });
}

function setUp(figure) {
  const views = JSON.parse(figure.querySelector("script").textContent);
  const part = (selector) => figure.querySelector(selector);
  const chart = part(".chart");
  const pickers = {};
  let view, drawnAt;

  for (const [name, text] of Object.entries(PICKS)) {
    if (new Set(views.map((one) => one.picks[name])).size < 2) continue;
    const label = part(".picks").appendChild(document.createElement("label"));
    label.append(text, (pickers[name] = document.createElement("select")));
    pickers[name].name = name;
    pickers[name].setAttribute("aria-label", text);
    pickers[name].addEventListener("change", () => {
      picked[name] = pickers[name].value;
      preferred[name].unshift(picked[name]);
      // Figures above may change in height, and this one must not jump away.
      const top = pickers[name].getBoundingClientRect().top;
      showAll();
      scrollBy(0, pickers[name].getBoundingClientRect().top - top);
    });
  }

  function chosen() {
    let left = views;
    for (const [name, picker] of Object.entries(pickers)) {
      const values = [...new Set(left.map((one) => one.picks[name]))];
      if (name === "cohort") values.sort();
      const value = preferred[name].find((one) => values.includes(one)) ?? values.at(name === "cohort" ? -1 : 0);
      picker.replaceChildren(...values.map((one) => new Option(one, one, false, one === value)));
      picker.parentElement.hidden = value === undefined;
      left = left.filter((one) => one.picks[name] === value);
    }
    return left[0];
  }

  function describe() {
    part("h3").textContent = view.title;
    part(".about").textContent = view.about;
    part(".rows").replaceChildren(tableOf(view));
    part(".rows").setAttribute("aria-label", `Table: ${view.title}`);
    if (!chart) return;
    chart.setAttribute("aria-label", `Chart: ${view.title}. Its figures are in the table that follows.`);
    const notes = [...new Set(view.rows.flatMap((row) => row.at(-1)?.split(". ") ?? []))];
    const shown = [...notes.slice(0, MOST_NOTES), ...(notes.length > MOST_NOTES ? ["The table has more"] : [])];
    const areOfAll = view.rows.every((row) => row.at(-1) === view.rows[0].at(-1));
    part(".notes").textContent = notes.length ? `${areOfAll ? "Note" : "Of some figures"}: ${shown.join(". ")}.` : "";
  }

  function show() {
    const [next, width] = [chosen(), isPrinting ? PRINT_WIDTH : figure.clientWidth];
    const isNew = next !== view;
    view = next;
    if (isNew) describe();
    const missed = MISSABLE.filter((name) => picked[name] && view.picks[name] && picked[name] !== view.picks[name]);
    const swaps = missed.map((name) => `${PICKS[name]}: this shows ${view.picks[name]}, as it has nothing for ${picked[name]}.`);
    part(".missed").textContent = swaps.join(" ");
    if (!chart || (!isNew && width === drawnAt)) return;
    drawnAt = width;
    const { data, layout } = figureOf(view, shared, width);
    chart.style.height = `${layout.height}px`;
    Plotly.react(chart, data, layout, { displayModeBar: false, showTips: false });
  }

  part(".csv").addEventListener("click", () => save(csvOf(view, shared.marks), figure, "csv"));
  part(".svg")?.addEventListener("click", async () => save(await svgOf(view), figure, "svg"));
  return show;
}

const figures = [...document.querySelectorAll("figure")].map(setUp);

function showAll() {
  for (const show of figures) show();
}

addEventListener("resize", showAll);
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    isPrinting = event === "beforeprint";
    showAll();
  });
}
showAll();
