// "Onde se lê / Leia-se": a summary, the text that changed, and each table beside what it was.
#import "comum.typ": *
#import "tabela.typ": tabela

#let marcado = rgb("fff1b8")
#let pendente = regex("(\$|[nN][º°]|[Aa]rts?\.|§) $")
#let lados = ("Onde se lê", "Leia-se")

#let trechos(partes) = if partes.len() == 0 [–] else {
  for (texto, mudou) in partes {
    let preso = texto.replace(pendente, m => m.captures.first() + "\u{a0}")
    if mudou { strong(preso) } else { preso }
  }
}

#let em-texto(l) = (l.onde, ..(l.antes, l.depois).map(partes => partes.map(t => t.first()).join(default: "")))
#let em-celulas(c) = c.linhas.map(l => l.nomes + (l.antes + l.depois).map(t => t.first()))

#let textos(linhas) = {
  set text(8.5pt)
  set par(justify: false, leading: 0.5em)
  table(
    columns: (1fr, 2fr, 2fr), inset: (x: 4pt, y: 3.5pt), stroke: 0.4pt + luma(120),
    table.header(..("Local", ..lados).map(titular)),
    ..linhas.map(l => {
      let longa = altura((em-texto(l),)) > 15
      (l.onde, trechos(l.antes), trechos(l.depois)).map(table.cell.with(breakable: longa))
    }).flatten(),
  )
}

#let frases(linhas) = {
  set text(8.5pt)
  set par(justify: false, leading: 0.5em, spacing: 0.55em)
  for l in linhas {
    let (antes, depois) = (l.antes, l.depois).map(partes => [“#trechos(partes)”])
    let frase = if l.antes == () [acrescente-se #depois] else if l.depois == () [suprima-se #antes] else [onde se lê #antes, leia-se #depois]
    par[#l.onde: #frase.]
  }
}

#let confronto(c) = {
  let (nomes, lado) = (c.nomes.len(), c.antes.len())
  let celula((texto, mudou)) = if mudou { table.cell(fill: marcado, strong(texto)) } else { texto }
  if c.titulo != "" { block(sticky: true, below: 0.5em, text(8.5pt, c.titulo)) }
  quadro(
    c.nomes + c.antes + c.depois,
    em-celulas(c),
    numericas: (false,) * nomes + (true,) * 2 * lado,
    corpo: if nomes + 2 * lado > 6 { 9pt } else { 8pt },
    topo: (
      ..c.nomes.map(titular.with(rowspan: 2)),
      ..lados.map(titular.with(colspan: lado, align: center)),
      ..(c.antes + c.depois).map(titular),
    ),
    celulas: (
      ..(nomes, nomes + lado).map(x => table.vline(x: x, stroke: 1pt)),
      ..c.linhas.map(l => l.nomes + (l.antes + l.depois).map(celula)).flatten(),
    ),
  )
  if c.omitidas > 0 {
    block(above: 0.5em, text(8.5pt, if c.omitidas == 1 [A outra linha não muda.] else [As outras #c.omitidas linhas não mudam.]))
  }
}

#let errata(e) = {
  heading(level: 2)[Resumo das correções]
  text(10pt, list(..e.resumo))
  for q in e.texto {
    heading(level: 2, q.titulo)
    textos(q.linhas)
  }
  if e.alteradas.len() > 0 {
    heading(level: 2)[Tabelas alteradas]
    block(sticky: true, text(9pt)[O que mudou está em negrito.])
  }
  for t in e.alteradas {
    junto(altura(t.campos.map(em-texto)) + t.confrontos.map(c => altura(em-celulas(c)) + 3).sum(default: 0), {
      set block(spacing: 0.6em)
      heading(level: 3, t.titulo)
      for c in t.confrontos { block(breakable: altura(em-celulas(c)) > 22, confronto(c)) }
      if t.confrontos.len() > 0 { frases(t.campos) } else { textos(t.campos) }
    })
  }
  for t in e.excluidas { tabela(t, "Tabela excluída: " + t.titulo) }
  for t in e.incluidas { tabela(t, "Tabela incluída: " + t.titulo) }
}
