// Draws the page's charts after it has loaded. Plotly is large, so it is fetched only when there is one to draw.
(() => {
  "use strict";
  if (window.frpwebCharts) return;
  window.frpwebCharts = true;

  const plotlyUrl = document.currentScript.dataset.plotly;
  const CONFIG = {
    responsive: true,
    displaylogo: false,
    showSendToCloud: false,
    modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d", "resetCameraLastSave3d"],
  };
  let plotlyLoaded;

  function loadPlotly() {
    plotlyLoaded ??= new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: plotlyUrl, onload: resolve });
      script.onerror = () => reject(new Error("The chart library could not be loaded."));
      document.head.append(script);
    });
    return plotlyLoaded;
  }

  async function figureOf(element) {
    if (element.dataset.figure) return JSON.parse(element.dataset.figure);
    const response = await fetch(element.dataset.url, { headers: { Accept: "application/json" } });
    if (!response.ok || response.redirected) throw new Error("Reload the page to try again.");
    const figure = await response.json();
    if (figure.error) throw new Error(figure.error);
    return figure;
  }

  function followLinks(element, links) {
    element.on("plotly_click", ({ points: [point] }) => {
      const [row, column] = point.pointIndex ?? point.pointNumber;
      const link = links[row]?.[column];
      if (link) window.location.assign(link);
    });
  }

  async function makeRoomForLegend(element, plotHeight) {
    const legend = element.querySelector(".legend")?.getBoundingClientRect().height;
    if (!legend) return;
    element.style.height = `${plotHeight + legend}px`;
    await Plotly.relayout(element, { height: plotHeight + legend });
  }

  async function draw(element) {
    element.dataset.chart = "loading";
    try {
      const [figure] = await Promise.all([figureOf(element), loadPlotly()]);
      // Each chart gets a task of its own, so that the page answers clicks between them.
      await new Promise((resolve) => setTimeout(resolve));
      element.textContent = "";
      Object.assign(element.style, { display: "block", padding: "0", height: `${figure.layout.height}px` });
      await Plotly.newPlot(element, figure.data, figure.layout, CONFIG);
      await makeRoomForLegend(element, figure.layout.height);
      element.closest("figure").querySelector("figcaption").textContent = figure.caption;
      const links = figure.data[0]?.meta?.links;
      if (links?.length) followLinks(element, links);
      element.dataset.chart = "drawn";
    } catch (error) {
      element.removeAttribute("style");
      element.textContent = `This chart could not be drawn. ${error.message}`;
      element.dataset.chart = "failed";
    }
  }

  // The server works out a fetched chart on request, so it is asked for only as the reader comes near it.
  const nearing = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        nearing.unobserve(target);
        if (target.dataset.chart === "waiting") draw(target);
      }
    },
    { rootMargin: "700px 0px" },
  );

  // A chart in a closed fold has no width yet, so it waits for the fold to open.
  function drawWaiting() {
    for (const element of document.querySelectorAll('[data-chart="waiting"]')) {
      if (element.closest("details:not([open])")) continue;
      if (element.dataset.url) nearing.observe(element);
      else draw(element);
    }
  }

  function unfoldTarget() {
    const target = document.getElementById(window.location.hash.slice(1));
    for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }

  document.addEventListener("toggle", drawWaiting, true);
  document.addEventListener("htmx:afterSettle", drawWaiting);
  unfoldTarget();
  drawWaiting();
})();
