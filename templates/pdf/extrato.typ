#import "comum.typ": *
#show: documento.with(dados.titulo, dados.subtitulo, deitado: true)

#logotipo
#heading(dados.titulo)
#align(center, dados.subtitulo)
#for q in dados.quadros {
  heading(level: 2, q.titulo)
  quadro(q.linhas.first(), q.linhas.slice(1))
}
