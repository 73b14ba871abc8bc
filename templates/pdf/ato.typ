// An act as the gazette prints it. A republication opens with its notice and errata, then gives the whole text.
#import "comum.typ": *

#show: documento.with(
  dados.titulo,
  [
    #dados.nome, versão #dados.versao#if dados.ilustrativo != "" [ · Contém dados ilustrativos]
    #if dados.prova == none [\ Minuta, sem valor legal] else [
      \ Código de verificação: *#dados.prova.codigo* · Confira em #link(dados.prova.pagina)
      \ SHA-256 do conteúdo: #text(6.5pt, raw(dados.prova.sha256))
    ]
  ],
  selo: if dados.prova != none { image(bytes(dados.prova.qr), format: "svg", width: 1.9cm, alt: "Código QR da página de verificação") },
  marca: if dados.publicado == "" [MINUTA],
)
#pdf.attach("tabelas.json", bytes(sys.inputs.anexo), relationship: "data", mime-type: "application/json", description: "Tabelas do ato")
#set par(justify: true)

#let abertura = {
  align(center)[
    #if dados.agencia.ente != "" [#upper(dados.agencia.ente) \ ]
    *#dados.agencia.nome – #dados.agencia.sigla*
  ]
  line(length: 100%, stroke: 0.6pt)
  heading(dados.titulo)
  pad(left: 45%, text(10pt)[#dados.ementa #if dados.processo != "" [(Processo #dados.processo)]])
  if dados.ilustrativo != "" { caixa[*Dados ilustrativos.* #dados.ilustrativo] }
}

#let trechos(partes) = if partes.len() == 0 [–] else {
  for (texto, mudou) in partes { if mudou { strong(texto) } else { texto } }
}

#if dados.aviso != "" {
  abertura
  caixa(dados.aviso)
  for q in dados.errata {
    heading(level: 2, q.titulo)
    quadro(
      ("Local", "Onde se lê", "Leia-se"),
      q.linhas.map(l => (l.onde, trechos(l.antes), trechos(l.depois))),
      numericas: (false, false, false),
      larguras: (1.1fr, 1.4fr, 1.4fr),
    )
  }
  pagebreak()
  align(center, text(9pt)[INTEIRO TEOR, COM AS CORREÇÕES])
}

#abertura
#let paragrafo(corpo) = par(first-line-indent: (amount: 1.25cm, all: true), corpo)
#for texto in (dados.preambulo, ..dados.considerandos) { if texto != "" { paragrafo(texto) } }
#paragrafo(strong(dados.verbo))
#for d in dados.dispositivos {
  pad(left: calc.max(0, d.nivel - 1) * 0.6cm, paragrafo[#if d.nivel == 0 { strong(d.marca) } else { d.marca } #d.texto])
}
#if dados.signatario != "" { block(width: 100%, above: 3em, align(center, strong(dados.signatario))) }
#if dados.publicado != "" {
  block(above: 2em, text(9pt)[#dados.publicado Este texto não substitui o publicado no diário oficial.])
}

#for anexo in dados.anexos {
  pagebreak(weak: true)
  heading(anexo.titulo)
  for t in anexo.tabelas {
    block(width: 100%, above: 1.6em, breakable: t.linhas.len() > 15, {
      heading(level: 2, upper(t.titulo))
      quadro(t.cabecalho, t.linhas, numericas: t.numericas)
      set text(8.5pt)
      set par(spacing: 0.75em, justify: false)
      if t.faturamento != "" { par[*Nota do faturamento:* #t.faturamento] }
      for (i, nota) in t.notas.enumerate(start: 1) { par[#i) #nota] }
      par(text(fill: luma(70), t.ficha.map(((rotulo, valor)) => rotulo + ": " + valor).join(" · ")))
    })
  }
}

#if dados.memoria != none {
  pagebreak(weak: true)
  heading[Anexo – Memória de cálculo: #dados.memoria.titulo]
  memoria(dados.memoria)
}
