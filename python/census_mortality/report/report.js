"use strict";

const cohortPicker = document.getElementById("cohort");
const sexPicker = document.getElementById("sex");
const isSynthetic = document.body.dataset.synthetic === "yes";

// A chart may lack the cohort or sex that was picked. It then shows the nearest, and says which.
function nearest(variants, option) {
  const distance = (variant) =>
    Math.abs((variant.cohort ?? cohortPicker.value) - cohortPicker.value) +
    ((variant.sex ?? sexPicker.value) === sexPicker.value ? 0 : 0.5);
  return variants
    .filter((variant) => variant.option === option)
    .reduce((best, variant) => (distance(variant) < distance(best) ? variant : best));
}

function caption(variant) {
  const sex = variant.sex === "all" ? "both sexes" : variant.sex;
  const parts = [variant.option, variant.cohort, sex].filter(Boolean).join("; ");
  const text = (isSynthetic ? "SYNTHETIC DATA. " : "") + parts;
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function setUp(figure) {
  const variants = JSON.parse(figure.querySelector("script").textContent);
  const picker = figure.querySelector("select");
  const chart = figure.querySelector(".chart");
  for (const option of new Set(variants.map((variant) => variant.option))) {
    picker.add(new Option(option, option));
  }

  function draw() {
    const variant = structuredClone(nearest(variants, picker.value));
    const layout = {
      height: 400,
      margin: { t: 40, r: 20, b: 50, l: 70 },
      font: { family: "system-ui, sans-serif", size: 13 },
      title: { text: caption(variant), font: { size: 14 }, x: 0, xref: "paper" },
      ...variant.layout,
    };
    chart.style.height = `${layout.height}px`;
    Plotly.react(chart, variant.data, layout, { displayModeBar: false, responsive: true });
  }

  for (const control of [picker, cohortPicker, sexPicker]) control.addEventListener("change", draw);
  figure.querySelector("button").addEventListener("click", () => {
    const filename = chart.getAttribute("aria-label").toLowerCase().replace(/\W+/g, "_");
    const size = { width: chart.clientWidth, height: chart.clientHeight };
    Plotly.downloadImage(chart, { format: "svg", filename, ...size });
  });
  draw();
}

for (const chart of document.querySelectorAll(".chart")) setUp(chart.closest("figure"));
