// Every table in force on a day, each under the act that set it.
#import "comum.typ": *
#import "tabela.typ": tabela

#show: documento.with(dados.titulo, [
  #dados.titulo \
  Compilação, e não um ato#if dados.ilustrativo != "" [ · Contém dados ilustrativos] \
  Confira em #link(dados.pagina)
])
#pdf.attach("tabelas.json", bytes(sys.inputs.anexo), relationship: "data", mime-type: "application/json", description: "Tabelas em vigor")

#logotipo
#align(center, strong[#dados.agencia.nome – #dados.agencia.sigla])
#line(length: 100%, stroke: 0.6pt)
#heading(dados.titulo)
#caixa[
  #dados.aviso Reúne o que foi publicado até #dados.conhecido_em.

  *Próxima mudança.* #dados.mudanca
  #for ressalva in dados.ressalvas [#parbreak() *Atenção.* #ressalva]
  #if dados.ilustrativo != "" [#parbreak() *Dados ilustrativos.* #dados.ilustrativo]
]
#heading(level: 2)[Atos de origem]
#text(10pt, list(..dados.origens))

#for t in dados.tabelas {
  tabela(t, upper(t.titulo), origem: [#t.origem #strong(t.mudanca) #if t.ilustrativa [*O ato contém dados ilustrativos.*]])
}
