#import "comum.typ": *
#show: documento.with(dados.titulo, dados.subtitulo, deitado: true)

#heading(dados.titulo)
#align(center, dados.subtitulo)
#for q in dados.quadros {
  heading(level: 2, q.titulo)
  let n = q.linhas.first().len()
  quadro(q.linhas.first(), q.linhas.slice(1), larguras: (2.5fr,) + (1fr,) * (n - 2) + (if n > 6 { 1fr } else { 3fr },))
}
