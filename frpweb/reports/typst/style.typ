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

// Text from the data. A name that starts in Persian or Hebrew is isolated and laid out from the right,
// and a very long word may break so that it stays inside its cell.
#let words(string) = {
  let string = string.replace(regex("[^\\s\\p{Arabic}]{28,}"), found => found.text.clusters().join("\u{200b}"))
  string.replace(
    regex("[\\p{Arabic}\\p{Hebrew}](?:[\\p{Arabic}\\p{Hebrew}\\p{M}\\d\u{200c} ،-]*[\\p{Arabic}\\p{Hebrew}])?"),
    found => "\u{2067}" + found.text + "\u{2069}",
  )
}

// A name on its own, which reads from the right when it starts in such a script.
#let name(string) = if string.contains(regex("^[^\\p{L}]*[\\p{Arabic}\\p{Hebrew}]")) {
  "\u{2067}" + string + "\u{2069}"
} else { words(string) }

#let small(string) = text(size: 7pt, fill: muted, words(string))
#let status(key, word) = box(text(fill: tone(key).first(), weight: "bold", word))
