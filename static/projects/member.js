// A member's form: show only the fields that apply, and make the back button safe.
(() => {
  "use strict";

  const form = document.getElementById("member-form");

  function posted(name) {
    const control = form.elements[name];
    if (control.type === "checkbox") return control.checked ? "on" : "";
    return control.value;
  }

  // The same rule as MemberForm.applies.
  function holds(condition) {
    const [name, allowed] = condition.split("=");
    return allowed === "*" ? posted(name) !== "" : allowed.split("|").includes(posted(name));
  }

  function showWhatApplies() {
    for (const element of form.querySelectorAll("[data-when]:not([type=hidden])")) {
      const target = element.closest(".field") || element;
      target.hidden = !element.dataset.when.split(" ").every(holds);
    }
  }

  form.addEventListener("input", showWhatApplies);
  showWhatApplies();

  // With the draft's token in the history, going back opens the member that this form made.
  form.addEventListener("submit", () => window.history.replaceState(null, "", form.getAttribute("action")));
})();
