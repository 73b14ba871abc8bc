// Page set-up and blocks that every PDF shares. Data arrives as JSON, so it is never read as markup.
#import "quadro.typ": inseparavel, margem, quadro, titular
#let dados = json(bytes(sys.inputs.dados))

#let documento(titulo, rodape, marca: none, selo: none, deitado: false, corpo) = {
  set document(title: titulo)
  set text(lang: "pt", region: "br", size: 11pt, hyphenate: false, overhang: false)
  set page(
    paper: "a4",
    flipped: deitado,
    margin: (x: margem, top: margem, bottom: 3.2cm),
    footer-descent: 12%,
    background: if marca != none { rotate(-45deg, text(80pt, fill: luma(232), marca)) },
    footer: context {
      set text(8pt)
      set par(justify: false)
      line(length: 100%, stroke: 0.4pt)
      v(-4pt)
      grid(columns: (1fr, auto, auto), gutter: 0.6em, align: horizon, rodape, [Página #counter(page).display("1 de 1", both: true)], selo)
    },
  )
  show heading: set par(justify: false)
  show heading.where(level: 1): it => block(width: 100%, above: 1.4em, below: 1em, sticky: true, align(center, text(12pt, upper(it.body))))
  show heading.where(level: 2): it => block(above: 1.4em, below: 0.7em, sticky: true, text(10.5pt, it.body))
  show heading.where(level: 3): it => block(above: 1.2em, below: 0.6em, sticky: true, text(9.5pt, it.body))
  // Boxes, not special spaces, so that the text is found and copied as it was typed.
  show regex(inseparavel): box
  show regex("[^ \n]{40,}"): it => it.text.clusters().chunks(13).map(parte => box(parte.join())).join()
  corpo
}

#let logotipo = if dados.logotipo != none {
  let (png, proporcao) = dados.logotipo
  align(center, block(below: 0.8em, image(bytes(png), format: "png", width: calc.min(6cm, 1.6cm * proporcao), alt: "Logotipo da agência")))
}

#let caixa(corpo) = block(width: 100%, inset: 8pt, stroke: 0.6pt, fill: luma(248), text(10pt, corpo))

// Roughly, the lines that rows of cells take. To measure them would lay every table out twice.
#let altura(linhas) = if linhas.len() > 40 { linhas.len() } else {
  linhas.map(linha => calc.max(1, ..linha.map(c => calc.ceil(c.len() * calc.min(linha.len(), 5) / 120) + c.matches("\n").len()))).sum(default: 0)
}

// A short block is never cut by a page break. Its limit is half a page, which leaves room for a poor estimate.
#let junto(linhas, corpo) = block(width: 100%, above: 1.4em, breakable: linhas > 22, corpo)
