// A view's rows, as a table and as CSV.

function numberText(value) {
  const size = Math.abs(value);
  const decimals = Number.isInteger(value) || size >= 100 ? 0 : size >= 10 ? 1 : 2;
  return withDecimals(value, size > 0 && size < 0.1 ? Math.min(6, 1 - Math.floor(Math.log10(size))) : decimals);
}

function withDecimals(value, decimals) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, signDisplay: "negative" };
  return value.toLocaleString("en", digits).replace("-", "−");
}

// The columns that have anything in them.
function usedColumns(view) {
  return [...view.headings.keys()].filter((at) => view.rows.some((row) => (row[at] ?? "") !== ""));
}

// Whole numbers take the decimals of the others in their column.
function columnTexts(values) {
  const hasFractions = values.some((value) => typeof value === "number" && !Number.isInteger(value));
  return values.map((value) => {
    if (typeof value !== "number") return value ?? "";
    const size = Math.abs(value);
    return hasFractions && Number.isInteger(value) && size < 100 ? withDecimals(value, size < 10 ? 2 : 1) : numberText(value);
  });
}

function tableOf(view) {
  const table = document.createElement("table");
  const lines = [table.createTHead().insertRow()];
  const body = table.createTBody();
  lines.push(...view.rows.map(() => body.insertRow()));
  for (const [position, at] of usedColumns(view).entries()) {
    const values = view.rows.map((row) => row[at]);
    const isNumeric = values.some((value) => typeof value === "number");
    for (const [line, text] of [view.headings[at], ...columnTexts(values)].entries()) {
      const cell = lines[line].appendChild(document.createElement(line && position ? "td" : "th"));
      if (cell.tagName === "TH") cell.scope = line ? "row" : "col";
      cell.className = isNumeric ? "number" : text.length > 40 ? "long" : "";
      cell.textContent = text || (isNumeric ? "–" : "");
    }
  }
  return table;
}

// Each line says what it is of, and carries the page's marks. A spreadsheet would run a text that starts with =.
function csvOf(view, marks) {
  const field = (value) =>
    typeof value === "string" ? `"${value.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"` : (value ?? "");
  const further = Object.entries({ About: view.about, Status: marks.join("; ") }).filter(([, text]) => text);
  const columns = usedColumns(view);
  const lines = [
    [...columns.map((at) => view.headings[at]), ...further.map(([heading]) => heading)],
    ...view.rows.map((row) => [...columns.map((at) => row[at]), ...further.map(([, text]) => text)]),
  ];
  return "\ufeff" + lines.map((line) => line.map(field).join(",") + "\r\n").join("");
}
