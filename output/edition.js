// Only conveniences live here: jumping to a row, and a cell's address on a click.
"use strict";
(() => {
  const form = document.getElementById("jump");
  if (!form) return;
  const field = document.getElementById("jump-row");
  const result = document.getElementById("jump-result");
  const filter = document.getElementById("only-differences");
  const rows = [...document.querySelectorAll(".numbers tbody tr")];

  // Approximate, which is enough to find the nearest row.
  function position(text) {
    const isAngle = field.dataset.kind === "angle";
    const parts = (isAngle ? text : text.replace(/\s/g, "")).replace(/,/g, ".").match(/\d+(\.\d+)?/g);
    if (!parts) return NaN;
    const size = parts.reduce((sum, part, index) => sum + Number(part) / 60 ** index, 0);
    return /^\s*[-−]/.test(text) ? -size : size;
  }

  function find(text) {
    if (field.dataset.kind === "label") {
      return rows.find((row) => row.cells[0].textContent.toLowerCase().includes(text.toLowerCase()));
    }
    const wanted = position(text);
    const distance = (row) => Math.abs(position(row.cells[0].textContent) - wanted);
    return Number.isNaN(wanted) ? undefined : rows.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  }

  function reveal() {
    const target = document.getElementById(location.hash.slice(1));
    if (target && target.closest(".numbers") && !target.offsetParent) {
      filter.checked = false;
      target.scrollIntoView();
    }
  }

  form.hidden = false;
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const row = find(field.value.trim());
    result.textContent = row ? `Row ${row.cells[0].textContent}` : "No such row";
    if (row) location.hash = row.querySelectorAll("td")[document.getElementById("jump-column").value].id;
  });
  document.querySelector(".blocks").addEventListener("click", (event) => {
    const cell = event.target.closest("td");
    if (!cell || event.target.closest("a") || String(getSelection())) return;
    const [x, y] = [scrollX, scrollY];
    location.replace(`#${cell.id}`);
    scrollTo(x, y);
  });
  addEventListener("hashchange", reveal);
})();
