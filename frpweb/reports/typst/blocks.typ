// Draws each kind of block.

#import "style.typ": *
#import "maths.typ": maths

#let subtitle(title) = if title != "" {
  block(sticky: true, above: 1.3em, below: 0.7em, text(weight: "bold", fill: navy, words(title)))
}

#let boxed(key, body) = block(
  width: 100%, inset: (x: 9pt, y: 8pt), above: 0.9em, below: 0.9em, breakable: false,
  fill: tone(key).last(), stroke: (left: 2.5pt + tone(key).first()), body,
)

#let summary(part) = boxed(part.status, {
  grid(
    columns: (1fr, auto), gutter: 10pt, align: horizon,
    text(size: 11.5pt, weight: "bold", words(part.text)), status(part.status, upper(part.label)),
  )
  if part.detail != "" { block(above: 0.9em, words(part.detail)) }
})

#let note(part) = boxed(part.tone, {
  if part.title != "" { text(weight: "bold", fill: tone(part.tone).first(), words(part.title) + ". ") }
  words(part.text)
})

#let facts(part) = block(breakable: part.rows.len() > 18, {
  subtitle(part.title)
  set text(size: 7.8pt)
  table(
    columns: (1.15fr, 1fr), inset: (left: 0pt, right: 4pt, y: 3.2pt), stroke: (_, _) => (bottom: 0.3pt + rule),
    ..part.rows.map(row => (
      text(fill: muted, words(row.label)) + if row.symbol != "" { h(0.4em) + maths(row.symbol) },
      name(row.value),
    )).flatten(),
  )
})

// Columns of prose share the spare width by how much they hold; failing those, every column does.
#let widths(part) = {
  let longest = part.headings.map(_ => 0)
  for row in part.rows {
    let column = 0
    for cell in row.cells {
      if cell.span == 1 { longest.at(column) = calc.max(longest.at(column), cell.text.len() + cell.word.len()) }
      column += cell.span
    }
  }
  if longest.any(length => length > 30) {
    longest.map(length => if length > 30 { calc.sqrt(calc.min(length, 160)) * 1fr } else { auto })
  } else {
    longest.zip(part.headings).map(((length, head)) => {
      (calc.max(length, ..head.text.split(" ").map(word => word.clusters().len())) + 4) * 1fr
    })
  }
}

#let data-table(part) = block(breakable: part.rows.len() > 14, above: 1.2em, below: 1.2em, {
  subtitle(part.title)
  set text(size: if part.headings.len() > 9 { 6.6pt } else { 7.3pt })
  let side(numeric) = if numeric { right } else { left }
  // Words that follow a right-aligned number would otherwise run into it.
  let gap(x) = if x > 0 and part.headings.at(x - 1).numeric and not part.headings.at(x).numeric { 9pt } else if x > 0 and not part.headings.at(x).numeric { 7pt } else { 3.5pt }
  let body(cell) = {
    text(weight: if cell.strong { "bold" } else { "regular" }, name(cell.text))
    if cell.status != none { if cell.text != "" { " " } + status(cell.status, cell.word) }
  }
  set table.cell(breakable: false)
  table(
    columns: widths(part), inset: (x, _) => (left: gap(x), right: 3.5pt, y: 3.2pt), stroke: (_, _) => (bottom: 0.3pt + rule),
    table.header(..part.headings.map(head => table.cell(
      align: side(head.numeric) + bottom, fill: shade, text(weight: "bold", fill: muted, size: 0.94em, words(head.text)),
    ))),
    ..part.rows.map(row => row.cells.map(cell => table.cell(
      colspan: cell.span, align: side(cell.numeric), fill: if row.selected { tone("info").last() }, body(cell),
    ))).flatten(),
  )
  if part.note != "" { block(above: 0.7em, small(part.note)) }
})

#let step-lines(item) = for (index, line) in item.lines.enumerate() {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  let symbol = box(width: 52pt, align(right, if index == 0 { maths(item.symbol) }))
  let pieces = line.map(maths)
  if index == item.lines.len() - 1 { pieces.push(maths(item.result, strong: true)) }
  block(above: 5pt, below: 0pt, par(hanging-indent: 62pt, leading: 4pt, symbol + pieces.join("\u{200b}")))
}

// A value from a solver or a table shares the line of its title.
#let step(item) = block(width: 100%, breakable: false, spacing: 0pt, inset: (y: 4.5pt), stroke: (top: 0.3pt + rule), {
  let value = if item.stated { [:] + h(0.7em) + box(maths(item.symbol) + maths(item.result, strong: true)) }
  grid(
    columns: (20pt, 1fr, auto), column-gutter: (0pt, 10pt),
    text(size: 7.8pt, fill: muted, str(item.number)), text(size: 7.8pt, words(item.title)) + value, small(item.source),
  )
  if not item.stated { step-lines(item) }
})

#let steps(part) = {
  subtitle(part.title)
  if part.note != "" { block(sticky: true, below: 0.8em, small(part.note)) }
  part.steps.map(step).join()
}

#let picture(part) = block(breakable: false, width: 100%, {
  subtitle(part.title)
  if part.svg != "" {
    let drawn = image.with(bytes(part.svg), format: "svg", alt: part.title)
    // A drawing keeps its own size where that fits, so that its lettering matches the text.
    layout(room => {
      let natural = measure(drawn()).width * if part.kind == "drawing" { 0.8 } else { 1.05 }
      align(center, drawn(width: calc.min(natural, room.width)))
    })
  }
  if part.caption != "" { block(above: 0.5em, small(part.caption)) }
})

#let draw(part) = {
  let kind = part.kind
  if kind == "section" {
    if part.new_page { pagebreak(weak: true) }
    heading(level: part.level, words(part.title))
    part.parts.map(draw).join()
  }
  else if kind == "grid" {
    for pair in part.parts.chunks(2) {
      block(above: 1.6em, below: 1.4em, grid(columns: (1fr, 1fr), gutter: 14pt, ..pair.map(draw)))
    }
  }
  else if kind == "summary" { summary(part) }
  else if kind == "text" { block(sticky: part.at("leads", default: false), words(part.text)) }
  else if kind == "note" { note(part) }
  else if kind == "bullets" { subtitle(part.title) + list(..part.lines.map(words)) }
  else if kind == "facts" { facts(part) }
  else if kind == "table" { data-table(part) }
  else if kind == "steps" { steps(part) }
  else if kind in ("chart", "drawing") { picture(part) }
}
