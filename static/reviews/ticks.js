// The box in a table's heading ticks or clears every row's box.
document.querySelectorAll("[data-tick-all]").forEach((all) => {
  const boxes = [...all.closest("table").querySelectorAll("tbody input[type=checkbox]")];
  const reflect = () => {
    const ticked = boxes.filter((box) => box.checked).length;
    all.checked = ticked > 0 && ticked === boxes.length;
    all.indeterminate = ticked > 0 && ticked < boxes.length;
  };
  all.addEventListener("change", () => boxes.forEach((box) => (box.checked = all.checked)));
  all.closest("table").tBodies[0].addEventListener("change", reflect);
  reflect();
});
