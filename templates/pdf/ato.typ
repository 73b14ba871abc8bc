// An act as the gazette prints it. A correction opens with its notice and errata, then gives the whole text.
#import "comum.typ": *
#import "errata.typ": errata
#import "memoria.typ": memoria
#import "tabela.typ": tabela
#import "texto.typ": assinado, dispositivo, paragrafo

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
#pdf.attach("ato.json", bytes(dados.texto_em_json), relationship: "data", mime-type: "application/json", description: "Texto do ato")
#set par(justify: true)

#let abertura = {
  logotipo
  align(center)[
    #set par(justify: false)
    #if dados.agencia.ente != "" [#upper(dados.agencia.ente) \ ]
    *#dados.agencia.nome – #dados.agencia.sigla*
  ]
  line(length: 100%, stroke: 0.6pt)
  heading(dados.titulo)
  pad(left: 45%, text(10pt)[#dados.ementa #if dados.processo != "" [(Processo #dados.processo)]])
  if dados.ilustrativo != "" { caixa[*Dados ilustrativos.* #dados.ilustrativo] }
}

#if dados.aviso != "" {
  abertura
  caixa(dados.aviso)
  if dados.errata != none { errata(dados.errata) }
  pagebreak()
  align(center, text(9pt)[INTEIRO TEOR, COM AS CORREÇÕES])
}

#abertura
#for texto in (dados.preambulo, ..dados.considerandos) { if texto != "" { paragrafo(texto) } }
#if dados.verbo != "" { block(sticky: true, paragrafo(strong(dados.verbo))) }
#assinado(dados.dispositivos, {
  if dados.signatario != "" { block(width: 100%, above: 2.5em, align(center, strong(dados.signatario))) }
  if dados.publicado != "" { block(above: 2em, text(9pt, dados.publicado)) }
})

#if dados.documentos.len() > 0 {
  junto(altura(dados.documentos.map(d => (d.titulo + d.nome + "\n",))), {
    heading(level: 2)[Documentos que acompanham o ato]
    set par(justify: false)
    text(9.5pt, enum(tight: false, ..dados.documentos.map(d => [#d.titulo (#d.nome) \ SHA-256: #text(9pt, raw(d.sha256))])))
  })
}

#for anexo in dados.anexos {
  pagebreak(weak: true)
  heading(anexo.titulo)
  for d in anexo.dispositivos { dispositivo(d) }
  for t in anexo.tabelas { tabela(t, upper(t.titulo)) }
}

#for m in dados.memorias {
  pagebreak(weak: true)
  heading[Anexo – Memória de cálculo: #m.titulo]
  memoria(m)
}
