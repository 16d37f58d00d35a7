// Long tables of tick boxes: filter them, tick all that are shown, and shift-click a run of rows.
(() => {
  "use strict";

  for (const picker of document.querySelectorAll(".picker")) {
    const rows = [...picker.querySelectorAll("tbody tr")].map((row) => ({
      row,
      box: row.querySelector("[type=checkbox]"),
      text: [...row.cells].filter((cell) => !cell.matches(".num, :has(select)")).map((cell) => cell.textContent).join(" ").toLowerCase(),
    }));
    const filter = picker.querySelector("[data-filter]");
    const shown = () => rows.filter(({ row }) => !row.hidden);
    let lastClicked = null;

    function count() {
      const ticked = rows.filter(({ box }) => box.checked);
      const unseen = ticked.filter(({ row }) => row.hidden).length;
      picker.querySelector("output").textContent = `${ticked.length} of ${rows.length} ticked${unseen ? `, ${unseen} of them hidden by the filter` : ""}`;
    }

    filter.addEventListener("input", () => {
      const words = filter.value.toLowerCase().split(/\s+/);
      for (const { row, text } of rows) row.hidden = !words.every((word) => text.includes(word));
      count();
    });
    // Enter in the filter would send the form.
    filter.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());

    picker.addEventListener("click", ({ target, shiftKey }) => {
      if (target.dataset.tick) {
        for (const { box } of shown()) box.checked = target.dataset.tick === "yes";
      } else if (target.type === "checkbox") {
        const boxes = shown().map(({ box }) => box);
        const [from, to] = [boxes.indexOf(lastClicked), boxes.indexOf(target)].sort((a, b) => a - b);
        if (shiftKey && from >= 0) for (const box of boxes.slice(from, to + 1)) box.checked = target.checked;
        lastClicked = target;
      }
      count();
    });
    window.addEventListener("pageshow", count);
    count();
  }
})();
