// Draws an equation's tree. It is built from data, so no text is ever read as source.

#let draw(node) = {
  let parts = node.parts.map(draw)
  let kind = node.kind
  if kind == "letter" { math.italic(symbol(node.text)) }
  else if kind in ("word", "number") { math.class("normal", math.upright(text(node.text))) }
  else if kind == "unit" { parts.first() + math.upright(text(size: 0.9em, node.text)) }
  else if kind == "operator" { math.class(if node.text == "=" { "relation" } else { "binary" }, symbol(node.text)) }
  else if kind == "bracket" { math.class("normal", symbol(node.text)) }
  else if kind == "space" { h(0.17em) }
  else if kind == "fraction" { math.frac(..parts.map(math.display)) }
  else if kind == "power" { math.attach(parts.first(), tr: parts.last()) }
  else if kind == "subscript" { math.attach(parts.first(), br: parts.last()) }
  else if kind == "primed" { math.attach(parts.first(), tr: math.primes(1), br: parts.last()) }
  else if kind == "root" { math.sqrt(parts.first()) }
  else if kind == "fenced" { math.lr(symbol(node.text.first()) + parts.first() + symbol(node.text.last())) }
  else { parts.join() }
}

// A piece that starts with an operator keeps the space that the operator would have had before it.
#let maths(node, strong: false) = {
  let starts = node.parts.len() > 0 and node.parts.first().kind == "operator"
  let drawn = draw(node)
  let lead = if starts { math.class("normal", "\u{200b}") }
  box(math.equation(math.display(lead + if strong { math.bold(drawn) } else { drawn })))
}
