// The memória de cálculo, with a chart under each table that has one.
#import "comum.typ": *

#let grafico(g) = junto(g.barras.len(), {
  heading(level: 3, g.titulo)
  set text(8.5pt)
  grid(columns: (auto, 1fr, auto), gutter: 4pt, align: (left + horizon, horizon, right + horizon), ..g.barras.map(b => (
    b.rotulo,
    pad(left: float(b.inicio) * 1%, rect(width: float(b.largura) / calc.max(0.01, 100 - float(b.inicio)) * 100%, height: 8pt, fill: luma(if b.negativa { 170 } else { 70 }))),
    b.texto,
  )).flatten())
})

#let memoria(m) = {
  set par(justify: false)
  if m.aviso != "" { text(9pt, emph(m.aviso)) }
  if m.entradas.len() > 0 {
    heading(level: 2)[Dados de entrada]
    quadro(("Dado", "Valor informado"), m.entradas.map(e => (e.rotulo, e.texto)), numericas: (false, true))
  }
  if m.passos.len() > 0 { heading(level: 2)[Cálculo] }
  for (i, p) in m.passos.enumerate(start: 1) {
    block(breakable: p.conta.len() > 2000, spacing: 1em, text(9.5pt)[
      #set par(leading: 0.5em)
      *#i. #p.descricao* #h(0.5em) #text(8.5pt, fill: luma(70), p.clausula) \
      #p.formula \
      #p.conta #if p.arredondamento [→] else [=]~*#p.texto*
    ])
  }
  for q in m.quadros {
    junto(altura(((q.explicacao,), ..q.linhas)), {
      heading(level: 2, q.titulo)
      if q.explicacao != "" { block(sticky: true, below: 0.7em, text(9.5pt, q.explicacao)) }
      quadro(q.colunas, q.linhas)
    })
    if q.grafico != none { grafico(q.grafico) }
  }
  if m.notas.len() > 0 {
    heading(level: 2)[Observações]
    text(9.5pt, list(..m.notas))
  }
}
