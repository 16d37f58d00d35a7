// Sorting and paging come back to the table, not to the heat map above it.
document.querySelectorAll(".sortable a, .pager a").forEach((link) => (link.hash = "columns"));
