// Colours and small text elements that the report's other files share.

#let ink = rgb("#1b2733")
#let muted = rgb("#53616f")
#let navy = rgb("#16324a")
#let rule = rgb("#c9d1d9")
#let shade = rgb("#f0f3f6")
#let tones = (
  passed: (rgb("#14602f"), rgb("#e6f5ea")),
  failed: (rgb("#a31f1a"), rgb("#fceae8")),
  danger: (rgb("#a31f1a"), rgb("#fceae8")),
  warning: (rgb("#714b00"), rgb("#fdf3d9")),
  info: (navy, rgb("#e8f1f9")),
)
#let tone(name) = tones.at(if name == none { "" } else { name }, default: (muted, shade))

#let long-word = regex("[^\\s\\p{Arabic}]{28,}")
// A run may hold numbers and codes such as C4, but an English word in lower case ends it.
#let right-to-left-run = regex(
  "[\\p{Arabic}\\p{Hebrew}](?:(?:[\\p{Arabic}\\p{Hebrew}\\p{M}\\d\u{200c} ،-]|[A-Z][A-Za-z]*)*[\\p{Arabic}\\p{Hebrew}])?"
)
#let right-to-left-start = regex("^[^\\p{L}]*[\\p{Arabic}\\p{Hebrew}]")
#let isolated(string) = "\u{2067}" + string + "\u{2069}"

// Text from the data. Persian or Hebrew in it is isolated, so that the numbers beside it keep their places,
// and a very long word may break so that it stays inside its cell.
#let words(string) = (
  string
    .replace(long-word, found => found.text.clusters().join("\u{200b}"))
    .replace(right-to-left-run, found => isolated(found.text))
)

// A name on its own, which reads from the right when it starts in such a script.
#let name(string) = if string.contains(right-to-left-start) { isolated(string) } else { words(string) }

#let small(string) = text(size: 7pt, fill: muted, words(string))
#let status(key, word) = box(text(fill: tone(key).first(), weight: "bold", word))
