// A tariff table: its list or grids, then its notes.
#import "comum.typ": *

#let painel(p) = {
  let (primeira, ..outras) = p.cabecalho
  let topo = if p.eixo != "" {
    (titular(primeira, rowspan: 2), titular(p.eixo, colspan: outras.len(), align: center), ..outras.map(titular))
  }
  if p.titulo != "" { heading(level: 3, p.titulo) }
  quadro(p.cabecalho, p.linhas, numericas: p.numericas, topo: topo)
}

#let notas(t) = {
  set text(8.5pt)
  set par(spacing: 0.75em, justify: false)
  if t.faturamento != "" { par[*Nota do faturamento:* #t.faturamento] }
  for (i, nota) in t.notas.enumerate(start: 1) { par[#i) #nota] }
  if t.ficha.len() > 0 { par(text(fill: luma(70), t.ficha.map(((rotulo, valor)) => rotulo + ": " + valor).join(" · "))) }
}

#let tabela(t, titulo, origem: none) = for (i, p) in t.paineis.enumerate(start: 1) {
  let ultimo = i == t.paineis.len()
  let das-notas = if ultimo { (t.faturamento, ..t.notas).map(nota => (nota,)) } else { () }
  junto(altura(p.linhas + das-notas), {
    if i == 1 { heading(level: 2, titulo) }
    if i == 1 and origem != none { block(sticky: true, below: 0.7em, text(8.5pt, origem)) }
    painel(p)
    if ultimo { notas(t) }
  })
}
