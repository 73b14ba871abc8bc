#import "comum.typ": *
#show: documento.with(dados.titulo, dados.subtitulo, deitado: true)

#heading(dados.titulo)
#align(center, dados.subtitulo)
#for q in dados.quadros {
  heading(level: 2, q.titulo)
  quadro(q.linhas.first(), q.linhas.slice(1), larguras: q.larguras.map(n => n * 1fr))
}
