// Page set-up and blocks that every PDF shares. Data arrives as JSON, so it is never read as markup.
#let dados = json(bytes(sys.inputs.dados))
#let cinza = luma(238)

#let documento(titulo, rodape, marca: none, selo: none, deitado: false, corpo) = {
  set document(title: titulo)
  set text(lang: "pt", region: "br", size: 11pt, hyphenate: false)
  set page(
    paper: "a4",
    flipped: deitado,
    margin: (x: 2.2cm, top: 2.2cm, bottom: 3.2cm),
    footer-descent: 12%,
    background: if marca != none { rotate(-45deg, text(80pt, fill: luma(232), marca)) },
    footer: context {
      set text(8pt)
      line(length: 100%, stroke: 0.4pt)
      v(-4pt)
      grid(columns: (1fr, auto, auto), gutter: 0.6em, align: horizon, rodape, [Página #counter(page).display("1 de 1", both: true)], selo)
    },
  )
  set table(stroke: 0.4pt + luma(120), inset: (x: 5pt, y: 4pt))
  show heading.where(level: 1): it => block(width: 100%, above: 1.4em, below: 1em, sticky: true, align(center, text(12pt, upper(it.body))))
  show heading.where(level: 2): it => block(above: 1.4em, below: 0.7em, sticky: true, text(10.5pt, it.body))
  corpo
}

#let caixa(corpo) = block(width: 100%, inset: 8pt, stroke: 0.6pt, fill: luma(248), text(10pt, corpo))

#let parece-numero(texto) = texto.match(regex("^(\S{1,3}\$ )?[-+]?[0-9][0-9.,]*[…%]?$")) != none

#let quadro(cabecalho, linhas, numericas: none, larguras: none) = {
  let n = cabecalho.len()
  let direita = if numericas != none { numericas } else {
    range(n).map(i => i > 0 and linhas.any(linha => parece-numero(linha.at(i))))
  }
  set text(size: if n > 6 { 7.5pt } else { 9.5pt })
  set par(justify: false)
  table(
    columns: if larguras != none { larguras } else if n > 6 { (auto,) * n } else { (1fr,) * n },
    align: (x, y) => horizon + if direita.at(x) { right } else { left },
    fill: (x, y) => if y == 0 { cinza },
    table.header(..cabecalho.map(strong)),
    ..linhas.flatten(),
  )
}

#let memoria(m) = {
  set par(justify: false)
  if m.entradas.len() > 0 {
    heading(level: 2)[Dados de entrada]
    quadro(("Dado", "Valor informado"), m.entradas.map(e => (e.rotulo, e.texto)), numericas: (false, true), larguras: (2fr, 1fr))
  }
  if m.passos.len() > 0 { heading(level: 2)[Cálculo] }
  for (i, p) in m.passos.enumerate(start: 1) {
    block(breakable: false, spacing: 0.9em, text(9.5pt)[
      *#i. #p.descricao* #h(0.5em) #text(8.5pt, fill: luma(70), p.clausula) \
      #p.formula \
      #p.conta #if p.arredondamento [→] else [=] *#p.texto*
    ])
  }
  for q in m.quadros {
    heading(level: 2, q.titulo)
    if q.explicacao != "" { block(sticky: true, text(9.5pt, q.explicacao)) }
    quadro(q.colunas, q.linhas, larguras: if q.colunas.len() <= 6 { (2fr,) + (1fr,) * (q.colunas.len() - 1) })
  }
  if m.notas.len() > 0 {
    heading(level: 2)[Observações]
    text(9.5pt, list(..m.notas))
  }
}
